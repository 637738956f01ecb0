import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { ELSEWHERE, ITEM, languagePenalty, NAME, SHAPE } from '../../words/penalties.ts';
import { isFileName } from '../../words/term-texts.ts';
import type { TextSearch } from '../../words/text-search.ts';
import type { WordIndex } from '../../words/word-index.ts';
import { degreesOf } from '../answers/degrees.ts';
import { between, filter, IdList, type IdSet, intersection, lowerBound, union } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { firstPositions } from '../sorting.ts';
import { nodesWithWord, type Reach, textsOf } from './about.ts';
import { deprecatedOf } from './deprecated.ts';
import { holdersOf, nameColumnsOf, nodeIn, ROLE, roleIn } from './holders.ts';
import { searchFor, termWordsOf } from './term-words.ts';

/** Testing one name for the words of a search takes as long as finding the texts of this many occurrences. */
const OCCURRENCES_PER_TEST = 4;
/** So many are tested without a pause. */
const MAX_TESTED_NAMES = 2000;

export interface Ranking {
  readonly text: string;
  readonly reach: Reach;
  /** The client's, most wanted first. */
  readonly languages: readonly string[];
}

/** The first `count` of a set in the order `RELEVANCE` for `about`. */
export function* byForgivingRelevance(memory: Memory, set: IdSet, count: number, ranking: Ranking): Work<Uint32Array> {
  if (set.length < 2) return set.subarray(0, Math.min(count, set.length));
  const penalties = yield* penaltiesOf(memory, set, ranking);
  const isBare = bareTestOf(memory, yield* memory.table(termWordsOf));
  yield* inSlices(set.length, SLICE.costly, (from, to) => {
    for (let i = from; i < to; i++) if (isBare(set[i] as number)) (penalties[i] as number) += ITEM.bare;
  });
  return yield* mostRelevant(memory, set, penalties, count);
}

/** The first `count` members by their penalties, and then the most linked. */
export function* mostRelevant(memory: Memory, set: IdSet, penalties: Uint16Array, count: number): Work<Uint32Array> {
  const degrees = yield* memory.table(degreesOf);
  const compare = (a: number, b: number) =>
    (penalties[a] as number) - (penalties[b] as number) ||
    (degrees[set[b] as number] as number) - (degrees[set[a] as number] as number);
  return (yield* firstPositions(set.length, count, compare)).map((position) => set[position] as number);
}

/** Makes the test for a literal or a file. An IRI that has words of its own has no label. */
export function bareTestOf({ index: { dictionary } }: Memory, words: WordIndex): (id: number) => boolean {
  return (id) => {
    if (id >= dictionary.firstLiteral) return id < dictionary.firstBlank;
    return words.startOf(id + 1) - words.startOf(id) > 1 && isFileName(dictionary.valueOf(id));
  };
}

/**
 * How well each member of a set answers a forgiving search; less is better. An item is judged by the one of its names
 * that leaves it best off: the words in that name count by their spelling and their order, and the others by where else
 * the item has them.
 */
export function* penaltiesOf(memory: Memory, set: IdSet, { text, reach, languages }: Ranking): Work<Uint16Array> {
  if (set.length === 0) return new Uint16Array();
  const search = yield* searchFor(memory, text);
  const elsewhere = yield* penaltiesElsewhere(memory, set, search, reach);
  const penalties = new Uint16Array(set.length);
  yield* inSlices(set.length, SLICE.cheap, (from, to) => {
    for (let member = from; member < to; member++) penalties[member] = elsewhere(member, 0);
  });

  const { dictionary } = memory.index;
  const { starts, entries } = yield* memory.table(holdersOf);
  const { textLanguages } = search.index.arrays;
  const byLanguage: number[] = [];
  const typed = text.trim().toLowerCase();
  const fitOf = (name: number) => {
    const { words, penalty } = search.fit(name);
    const isVerbatim = penalty === 0 && dictionary.valueOf(name).toLowerCase() === typed;
    const language = textLanguages[name] as number;
    byLanguage[language] ??= languagePenalty(search.index.languages[language] as string, languages);
    return { words, penalty: penalty + byLanguage[language] + (isVerbatim ? 0 : SHAPE.notVerbatim) };
  };

  const names =
    (yield* fewNamesWithAnyWord(memory, set, search)) ??
    (yield* memory.result(`texts with ${text}`, () => textsWithAnyWord(search)));
  /** For each member, its position in the set plus one. */
  const places = memory.borrowCounts();
  for (let member = 0; member < set.length; member++) places[set[member] as number] = member + 1;
  yield* inSlices(names.length, SLICE.costly, (from, to) => {
    for (let i = from; i < to; i++) {
      const name = names[i] as number;
      // An IRI without a label and a literal are their own names. The loop starts one early to take those in.
      const first = starts[name] as number;
      let fit: ReturnType<typeof fitOf> | undefined;
      for (let at = first - 1; at < (name < dictionary.firstLiteral ? first : (starts[name + 1] as number)); at++) {
        const role = at < first ? ROLE.label : roleIn(entries[at] as number);
        const member = (places[at < first ? name : nodeIn(entries[at] as number)] as number) - 1;
        if (member < 0 || role === ROLE.value) continue;
        fit ??= fitOf(name);
        const penalty = fit.penalty + (role === ROLE.otherName ? NAME.otherName : 0) + elsewhere(member, fit.words);
        if (penalty < (penalties[member] as number)) penalties[member] = penalty;
      }
    }
  });
  for (let member = 0; member < set.length; member++) places[set[member] as number] = 0;
  memory.giveBack(places);

  for (const id of intersection(set, yield* memory.table(deprecatedOf))) {
    (penalties[lowerBound(set, id)] as number) += ITEM.deprecated;
  }
  return penalties;
}

/**
 * The members' names that have a word of the search. Undefined if they have so many names that it is quicker to start from
 * the words: "the" is in thousands of texts, but a search for "the night owls" leaves only a few members.
 */
function* fewNamesWithAnyWord(memory: Memory, set: IdSet, search: TextSearch): Work<IdSet | undefined> {
  const most = Math.min(search.occurrences / OCCURRENCES_PER_TEST, MAX_TESTED_NAMES);
  if (set.length > most) return undefined;
  const names = new IdList();
  names.append(set, 0, set.length);
  for (const column of (yield* memory.table(nameColumnsOf)).columns) {
    column.gather(set, names);
    if (names.size > most) return undefined;
  }
  return filter(between(names.toSet(), 0, memory.index.dictionary.firstBlank), (name) => search.isFoundIn(name));
}

function* textsWithAnyWord(search: TextSearch): Work<IdSet> {
  const sets: IdSet[] = [];
  for (const reading of new Set(search.requiredWords.flatMap((word) => search.readingsOf(word)))) {
    sets.push(yield* textsOf(search, reading));
  }
  return union(sets);
}

/** Makes the function that gives a member's penalty for the required words that one of its names lacks. */
function* penaltiesElsewhere(memory: Memory, set: IdSet, search: TextSearch, reach: Reach) {
  const columns: { bit: number; penalties: Uint8Array }[] = [];
  for (const word of search.requiredWords) {
    const { ids, counts } = yield* nodesWithWord(memory, search, word, reach);
    const penalties = new Uint8Array(set.length).fill(ELSEWHERE.missing);
    let at = 0;
    yield* inSlices(set.length, SLICE.cheap, (from, to) => {
      for (let member = from; member < to; member++) {
        const id = set[member] as number;
        if (ids[at] !== id) at = lowerBound(ids, id, at);
        if (ids[at] === id) penalties[member] = counts[at++] as number;
      }
    });
    columns.push({ bit: 1 << word, penalties });
  }
  const firstBit = columns[0]?.bit ?? 0;
  return (member: number, inName: number): number => {
    const lacking = search.required & ~inName;
    if (lacking === 0) return 0;
    let sum: number = ELSEWHERE.any;
    if (lacking & firstBit) sum += ELSEWHERE.firstWord;
    if (lacking === search.required) sum += ELSEWHERE.all;
    for (const { bit, penalties } of columns) if (lacking & bit) sum += penalties[member] as number;
    return sum;
  };
}
