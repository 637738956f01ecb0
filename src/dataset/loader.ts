import type { State } from './state.ts';

/**
 * Why the data is looked at: the gateway has started, someone asked, `--cache-ttl` has passed, or the last look left
 * something to be done.
 */
export type Occasion = 'start' | 'asked' | 'expired' | 'again';

/** What a load sees of the gateway. */
export interface StateHolder {
  readonly state: State;
  /** Operations that start from now on use the new state. */
  replace(state: State): void;
  /** The same, once its index is in the store. So a restart never goes back behind what clients have seen. */
  storeAndReplace(state: State): Promise<void>;
  /** Says that an index is on its way, until the load ends. */
  announceIndex(): void;
}

export interface Outcome {
  /** Set if the data should be looked at again before `--cache-ttl` is over: why that is. */
  readonly again?: 'empty' | 'slow' | 'failed';
  /** Set if the time of `--cache-ttl` began before this look. */
  readonly since?: Date;
}

/** Makes states from files, or from an endpoint. */
export interface Loader {
  /** The state that the gateway starts with. */
  first(): Promise<State>;
  /** Puts a newer or a better state in the holder, if there is one. If it fails, what is in the holder stays. */
  load(holder: StateHolder, occasion: Occasion): Promise<Outcome>;
  close(): Promise<void>;
}
