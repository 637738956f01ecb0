// Finds things by the start or the words of their name, through the engine's own search, if a probe shows that it has one.
import { uniqueBy } from '../collections.ts';
import type { Row } from '../endpoint/endpoint.ts';
import { isObjection } from '../endpoint/survey.ts';
import { named, property, type Query, restriction } from '../lisql/tree.ts';
import { fold, RELEVANCE, relevanceTo } from '../rdf/folding.ts';
import { labelPathsOf } from '../rdf/label-paths.ts';
import { type NamedNode, termKey } from '../rdf/terms.ts';
import { isWritableIri } from '../sparql/ast/writable.ts';
import { HOLDER, type NameSearch, PROPERTY, RANK, someNamesQuery } from '../sparql/dialects/name-search.ts';
import { NONSENSE_WORD, TEXT } from '../sparql/dialects/text-index.ts';
import { ifInTime } from './bounds.ts';
import { noiseWordsIn } from './engine-gaps/text-index.ts';
import type { Source } from './source.ts';
import { relevanceOfEach } from './terms/ordering.ts';
import type { Asking, Session } from './transport/session.ts';

/** Later queries list the hits, so they are few, and fewer still for an endpoint that wants short queries. */
const MAX_HITS = 200;
const MAX_TERSE_HITS = 20;
/** The question that needs the hits comes after the search, and must have time too. */
const SEARCHING: Asking = { share: 0.3 };
/** An index may lack any one word, as a stop word or because it is behind the data. */
const PROBED_WORDS = 2;
/** A first word is both a word and a prefix, so every kind of search should find it. */
const FIRST_WORD = /^[\p{L}\p{N}]{2,20}(?!\S)/u;
/** A probe that timed out says nothing of the engine, and is sent again after this long. */
const PROBE_RETRY_MS = 60_000;

const verdicts = new WeakMap<Source, { readonly search: NameSearch | undefined; readonly until: number }>();

/** The engine's search, if it has one that works on this data. The first call sends the probes. */
export function provenSearch(session: Session): Promise<NameSearch | undefined> {
  const { source } = session;
  return session.memo('proven search', async () => {
    const known = verdicts.get(source);
    if (known && Date.now() < known.until) return known.search;
    const verdict = await ifInTime(firstThatWorks(session).then((search) => ({ search, until: Infinity })));
    verdicts.set(source, verdict ?? { search: undefined, until: Date.now() + PROBE_RETRY_MS });
    return verdict?.search;
  });
}

/** An engine without an index does not say so. Most then find nothing, and some find everything. */
async function firstThatWorks(session: Session): Promise<NameSearch | undefined> {
  const { nameSearches } = session.source.options.dialect;
  if (nameSearches.length === 0) return undefined;
  const known = await knownWords(session);
  for (const search of nameSearches) {
    const finds = async (text: string, languages: readonly string[] = []) =>
      (await rowsOf(session, search, { text, languages })).length > 0;
    for (const { word, language } of known) {
      if (!(await finds(word, language ? [language] : []))) continue;
      if (await finds(NONSENSE_WORD)) break;
      return search;
    }
  }
  return undefined;
}

/** Words with which names in the data start. Long ones have few hits, and are no stop words. */
async function knownWords(session: Session): Promise<{ word: string; language: string }[]> {
  const { rows } = await session.rows(someNamesQuery(textPropertiesOf(session)), SEARCHING);
  const words = rows.flatMap((row) => {
    const text = row[TEXT.value];
    const word = FIRST_WORD.exec(text?.value ?? '')?.[0];
    return word && text?.termType === 'Literal' ? [{ word: word.toLowerCase(), language: text.language }] : [];
  });
  return uniqueBy(words, ({ word }) => word)
    .sort((a, b) => b.word.length - a.word.length)
    .slice(0, PROBED_WORDS);
}

function textPropertiesOf({ source }: Session): string[] {
  const paths = labelPathsOf(source.options.vocabulary);
  return [...new Set(paths.map((path) => path.text ?? path.property))].filter(isWritableIri);
}

interface Wanted {
  readonly text: string;
  readonly languages: readonly string[];
  readonly isProperty?: boolean;
}

/** No rows if the engine objects to the search, as it may to a prefix that too many words have. */
async function rowsOf(session: Session, search: NameSearch, wanted: Wanted): Promise<Row[]> {
  const noise = await noiseWordsIn(session, search.index, [wanted.text]);
  for (const query of search.queries({ isProperty: false, ...wanted, noise, properties: textPropertiesOf(session) })) {
    try {
      const { rows } = await session.rows(query, SEARCHING);
      if (rows.length > 0) return rows;
    } catch (error) {
      if (!isObjection(error)) throw error;
    }
  }
  return [];
}

interface Hit {
  /** The class of what has the name. */
  readonly holders: Query;
  readonly key: string;
  readonly relevance: number;
  /** Among equally relevant hits, less is better. */
  readonly rank: number;
}

/**
 * The hits of the engine's search for `text`, best first. They are never complete: a text index matches only the starts
 * of words or of names, and is asked only for its best hits.
 */
export async function searchHits(session: Session, text: string, isProperty: boolean): Promise<Query[]> {
  const bestHits = async (search: NameSearch) => {
    const rows = await rowsOf(session, search, { text, languages: session.languages, isProperty });
    const ranked = [...hitsByText(session, rows, text), ...(await hitsByRank(session, rows, text))]
      .filter(({ relevance }) => relevance !== RELEVANCE.none)
      .sort((a, b) => a.relevance - b.relevance || a.rank - b.rank);
    const best = uniqueBy(ranked, ({ key }) => key).slice(0, session.isTerse ? MAX_TERSE_HITS : MAX_HITS);
    return best.map(({ holders }) => holders);
  };
  const search = await provenSearch(session);
  return (search && (await ifInTime(bestHits(search)))) ?? [];
}

/** The hits in the rows that come with their text. If that is on a linked node, the hit is what links to the node. */
function hitsByText({ source }: Session, rows: readonly Row[], sought: string): Hit[] {
  const relevanceOf = relevanceTo(sought);
  const paths = labelPathsOf(source.options.vocabulary);
  return rows.flatMap(({ [HOLDER.value]: holder, [PROPERTY.value]: under, [TEXT.value]: text }) => {
    if (!holder || !under || text?.termType !== 'Literal') return [];
    const worth = { relevance: relevanceOf(fold(text.value)), rank: text.value.length };
    return paths.flatMap((path): Hit[] => {
      if (path.text === under.value) {
        const holders = restriction(property(path.property), restriction(property(path.text), named(text)));
        return [{ holders, key: `${path.property} ${termKey(text)}`, ...worth }];
      }
      const isOwn = !path.text && path.property === under.value && holder.termType === 'NamedNode';
      return isOwn ? [{ holders: named(holder), key: termKey(holder), ...worth }] : [];
    });
  });
}

/** The hits in the rows that come without their text. The engine may have matched a text that is no name here. */
async function hitsByRank(session: Session, rows: readonly Row[], sought: string): Promise<Hit[]> {
  const ranked = rows.flatMap(({ [HOLDER.value]: holder, [TEXT.value]: text, [RANK.value]: rank }, position) =>
    holder?.termType === 'NamedNode' && !text ? [{ holder, rank: Number(rank?.value ?? position) }] : [],
  );
  const holders: NamedNode[] = ranked.map(({ holder }) => holder);
  const relevances = await relevanceOfEach(session, holders, sought);
  return ranked.map(({ holder, rank }, i) => ({
    holders: named(holder),
    key: termKey(holder),
    relevance: relevances[i] as number,
    rank,
  }));
}
