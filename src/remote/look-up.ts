import { uniqueBy } from '../collections.ts';
import { queryKey } from '../lisql/key.ts';
import { named, or, property, type Query, restriction } from '../lisql/tree.ts';
import { labelPathsOf } from '../rdf/label-paths.ts';
import { iri, isValidIri, LANGUAGE_TAG, literal, tagged, termOfKey } from '../rdf/terms.ts';
import { ifInTime } from './bounds.ts';
import { firstMembers } from './items/members.ts';
import { searchHits } from './name-search.ts';
import type { Session } from './transport/session.ts';

const MAX_LANGUAGES = 4;
/** Thousands of things may be called "Untitled". */
const MAX_LISTED = 200;
/** Wikidata's tag for a name that is the same in many languages, which then has no other label. */
const MANY_LANGUAGES = 'mul';

/**
 * Some of what is called `search`, as a class that an endpoint finds by its indexes, however large the graph: what has
 * the text as its whole name, and the hits of the engine's own search.
 */
export function lookUpName(session: Session, search: string, isProperty = false): Promise<Query> {
  return session.memo(`look-up ${isProperty} ${search}`, async () => {
    const hits = await searchHits(session, search, isProperty);
    // Beside another class, an engine may test each of that one's members for these. So they are listed first.
    const others = or(calledExactly(session, search), ...hits.filter(({ kind }) => kind !== 'term'));
    const members = await ifInTime(firstMembers(session, { items: others }));
    const listed = (members?.keys ?? []).slice(0, MAX_LISTED).map((key) => named(termOfKey(key)));
    const terms = uniqueBy([...listed, ...hits.filter(({ kind }) => kind === 'term')], queryKey);
    // A list would lose the blank nodes, and the members beyond its end.
    if (members && (members.blanks > 0 || members.keys.length > MAX_LISTED)) return or(others, ...terms);
    // LISQL has no empty list. The text itself was among what was looked for, so as a class it has no members.
    return terms.length > 0 ? or(...terms) : named(literal(search));
  });
}

/** What has the text as its whole label or name. */
function calledExactly(session: Session, search: string): Query {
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
