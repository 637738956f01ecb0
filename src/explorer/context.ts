import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Place } from './address.ts';
import type { TransformationInput } from './operations.generated.ts';

/** An open value box, which is also a column of the table. */
export interface Box {
  readonly lisql: string;
  readonly name: string;
  readonly isTaxonomy: boolean;
}

export interface Navigation {
  readonly place: Place;
  readonly language: string | undefined;
  readonly boxes: readonly Box[];
  go(place: Place): void;
  /** `ifEmpty` is what to tell the user if the step leads to no items. */
  step(step: TransformationInput, ifEmpty?: string): void;
  toggleBox(box: Box): void;
}

/** What the pointer or the keyboard is on, so that the other panels can light up what goes with it. */
export interface Highlight {
  readonly feature: string | undefined;
  /** The values, as features, of the items that are pointed at or selected. */
  readonly values: ReadonlySet<string>;
  setFeature(feature: string | undefined): void;
  setValues(values: ReadonlySet<string>): void;
}

export const NavigationContext = createContext(undefined as unknown as Navigation);
export const HighlightContext = createContext(undefined as unknown as Highlight);

export const useNavigation = (): Navigation => useContext(NavigationContext);
export const useHighlight = (): Highlight => useContext(HighlightContext);

/** Event handlers that treat the pointer and the keyboard alike. */
export function pointing<T>(value: T | undefined, set: (value: T | undefined) => void) {
  const [enter, leave] = [() => set(value), () => set(undefined)];
  return { onMouseEnter: enter, onMouseLeave: leave, onFocusIn: enter, onFocusOut: leave };
}
