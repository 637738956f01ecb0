import type { Counted, Item } from '../../graph/answers.ts';
import type { ValueSelection } from '../../graph/questions.ts';
import type { WordSearch } from '../../graph/word-search.ts';
import type { Query } from '../../lisql/tree.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import type { Runner, Work } from '../../runtime/work.ts';
import { suggestionRank } from '../../words/penalties.ts';
import { restrictedTo } from '../answers/tally.ts';
import { valueCounts } from '../answers/value-counts.ts';
import { IdList, intersection, lowerBound } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { firstPositions } from '../sorting.ts';
import { about } from './about.ts';
import { foundTexts } from './found-texts.ts';
import { namedFeatures, namedItems } from './named-features.ts';
import { penaltiesOf, type Ranking } from './relevance.ts';

/** Answers one operation's forgiving searches from the index. */
export class IndexWordSearch implements WordSearch {
  constructor(
    private readonly memory: Memory,
    private readonly languages: readonly string[],
    private readonly run: Runner,
    private readonly idOf: (item: Item) => number | undefined,
  ) {}

  isIndexed() {
    return true;
  }

  penalties(terms: readonly NamedTerm[], text: string) {
    return this.run(this.penaltiesOfTerms(terms, text));
  }

  values(selection: ValueSelection, text: string, limit: number) {
    return this.run(this.bestValues(selection, text, limit));
  }

  items(items: Query, text: string, limit: number) {
    return this.run(namedItems(this.memory, items, this.ranking(text), limit));
  }

  features(items: Query, text: string, limit: number, { isForwardOnly = false } = {}) {
    return this.run(namedFeatures(this.memory, items, this.ranking(text), { limit, isForwardOnly }));
  }

  async textsFound(item: Item, text: string) {
    const id = this.idOf(item);
    return id === undefined ? [] : this.run(foundTexts(this.memory, id, text));
  }

  private ranking(text: string): Ranking {
    return { text, reach: 'names', languages: this.languages };
  }

  private *penaltiesOfTerms(terms: readonly NamedTerm[], text: string): Work<(number | undefined)[]> {
    const named = yield* about(this.memory, text, 'names');
    const ids = named.length > 0 ? terms.map((term) => this.idOf(term)) : [];
    const known = new IdList();
    for (const id of ids) if (id !== undefined) known.push(id);
    const found = intersection(known.toSet(), named);
    const penalties = yield* penaltiesOf(this.memory, found, this.ranking(text));
    return terms.map((_, i) => {
      const position = lowerBound(found, ids[i] ?? 0);
      return found[position] === ids[i] ? penalties[position] : undefined;
    });
  }

  private *bestValues(selection: ValueSelection, text: string, limit: number) {
    const { memory } = this;
    const all = yield* valueCounts(memory, selection);
    const { ids, counts } = restrictedTo(all, intersection(all.ids, yield* about(memory, text, 'names')));
    const penalties = yield* penaltiesOf(memory, ids, this.ranking(text));
    const ranks = Float32Array.from(penalties, (penalty, i) => suggestionRank(penalty, counts[i] as number, false));
    const byRank = (a: number, b: number) =>
      (ranks[a] as number) - (ranks[b] as number) || (counts[b] as number) - (counts[a] as number);
    const groups = Array.from(
      yield* firstPositions(ids.length, limit, byRank),
      (i): Counted => ({
        term: memory.index.dictionary.listedTerm(ids[i] as number) as NamedTerm,
        count: { value: counts[i] as number, exact: true },
      }),
    );
    return { groups, complete: true, total: { value: ids.length, exact: true } };
  }
}
