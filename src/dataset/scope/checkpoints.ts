import { rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../errors.ts';
import type { PackedTexts } from '../../rdf/term-table.ts';
import { TripleTable } from '../../rdf/triple-table.ts';
import { runnerFor } from '../../runtime/runner.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import type { FetchState } from '../parts/fetch-state.ts';
import { Container, writeContainer } from '../snapshot/container.ts';
import { buildId, derivedBlocksOf, readDerived } from '../snapshot/derived.ts';
import type { Store } from '../snapshot/store.ts';
import type { DatasetContext } from '../state.ts';

/** After a write, the next waits this many times as long as that took. So writing takes a tenth of the time at most. */
const PAUSE_FACTOR = 9;

/** A fetch that is under way, and when it began. */
export interface Checkpoint {
  readonly state: FetchState;
  readonly asOf: Date;
}

/** A checkpoint in plain arrays. Its items are left out, because the class is listed again. */
interface Saved {
  readonly asOf: number;
  readonly terms: PackedTexts;
  readonly columns: readonly Uint32Array[];
  readonly listed: readonly (readonly [string, Uint8Array])[];
  readonly blankItems: Uint32Array | undefined;
  readonly holders: Uint32Array;
  readonly clustered: Uint32Array;
}

/** Keeps the unfinished fetch of a scope in the store, so that a restart goes on from there. */
export class Checkpoints {
  private readonly key: string;
  private due: Checkpoint | undefined;
  private writing: Promise<void> | undefined;
  private hurry = new AbortController();

  constructor(
    private readonly store: Store,
    private readonly context: DatasetContext,
  ) {
    this.key = `${store.keyOf()} ${buildId()}`;
  }

  /** Undefined if there is none for these settings and this release. */
  async read(): Promise<Checkpoint | undefined> {
    let container: Container | undefined;
    try {
      container = Container.open(this.store.checkpointPath);
      if (container?.header.key !== this.key) return undefined;
      const saved = await readDerived<Saved>(container);
      return await runnerFor('load', { signal: this.context.closed })(restored(saved));
    } catch (error) {
      this.context.opening.onNotice?.(`The fetch of the scope starts anew. ${messageOf(error)}`);
      return undefined;
    } finally {
      container?.close();
    }
  }

  /** Schedules a write, which saves the fetch in whatever state it has by then. */
  note(checkpoint: Checkpoint): void {
    this.due = checkpoint;
    this.writing ??= this.writeWhileDue();
  }

  /** Resolves when all that was noted is on the disk. */
  async flush(): Promise<void> {
    this.hurry.abort();
    await this.writing;
    this.hurry = new AbortController();
  }

  async remove(): Promise<void> {
    this.due = undefined;
    await this.flush();
    await rm(this.store.checkpointPath, { force: true }).catch((error) => this.store.reportFailure(error));
  }

  private async writeWhileDue(): Promise<void> {
    while (this.due) {
      const start = performance.now();
      const blocks = derivedBlocksOf(savedOf(this.due));
      this.due = undefined;
      await writeContainer(this.store.checkpointPath, { key: this.key }, blocks).catch((error) =>
        this.store.reportFailure(error),
      );
      await sleep((performance.now() - start) * PAUSE_FACTOR, undefined, { signal: this.hurry.signal }).catch(() => {});
    }
    this.writing = undefined;
  }
}

/** The table only grows at its end, so views of it stay as they are while the fetch goes on. The marks are copied. */
function savedOf({ state, asOf }: Checkpoint): Saved {
  const { terms, size, subjects, predicates, objects } = state.table;
  return {
    asOf: asOf.getTime(),
    terms: { text: terms.packed.text.subarray(0, terms.textBytes), starts: terms.packed.starts },
    columns: [subjects, predicates, objects].map((column) => column.subarray(0, size)),
    listed: [...state.listed].map(([key, marks]) => [key, marks.slice()]),
    blankItems: state.blankItems && Uint32Array.from(state.blankItems),
    holders: Uint32Array.from(state.holders),
    clustered: Uint32Array.from(state.clustered),
  };
}

function* restored({ asOf, terms, columns, listed, blankItems, holders, clustered }: Saved): Work<Checkpoint> {
  const table = new TripleTable();
  yield* inSlices(terms.starts.length - 1, SLICE.costly, (from, to) => {
    for (let id = from; id < to; id++)
      table.terms.add(terms.text.toString('utf8', terms.starts[id], terms.starts[id + 1]));
  });
  const [subjects, predicates, objects] = columns as [Uint32Array, Uint32Array, Uint32Array];
  yield* inSlices(subjects.length, SLICE.cheap, (from, to) => {
    for (let i = from; i < to; i++)
      table.addNumbered(subjects[i] as number, predicates[i] as number, objects[i] as number);
  });
  const state = {
    table,
    items: new Set<number>(),
    listed: new Map(listed.map(([key, marks]) => [key, marks.slice()])),
    blankItems: blankItems && [...blankItems],
    holders: new Set(holders),
    clustered: new Set(clustered),
  };
  return { state, asOf: new Date(asOf) };
}
