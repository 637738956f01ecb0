import { grown } from '../collections.ts';
import { TermTable } from './term-table.ts';
import { anyTermOfKey, type Term, termKey } from './terms.ts';

const FIRST_CAPACITY = 1 << 10;

/**
 * A graph on its way into the gateway: a list of triples, each as three numbers of `terms`. Terms are kept as they were
 * written, and a triple that was added twice is in it twice.
 */
export class TripleTable {
  readonly terms = new TermTable();
  size = 0;
  /** Only the first `size` entries count. A column is replaced when it is full, so read it anew after adding. */
  subjects = new Uint32Array(FIRST_CAPACITY);
  predicates = new Uint32Array(FIRST_CAPACITY);
  objects = new Uint32Array(FIRST_CAPACITY);

  private readonly predicateIds = new Map<string, number>();
  private lastSubject: { readonly term: Term; readonly id: number } | undefined;

  add(subject: Term, predicate: string, object: Term): void {
    this.addNumbered(this.subjectId(subject), this.predicateId(predicate), this.idOf(object));
  }

  addNumbered(subject: number, predicate: number, object: number): void {
    const row = this.size++;
    if (row === this.subjects.length) {
      this.subjects = grown(this.subjects, this.size);
      this.predicates = grown(this.predicates, this.size);
      this.objects = grown(this.objects, this.size);
    }
    this.subjects[row] = subject;
    this.predicates[row] = predicate;
    this.objects[row] = object;
  }

  /** Takes back all but the first `size` triples. Their terms keep their numbers. */
  truncate(size: number): void {
    this.size = Math.min(this.size, size);
  }

  /** The term's number, which it gets if it has none. */
  idOf(term: Term): number {
    return this.terms.add(termKey(term));
  }

  termOf(id: number): Term {
    return anyTermOfKey(this.terms.keyOf(id));
  }

  /** The triples of one subject mostly come together. */
  private subjectId(term: Term): number {
    const last = this.lastSubject;
    if (last?.term.value === term.value && last.term.termType === term.termType) return last.id;
    const id = this.idOf(term);
    this.lastSubject = term.termType === 'Literal' ? undefined : { term, id };
    return id;
  }

  private predicateId(iri: string): number {
    const known = this.predicateIds.get(iri);
    if (known !== undefined) return known;
    const id = this.terms.add(`1${iri}`);
    // A parser's string may be a slice that keeps a whole chunk of the file alive, so the table's copy is the key.
    this.predicateIds.set(this.termOf(id).value, id);
    return id;
  }
}
