import { useState } from 'preact/hooks';
import { pointing } from '../controls/state.ts';
import { classes } from '../text/format.ts';
import { axisOf } from './axis.ts';
import { extentsOf, figureOf } from './figures.ts';
import type { Group } from './groups.ts';
import { type Summary, titleOf } from './use-summary.ts';

/** A narrower column has no room for its figure. As a share of the chart's width. */
const NARROWEST_LABELLED = 0.03;

/** All the groups as columns along a horizontal axis, for times and for ranges of numbers. */
export function AxisChart({ summary, onOpen }: { summary: Summary; onOpen: (group: Group) => void }) {
  const { statistic, groupTitle, groups } = summary;
  const [pointed, point] = useState<string | undefined>(undefined);
  const columns = groups
    .flatMap((group) => {
      const { amount, text } = figureOf(group, statistic) ?? {};
      return amount === undefined || !group.position ? [] : [{ group, position: group.position, text, amount }];
    })
    .sort((a, b) => a.position.start - b.position.start);
  if (columns.length === 0) return null;
  const { extents, ticks } = axisOf(columns.map(({ position }) => position));
  const heights = extentsOf(columns.map(({ amount }) => amount));
  const hasRoom = extents.every(({ length }) => length >= NARROWEST_LABELLED);
  return (
    <figure class="chart along-axis">
      <figcaption>
        {titleOf(statistic, summary)} by {groupTitle} {pointed && <span class="note">· {pointed}</span>}
      </figcaption>
      <div class="plot">
        {columns.map(({ group, position, text }, i) => (
          <button
            key={group.lisql}
            type="button"
            // The table below has the same buttons for the keyboard.
            tabIndex={-1}
            class={classes({ 'open-ended': position.end - position.start === Infinity })}
            aria-label={`${group.label}: ${text}`}
            style={{ '--at': extents[i]?.start, '--width': extents[i]?.length }}
            onClick={() => onOpen(group)}
            {...pointing(`${group.label}: ${text}`, point)}
          >
            <span class="bar" style={{ '--start': heights[i]?.start, '--share': heights[i]?.length }}>
              {hasRoom && <span class="amount">{text}</span>}
            </span>
          </button>
        ))}
      </div>
      <div class="axis note">
        {ticks.map(({ text, at }) => (
          <span key={text} class="tick" style={{ '--at': at }}>
            {text}
          </span>
        ))}
        {ticks.length === 0 && <span>{columns[0]?.group.label}</span>}
        {ticks.length === 0 && columns.length > 1 && <span>{columns.at(-1)?.group.label}</span>}
      </div>
    </figure>
  );
}
