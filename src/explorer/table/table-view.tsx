import { useState } from 'preact/hooks';
import type { Loading } from '../client/use-loading.ts';
import { DownloadButton } from '../controls/download-button.tsx';
import { Icon } from '../controls/icon.tsx';
import { Link } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { Pager } from '../controls/pager.tsx';
import { Popover } from '../controls/popover.tsx';
import { useDownload } from '../controls/use-download.ts';
import type { AmountFragment as Count } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { ColumnPicker } from './column-picker.tsx';
import { exportRows } from './export-rows.ts';
import { FormulaField } from './formula-field.tsx';
import { ItemTable } from './item-table.tsx';
import type { Rows } from './rows.ts';
import { type Selection, useSelection, useTable } from './use-table.ts';

export function TableView({ count }: { count: Loading<Count | undefined> }) {
  const { address, go } = useNavigation();
  const table = useTable(count);
  const selection = useSelection();
  const download = useDownload(table.listing, (asking, onProgress) => exportRows(table.listing, asking, onProgress));
  const [isCalculating, setCalculating] = useState(false);
  const addCalculated = (measure: string) => {
    setCalculating(false);
    if (!table.listing.columns.includes(measure)) go(table.withColumnToggled(measure));
  };
  const columnsLabel = (
    <>
      <Icon name="plus" /> Columns
    </>
  );
  return (
    <>
      <div class="toolbar">
        <Popover label={columnsLabel}>
          {(close) => (
            <ColumnPicker
              columns={table.listing.columns}
              onToggle={(column) => go(table.withColumnToggled(column))}
              onCalculate={() => {
                close();
                setCalculating(true);
              }}
            />
          )}
        </Popover>
        <DownloadButton download={download} isReady={!table.rows.isLoading} />
      </div>
      {isCalculating && <FormulaField onAdd={addCalculated} onCancel={() => setCalculating(false)} />}
      <Loaded from={table.rows}>
        {(rows) => (
          <>
            <ItemTable rows={rows} table={table} selection={selection} />
            <RowsEnd rows={rows} />
          </>
        )}
      </Loaded>
      {table.rows.error && table.listing.columns.length > 0 && (
        <Link to={{ ...address, columns: [], sort: undefined }}>Show the table without columns</Link>
      )}
      {selection.names.length > 0 && <SelectionBar selection={selection} total={count.data} />}
    </>
  );
}

export function RowsEnd({ rows }: { rows: Rows }) {
  return (
    <>
      {rows.rows.length === 0 && <p class="note waiting">This page is past the end of the list.</p>}
      {!rows.isComplete && <p class="note">This list is partial: the endpoint could not give it all.</p>}
      {rows.total && <Pager total={rows.total} shown={rows.rows.length} hasNext={rows.hasNext} />}
    </>
  );
}

function SelectionBar({ selection, total }: { selection: Selection; total: Count | undefined }) {
  const { length } = selection.names;
  const these = length === 1 ? 'this' : `these ${length}`;
  return (
    <div class="selection-bar">
      <button type="button" class="primary" onClick={selection.keep}>
        Keep only {these}
      </button>
      {total && total.value > length && (
        <button type="button" onClick={selection.leaveOut}>
          Leave {these} out
        </button>
      )}
      <button type="button" onClick={selection.findAlike}>
        Find more like {these}
      </button>
    </div>
  );
}
