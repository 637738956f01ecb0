import { GatewayError } from '../errors.ts';
import type { Term } from '../rdf/terms.ts';
import { MS_PER_SECOND } from '../units.ts';

/** A blank node's label means nothing outside its answer. */
export type Row = Readonly<Record<string, Term | undefined>>;

export interface SelectOptions {
  /**
   * Counted from the call, so waiting for a turn is part of it. Under a limit on the work per minute, a background
   * request waits for as long as it must, and is timed from its start.
   */
  readonly timeoutMs: number;
  readonly signal?: AbortSignal | undefined;
  /** Any object that the requests of one operation have in common. Operations take turns at the endpoint. */
  readonly operation?: object | undefined;
  /** Yields to requests that a user waits for. */
  readonly background?: boolean | undefined;
  /** For a large part of the graph: it comes as TSV where the engine's TSV is right, and may have any size. */
  readonly bulk?: boolean | undefined;
  /**
   * Takes the rows as they arrive. They count only if `select` then succeeds. If it throws, the request is cancelled
   * and `select` fails with that very error.
   */
  readonly onRows: (rows: Row[]) => void;
}

export interface Outcome {
  /** False when the answer is known to be cut short. True is no proof: an endpoint may cut without a word. */
  readonly complete: boolean;
  /** What the engine calls itself. */
  readonly server?: string | undefined;
}

export interface Endpoint {
  /** Fails with ENDPOINT_TIMEOUT (also for a query that was refused or half done as too costly), ENDPOINT_ERROR or BUSY. */
  select(sparql: string, options: SelectOptions): Promise<Outcome>;
  close(): Promise<void>;
}

/** For a query whose rows are few enough to be collected. */
export async function selectAll(endpoint: Endpoint, sparql: string, timeoutMs: number) {
  const batches: Row[][] = [];
  const outcome = await endpoint.select(sparql, { timeoutMs, onRows: (rows) => batches.push(rows) });
  return { ...outcome, rows: batches.flat() };
}

export interface QueueLimits {
  readonly concurrency: number;
  readonly queue: number;
}

export const timedOut = (timeoutMs: number): GatewayError =>
  new GatewayError(
    'ENDPOINT_TIMEOUT',
    `The endpoint did not answer within ${(timeoutMs / MS_PER_SECOND).toFixed(1)} s.`,
  );

/** For a request that cannot be sent for that long. */
export function busyFor(waitMs: number, reason: string): GatewayError {
  const retryAfter = Math.max(1, Math.ceil(waitMs / MS_PER_SECOND));
  return new GatewayError('BUSY', `${reason.replace(/\.?$/, '.')} Try again in ${retryAfter} s.`, { retryAfter });
}

type RequestListener = (seconds: number, outcome: string) => void;

/** Tells the listener how long the request took, and how it ended: "ok", "cancelled", or the code of its error. */
export async function reported<T>(listener: RequestListener | undefined, request: () => Promise<T>): Promise<T> {
  const start = performance.now();
  let outcome = 'ok';
  try {
    return await request();
  } catch (error) {
    outcome = error instanceof GatewayError ? error.code : 'cancelled';
    throw error;
  } finally {
    listener?.((performance.now() - start) / MS_PER_SECOND, outcome);
  }
}
