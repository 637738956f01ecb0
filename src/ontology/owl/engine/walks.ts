import { NO_ROW, type RowLists } from './rows.ts';
import type { Slicer } from './slicer.ts';

const ROWS_AT_ONCE = 64;

/** Visits lists of rows. The rest of a long list is put off, so that a term with a million links stalls nobody. */
export class Walks {
  private readonly unfinished: (() => void)[] = [];

  constructor(private readonly slicer: Slicer) {}

  walk(lists: RowLists, first: number, visit: (row: number) => void): void {
    let row = first;
    let visited = 0;
    for (; row !== NO_ROW && visited < ROWS_AT_ONCE; visited++) {
      visit(row);
      row = lists.after(row);
    }
    this.slicer.spend(visited);
    if (row !== NO_ROW) this.putOff(lists, row, visit);
  }

  /** Goes on with one of the walks that were put off, and says whether there was one. */
  resume(): boolean {
    const rest = this.unfinished.pop();
    rest?.();
    return rest !== undefined;
  }

  private putOff(lists: RowLists, row: number, visit: (row: number) => void): void {
    this.unfinished.push(() => this.walk(lists, row, visit));
  }
}
