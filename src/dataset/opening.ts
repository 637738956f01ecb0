import type { Credentials } from '../endpoint/http/credentials.ts';

/** What opening the data takes beside the settings, and who hears how it goes. */
export interface Opening {
  readonly credentials?: Credentials | undefined;
  /** For a single query, which is not worth downloading an endpoint's graph or keeping anything fresh. */
  readonly oneShot?: boolean;
  /** For a snapshot: all the data is loaded before anything else happens, and it is an error if it does not fit. */
  readonly needsIndex?: boolean;
  /** Something is not as the operator would wish. */
  readonly onNotice?: (notice: string) => void;
  /** Which way the gateway answers, and why. */
  readonly onInfo?: (message: string) => void;
  /** From 0 to 1, while the data is read. */
  readonly onProgress?: ((done: number) => void) | undefined;
  readonly onRequest?: (seconds: number, outcome: string) => void;
}
