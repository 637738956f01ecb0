import type { NamedTerm, Term } from '../rdf/terms.ts';

export interface Count {
  readonly value: number;
  /** False when the value is only a lower bound. */
  readonly exact: boolean;
}

/** A property and the term at its far end. */
export interface Statement {
  readonly property: string;
  readonly term: Term;
}

/** A blank node as a list shows it. Its `value` only tells it from the others of that list. */
export interface BlankItem {
  readonly termType: 'BlankNode';
  readonly value: string;
  /** What it points to. */
  statements(): Promise<readonly Statement[]>;
}

export type Item = NamedTerm | BlankItem;

/** Part of a list: it holds at least what was asked for, if the list has that much. */
export interface Listed<T> {
  readonly entries: readonly T[];
  /** The position of the first entry in the list; by default 0. */
  readonly from?: number;
  /** False when the list may lack entries. */
  readonly complete: boolean;
}

/** A class, a property or a value, with the number of items that have it. */
export interface Counted {
  readonly term: NamedTerm;
  readonly count: Count;
}

export interface Groups {
  readonly groups: readonly Counted[];
  /** False when groups may be missing, other than those past the number that was asked for. */
  readonly complete: boolean;
}

/** Blank nodes with one label are the same throughout one answer. */
export interface Triple {
  readonly subject: Term;
  readonly predicate: string;
  readonly object: Term;
}
