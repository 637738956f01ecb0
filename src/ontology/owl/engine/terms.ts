import { TermTable } from '../../../rdf/term-table.ts';
import { anyTermOfKey, blank, iri, literal, type Term, termKey } from '../../../rdf/terms.ts';
import { Column } from './column.ts';

/** The first character of a key tells the kind of its term. */
const IRI = termKey(iri('')).charCodeAt(0);
const LITERAL = termKey(literal('')).charCodeAt(0);
const BLANK = termKey(blank('')).charCodeAt(0);
const HIDDEN_MARK = '#';
const HIDDEN = HIDDEN_MARK.charCodeAt(0);

/**
 * The terms of the stated triples under their own numbers, and after them those that reasoning adds. A *hidden* term is
 * a class, property or value that only the rules use, such as a restriction. No fact with one leaves the reasoner.
 */
export class Terms {
  private readonly statedCount: number;
  private readonly statedText: Buffer;
  private readonly statedStarts: Uint32Array;
  private readonly added = new TermTable();
  private readonly addedKinds = new Column();

  constructor(private readonly stated: TermTable) {
    this.statedCount = stated.size;
    this.statedText = stated.packed.text;
    this.statedStarts = stated.packed.starts;
  }

  get size(): number {
    return this.statedCount + this.added.size;
  }

  idOf(term: Term): number {
    const key = termKey(term);
    return this.stated.find(key) ?? this.add(key);
  }

  iri(value: string): number {
    return this.idOf(iri(value));
  }

  /** The same description gives the same term. */
  hidden(description: string): number {
    return this.add(HIDDEN_MARK + description);
  }

  /** A blank node that no other term is. */
  newBlank(): number {
    let label = `witness${this.size}`;
    while (this.stated.find(termKey(blank(label))) !== undefined) label += '_';
    return this.idOf(blank(label));
  }

  /** Not for hidden terms. */
  termOf(id: number): Term {
    return anyTermOfKey(this.isStated(id) ? this.stated.keyOf(id) : this.added.keyOf(id - this.statedCount));
  }

  isStated(id: number): boolean {
    return id < this.statedCount;
  }

  isIri(id: number): boolean {
    return this.kindOf(id) === IRI;
  }

  isLiteral(id: number): boolean {
    return this.kindOf(id) === LITERAL;
  }

  isBlank(id: number): boolean {
    return this.kindOf(id) === BLANK;
  }

  isHidden(id: number): boolean {
    return !this.isStated(id) && this.kindOf(id) === HIDDEN;
  }

  private kindOf(id: number): number {
    if (this.isStated(id)) return this.statedText[this.statedStarts[id] as number] as number;
    return this.addedKinds.get(id - this.statedCount);
  }

  private add(key: string): number {
    const index = this.added.add(key);
    this.addedKinds.set(index, key.charCodeAt(0));
    return this.statedCount + index;
  }
}
