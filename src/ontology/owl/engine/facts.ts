import { Column } from './column.ts';
import { type Columns, FIRST_ROW, NO_ROW, RowTable, TermLists } from './rows.ts';

/** Thrown when a fact does not fit, from however deep in a rule. */
export class TooManyFacts extends Error {}

/** A set of triples of term numbers, in the order in which they were added. Any term may stand in any position. */
export class Facts implements Columns {
  readonly subjects = new Column();
  readonly predicates = new Column();
  readonly objects = new Column();
  readonly bySubject = new TermLists();
  readonly byPredicate = new TermLists();
  readonly byObject = new TermLists();
  /** The row that the next fact gets. */
  end = FIRST_ROW;
  private maxEnd = Number.POSITIVE_INFINITY;
  private readonly rows = new RowTable(this, 'both');

  /** From now on, only this many more facts fit. */
  limitTo(more: number): void {
    this.maxEnd = this.end + more;
  }

  /** Refuses at once what is known to end in too many facts. */
  expect(count: number): void {
    if (count >= this.maxEnd) throw new TooManyFacts();
  }

  has(subject: number, predicate: number, object: number): boolean {
    return this.rowOf(subject, predicate, object) !== NO_ROW;
  }

  rowOf(subject: number, predicate: number, object: number): number {
    return this.rows.get(subject, predicate, object);
  }

  /** The fact's row, which it gets if it is new. */
  add(subject: number, predicate: number, object: number): number {
    const known = this.rows.get(subject, predicate, object);
    if (known !== NO_ROW) return known;
    if (this.end === this.maxEnd) throw new TooManyFacts();
    const row = this.end++;
    this.subjects.set(row, subject);
    this.predicates.set(row, predicate);
    this.objects.set(row, object);
    this.rows.put(row);
    this.bySubject.add(subject, row);
    this.byPredicate.add(predicate, row);
    this.byObject.add(object, row);
    return row;
  }
}
