import { isTooLong } from '../../endpoint/http/refusals.ts';
import { hasCode } from '../../errors.ts';
import type { Lister } from './lister.ts';

/** About 100 kB of IRIs. Some engines refuse a VALUES with twice as many. */
const MAX_BATCH_NODES = 2000;
/** Beyond this many rows, a larger request costs no less for each row, and loses more if it fails. */
const AMPLE_ROWS = 20_000;
/** A batch aims this far below the longest answer so far, so that most answers need no count. */
const ROW_MARGIN = 0.8;
/** After this many batches in a row have passed, a larger one is tried again. */
const PASSES_BEFORE_GROWTH = 4;

/** Chooses how many nodes one request asks about, by how the requests before it went. */
export class Batches {
  /** Lowered when a request times out or is too long. */
  private maxNodes = MAX_BATCH_NODES;
  private rowsPerNode = 0;
  private passes = 0;

  constructor(private readonly lister: Lister) {}

  /**
   * Hands all the nodes to `fetch`, some at a time. It returns the number of rows that it got, and whether they were all.
   * A batch that is cut, times out or is refused for its length is tried again in smaller ones, down to a single node.
   * That one is left to `fetchAlone`.
   */
  async run<T>(
    nodes: readonly T[],
    fetch: (some: T[]) => Promise<{ rowCount: number; isComplete: boolean }>,
    fetchAlone: (node: T, failure?: unknown) => Promise<void>,
  ): Promise<void> {
    for (let start = 0; start < nodes.length; ) {
      const batch = nodes.slice(start, start + this.size());
      let failure: unknown;
      try {
        const { rowCount, isComplete } = await fetch(batch);
        this.rowsPerNode = (isComplete ? rowCount : 2 * rowCount) / batch.length;
        if (isComplete) {
          start += batch.length;
          this.notePass();
          continue;
        }
      } catch (error) {
        if (!hasCode(error, 'ENDPOINT_TIMEOUT') && !isTooLong(error)) throw error;
        failure = error;
      }
      this.passes = 0;
      this.maxNodes = Math.ceil(batch.length / 2);
      if (batch.length > 1) continue;
      await fetchAlone(batch[0] as T, failure);
      start += 1;
    }
  }

  private size(): number {
    const { rowCap, source } = this.lister;
    const rows = Math.min(rowCap, Math.max(source.knowledge.provenRows, AMPLE_ROWS)) * ROW_MARGIN;
    return Math.max(1, Math.min(this.maxNodes, Math.floor(rows / this.rowsPerNode)));
  }

  private notePass(): void {
    this.passes += 1;
    if (this.passes % PASSES_BEFORE_GROWTH === 0) this.maxNodes = Math.min(2 * this.maxNodes, MAX_BATCH_NODES);
  }
}
