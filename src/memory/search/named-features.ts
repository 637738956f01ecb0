import type { NamedFeature } from '../../graph/word-search.ts';
import { and, named, property, type Query, restriction } from '../../lisql/tree.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import { isAmong } from '../../rdf/vocabularies/known-properties.ts';
import { OTHER_NAMES } from '../../rdf/vocabularies/names.ts';
import { SLICE, type Work } from '../../runtime/work.ts';
import { ITEM, suggestionRank } from '../../words/penalties.ts';
import type { WordIndex } from '../../words/word-index.ts';
import { type Boxes, boxesAt, type Way } from '../answers/found-values.ts';
import { holdingsOf } from '../answers/statements.ts';
import { extensionOf } from '../evaluation/planner.ts';
import {
  between,
  filterInSlices,
  has,
  IdList,
  type IdSet,
  intersection,
  lowerBound,
  NO_IDS,
  union,
} from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { firstPositions } from '../sorting.ts';
import { about } from './about.ts';
import { entriesOf, type Holders, holdersOf, nodeIn, ROLE, roleIn } from './holders.ts';
import { bareTestOf, mostRelevant, penaltiesOf, type Ranking } from './relevance.ts';
import { termWordsOf } from './term-words.ts';

/** A text of more words is a description, which mentions much and names nothing. */
const MAX_NAME_WORDS = 30;

/** See `WordSearch.items`. */
export function* namedItems(memory: Memory, items: Query, ranking: Ranking, limit: number): Work<NamedFeature[]> {
  const found = between(yield* about(memory, ranking.text, 'names'), 0, memory.index.dictionary.firstBlank);
  if (found.length === 0) return [];
  const members = yield* extensionOf(memory, items);
  const holders = yield* memory.table(holdersOf);
  const namesMember = (entry: number) =>
    roleIn(entry) !== ROLE.value && nodeIn(entry) < memory.index.dictionary.firstLiteral && has(members, nodeIn(entry));
  const isOffered = (id: number) =>
    !(memory.index.dictionary.isLiteral(id) && entriesOf(holders, id).some(namesMember));
  const terms = yield* filterInSlices(intersection(found, members), SLICE.costly, isOffered);
  return yield* (yield* Finder.of(memory, terms, ranking, limit)).items(terms);
}

/** See `WordSearch.features`. */
export function* namedFeatures(
  memory: Memory,
  items: Query,
  ranking: Ranking,
  { limit, isForwardOnly }: { limit: number; isForwardOnly: boolean },
): Work<NamedFeature[]> {
  const { firstLiteral, firstBlank, size } = memory.index.dictionary;
  const found = between(yield* about(memory, ranking.text, 'names'), 0, firstBlank);
  if (found.length === 0) return [];
  const members = yield* extensionOf(memory, items);
  const boxes = yield* boxesAt(memory, items);
  const holders = yield* memory.table(holdersOf);

  const values = intersection(found, boxes.entries.domain);
  const isBlankValue = (id: number) => id >= firstBlank && nodesOf(holders, id).some((node) => has(members, node));
  const literals = firstBlank < size ? between(found, firstLiteral, firstBlank) : NO_IDS;
  const isOfBlankValue = (id: number) => nodesOf(holders, id).some(isBlankValue);
  const textsOfBlanks = yield* filterInSlices(literals, SLICE.costly, isOfBlankValue);

  const finder = yield* Finder.of(memory, union([values, textsOfBlanks]), ranking, limit);
  return [
    ...(yield* finder.values(values, boxes, isForwardOnly)),
    ...(yield* finder.throughBlanks(textsOfBlanks, items, isBlankValue, holders)),
  ];
}

const nodesOf = (holders: Holders, id: number) => entriesOf(holders, id).map(nodeIn);

/** Picks the best features for some terms whose penalties are known. */
class Finder {
  private readonly isBare: (id: number) => boolean;

  private constructor(
    private readonly memory: Memory,
    private readonly words: WordIndex,
    private readonly terms: IdSet,
    private readonly penalties: Uint16Array,
    private readonly limit: number,
  ) {
    this.isBare = bareTestOf(memory, words);
  }

  static *of(memory: Memory, terms: IdSet, ranking: Ranking, limit: number): Work<Finder> {
    const penalties = yield* penaltiesOf(memory, terms, ranking);
    return new Finder(memory, yield* memory.table(termWordsOf), terms, penalties, limit);
  }

  *items(set: IdSet): Work<NamedFeature[]> {
    return Array.from(yield* this.best(set), (id) => this.feature(id, named(this.termOf(id)), 1));
  }

  *values(set: IdSet, boxes: Boxes, isForwardOnly: boolean): Work<NamedFeature[]> {
    const all = new IdList();
    boxes.entries.gather(set, all);
    const namesItem = boxes.ways.map((way) => way.direction === 'forward' && this.isName(way.property));
    const countOf = (entry: number) => boxes.counts[entry] as number;
    const isOffered = (entry: number) => {
      const way = boxes.wayNumbers[entry] as number;
      if (isForwardOnly && boxes.ways[way]?.direction !== 'forward') return false;
      return countOf(entry) > 1 || !namesItem[way];
    };
    const entries = all.toArray().filter(isOffered);
    const ranks = Float32Array.from(entries, (entry) => this.rankOf(boxes.values[entry] as number, countOf(entry)));
    const byRank = (a: number, b: number) => (ranks[a] as number) - (ranks[b] as number);
    return Array.from(yield* firstPositions(entries.length, this.limit, byRank), (position) => {
      const entry = entries[position] as number;
      const id = boxes.values[entry] as number;
      const way = boxes.ways[boxes.wayNumbers[entry] as number] as Way;
      return this.feature(
        id,
        restriction(property(way.property, way.direction), named(this.termOf(id))),
        countOf(entry),
      );
    });
  }

  /** No query can name a blank node, so the feature is a chain through it to its text. */
  *throughBlanks(texts: IdSet, items: Query, isValue: (id: number) => boolean, holders: Holders): Work<NamedFeature[]> {
    const { memory } = this;
    const features: NamedFeature[] = [];
    for (const text of yield* this.best(texts)) {
      const blank = nodesOf(holders, text).find(isValue) as number;
      const inner = holdingsOf(memory, blank, 'forward').find(({ values }) => has(values, text))?.property;
      if (inner === undefined) continue;
      for (const outer of holdingsOf(memory, blank, 'inverse')) {
        const feature = restriction(property(outer.property), restriction(property(inner), named(this.termOf(text))));
        const { length } = yield* extensionOf(memory, and(items, feature));
        if (length > 0) features.push({ ...this.feature(text, feature, length), isBare: !this.isName(inner) });
      }
    }
    return features;
  }

  private best(set: IdSet): Work<Uint32Array> {
    return mostRelevant(
      this.memory,
      set,
      Uint16Array.from(set, (id) => this.rankOf(id, 1)),
      this.limit,
    );
  }

  private feature(id: number, feature: Query, count: number): NamedFeature {
    const term = this.termOf(id);
    return {
      feature,
      term,
      count: { value: count, exact: true },
      penalty: this.penaltyOf(id),
      isBare: this.isBare(id),
    };
  }

  private rankOf(id: number, count: number): number {
    return suggestionRank(this.penaltyOf(id), count, this.isBare(id));
  }

  private penaltyOf(id: number): number {
    const isProse = this.words.startOf(id + 1) - this.words.startOf(id) > MAX_NAME_WORDS;
    return (this.penalties[lowerBound(this.terms, id)] as number) + (isProse ? ITEM.prose : 0);
  }

  private isName(iri: string): boolean {
    return this.memory.vocabulary.labels.includes(iri) || isAmong(OTHER_NAMES, iri);
  }

  private termOf(id: number): NamedTerm {
    return this.memory.index.dictionary.listedTerm(id) as NamedTerm;
  }
}
