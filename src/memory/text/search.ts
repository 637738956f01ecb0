import { fold, foldedWords, phraseOf, RELEVANCE, relevanceTo } from '../../rdf/folding.ts';
import { decodedName } from '../../rdf/terms.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { between, difference, filter, filterInSlices, IdList, type IdSet, intersection, union } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { FoldedTexts, needsFullScan } from './folded-texts.ts';
import { labelColumnsOf, labelledOf } from './label-columns.ts';

/** For a set with less than this share of the terms, reading its own texts beats reading all. */
const SMALL_SHARE = 1 / 3;

export const foldedTextsOf = (memory: Memory) => FoldedTexts.of(memory);

/** The terms that have all the words in one label, in their readable name or in their own text. */
export function called(memory: Memory, search: string): Work<IdSet> {
  return memory.result(`called ${phraseOf(search)}`, function* () {
    if (foldedWords(search).length === 0) return memory.index.nodes;
    return yield* withLabelled(memory, yield* textsWith(memory, search));
  });
}

/** Those of the nodes that the argument `search` finds: the called ones, and blank ones that point to each word. */
export function* found(memory: Memory, nodes: IdSet, search: string): Work<IdSet> {
  const { dictionary, relations } = memory.index;
  let described = between(nodes, dictionary.firstBlank, dictionary.size);
  for (const word of foldedWords(search)) {
    if (described.length === 0) break;
    const values = yield* called(memory, word);
    const holders = new IdList();
    for (const { forward, inverse } of relations.values()) {
      if ((forward.sources.at(-1) as number) >= dictionary.firstBlank) inverse.gather(values, holders);
      yield;
    }
    described = intersection(described, holders.toSet());
  }
  return union([yield* relevantAmong(memory, nodes, search, RELEVANCE.anywhere), described]);
}

/** The members of the set whose relevance to the search is this one or better. */
function* relevantAmong(memory: Memory, set: IdSet, search: string, relevance: number): Work<IdSet> {
  const words = foldedWords(search);
  const isSmall = set.length < memory.termCount * SMALL_SHARE;
  if (relevance < RELEVANCE.wordStarts || !isSmall || words.length === 0 || !needsFullScan(words)) {
    return intersection(set, yield* atLeastAsRelevant(memory, search, relevance));
  }
  const { byRank } = yield* memory.table(labelColumnsOf);
  const own = yield* textsAmong(memory, search, union([set, ...byRank.map((labels) => labels.image(set))]));
  const relevant = relevance === RELEVANCE.wordStarts ? yield* startingWords(memory, search, own) : own;
  return intersection(set, yield* withLabelled(memory, relevant));
}

/** The terms whose relevance to the search is this one or better. The two best take no full search. */
function atLeastAsRelevant(memory: Memory, search: string, relevance: number): Work<IdSet> {
  if (relevance >= RELEVANCE.anywhere) return called(memory, search);
  const phrase = phraseOf(search);
  return memory.result(`relevant ${relevance} ${phrase}`, function* () {
    if (relevance === RELEVANCE.wordStarts) {
      return yield* withLabelled(memory, yield* startingWords(memory, search, yield* textsWith(memory, search)));
    }
    const texts = yield* memory.table(foldedTextsOf);
    const starting = yield* memory.result(`starting ${phrase}`, () =>
      texts.startingWith(phrase, 0, memory.index.dictionary.firstBlank),
    );
    const length = Buffer.byteLength(phrase);
    const isWhole = (id: number) => texts.lengthOf(id) === length;
    return yield* withLabelled(memory, relevance === RELEVANCE.whole ? filter(starting, isWhole) : starting);
  });
}

/** Parts a set by its members' relevance, and gives the parts, best first, until `visit` has had enough. */
export function* byRelevance(
  memory: Memory,
  set: IdSet,
  search: string,
  visit: (part: IdSet, relevance: number) => Work<'enough' | 'more'>,
): Work<void> {
  let better: IdSet = new Uint32Array();
  for (const relevance of [RELEVANCE.whole, RELEVANCE.start, RELEVANCE.wordStarts, RELEVANCE.anywhere]) {
    const soFar = yield* relevantAmong(memory, set, search, relevance);
    if ((yield* visit(difference(soFar, better), relevance)) === 'enough') return;
    better = union([better, soFar]);
  }
}

/** The nodes that have, under any property, one literal with all the words. Unlike `called`, it minds accents. */
export function withKeywords(memory: Memory, search: string): Work<IdSet> {
  const plain = (text: string) => text.normalize('NFC').toLowerCase().replaceAll('ς', 'σ');
  const words = plain(search).split(/\s+/).filter(Boolean);
  return memory.result(`keyword ${words.join(' ')}`, function* () {
    const { dictionary, relations } = memory.index;
    const texts = yield* memory.table(foldedTextsOf);
    const likely = yield* texts.containing(words.map(fold), dictionary.firstLiteral, dictionary.firstBlank);
    const literals = yield* filterInSlices(likely, SLICE.costly, (id) => {
      const text = plain(dictionary.valueOf(id));
      return words.every((word) => text.includes(word));
    });
    const holders = new IdList();
    const columns = [...relations.values()];
    yield* inSlices(columns.length, SLICE.open, (from, to) => {
      for (const { inverse } of columns.slice(from, to)) inverse.gather(literals, holders);
    });
    return holders.toSet();
  });
}

/** The IRIs and literals whose own name or text has all the words. */
function textsWith(memory: Memory, search: string): Work<IdSet> {
  return memory.result(`texts ${phraseOf(search)}`, () => textsAmong(memory, search, undefined));
}

function* textsAmong(memory: Memory, search: string, among: IdSet | undefined): Work<IdSet> {
  const { firstLiteral, firstBlank } = memory.index.dictionary;
  const texts = yield* memory.table(foldedTextsOf);
  const words = foldedWords(search);
  // A name may be sought as it stands in the IRI, with underscores and percent signs.
  const inNames = words.map((word) => fold(decodedName(word)));
  const iris = yield* texts.containing(inNames, 0, firstLiteral, among);
  return union([iris, yield* texts.containing(words, firstLiteral, firstBlank, among)]);
}

/** Those of the terms in whose own name or text each word of the search starts a word. */
function* startingWords(memory: Memory, search: string, terms: IdSet): Work<IdSet> {
  const texts = yield* memory.table(foldedTextsOf);
  const relevanceOf = relevanceTo(search);
  return yield* filterInSlices(terms, SLICE.costly, (id) => relevanceOf(texts.textOf(id)) <= RELEVANCE.wordStarts);
}

/** The terms, and those that have one of the literals among them as a label. */
function* withLabelled(memory: Memory, terms: IdSet): Work<IdSet> {
  const { firstLiteral, firstBlank } = memory.index.dictionary;
  const labelled = yield* memory.table(labelledOf);
  return union([terms, labelled.image(between(terms, firstLiteral, firstBlank))]);
}
