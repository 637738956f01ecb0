import { extentsOf, figureOf } from './figures.ts';
import type { Group } from './groups.ts';
import { type Summary, titleOf } from './use-summary.ts';

const BARS = 12;

/** The first of the groups on show. Ranges are charted all, as their shape is the point. */
export function BarChart({ summary, groups }: { summary: Summary; groups: readonly Group[] }) {
  const { statistic, groupTitle, areRanges } = summary;
  const bars = groups.slice(0, areRanges ? undefined : BARS).flatMap((group) => {
    const figure = figureOf(group, statistic);
    return figure?.amount === undefined ? [] : [{ group, text: figure.text, amount: figure.amount }];
  });
  if (bars.length === 0) return null;
  const extents = extentsOf(bars.map(({ amount }) => amount));
  return (
    <figure class="chart">
      <figcaption>
        {titleOf(statistic, summary)} by {groupTitle}
        {bars.length < summary.groups.length && <span class="note"> · the first {bars.length} rows below</span>}
      </figcaption>
      <ul>
        {bars.map(({ group, text }, i) => (
          <li key={group.lisql}>
            <bdi class="name" title={group.label}>
              {group.label}
            </bdi>{' '}
            <span class="track">
              <span class="bar" style={{ '--start': extents[i]?.start, '--share': extents[i]?.length }} />
              <span class="amount">{text}</span>
            </span>
          </li>
        ))}
      </ul>
    </figure>
  );
}
