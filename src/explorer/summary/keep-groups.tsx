import { marked } from '../../column-text.ts';
import type { Place, Statistic } from '../address/address.ts';
import { request } from '../client/request.ts';
import { Problem } from '../controls/loaded.tsx';
import { useStateFor } from '../controls/state.ts';
import { readRange, type TypedRange } from '../filters/range-input.ts';
import { RestatedDocument, WayBackDocument } from '../operations.generated.ts';
import { type Change, useNavigation } from '../shell/navigation.ts';
import { stemOf } from '../text/lisql.ts';
import { measureOf, where } from '../text/measures.ts';
import { figureOf } from './figures.ts';
import { type Summary, titleOf } from './use-summary.ts';

const NO_RANGE: TypedRange = { from: '', to: '' };

/** Makes the groups whose charted figure is in a range the items of a new list. */
export function KeepGroups({ summary }: { summary: Summary }) {
  const { address, place, changeAfter } = useNavigation();
  const { statistic, groups, areRanges } = summary;
  const [typed, setTyped] = useStateFor([address.group, address.measure, statistic], NO_RANGE);
  const [problem, setProblem] = useStateFor(typed, '');
  const { group, measure } = address;
  // A range is no node, and so cannot be an item.
  if (!group || areRanges || groups.every((one) => figureOf(one, statistic)?.amount === undefined)) return null;

  const list = (event: Event) => {
    event.preventDefault();
    const reading = readRange(typed, 'number');
    if (reading.kind === 'problem') return setProblem(reading.message);
    const test = reading.kind === 'test' ? reading.lisql : undefined;
    changeAfter((signal) =>
      listOfGroups({ place, group, statistic, of: statistic === 'count' ? undefined : measure, test }, signal),
    );
  };
  const field = (label: string, end: keyof TypedRange) => (
    <label>
      {label}{' '}
      <input
        type="text"
        inputMode="decimal"
        autocomplete="off"
        value={typed[end]}
        onInput={(event) => setTyped({ ...typed, [end]: event.currentTarget.value })}
      />
    </label>
  );
  return (
    <form class="toolbar keep-groups" aria-label="Keep groups" onSubmit={list}>
      <span>{titleOf(statistic, summary)}</span>
      {field('from', 'from')}
      {field('to', 'to')}
      <button type="submit">List these groups</button>
      <Problem text={problem} />
    </form>
  );
}

interface Keeping {
  readonly place: Place;
  readonly group: string;
  readonly statistic: Statistic;
  /** The chain that is measured, unless the items are counted. */
  readonly of: string | undefined;
  readonly test: string | undefined;
}

/** Albums by `artist : ?`, from 5 on, become `artist of a Album and where count(artist of [a Album]) >= 5`. */
async function listOfGroups({ place, group, statistic, of, test }: Keeping, signal: AbortSignal): Promise<Change> {
  const [way, items] = await Promise.all([
    request(WayBackDocument, { chain: group }, { signal }),
    place.focus === 0 ? { place } : request(RestatedDocument, place, { signal }),
  ]);
  const back = stemOf(way.place.lisql);
  const { lisql } = items.place;
  const figure = measureOf(statistic, of ? `${back}((${lisql}) and ${marked(of)})` : `${back}[${lisql}]`);
  const feature = [`${back}(${lisql})`, ...(test ? [where(figure, test)] : [])].join(' and ');
  return {
    steps: [{ kind: 'PIVOT', feature }],
    keepsView: false,
    view: 'table',
    sort: { chain: figure, descending: true },
    ifEmpty: 'No group is in that range.',
  };
}
