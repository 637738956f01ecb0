import { useState } from 'preact/hooks';
import { useQuery } from '../client/use-loading.ts';
import { IconButton } from '../controls/icon.tsx';
import { TermText } from '../controls/link.tsx';
import { ListEnd } from '../controls/lists.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { type ListSize, pointing, useListSize } from '../controls/state.ts';
import { type ValueListFragment, ValuesBelowDocument } from '../operations.generated.ts';
import { useHighlight } from '../shell/highlight.ts';
import { useNavigation } from '../shell/navigation.ts';
import { apartAmong } from '../text/apart.ts';
import { classes, countText, termText } from '../text/format.ts';
import { negated } from '../text/lisql.ts';
import type { Value, ValueBox } from './use-value-box.ts';

const FIRST_VALUES_BELOW = 12;

interface ListProps {
  box: ValueBox;
  list: ValueListFragment | null | undefined;
  size: ListSize;
  /** Whether they are the values below another, which are counted with the ticks in force. */
  isBelow?: boolean;
}

export function ValueList({ box, list, size, isBelow = false }: ListProps) {
  const apart = apartAmong(list?.nodes.map(({ term }) => term) ?? []);
  const values = list?.nodes.map((value) => ({ ...value, term: value.term && apart(value.term) })) ?? [];
  const most = Math.max(1, ...values.map(({ count }) => count.value));
  return (
    <>
      <ul class="values">
        {values.map((value) => (
          <ValueRow key={value.lisql} box={box} value={value} share={value.count.value / most} isBelow={isBelow} />
        ))}
      </ul>
      <ListEnd list={list} size={size} />
    </>
  );
}

interface RowProps {
  box: ValueBox;
  value: Value;
  share: number;
  isBelow: boolean;
}

function ValueRow({ box, value, share, isBelow }: RowProps) {
  const highlight = useHighlight();
  const [isOpen, setOpen] = useState(false);
  const name = value.term ? termText(value.term) : value.label;
  const tick = (event: Event) => {
    // The box shows the query, and so changes only once that has.
    event.preventDefault();
    box.toggle(value);
  };
  return (
    <li>
      <div
        class={classes({ row: true, lit: highlight.values?.includes(value.lisql) })}
        {...pointing(value.shared || value.ticked ? undefined : value.lisql, highlight.setFeature)}
      >
        {value.narrower && !value.narrower.pageInfo.hasNextPage && <span class="icon-room" />}
        {value.narrower?.pageInfo.hasNextPage && (
          <IconButton icon="next" label={`Below ${name}`} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)} />
        )}
        <span class="gauge" style={{ '--share': share }}>
          <label title={name}>
            <input type="checkbox" checked={value.ticked} onClick={tick} />
            {value.term ? <TermText term={value.term} /> : name}
          </label>
          <span class="count">{countText(value.count)}</span>
        </span>
        <LeaveOut
          feature={value.lisql}
          name={name}
          leavesItems={isBelow ? value.shared === false : box.canLeaveOut(value)}
        />
      </div>
      {isOpen && <ValuesBelow box={box} value={value.lisql} />}
    </li>
  );
}

function ValuesBelow({ box, value }: { box: ValueBox; value: string }) {
  const { place } = useNavigation();
  const size = useListSize(FIRST_VALUES_BELOW);
  return (
    <div class="below">
      <Loaded from={useQuery(ValuesBelowDocument, { ...place, value, first: size.size })}>
        {(data) => <ValueList box={box} list={data.place.feature?.narrower} size={size} isBelow />}
      </Loaded>
    </div>
  );
}

export function LeaveOut({ feature, name, leavesItems }: { feature: string; name: string; leavesItems: boolean }) {
  const { narrow } = useNavigation();
  if (!leavesItems) return <span class="icon-room" />;
  return <IconButton icon="exclude" label={`Leave out ${name}`} onClick={() => narrow(negated(feature))} />;
}
