import type { ItemOrder } from '../../graph/questions.ts';
import type { Need } from '../parts/on-demand/covers.ts';

/** In every language, and not only in the client's. */
export const ALL_LABELS: Need = { reads: { kind: 'called', words: '' } };

/** An item's page has its triples, the labels of their values, and the members of its lists. `about` reads as far. */
export const NEEDS_OF_PAGE: readonly Need[] = [{ reads: { kind: 'about', words: '' } }];

/** What sorting reads of the items. */
export function needsOfOrder(order: ItemOrder): Need[] {
  switch (order.by) {
    case 'default':
      return [];
    case 'label':
    case 'value':
      return [{ reads: 'label' }];
    // Plain relevance is defined by the number of all the triples that an item stands in. Forgiving relevance only
    // promises to put the much linked first among equals.
    case 'relevance':
      return [{ reads: order.isForgiving ? { kind: 'about', words: order.text } : 'INVERSE' }];
    case 'keys':
      return order.keys.map((key) =>
        'measure' in key ? { reads: key.measure } : { chain: key.chain, reads: 'label' },
      );
  }
}
