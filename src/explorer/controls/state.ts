import { useEffect, useState } from 'preact/hooks';

/** Longer than the pause between two keys of a word. */
const SETTLING_MS = 150;
/** The largest `first` that a gateway takes by default. */
const LONGEST_LIST = 5000;
const LIST_GROWTH = 4;

/** The value, once it has stayed the same for a moment. */
export function useSettled<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), SETTLING_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

/** State that starts afresh whenever `key` changes. */
export function useStateFor<T>(key: unknown, initial: T): [T, (value: T) => void] {
  const id = JSON.stringify(key);
  const [state, setState] = useState({ id, value: initial });
  useEffect(() => setState((before) => (before.id === id ? before : { id, value: initial })), [id]);
  return [state.id === id ? state.value : initial, (value) => setState({ id, value })];
}

export interface ListSize {
  readonly size: number;
  readonly canGrow: boolean;
  grow(): void;
}

/** How many entries a list shows. */
export function useListSize(initial: number): ListSize {
  const [size, setSize] = useState(initial);
  return { size, canGrow: size < LONGEST_LIST, grow: () => setSize(Math.min(size * LIST_GROWTH, LONGEST_LIST)) };
}

export function useMediaQuery(query: string): boolean {
  const [matches, setMatches] = useState(() => matchMedia(query).matches);
  useEffect(() => {
    const media = matchMedia(query);
    const update = () => setMatches(media.matches);
    media.addEventListener('change', update);
    return () => media.removeEventListener('change', update);
  }, [query]);
  return matches;
}

/** Event handlers that treat the pointer and the keyboard alike. */
export function pointing<T>(value: T | undefined, set: (value: T | undefined) => void) {
  const enter = () => set(value);
  const leave = () => set(undefined);
  return { onMouseEnter: enter, onMouseLeave: leave, onFocusIn: enter, onFocusOut: leave };
}
