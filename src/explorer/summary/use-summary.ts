import { type Address, type GroupOrder, STATISTICS, type Statistic } from '../address/address.ts';
import { type Loading, useLoading } from '../client/use-loading.ts';
import { type Download, type Sheet, useDownload } from '../controls/use-download.ts';
import { useNavigation } from '../shell/navigation.ts';
import { figureOf, inOrder } from './figures.ts';
import { type Group, type Grouping, loadGrouping } from './groups.ts';

export interface Summary extends Grouping {
  /** Those that some group has. */
  readonly statistics: readonly Statistic[];
  /** The one that is charted and ordered by. */
  readonly statistic: Statistic;
  readonly order: GroupOrder;
  /** Whether the groups are times or ranges, and so lie along an axis. */
  readonly hasAxis: boolean;
}

export interface Summarising {
  readonly summary: Loading<Summary>;
  readonly download: Download;
  /** Lists the items of a group in the table. */
  open(group: Group): void;
}

export function useSummary(): Summarising {
  const { address, place, narrow } = useNavigation();
  const { group, measure } = address;
  const question = group ? { place, group, measure } : undefined;
  const grouping = useLoading(question, loadGrouping);
  const data = grouping.data && summaryOf(grouping.data, address);
  return {
    summary: { ...grouping, data },
    download: useDownload(question, async () => sheetOf(data)),
    open: ({ lisql }) => narrow(lisql, { view: 'table' }),
  };
}

function summaryOf(grouping: Grouping, address: Address): Summary {
  const { groups, areRanges } = grouping;
  const statistics = STATISTICS.filter((one) => one === 'count' || groups.some((group) => figureOf(group, one)));
  const wanted = address.statistic ?? 'mean';
  const statistic = statistics.includes(wanted) ? wanted : 'count';
  const hasAxis = groups.every(({ position }) => position);
  const order = address.groupOrder ?? (areRanges || hasAxis ? 'group' : 'falling');
  const ordered = areRanges && order === 'group' ? groups : inOrder(groups, statistic, order);
  return { ...grouping, groups: ordered, statistics, statistic, order, hasAxis };
}

export const STATISTIC_NAMES: Record<Statistic, string> = {
  count: 'Count',
  sum: 'Sum',
  mean: 'Mean',
  min: 'Minimum',
  max: 'Maximum',
};

/** "Number of items", "Mean length". */
export function titleOf(statistic: Statistic, { measureTitle }: Grouping): string {
  if (statistic === 'count') return 'Number of items';
  return `${STATISTIC_NAMES[statistic]} ${statistic === 'sum' ? 'of ' : ''}${measureTitle}`;
}

function sheetOf(summary: Summary | undefined): Sheet {
  if (!summary) throw new Error('The summary has not loaded.');
  const { groups, statistics, groupTitle, isComplete } = summary;
  return {
    name: 'summary',
    header: [groupTitle, ...statistics.map((statistic) => titleOf(statistic, summary))],
    rows: groups.map((group) => [
      group.rawLabel ?? group.label,
      ...statistics.map((statistic) => figureOf(group, statistic)?.raw ?? ''),
    ]),
    isComplete: isComplete && groups.every(({ count, figures }) => count.exact && figures?.exact !== false),
  };
}
