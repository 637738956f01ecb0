import { getOrCreate } from '../collections.ts';
import { blank, iri } from '../rdf/terms.ts';
import type { TripleTable } from '../rdf/triple-table.ts';
import { RDF, rdf } from '../rdf/vocabulary.ts';

export const REIFIES = `${RDF}reifies`;
export const STATEMENT = `${RDF}Statement`;

/** The term numbers of a subject, a predicate and an object. */
export type NumberedTriple = readonly [subject: number, predicate: number, object: number];

/** The properties of a reified statement, in the order of its rows in the table. */
const PROPERTIES = [rdf.type, rdf.subject, rdf.predicate, rdf.object];

/** Writes the triple terms of RDF 1.2 as the reified statements of RDF 1.1, on which LISQL's qualifiers work. */
export class Reification {
  /** The first row of each statement, ascending. */
  private starts: number[] = [];

  constructor(private readonly triples: TripleTable) {}

  describe(statement: number, triple: NumberedTriple): void {
    const { triples } = this;
    const values = [triples.idOf(iri(STATEMENT)), ...triple];
    this.starts.push(triples.size);
    for (const [index, property] of PROPERTIES.entries()) {
      triples.addNumbered(statement, triples.idOf(iri(property)), values[index] as number);
    }
  }

  /** Takes back all but the first `size` triples of the table. */
  truncate(size: number): void {
    this.triples.truncate(size);
    this.starts.length = this.starts.findLastIndex((start) => start < size) + 1;
  }

  /**
   * A reifier may stand for several triples, but a statement with two subjects and two objects would claim four. So
   * each triple after the first moves to a statement of its own, which gets a copy of the reifier's properties.
   */
  separateSharedReifiers(): void {
    const { triples } = this;
    const firstStarts = new Map<number, number>();
    /** For each shared reifier, the statements of its further triples. */
    const further = new Map<number, Map<string, number>>();
    for (const start of this.starts) {
      const reifier = triples.subjects[start] as number;
      const first = getOrCreate(firstStarts, reifier, () => start);
      if (first === start || this.keyAt(first) === this.keyAt(start)) continue;
      const statements = getOrCreate(further, reifier, () => new Map<string, number>());
      const statement = getOrCreate(statements, this.keyAt(start), () => triples.idOf(blank(`s${start}`)));
      triples.subjects.fill(statement, start, start + PROPERTIES.length);
    }
    if (further.size > 0) this.copyProperties(further);
  }

  private keyAt(start: number): string {
    return this.triples.objects.subarray(start, start + PROPERTIES.length).join();
  }

  private copyProperties(further: ReadonlyMap<number, ReadonlyMap<string, number>>): void {
    const { triples } = this;
    const parts = new Set([rdf.subject, rdf.predicate, rdf.object].map((part) => triples.idOf(iri(part))));
    const sizeBefore = triples.size;
    for (let row = 0; row < sizeBefore; row++) {
      const statements = further.get(triples.subjects[row] as number);
      const property = triples.predicates[row] as number;
      if (!statements || parts.has(property)) continue;
      for (const statement of statements.values()) {
        triples.addNumbered(statement, property, triples.objects[row] as number);
      }
    }
  }
}
