import factory from '@rdfjs/data-model';
import type { DataFactory, NamedNode, Term } from '@rdfjs/types';
import sparqljs from 'sparqljs';
import { iri, isValidIri, LANGUAGE_TAG, literal } from '../../rdf/terms.ts';
import type { Select } from './syntax.ts';

/** `"x"^^xsd:string`, for an engine that tells it from `"x"`. The generator would shorten the real datatype. */
export const EXPLICIT_STRING = 'urn:lisql-gateway:explicit-string';

const BUILT_IN = 'urn:lisql-gateway:service:';
/** No quote precedes it on its line, and a literal holds no line break, so a user's text never matches. */
const BUILT_IN_CALL = new RegExp(`(?<=(?:^|\\n)[^"\\n]*SERVICE )<${BUILT_IN}(\\w+:\\w+)>`, 'g');

/**
 * The name of a SERVICE that is built into an engine. It is written as given, with no declaration of its prefix, so only
 * that engine can parse it. Any other would take the full IRI for a host on the web, and call it.
 */
export const builtInService = (name: 'wikibase:mwapi' | 'bds:search') => iri(BUILT_IN + name);

// The generator's own indentation corrupts literals that hold U+2028.
const generator = new sparqljs.Generator({ indent: '' });

export function toText(query: Select, graphs: readonly string[] = []): string {
  return generate({ ...query, from: { default: graphs.map(iri), named: [] } });
}

/** The only way from a tree to text. */
export function generate(tree: sparqljs.SparqlQuery): string {
  checkTerms(tree);
  const text = generator.stringify(tree).replaceAll(`^^<${EXPLICIT_STRING}>`, `^^<${literal('').datatype.value}>`);
  return text.includes(BUILT_IN) ? text.replace(BUILT_IN_CALL, '$1') : text;
}

/** Keeps a datatype that was written out, so that `generate` writes it again. */
const keepingExplicitStrings: DataFactory = Object.assign(Object.create(factory), {
  literal(value: string, suffix?: string | NamedNode) {
    const isExplicit = typeof suffix === 'object' && suffix.equals(literal('').datatype);
    return isExplicit ? literal(value, EXPLICIT_STRING) : factory.literal(value, suffix);
  },
});

/** The way back from a text that the gateway wrote. */
export function parse(text: string): sparqljs.SparqlQuery {
  return new sparqljs.Parser({ factory: keepingExplicitStrings, skipUngroupedVariableCheck: true }).parse(text);
}

/** The generator writes IRIs, language tags and variable names as they are, so none may hold a delimiter. */
function checkTerms(tree: unknown): void {
  if (typeof tree !== 'object' || tree === null) return;
  if (!('termType' in tree)) Object.values(tree).forEach(checkTerms);
  else if (!isHarmless(tree as Term))
    throw new TypeError(`Expected a term that SPARQL can hold, but got ${JSON.stringify(tree)}.`);
}

function isHarmless(term: Term): boolean {
  if (term.termType === 'NamedNode') return isValidIri(term.value);
  if (term.termType === 'Literal') return term.language ? LANGUAGE_TAG.test(term.language) : isHarmless(term.datatype);
  return term.termType !== 'BlankNode' && /^(?:\w+|\*)$/.test(term.value);
}

/** For people to read. A line break never stands inside a literal. */
export function indent(text: string): string {
  let depth = 0;
  const lines = text.split('\n').map((line) => {
    if (line.startsWith('}')) depth -= 1;
    const indented = '  '.repeat(Math.max(depth, 0)) + line;
    if (line.endsWith('{')) depth += 1;
    return indented;
  });
  return lines.join('\n');
}
