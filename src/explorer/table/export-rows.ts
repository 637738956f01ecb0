import { ApiError, type Asking } from '../client/request.ts';
import type { Sheet } from '../controls/use-download.ts';
import type { NamedFragment as Term } from '../operations.generated.ts';
import { type Cell, type Listing, loadRows, type Row, type Rows } from './rows.ts';

const ROWS_PER_REQUEST = 1000;
/** With the one value more that is asked for, the largest `first` that a gateway takes by default. */
const VALUES_PER_CELL = 4999;

/** All the rows of a listing, in its order and with its columns. */
export async function exportRows(listing: Listing, asking: Asking, onProgress: (rows: number) => void): Promise<Sheet> {
  const rows: string[][] = [];
  const sizes = { rows: ROWS_PER_REQUEST, valuesPerCell: VALUES_PER_CELL };
  let isComplete = true;
  let page: Rows;
  do {
    page = await loadWithinLimits(listing, rows.length, sizes, asking);
    rows.push(...page.rows.map(fieldsOf));
    isComplete &&= page.isComplete && page.rows.every(({ cells }) => cells.every(isCompleteCell));
    onProgress(rows.length);
  } while (page.hasNext && page.rows.length > 0);
  return { name: 'items', header: ['label', 'value', ...page.columns.map(({ title }) => title)], rows, isComplete };
}

/** An operator may have set lower limits. The sizes are halved until they pass, and stay so for the next pages. */
async function loadWithinLimits(
  listing: Listing,
  offset: number,
  sizes: { rows: number; valuesPerCell: number },
  asking: Asking,
): Promise<Rows> {
  try {
    return await loadRows(listing, { offset, ...sizes }, asking);
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== 'LIMIT' || sizes.rows === 1) throw error;
    sizes.rows = Math.ceil(sizes.rows / 2);
    sizes.valuesPerCell = Math.ceil(sizes.valuesPerCell / 2);
    return loadWithinLimits(listing, offset, sizes, asking);
  }
}

const isCompleteCell = ({ isKnown, hasMore }: Cell) => isKnown && !hasMore;

const textOf = ({ kind, value, label }: Term) => (kind === 'LITERAL' ? value : label);

function fieldsOf({ item, cells }: Row): string[] {
  const texts = cells.map(({ values, hasMore }) => [...values.map(textOf), ...(hasMore ? ['…'] : [])].join('; '));
  return [item.label, item.kind === 'BLANK' ? '' : item.value, ...texts];
}
