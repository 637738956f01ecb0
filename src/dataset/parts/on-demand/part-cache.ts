import { LRUCache } from 'lru-cache';
import { GatewayError, messageOf } from '../../../errors.ts';
import type { Names, Query } from '../../../lisql/tree.ts';
import { estimatedBytes } from '../../../memory/index/build.ts';
import { termOfKey } from '../../../rdf/terms.ts';
import { ifInTime } from '../../../remote/bounds.ts';
import { contextFor } from '../../../remote/contexts.ts';
import { countOf } from '../../../remote/items/counts.ts';
import { firstMembers, sizeOf } from '../../../remote/items/members.ts';
import type { Source } from '../../../remote/source.ts';
import { Session } from '../../../remote/transport/session.ts';
import { classKey } from '../../routing/narrowing.ts';
import { sampleOf } from '../../routing/samples.ts';
import type { DatasetContext } from '../../state.ts';
import { PartFetch } from '../fetch.ts';
import { listMembers } from '../members.ts';
import { endpointSource } from '../source.ts';
import { type Design, designOf } from './design.ts';
import { Part, SIZE_FACTOR } from './part.ts';

/** A place with more items than this never gets more than a sample. */
const MAX_ITEMS = 50_000;
/** Each question looks through all the parts. */
const MAX_PARTS = 64;
/** A class whose fetch has failed is left to SPARQL for this long. */
const PAUSE_AFTER_FAILURE_MS = 300_000;
const MAX_FAILURES_KEPT = 1000;

/** The fetch of one part. */
export interface Job {
  readonly items: Query;
  readonly design: Design;
  /** The first batch of items, for the visitor who waits. Undefined if there is none. */
  readonly first: Promise<Part | undefined>;
  /** False once it is known that nothing better than `first` will come. */
  willGrow: boolean;
}

/** The parts that visitors' places have called for, within a budget of bytes. The least recently used goes first. */
export class PartCache {
  private readonly parts: LRUCache<string, Part>;
  private readonly jobs = new Map<string, Job>();
  private readonly failures = new LRUCache<string, true>({ max: MAX_FAILURES_KEPT, ttl: PAUSE_AFTER_FAILURE_MS });

  constructor(
    private readonly source: Source,
    private readonly names: Names,
    private readonly context: DatasetContext,
    private readonly budget: number,
  ) {
    this.parts = new LRUCache({ max: MAX_PARTS, maxSize: Math.ceil(budget), sizeCalculation: (part) => part.bytes });
  }

  get bytes(): number {
    return this.parts.calculatedSize;
  }

  /** The most recently used come first. */
  all(): Part[] {
    return [...this.parts.values()];
  }

  underWay(): Job[] {
    return [...this.jobs.values()];
  }

  noteUse(part: Part): void {
    this.parts.get(classKey(part.items));
  }

  designFor(session: Session, depth: number): Promise<Design> {
    return session.memo(`design ${depth}`, () => designOf(session, this.names, this.context.settings, depth));
  }

  /** Starts the fetch of a class's part, or joins it. Undefined if it has failed lately. */
  fetch(items: Query, design: Design): Job | undefined {
    const key = classKey(items);
    if (this.failures.has(key)) return undefined;
    const begun = this.jobs.get(key);
    if (begun) return begun;

    let handOver: (first: Part | undefined) => void = () => {};
    const first = new Promise<Part | undefined>((resolve) => {
      handOver = resolve;
    });
    const job = { items, design, first, willGrow: true };
    this.jobs.set(key, job);
    this.run(job, handOver)
      .catch((error) => this.noteFailure(key, error))
      .finally(() => {
        handOver(undefined);
        this.jobs.delete(key);
      });
    return job;
  }

  /** The first batch has a visitor's priority, and the rest is a background job. */
  private async run(job: Job, handOver: (first: Part | undefined) => void): Promise<void> {
    const { source } = this;
    const { items } = job;
    const sending = { signal: source.closed, timeoutMs: source.options.timeoutMs, background: false, operation: job };
    const settings = { ...this.context.settings, graphs: [...source.options.graphs] };
    const partSource = endpointSource(source.options, { ...this.context, settings }, sending, source);
    const fetch = new PartFetch(partSource, job.design.plan);
    fetch.onGrowth = () => {
      if (SIZE_FACTOR * estimatedBytes(fetch.state.table) < this.budget) return;
      throw new GatewayError('LIMIT', `It needs more than --cache-mb ${settings.cacheMb}.`);
    };

    // A small graph answers exactly in the meantime, and so does the part that a deeper one is to replace.
    const needsFirstBatch = !source.isSmall && !this.parts.has(classKey(items));
    const first = needsFirstBatch ? await this.firstBatch(job, fetch) : undefined;
    if (first && !job.willGrow) this.parts.set(classKey(items), first);
    handOver(first);
    if (!job.willGrow) return;

    sending.background = true;
    let failure: unknown;
    const fetchRest = async () => {
      const context = await contextFor(Session.background(source), { items });
      const members = await listMembers(partSource, items, context, { limit: MAX_ITEMS });
      if (!members.isComplete) return void this.failures.set(classKey(items), true);
      await fetch.add(members);
      this.parts.set(classKey(items), await Part.of(fetch, { ...job, isComplete: true }, source));
    };
    await source.later(`part ${classKey(items)}`, () =>
      fetchRest().catch((error) => {
        failure = error;
      }),
    );
    if (failure) throw failure;
  }

  /** Also finds out whether the job can grow beyond it. */
  private async firstBatch(job: Job, fetch: PartFetch): Promise<Part | undefined> {
    const { items } = job;
    const session = new Session(this.source, { signal: this.source.closed, languages: [] });
    const members = await firstMembers(session, { items });
    const keys = sampleOf(members);
    const isComplete = members.complete && keys.length === sizeOf(members);
    const count = members.complete
      ? { value: sizeOf(members), exact: true }
      : await ifInTime(countOf(session, { items }));
    job.willGrow = !isComplete && count?.exact === true && count.value <= MAX_ITEMS;
    if (keys.length === 0) {
      if (!job.willGrow) this.failures.set(classKey(items), true);
      return undefined;
    }
    await fetch.add({ items: keys.map(termOfKey) });
    return Part.of(fetch, { ...job, isComplete }, this.source);
  }

  private noteFailure(key: string, error: unknown): void {
    this.failures.set(key, true);
    if (this.source.closed.aborted) return;
    this.context.opening.onNotice?.(
      `A place is answered through SPARQL, as its part was not fetched. ${messageOf(error)}`,
    );
  }
}
