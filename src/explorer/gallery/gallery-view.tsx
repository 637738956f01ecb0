import { ANY } from '../address/address.ts';
import type { Loading } from '../client/use-loading.ts';
import { DownloadButton } from '../controls/download-button.tsx';
import { TermLink } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { useDownload } from '../controls/use-download.ts';
import type { AmountFragment as Count } from '../operations.generated.ts';
import { Picture } from '../pictures/picture.tsx';
import { useNavigation } from '../shell/navigation.ts';
import { exportRows } from '../table/export-rows.ts';
import type { Row, Rows } from '../table/rows.ts';
import { RowsEnd } from '../table/table-view.tsx';
import { type Table, useTable } from '../table/use-table.ts';
import { termText } from '../text/format.ts';
import { isYear, quantityOf } from '../text/vocabulary.ts';

const CAPTION_LINES = 3;

/** The rows of the table as pictures, with the first columns as their captions. */
export function GalleryView({ count }: { count: Loading<Count | undefined> }) {
  const table = useTable(count);
  const download = useDownload(table.listing, (asking, onProgress) => exportRows(table.listing, asking, onProgress));
  return (
    <>
      <div class="toolbar">
        <OrderChoice table={table} />
        <DownloadButton download={download} isReady={!table.rows.isLoading} />
      </div>
      <Loaded from={table.rows}>
        {(rows) => (
          <>
            {/* With a new key, other rows are shown from their top. */}
            <ul class="gallery" aria-label="Items" key={rows.rows[0]?.item.value}>
              {rows.rows.map((row) => (
                <Tile key={row.item.lisql ?? row.item.value} row={row} rows={rows} sorted={table.listing.sort?.chain} />
              ))}
            </ul>
            <RowsEnd rows={rows} />
          </>
        )}
      </Loaded>
    </>
  );
}

function Tile({ row: { item, cells }, rows, sorted }: { row: Row; rows: Rows; sorted: string | undefined }) {
  const facts = rows.columns
    .map((column, i) => ({ ...column, values: cells[i]?.values ?? [], hasMore: cells[i]?.hasMore }))
    .filter(({ chain }, i) => i < CAPTION_LINES || chain === sorted);
  return (
    <li class="tile">
      <Picture url={item.image} size="card" />
      <span class="item">
        <TermLink term={item} />
      </span>
      {facts.map(({ chain, title, values, hasMore }) => {
        const text = [...values.map(termText), ...(hasMore ? ['…'] : [])].join(', ');
        // A name or a date speaks for itself, where a bare number does not.
        const isBare = values.some((value) => quantityOf(value) === 'number' && !isYear(value.label));
        return (
          text && (
            <span key={chain} class="note" title={`${title}: ${text}`}>
              {isBare && `${title} `}
              <bdi>{text}</bdi>
            </span>
          )
        );
      })}
    </li>
  );
}

function OrderChoice({ table: { listing, rows } }: { table: Table }) {
  const { address, go } = useNavigation();
  const columns = [{ chain: ANY, title: 'name' }, ...(rows.data?.columns ?? [])];
  const orders = columns.flatMap(({ chain, title }) => [
    { sort: { chain, descending: false }, text: `By ${title}` },
    { sort: { chain, descending: true }, text: `By ${title}, falling` },
  ]);
  const chosen = orders.findIndex(
    ({ sort }) => sort.chain === listing.sort?.chain && sort.descending === listing.sort.descending,
  );
  return (
    <select
      aria-label="Order"
      value={chosen}
      onChange={(event) =>
        go({ ...address, view: 'gallery', sort: orders[Number(event.currentTarget.value)]?.sort, page: 1 })
      }
    >
      {chosen < 0 && <option value={chosen}>{listing.isRanked ? 'Best match first' : 'Unsorted'}</option>}
      {orders.map(({ text }, i) => (
        <option key={text} value={i}>
          {text}
        </option>
      ))}
    </select>
  );
}
