import { compareText } from '../collections.ts';
import { and, type Query } from '../lisql/tree.ts';
import { readableName, termKey, termOfKey } from '../rdf/terms.ts';
import { dayNumber, dayOf, numberOf } from '../rdf/values.ts';
import { describeBlanks } from '../remote/descriptions.ts';
import { type ItemWindow, itemWindow, knownItems, sortedByEndpoint } from '../remote/item-windows.ts';
import { labelsOfAll } from '../remote/labels.ts';
import type { Selection } from '../sparql/selection.ts';
import { selectionKey } from '../sparql/selection.ts';
import { type BlankItem, bestLabel, type Item, labelOf } from './labels.ts';
import { digest, type Listed, type Page, type Paging, pageOf } from './paging.ts';
import { searchOrLookUp, searchText } from './search.ts';
import type { Visit } from './visit.ts';

export type ItemOrder = 'LABEL' | 'VALUE' | 'VALUE_DESC';

export interface ItemOptions extends Paging {
  readonly search?: string | null | undefined;
  readonly orderBy?: ItemOrder | null | undefined;
}

/** Blank items are described this many to a query. */
const BLANK_WINDOW = 25;
/** More blank items than this are not sorted by label, but put last. */
const MAX_SORTED_BLANKS = 2000;
/** Up to here, labels are asked for by IRI, which the cache can reuse. */
const FEW_LABELS = 500;

export function itemsPage(visit: Visit, items: Query, options: ItemOptions): Promise<Page<Item>> {
  const { orderBy } = options;
  const text = searchText(options.search);
  const key = selectionKey({ items });
  const identity = ['items', key, text, orderBy, orderBy === 'LABEL' && visit.languages()];
  return pageOf(visit, identity, options, (offset, limit) =>
    searchOrLookUp(visit, key, text, async ({ search, lookUp }) => {
      const selection = { items: lookUp ? and(lookUp, items) : items, search };
      if (orderBy) return sorted(visit, selection, orderBy, offset, limit);
      return withBlanks(visit, selection, await itemWindow(visit.session, selection, { offset, limit }), offset, limit);
    }),
  );
}

function withBlanks(
  visit: Visit,
  selection: Selection,
  { keys, named, blanks, complete }: ItemWindow,
  offset: number,
  limit: number,
): Listed<Item> {
  const added =
    keys.length < limit
      ? blankItems(visit, selection, Math.max(0, offset - named), Math.min(blanks, offset + limit - named))
      : [];
  return { entries: [...keys.map(termOfKey), ...added], from: offset, complete };
}

function blankItems(visit: Visit, selection: Selection, from: number, to: number, size = BLANK_WINDOW): BlankItem[] {
  if (to <= from) return [];
  const list = digest(selectionKey(selection));
  return Array.from({ length: to - from }, (_, i) => {
    const position = from + i;
    const offset = position - (position % size);
    const described = () =>
      visit.session.memo(`blanks ${list} ${offset} ${size}`, () =>
        describeBlanks(visit.session, selection, { offset, limit: size }),
      );
    return {
      termType: 'BlankNode',
      value: `${list}-${position}`,
      links: async () => (await described())[position % size]?.links ?? [],
    };
  });
}

async function sorted(
  visit: Visit,
  selection: Selection,
  order: ItemOrder,
  offset: number,
  limit: number,
): Promise<Listed<Item>> {
  const { keys, blanks, whole } = await knownItems(visit.session, selection);
  if (!whole && order !== 'LABEL') {
    const window = await sortedByEndpoint(
      visit.session,
      selection,
      { offset, limit },
      order === 'VALUE' ? 'up' : 'down',
    );
    if (window) return withBlanks(visit, selection, window, offset, limit);
  }
  const terms: Item[] = keys.toSorted().map(termOfKey);
  const sortsBlanks = order === 'LABEL' && blanks <= MAX_SORTED_BLANKS;
  const entries =
    order === 'LABEL'
      ? await byLabel(visit, whole ? selection : undefined, [
          ...terms,
          ...blankItems(visit, selection, 0, sortsBlanks ? blanks : 0, MAX_SORTED_BLANKS),
        ])
      : byValue(terms, order === 'VALUE' ? 1 : -1);
  const last = sortsBlanks ? [] : blankItems(visit, selection, 0, Math.min(blanks, offset + limit - keys.length));
  return { entries: [...entries, ...last], complete: whole };
}

async function byLabel(visit: Visit, whole: Selection | undefined, items: readonly Item[]): Promise<Item[]> {
  const languages = visit.languages();
  const table = whole && items.length > FEW_LABELS ? await labelsOfAll(visit.session, whole) : undefined;
  const labelled = await Promise.all(
    items.map(async (item) => {
      const isInTable = table && item.termType === 'NamedNode';
      return {
        item,
        label: isInTable
          ? (bestLabel(table(item.value), languages) ?? readableName(item.value))
          : await labelOf(visit, item, languages),
      };
    }),
  );
  const { compare } = new Intl.Collator([...languages.filter(isLocale), 'en'], { numeric: true });
  return labelled.sort((a, b) => compare(a.label, b.label)).map(({ item }) => item);
}

function isLocale(tag: string): boolean {
  try {
    return Intl.Collator.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

/** Numbers and years, then dates, then other literals, then IRIs; `direction` holds within each of these. */
export function byValue(items: readonly Item[], direction: 1 | -1): Item[] {
  const ranked = items.map((item) => {
    if (item.termType !== 'Literal')
      return { item, group: item.termType === 'NamedNode' ? 3 : 4, value: 0, key: item.value };
    const [number, day] = [numberOf(item), dayOf(item)];
    return {
      item,
      group: number !== undefined ? 0 : day ? 1 : 2,
      value: number ?? (day ? dayNumber(day) : 0),
      key: termKey(item),
    };
  });
  return ranked
    .sort((a, b) => a.group - b.group || direction * (a.value - b.value || compareText(a.key, b.key)))
    .map(({ item }) => item);
}
