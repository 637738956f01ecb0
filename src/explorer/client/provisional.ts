import type { ApiError, Asking } from './request.ts';

export interface Result<Data> {
  readonly data?: Data;
  readonly error?: ApiError;
}

/** Keeps a delay of zero from becoming a busy loop. */
const SHORTEST_DELAY_MS = 100;
/** After this many failures in a row, the provisional answer stays. */
const MOST_FAILURES = 3;

/**
 * Loads, and loads again for as long as the gateway says that a better answer is coming. Reports each result that differs
 * from the one before. A failure does not replace data: a partial answer is worth more than an error message.
 */
export async function loadUntilFinal<Data>(
  load: (asking: Asking) => Promise<Data>,
  asking: Asking & { readonly signal: AbortSignal },
  report: (result: Result<Data>) => void,
): Promise<void> {
  const { signal } = asking;
  let shown: Result<Data> | undefined;
  let lastDelay = 0;
  let failures = 0;
  while (!signal.aborted) {
    // One load may make several requests.
    const delays: number[] = [];
    const result: Result<Data> = await load({ ...asking, onProvisional: (delay) => delays.push(delay) }).then(
      (data) => ({ data }),
      (error) => ({ error }),
    );
    if (signal.aborted) return;
    if (result.error && shown && !shown.error) {
      if (++failures === MOST_FAILURES) return;
      delays.push(2 * lastDelay);
    } else {
      failures = 0;
      if (!shown || !isSame(shown, result)) report(result);
      shown = result;
    }
    if (delays.length === 0) return;
    lastDelay = Math.max(SHORTEST_DELAY_MS, ...delays);
    await new Promise((resolve) => setTimeout(resolve, lastDelay));
    // A browser draws no frames for a hidden tab, so such a tab asks nothing until it is shown again.
    await new Promise(requestAnimationFrame);
  }
}

function isSame<Data>(a: Result<Data>, b: Result<Data>): boolean {
  return a.error?.message === b.error?.message && JSON.stringify(a.data) === JSON.stringify(b.data);
}

/** For a choice that should not change under the visitor's hands once it is made, such as the columns of a table. */
export const withoutRetry = ({ language, signal }: Asking): Asking => ({ language, signal });
