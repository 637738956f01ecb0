import type { Address, GroupOrder, Statistic } from '../address/address.ts';
import { DownloadButton } from '../controls/download-button.tsx';
import { Icon } from '../controls/icon.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { Pager } from '../controls/pager.tsx';
import { Popover } from '../controls/popover.tsx';
import { SortHead } from '../controls/sort-head.tsx';
import { TableFrame } from '../controls/table-frame.tsx';
import { ChainPicker } from '../filters/chain-picker.tsx';
import { useNavigation } from '../shell/navigation.ts';
import { counted } from '../text/format.ts';
import { AxisChart } from './axis-chart.tsx';
import { BarChart } from './bar-chart.tsx';
import { figureOf } from './figures.ts';
import type { Group } from './groups.ts';
import { KeepGroups } from './keep-groups.tsx';
import { STATISTIC_NAMES, type Summary, useSummary } from './use-summary.ts';

export function SummaryView() {
  const { address, go } = useNavigation();
  const { summary, download, open } = useSummary();
  const { group, measure } = address;
  const set = (choice: Partial<Address>) => go({ ...address, groupOrder: undefined, ...choice, page: 1 });
  if (!group) {
    return (
      <div class="first-choice">
        <h3>Group the items by…</h3>
        <p class="note">You get a count for each group, and can then add sums and means.</p>
        <ChainPicker chosen={[]} onPick={(chain) => set({ group: chain })} />
      </div>
    );
  }
  return (
    <>
      <div class="toolbar">
        <ChainChoice
          name="Group by"
          title={summary.data?.groupTitle ?? '…'}
          chain={group}
          onPick={(chain) => set({ group: chain })}
        />
        <ChainChoice
          name="Sum and mean of"
          title={measure ? (summary.data?.measureTitle ?? '…') : 'a property…'}
          chain={measure}
          onPick={(chain) => set({ measure: chain === measure ? undefined : chain, statistic: undefined })}
        />
        <DownloadButton download={download} isReady={!summary.isLoading && summary.data !== undefined} />
      </div>
      <Loaded from={summary}>{(data) => <Groups summary={data} onOpen={open} />}</Loaded>
    </>
  );
}

interface ChoiceProps {
  name: string;
  title: string;
  chain: string | undefined;
  onPick: (chain: string) => void;
}

function ChainChoice({ name, title, chain, onPick }: ChoiceProps) {
  const label = (
    <>
      <span class="note">{name}</span> <strong>{title}</strong> <Icon name="open" />
    </>
  );
  return (
    <Popover label={label}>
      {(close) => (
        <ChainPicker
          chosen={chain ? [chain] : []}
          onPick={(picked) => {
            close();
            onPick(picked);
          }}
        />
      )}
    </Popover>
  );
}

function Groups({ summary, onOpen }: { summary: Summary; onOpen: (group: Group) => void }) {
  const { address } = useNavigation();
  const { groups, statistics, whole, ungrouped, groupTitle, isComplete } = summary;
  const end = address.page * address.rows;
  const shown = groups.slice(end - address.rows, end);
  if (groups.length === 0) {
    return <p class="note waiting">“{groupTitle}” has no named values here. Group by one of its properties.</p>;
  }
  return (
    <>
      {summary.hasAxis && summary.order === 'group' ? (
        <AxisChart summary={summary} onOpen={onOpen} />
      ) : (
        <BarChart summary={summary} groups={shown} />
      )}
      <KeepGroups summary={summary} />
      <TableFrame label="Groups" contents={shown.map(({ lisql }) => lisql).join()}>
        <Heads summary={summary} />
        <tbody>
          {shown.map((group) => (
            <tr key={group.lisql}>
              <th scope="row">
                <button type="button" class="text" title="List these items" onClick={() => onOpen(group)}>
                  <bdi>{group.label}</bdi>
                </button>
              </th>
              <Cells group={group} statistics={statistics} />
            </tr>
          ))}
        </tbody>
        {whole && (
          <tfoot>
            <tr>
              <th scope="row">{whole.label}</th>
              <Cells group={whole} statistics={statistics} />
            </tr>
          </tfoot>
        )}
      </TableFrame>
      <p class="note footnote">
        An item with several values counts in each of their groups.{' '}
        {ungrouped > 0 && `${counted(ungrouped, 'item has', 'items have')} no value, and so no group. `}
        {!isComplete && 'This summary is partial: some groups are missing.'}
      </p>
      <Pager total={{ value: groups.length, exact: isComplete }} shown={shown.length} hasNext={end < groups.length} />
    </>
  );
}

const DIRECTIONS = { rising: 'ascending', falling: 'descending', group: undefined } as const;

function Heads({ summary: { groupTitle, statistics, statistic, order } }: { summary: Summary }) {
  const { address } = useNavigation();
  const ordered = (by: Statistic, groupOrder: GroupOrder) => ({ ...address, statistic: by, groupOrder, page: 1 });
  return (
    <thead>
      <tr>
        <SortHead
          title={groupTitle}
          direction={order === 'group' ? 'ascending' : undefined}
          to={ordered(statistic, 'group')}
        />
        {statistics.map((one) => (
          <SortHead
            key={one}
            class="number"
            title={STATISTIC_NAMES[one]}
            direction={one === statistic ? DIRECTIONS[order] : undefined}
            to={ordered(one, one === statistic && order === 'falling' ? 'rising' : 'falling')}
          />
        ))}
      </tr>
    </thead>
  );
}

function Cells({ group, statistics }: { group: Group; statistics: readonly Statistic[] }) {
  return (
    <>
      {statistics.map((statistic) => (
        <td key={statistic} class="number">
          {figureOf(group, statistic)?.text}
        </td>
      ))}
    </>
  );
}
