import type { RangeFragment, TransformationInput } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';

type Tickable = Pick<RangeFragment, 'lisql' | 'ticked' | 'count'>;

/** The ways to change what is ticked in one box. */
export interface Ticks {
  /** While anything is ticked, the counts are for the place without the ticks. */
  readonly hasTicks: boolean;
  toggle(feature: Omit<Tickable, 'count'>): void;
  /** Puts a range, given as a feature, in the place of all that is ticked. */
  selectRange(feature: string): void;
  clear(): void;
}

/** `ifEmpty` is what to say of a range that no item is in. */
export function useTicks(features: readonly Tickable[], ifEmpty: string): Ticks {
  const { change } = useNavigation();
  // Each step must leave items, so the ticks that have none are taken out first.
  const unticking = features
    .filter(({ ticked }) => ticked)
    .sort((a, b) => a.count.value - b.count.value)
    .map(({ lisql }): TransformationInput => ({ kind: 'UNTICK', feature: lisql }));
  return {
    hasTicks: unticking.length > 0,
    toggle: ({ lisql, ticked }) =>
      change({ steps: [{ kind: ticked ? 'UNTICK' : 'TICK', feature: lisql }], keepsView: true }),
    selectRange: (feature) => change({ steps: [...unticking, { kind: 'TICK', feature }], keepsView: true, ifEmpty }),
    clear: () => change({ steps: unticking, keepsView: true }),
  };
}
