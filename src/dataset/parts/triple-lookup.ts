import type { PackedTexts } from '../../rdf/term-table.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';

/** The marks in a `termKey`. */
const LITERAL_MARK = '2'.charCodeAt(0);
const BLANK_MARK = '3'.charCodeAt(0);
const LANGUAGE_MARK = '@'.charCodeAt(0);
const END = -1;

/** The rows that have the same term in one column, as linked lists. */
interface RowLists {
  readonly firstRow: Int32Array;
  readonly nextRow: Int32Array;
}

/** Finds the triples of a node in a table that has no index yet. It holds until the table grows. */
export class TripleLookup {
  private readonly keys: PackedTexts;

  private constructor(
    private readonly table: TripleTable,
    private readonly bySubject: RowLists,
    private readonly byObject: RowLists,
  ) {
    this.keys = table.terms.packed;
  }

  static *of(table: TripleTable): Work<TripleLookup> {
    return new TripleLookup(table, yield* listsOf(table, table.subjects), yield* listsOf(table, table.objects));
  }

  /** Visits the triples that leave the node or, if `isInverse`, those that reach it. */
  forEachTriple(
    node: number,
    isInverse: boolean,
    visit: (row: number, predicate: number, other: number) => void,
  ): void {
    const { firstRow, nextRow } = isInverse ? this.byObject : this.bySubject;
    const { predicates, subjects, objects } = this.table;
    const others = isInverse ? subjects : objects;
    for (let row = firstRow[node] as number; row !== END; row = nextRow[row] as number)
      visit(row, predicates[row] as number, others[row] as number);
  }

  isLiteral(term: number): boolean {
    return this.markOf(term) === LITERAL_MARK;
  }

  isBlank(term: number): boolean {
    return this.markOf(term) === BLANK_MARK;
  }

  /** In lower case; empty if the term has none. It is read from the key's end, as the text may be long. */
  languageOf(term: number): string {
    if (!this.isLiteral(term)) return '';
    const { text, starts } = this.keys;
    const end = starts[term + 1] as number;
    const suffix = text.lastIndexOf(0, end - 1) + 1;
    return suffix < end && text[suffix] === LANGUAGE_MARK ? text.toString('latin1', suffix + 1, end).toLowerCase() : '';
  }

  private markOf(term: number): number | undefined {
    return this.keys.text[this.keys.starts[term] as number];
  }
}

function* listsOf({ size, terms }: TripleTable, column: Uint32Array): Work<RowLists> {
  const firstRow = new Int32Array(terms.size).fill(END);
  const nextRow = new Int32Array(size);
  yield* inSlices(size, SLICE.cheap, (from, to) => {
    for (let row = from; row < to; row++) {
      const term = column[row] as number;
      nextRow[row] = firstRow[term] as number;
      firstRow[term] = row;
    }
  });
  return { firstRow, nextRow };
}
