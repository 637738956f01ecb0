import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import DataLoader from 'dataloader';

/** A batch is sent once this many turns of the event loop have added nothing to it. */
const QUIET_TURNS = 2;
/** Each batch after these waits a millisecond longer than the one before, up to the maximum. */
const PROMPT_BATCHES = 8;
const MAX_WAIT_MS = 100;

/**
 * A DataLoader that waits until keys stop coming. The server resolves a long list in slices, one to a turn of the event
 * loop and fewer when it is busy, so DataLoader's own rule would send a request for every few rows.
 */
export class BatchLoader<K, V> {
  private readonly loader: DataLoader<K, V, unknown>;
  private loads = 0;
  private batches = 0;

  constructor(loadAll: DataLoader.BatchLoadFn<K, V>, options: DataLoader.Options<K, V, unknown> = {}) {
    this.loader = new DataLoader(loadAll, { ...options, batchScheduleFn: (send) => this.untilQuiet().then(send) });
  }

  load(key: K): Promise<V> {
    this.loads += 1;
    return this.loader.load(key);
  }

  private async untilQuiet(): Promise<void> {
    this.batches += 1;
    if (this.batches > PROMPT_BATCHES) await sleep(Math.min(this.batches - PROMPT_BATCHES, MAX_WAIT_MS));
    let quietTurns = 0;
    while (quietTurns < QUIET_TURNS) {
      const before = this.loads;
      await nextTurn();
      quietTurns = this.loads === before ? quietTurns + 1 : 0;
    }
  }
}
