import Papa from 'papaparse';
import { type Asking, request } from '../api.ts';
import type { Box } from '../context.ts';
import { ItemsDocument } from '../operations.generated.ts';
import { loadColumns, type Page } from './columns.ts';

/** What a spreadsheet would run. A negative number is harmless. */
const FORMULA = /^\s*(?:[=+@]|-(?!\d+(?:\.\d+)?$))|^[\t\r]/;
const MAX_ROWS = 50_000;
const MAX_VALUES = 100;

/** Saves the list with its columns as CSV, and says what the file holds. */
export async function download(list: Omit<Page, 'first'>, boxes: readonly Box[], asking: Asking): Promise<string> {
  const rows: string[][] = [];
  let [after, isWhole]: [string | null | undefined, boolean] = [undefined, true];
  do {
    const page: Page = { ...list, first: 1000, after };
    const [{ place }, columns] = await Promise.all([
      request(ItemsDocument, page, asking),
      loadColumns(page, boxes, MAX_VALUES + 1, asking),
    ]);
    for (const { label, kind, value, lisql } of place.items?.nodes ?? []) {
      const cells = boxes.map((box) =>
        (columns.get(box.lisql)?.get(lisql) ?? []).map((one, i) => (i < MAX_VALUES ? one.label : '…')).join('; '),
      );
      rows.push([label, kind === 'BLANK' ? '' : value, ...cells]);
    }
    isWhole &&= place.items?.complete === true;
    after = place.items?.pageInfo.hasNextPage ? place.items.pageInfo.endCursor : undefined;
  } while (after && rows.length < MAX_ROWS);

  const csv = Papa.unparse([['label', 'value', ...boxes.map(({ name }) => name)], ...rows], {
    escapeFormulae: FORMULA,
  });
  // The byte-order mark tells a spreadsheet that this is UTF-8.
  const href = URL.createObjectURL(new Blob(['\uFEFF', csv, '\r\n'], { type: 'text/csv' }));
  const isAll = isWhole && !after;
  Object.assign(document.createElement('a'), { href, download: isAll ? 'items.csv' : 'items-partial.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return `Saved ${isAll ? 'all' : 'only the first'} ${rows.length.toLocaleString('en')} rows.`;
}
