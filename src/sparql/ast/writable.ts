import { isValidIri, type NamedTerm } from '../../rdf/terms.ts';
import { hasNumericType, numberOf } from '../../rdf/values.ts';

const HIERARCHICAL = /^[^:]+:\/\/(?:[^/?#@[\]]*@)?(?:\[[\da-fA-F:.]+\]|[^/?#:@[\]]*)(?::\d*)?(?:[/?#][^[\]]*)?$/;
const OPAQUE = /^[^:]+:(?!\/\/)[^[\]]*$/;
/** What a strict parser rejects, or a resolving one rewrites. */
const TROUBLE =
  /%(?![\da-fA-F]{2})|#.*#|[/:]\.\.?(?:[/?#]|$)|[\p{Cc}\p{Cs}\p{Co}\p{Noncharacter_Code_Point}\uFFF0-\uFFFD]/u;
/** Some engines also hold hosts and some schemes to their own rules. */
const MALFORMED = [
  /^(?:https?|ftp):(?!\/\/[^/?#:])/i,
  /^(?:mailto|news):\/\//i,
  /^(?:urn:)?uuid:(?![\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$)/i,
  /^[^:]+:\/\/(?:[^/?#]*\.)?-|^[^:]+:\/\/[^/?#]*-(?:[./:?#]|$)/,
  /^[^:]+:\/\/(?=[\d.]+(?:[/:?#]|$))(?!(?:(?:25[0-5]|(?:2[0-4]|1\d|[1-9])?\d)\b\.?){4}(?:[/:?#]|$))/,
];
const LANGUAGE = /^(?:[a-z]{2,3}(?:-[a-z]{3})?|[a-z]{5,8})(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?(?:-[a-z\d]{5,8})*$/i;

export function isWritableIri(value: string): boolean {
  const isMalformed = TROUBLE.test(value) || MALFORMED.some((fault) => fault.test(value));
  return isValidIri(value) && (HIERARCHICAL.test(value) || OPAQUE.test(value)) && !isMalformed;
}

/** Whether every engine reads the term back from SPARQL. Others are matched by their spelling, as strings. */
export function isWritable(term: NamedTerm): boolean {
  if (term.termType === 'NamedNode') return isWritableIri(term.value);
  // Some engines store the double INF, and fail on reading it in a query.
  if (hasNumericType(term) && !Number.isFinite(numberOf(term))) return false;
  return term.language ? LANGUAGE.test(term.language) : isWritableIri(term.datatype.value);
}
