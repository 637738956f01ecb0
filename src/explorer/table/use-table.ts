import { type Address, ANY, type Sort, toggled } from '../address/address.ts';
import { freshData, type Loading, useHasIndex, useLoading, useQuery } from '../client/use-loading.ts';
import { useSettled, useStateFor } from '../controls/state.ts';
import { useDefaults } from '../defaults/use-defaults.tsx';
import { type AmountFragment as Count, RowsWithDocument } from '../operations.generated.ts';
import { useHighlight } from '../shell/highlight.ts';
import { useNavigation } from '../shell/navigation.ts';
import { aboutWordsIn, anyOf, hasSearchWords, negated } from '../text/lisql.ts';
import type { Quantity } from '../text/vocabulary.ts';
import { type Listing, loadRows, type Row, type Rows } from './rows.ts';

const VALUES_PER_CELL = 5;
const USUAL_COLUMNS = 6;
/** Without an index, sorting more items than this by name would keep the first page waiting. */
const MOST_SORTED_REMOTELY = 5000;
const BY_NAME: Sort = { chain: ANY, descending: false };

export interface Table {
  readonly listing: Listing;
  readonly rows: Loading<Rows>;
  /** Where a click on a column's title leads: the other way round, or else the largest number or the first name on top. */
  sortedBy(chain: string, quantity: Quantity | undefined): Address;
  withColumnToggled(chain: string): Address;
}

/** `count` is that of the place, once it is known or has failed. */
export function useTable(count: Loading<Count | undefined>): Table {
  const { address, place } = useNavigation();
  const hasIndex = useHasIndex();
  const suggested = useDefaults();
  const sorted = address.sort && address.sort.chain !== ANY ? [address.sort.chain] : [];
  const opened = address.boxes?.filter((box) => !suggested.data?.boxes.includes(box)) ?? [];
  const chosen = address.columns ?? usualColumns(suggested.data?.columns ?? [], [...opened, ...sorted]);
  const columns = [...new Set([...chosen, ...sorted])];

  const search = place.focus === 0 ? aboutWordsIn(place.lisql) : undefined;
  // Without an index, the count of a forgiving search is never exact, but it is that of the items that are listed.
  const isSmall =
    count.data !== undefined && (count.data.exact || search !== undefined) && count.data.value <= MOST_SORTED_REMOTELY;
  const canOrder = hasIndex || isSmall;
  const isRanked = canOrder && place.focus === 0 && hasSearchWords(place.lisql);
  const sort = address.sort ?? (canOrder && !isRanked ? BY_NAME : undefined);
  const listing = { place, columns, sort, isRanked };
  const window = {
    offset: (address.page - 1) * address.rows,
    rows: address.rows,
    valuesPerCell: VALUES_PER_CELL,
    search,
  };
  const isWaiting = (suggested.isLoading && !address.columns) || (count.isLoading && !hasIndex && !address.sort);
  const rows = useLoading({ listing, window, isWaiting }, (_, asking) =>
    // While it waits for its columns and its order, the table goes on showing the rows before.
    isWaiting ? new Promise<Rows>(() => {}) : loadRows(listing, window, asking),
  );

  return {
    listing,
    rows,
    sortedBy(chain, quantity) {
      const descending = sort?.chain === chain ? !sort.descending : quantity === 'number';
      return { ...address, sort: { chain, descending }, page: 1 };
    },
    withColumnToggled(chain) {
      const next = { ...address, columns: toggled(columns, chain) };
      return address.sort?.chain === chain ? { ...next, sort: undefined, page: 1 } : next;
    },
  };
}

/** The chains that the user has opened or sorted by are columns. Suggested ones fill the room that is left. */
function usualColumns(suggested: readonly string[], wanted: readonly string[]): string[] {
  const others = new Set(wanted.filter((chain) => !suggested.includes(chain)));
  const room = USUAL_COLUMNS - others.size;
  return [...suggested.filter((chain, i) => i < room || wanted.includes(chain)), ...others];
}

export interface Selection {
  /** The names of the items whose rows are ticked. */
  readonly names: readonly string[];
  toggle(name: string): void;
  keep(): void;
  leaveOut(): void;
  findAlike(): void;
}

export function useSelection(): Selection {
  const { place, narrow, change } = useNavigation();
  const [names, setNames] = useStateFor<readonly string[]>(place, []);
  return {
    names,
    toggle: (name) => setNames(toggled(names, name)),
    keep: () => narrow(anyOf(names)),
    leaveOut: () => narrow(negated(anyOf(names))),
    findAlike: () => change({ steps: [{ kind: 'EXAMPLES', feature: anyOf(names) }], keepsView: true }),
  };
}

/** A page of longer names would pass the gateway's limit on the length of a query. */
const LONGEST_NAME = 180;

/** The names of the rows that have the value or the range which is pointed at in a box, unless they all have it. */
export function useLitRows(rows: readonly Row[]): readonly unknown[] {
  const { feature } = useHighlight();
  const names = rows.flatMap(({ item: { lisql } }) => (lisql && lisql.length <= LONGEST_NAME ? [lisql] : []));
  const isAsked = useSettled(feature) === feature && feature !== undefined && names.length > 0;
  const found = useQuery(RowsWithDocument, isAsked ? { lisql: anyOf(names), feature, first: names.length } : undefined);
  const lit = freshData(found)?.place.feature?.items?.nodes.map(({ lisql }) => lisql) ?? [];
  return lit.length < names.length ? lit : [];
}
