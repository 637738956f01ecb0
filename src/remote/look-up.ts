import { named, or, property, type Query, restriction } from '../lisql/tree.ts';
import { labelPathsOf } from '../rdf/label-paths.ts';
import { iri, isValidIri, LANGUAGE_TAG, literal, tagged } from '../rdf/terms.ts';
import type { Session } from './transport/session.ts';

const MAX_LANGUAGES = 4;
/** Wikidata's tag for a name that is the same in many languages, which then has no other label. */
const MANY_LANGUAGES = 'mul';

/** What has the text as its whole label or name. Any engine finds that by its indexes, however large the graph. */
export function calledExactly(session: Session, search: string): Query {
  const { namespace, vocabulary } = session.source.options;
  const spellings = likelySpellings(search);
  const withPrimaryTags = new Set(session.languages.flatMap((tag) => [tag, tag.replace(/-.*/, '')]));
  const wanted = [...withPrimaryTags].filter((tag) => LANGUAGE_TAG.test(tag)).slice(0, MAX_LANGUAGES);
  const languages = [...new Set([...wanted, MANY_LANGUAGES])];
  const literals = spellings.flatMap((text) => [literal(text), ...languages.map((tag) => tagged(text, tag))]);
  const texts = or(...literals.map(named));
  const names = namespace ? spellings.map((text) => namespace + text.replaceAll(' ', '_')).filter(isValidIri) : [];
  const labelled = labelPathsOf(vocabulary).map((path) =>
    restriction(property(path.property), path.text ? restriction(property(path.text), texts) : texts),
  );
  return or(texts, ...names.map(iri).map(named), ...labelled);
}

/** As typed, in lower case, as a sentence and as a title. */
function likelySpellings(search: string): string[] {
  const lower = search.toLowerCase();
  const capital = (letter: string) => letter.toUpperCase();
  return [...new Set([search, lower, lower.replace(/^./u, capital), lower.replace(/(?<=^|\s)./gu, capital)])];
}
