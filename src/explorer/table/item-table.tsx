import { Fragment } from 'preact';
import { ANY } from '../address/address.ts';
import { useQuery } from '../client/use-loading.ts';
import { IconButton } from '../controls/icon.tsx';
import { TermLink } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { SortHead } from '../controls/sort-head.tsx';
import { pointing } from '../controls/state.ts';
import { TableFrame } from '../controls/table-frame.tsx';
import { ColumnFiguresDocument, type FiguresFragment as Figures } from '../operations.generated.ts';
import { useShowsPictures } from '../pictures/consent.tsx';
import { Picture } from '../pictures/picture.tsx';
import { useHighlight } from '../shell/highlight.ts';
import { useNavigation } from '../shell/navigation.ts';
import { classes, figureText, termText, usualLength } from '../text/format.ts';
import { endingIn } from '../text/lisql.ts';
import { type Quantity, quantityOf } from '../text/vocabulary.ts';
import { FoundName, Snippets } from './found-words.tsx';
import type { Cell, Column, Row, Rows } from './rows.ts';
import { type Selection, type Table, useLitRows } from './use-table.ts';

/** In characters. A cell with more needs a width of its own, or a crowded table would leave it one word. */
const LONGEST_NARROW_CELL = 18;

interface Props {
  rows: Rows;
  table: Table;
  selection: Selection;
}

export function ItemTable({ rows: { columns, rows }, table, selection }: Props) {
  const { setValues } = useHighlight();
  const lit = useLitRows(rows);
  const quantities = columns.map((_, i) => quantityIn(rows, i));
  const hasPictures = useShowsPictures() && rows.some(({ item }) => item.image);
  const featuresOf = ({ cells }: Row) =>
    columns.flatMap(({ chain }, i) => cells[i]?.values.map(({ lisql }) => endingIn(chain, lisql ?? '')) ?? []);
  return (
    <TableFrame
      label="Items"
      class="item-table"
      columnCount={columns.length}
      contents={rows.map(({ item }) => item.value).join()}
    >
      <thead>
        <tr>
          <Head column={{ chain: ANY, title: 'Item' }} table={table} />
          {columns.map((column, i) => (
            <Head key={column.chain} column={column} table={table} quantity={quantities[i]} />
          ))}
        </tr>
      </thead>
      <tbody
        class={classes({ pictured: hasPictures })}
        style={{ '--characters': usualLength(rows.map(({ item }) => item.label.length)) }}
      >
        {rows.map((row) => (
          <tr
            key={row.item.lisql ?? row.item.value}
            class={classes({ lit: lit.includes(row.item.lisql) })}
            {...pointing(featuresOf(row), setValues)}
          >
            <ItemCell row={row} selection={selection} hasPictures={hasPictures} />
            {row.cells.map((cell, i) => (
              <td key={columns[i]?.chain} class={quantities[i]}>
                <Values cell={cell} row={row} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
      {quantities.some(Boolean) && rows.length > 1 && (
        <tfoot>
          <tr>
            <th scope="row">All items</th>
            {columns.map(({ chain }, i) => (
              <td key={chain} class={quantities[i]}>
                {quantities[i] && <Totals chain={chain} />}
              </td>
            ))}
          </tr>
        </tfoot>
      )}
    </TableFrame>
  );
}

/** What all the values in a column are, if they are all numbers or all times. */
function quantityIn(rows: readonly Row[], column: number): Quantity | undefined {
  const found = new Set(rows.flatMap(({ cells }) => cells[column]?.values.map(quantityOf) ?? []));
  return found.size === 1 ? [...found][0] : undefined;
}

function Head({ column: { chain, title }, table, quantity }: { column: Column; table: Table; quantity?: Quantity }) {
  const { go } = useNavigation();
  const { sort } = table.listing;
  const direction = sort?.descending ? 'descending' : 'ascending';
  const remove = () => go(table.withColumnToggled(chain));
  return (
    <SortHead
      title={title}
      class={quantity}
      direction={sort?.chain === chain ? direction : undefined}
      to={table.sortedBy(chain, quantity)}
    >
      {chain !== ANY && <IconButton icon="close" label={`Remove the column ${title}`} onClick={remove} />}
    </SortHead>
  );
}

function ItemCell({ row: { item }, selection, hasPictures }: { row: Row; selection: Selection; hasPictures: boolean }) {
  const { lisql } = item;
  return (
    <th scope="row">
      <span class="item">
        {lisql && (
          <input
            type="checkbox"
            aria-label={`Select ${termText(item)}`}
            checked={selection.names.includes(lisql)}
            onChange={() => selection.toggle(lisql)}
          />
        )}
        {hasPictures && <Picture url={item.image} size="thumb" />}
        <FoundName item={item} />
        {item.deprecated && <span class="tag">obsolete</span>}
      </span>
      <Snippets item={item} />
    </th>
  );
}

function Values({ cell, row: { item } }: { cell: Cell; row: Row }) {
  if (!cell.isKnown) return <span class="note">unknown</span>;
  const { length } = cell.values.map(termText).join(', ');
  return (
    <span class={classes({ cell: true, long: length > LONGEST_NARROW_CELL })}>
      {cell.values.map((term, i) => (
        <Fragment key={term.lisql ?? term.value}>
          {i > 0 && ', '}
          <TermLink term={term} />
        </Fragment>
      ))}
      {cell.hasMore && <span title={`${termText(item)} has more values`}>, …</span>}
    </span>
  );
}

function Totals({ chain }: { chain: string }) {
  const { place } = useNavigation();
  return (
    <Loaded from={useQuery(ColumnFiguresDocument, { ...place, chain })}>
      {({ place: { statistics } }) => statistics && <FigureList figures={statistics} />}
    </Loaded>
  );
}

function FigureList({ figures: { min, max, mean, sum, exact } }: { figures: Figures }) {
  const lines = {
    min: min && termText(min),
    max: max && termText(max),
    mean: typeof mean === 'number' && figureText(mean),
    sum: typeof sum === 'number' && figureText(sum),
  };
  return (
    <ul class="figures">
      {Object.entries(lines).map(
        ([name, text]) =>
          text && (
            <li key={name}>
              <span class="note">{name}</span> {text}
            </li>
          ),
      )}
      {!exact && <li class="note">of a sample</li>}
    </ul>
  );
}
