import type { Item } from '../graph/answers.ts';
import type { ItemOrder } from '../graph/questions.ts';
import { queryKey } from '../lisql/key.ts';
import type { Query } from '../lisql/tree.ts';
import { type Page, type Paging, pageOf } from './paging.ts';
import { searchText } from './search.ts';
import type { Visit } from './visit.ts';

const ORDERS = {
  LABEL: { by: 'label' },
  VALUE: { by: 'value', descending: false },
  VALUE_DESC: { by: 'value', descending: true },
} as const satisfies Record<string, ItemOrder>;

export interface ItemOptions extends Paging {
  readonly search?: string | null | undefined;
  readonly orderBy?: keyof typeof ORDERS | null | undefined;
}

export function itemsPage(visit: Visit, items: Query, options: ItemOptions): Promise<Page<Item>> {
  const { orderBy } = options;
  const search = searchText(options.search);
  const identity = ['items', queryKey(items), search, orderBy, orderBy && visit.languages()];
  return pageOf(visit, identity, options, (offset, limit) =>
    visit.graph.items({ items, search }, orderBy ? ORDERS[orderBy] : { by: 'default' }, { offset, limit }),
  );
}
