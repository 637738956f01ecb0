import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Place } from '../address/address.ts';
import { useStateFor } from '../controls/state.ts';

/** What the pointer or the keyboard is on, so that the table and the boxes can light each other up. */
export interface Highlight {
  /** A value or a range in a box. */
  readonly feature: string | undefined;
  /** The values of a row of the table, as features. */
  readonly values: readonly string[] | undefined;
  setFeature(feature: string | undefined): void;
  setValues(values: readonly string[] | undefined): void;
}

export const HighlightContext = createContext<Highlight>({
  feature: undefined,
  values: undefined,
  setFeature() {},
  setValues() {},
});

export const useHighlight = (): Highlight => useContext(HighlightContext);

export function useHighlightAt(place: Place): Highlight {
  const [feature, setFeature] = useStateFor<string | undefined>(place, undefined);
  const [values, setValues] = useStateFor<readonly string[] | undefined>(place, undefined);
  return { feature, values, setFeature, setValues };
}
