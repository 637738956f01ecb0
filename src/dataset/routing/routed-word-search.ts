import type { Item } from '../../graph/answers.ts';
import type { ValueSelection } from '../../graph/questions.ts';
import type { WordSearch } from '../../graph/word-search.ts';
import type { Chain } from '../../lisql/chain.ts';
import type { Query } from '../../lisql/tree.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import type { Need } from '../parts/on-demand/covers.ts';
import { ALL_LABELS, NEEDS_OF_PAGE } from './needs.ts';
import type { PartsAtHand } from './parts-at-hand.ts';

/** The labels and other names of the nodes at the end of a chain. */
const namesAlong = (chain?: Chain): Need[] => [
  { ...ALL_LABELS, chain },
  { chain, reads: 'PROPERTY' },
];

/** Forgiving search behind an endpoint: by the word index of a part where one covers the question. */
export class RoutedWordSearch implements WordSearch {
  constructor(
    private readonly remote: WordSearch,
    private readonly parts: PartsAtHand | undefined,
  ) {}

  isIndexed(items: Query): boolean {
    return this.partOf(items) !== undefined;
  }

  async penalties(terms: readonly NamedTerm[], text: string) {
    return this.parts?.about(terms, namesAlong())?.words.penalties(terms, text);
  }

  async values(selection: ValueSelection, text: string, limit: number) {
    const held = this.parts?.exactly({ selection, needs: namesAlong(selection.chain) });
    return held?.graph.words.values(held.selection, text, limit);
  }

  items(items: Query, text: string, limit: number) {
    const held = this.parts?.exactly({ selection: { items }, needs: namesAlong() });
    return held ? held.graph.words.items(held.selection.items, text, limit) : this.remote.items(items, text, limit);
  }

  /** Only forwards: a part lacks most triples that point to its items, and adds one of its own (see `ITEMS_OF_PART`). */
  features(items: Query, text: string, limit: number) {
    const held = this.partOf(items);
    if (!held) return this.remote.features(items, text, limit);
    return held.graph.words.features(held.selection.items, text, limit, { isForwardOnly: true });
  }

  async textsFound(item: Item, text: string) {
    const graph =
      item.termType === 'BlankNode'
        ? this.parts?.used().find((one) => one.gave(item))
        : this.parts?.about([item], NEEDS_OF_PAGE);
    return graph?.words.textsFound(item, text);
  }

  private partOf(items: Query) {
    return this.parts?.exactly({ selection: { items }, needs: NEEDS_OF_PAGE });
  }
}
