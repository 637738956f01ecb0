import { uniqueBy } from '../../collections.ts';
import { selectionKey, type ValueSelection } from '../../graph/questions.ts';
import type { FoundValues } from '../../graph/word-search.ts';
import { type NamedTerm, readableName, termKey } from '../../rdf/terms.ts';
import { languagePenalty, NAME, SHAPE, suggestionRank } from '../../words/penalties.ts';
import { textOfLiteral, textOfName } from '../../words/term-texts.ts';
import type { Text } from '../../words/word-index.ts';
import type { Visit } from '../visit.ts';
import { searchIn, spelledWordsOf } from './texts.ts';

/** Undefined where no name answers the search. */
export type Penalty = number | undefined;

/** Without an index, typos are forgiven among this many of a box's commonest values, whose labels must be fetched. */
const MAX_FETCHED_VALUES = 300;

const least = (a: Penalty, b: Penalty): Penalty => (a === undefined || (b !== undefined && b < a) ? b : a);

export interface Penalties {
  readonly penalties: readonly Penalty[];
  /** False without a word index. Only the labels are known then, and perhaps not in every language. */
  readonly complete: boolean;
}

/** How well the names of each term answer a search. */
export async function namePenalties(visit: Visit, terms: readonly NamedTerm[], search: string): Promise<Penalties> {
  const indexed = terms.length === 0 ? [] : await visit.graph.words.penalties(terms, search);
  if (indexed) return { penalties: indexed, complete: true };
  const names = await Promise.all(terms.map((term) => namesOf(visit, term)));
  return { penalties: await bestPenalties(visit, names, search), complete: false };
}

/** The same with the local names of labelled IRIs too, as people also know things by the names that they have in queries. */
export async function anyNamePenalties(visit: Visit, terms: readonly NamedTerm[], search: string): Promise<Penalties> {
  const localNames = terms.map(({ termType, value }) =>
    termType === 'Literal' ? [] : [textOfName(readableName(value))],
  );
  const [{ penalties, complete }, local] = await Promise.all([
    namePenalties(visit, terms, search),
    bestPenalties(visit, localNames, search),
  ]);
  const ofLocalName = (penalty: Penalty) => (penalty === undefined ? undefined : penalty + NAME.localName);
  return { penalties: penalties.map((penalty, i) => least(penalty, ofLocalName(local[i]))), complete };
}

/** The values of a box whose names answer a search, best first: at least the first `limit`, and how many there are. */
export async function forgivenValues(
  visit: Visit,
  selection: ValueSelection,
  search: string,
  limit: number,
): Promise<FoundValues> {
  const indexed = await visit.graph.words.values(selection, search, limit);
  return (
    indexed ??
    visit.memo(`forgiven ${selectionKey({ ...selection, search })}`, () => fetchedValues(visit, selection, search))
  );
}

/** Among the commonest values, and those that have the words as they are spelled. */
async function fetchedValues(visit: Visit, selection: ValueSelection, search: string): Promise<FoundValues> {
  const { graph } = visit;
  const commonest = await graph.values(selection, MAX_FETCHED_VALUES);
  const hasAll = commonest.complete && commonest.groups.length < MAX_FETCHED_VALUES;
  const words = spelledWordsOf(search);
  const spelled =
    hasAll || !words ? [] : (await graph.values({ ...selection, search: words }, MAX_FETCHED_VALUES)).groups;
  const fetched = [commonest.groups, spelled].flatMap((groups) => groups.slice(0, MAX_FETCHED_VALUES));
  const all = uniqueBy(fetched, ({ term }) => termKey(term));
  const { penalties } = await namePenalties(
    visit,
    all.map(({ term }) => term),
    search,
  );
  const groups = bestFirst(all, penalties);
  return { groups, complete: false, total: { value: groups.length, exact: false } };
}

/** Those of the entries that have a penalty, by that and their counts. Ties keep their order. */
export function bestFirst<T extends { readonly count: { readonly value: number } }>(
  entries: readonly T[],
  penalties: readonly Penalty[],
): T[] {
  const ranked = entries.flatMap((entry, i) => {
    const penalty = penalties[i];
    return penalty === undefined ? [] : { entry, rank: suggestionRank(penalty, entry.count.value, false) };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
}

async function namesOf({ graph }: Visit, term: NamedTerm): Promise<Text[]> {
  if (term.termType === 'Literal') return [textOfLiteral(term) ?? []].flat();
  const labels = await graph.labels(term.value);
  return labels.length > 0
    ? labels.map(([text, language]) => ({ text, language }))
    : [textOfName(readableName(term.value))];
}

/** For each list of names, the least penalty of one that has all the words. */
async function bestPenalties(visit: Visit, lists: readonly Text[][], text: string): Promise<Penalty[]> {
  if (lists.length === 0) return [];
  const search = await searchIn(visit, lists.flat(), text);
  const typed = text.toLowerCase();
  let number = 0;
  const penaltyOf = (name: Text): Penalty => {
    const { words, penalty } = search.fit(number++);
    if (search.required === 0 || (search.required & ~words) !== 0) return undefined;
    const isVerbatim = name.text.toLowerCase() === typed;
    return (
      penalty + (isVerbatim ? 0 : SHAPE.notVerbatim) + languagePenalty(name.language.toLowerCase(), visit.languages())
    );
  };
  return lists.map((names) => names.map(penaltyOf).reduce(least, undefined));
}
