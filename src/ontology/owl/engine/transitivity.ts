import { Column } from './column.ts';
import type { Facts } from './facts.ts';
import { LinkLists, mix, NO_ROW } from './rows.ts';
import type { Slicer } from './slicer.ts';

const CLOSED = 1;

/**
 * Closes transitive properties. Joining such a property with itself finds each pair of a chain once for every stop in
 * between. Instead, the *closed* links are kept transitive among themselves: a further link connects only those before
 * it that did not reach its end with those after it that its start did not reach.
 */
export class Transitivity {
  private waiting: number[] = [];
  private readonly marks = new Column();
  private readonly forward: LinkLists;
  private readonly backward: LinkLists;

  constructor(
    private readonly facts: Facts,
    private readonly slicer: Slicer,
  ) {
    this.forward = new LinkLists(facts, 'subject');
    this.backward = new LinkLists(facts, 'object');
  }

  get isDone(): boolean {
    return this.waiting.length === 0;
  }

  /** Takes note of a fact whose property is transitive. */
  add(row: number): void {
    if (!this.isClosed(row)) this.waiting.push(row);
  }

  /**
   * The links are taken in a scattered order. Of links that are transitive already, as in a file that was reasoned on
   * before, most are then closed by the time they come up. In the order of the file, none might be.
   */
  async closeAll(): Promise<void> {
    const { waiting, slicer } = this;
    this.waiting = [];
    while (waiting.length > 0) {
      const chosen = (mix(waiting.length) >>> 0) % waiting.length;
      const row = waiting[chosen] as number;
      waiting[chosen] = waiting.at(-1) as number;
      waiting.pop();
      if (!this.isClosed(row)) await this.close(row);
      if (slicer.isDue()) await slicer.pause();
    }
  }

  private async close(row: number): Promise<void> {
    const { facts, slicer } = this;
    const start = facts.subjects.get(row);
    const property = facts.predicates.get(row);
    const end = facts.objects.get(row);
    const reaches = (from: number, to: number) => this.isClosed(facts.rowOf(from, property, to));
    const sources = await this.around(this.backward, property, start, (before) => !reaches(before, end));
    const targets = await this.around(this.forward, property, end, (after) => !reaches(start, after));
    for (const source of sources) {
      for (const target of targets) {
        this.markClosed(facts.add(source, property, target));
        if (slicer.isDue()) await slicer.pause();
      }
    }
  }

  /** The term, and those of its neighbours by closed links that are wanted. */
  private async around(links: LinkLists, property: number, term: number, isWanted: (other: number) => boolean) {
    const found = [term];
    for (let row = links.first(property, term); row !== NO_ROW; row = links.after(row)) {
      const other = links.ends.get(row);
      if (isWanted(other)) found.push(other);
      if (this.slicer.isDue()) await this.slicer.pause();
    }
    return found;
  }

  private isClosed(row: number): boolean {
    return this.marks.get(row) === CLOSED;
  }

  private markClosed(row: number): void {
    if (this.isClosed(row)) return;
    this.marks.set(row, CLOSED);
    this.forward.add(row);
    this.backward.add(row);
  }
}
