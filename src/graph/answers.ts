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
  /** If a blank node points to another: that one as an item. Through SPARQL it is missing for the deeply nested. */
  readonly node?: BlankItem;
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

/** Over the distinct pairs of a value and the node that holds it. Blank values count, but are never `min` or `max`. */
export interface Statistics {
  readonly count: number;
  /** Of the values in `VALUE_GROUP.number`; undefined if there are none, or if the result is not finite. */
  readonly sum: number | undefined;
  readonly mean: number | undefined;
  /** The ends of the first group of the value order that has values. */
  readonly min: NamedTerm | undefined;
  readonly max: NamedTerm | undefined;
  readonly exact: boolean;
}

/** A number that a measure has, and how many items have it. */
export interface MeasureValue {
  readonly number: number;
  readonly count: number;
}

/** The feature `property : term` or `property of term`. The property is a stated one; the count includes those below it. */
export interface FoundValue extends Counted {
  readonly property: string;
  readonly direction: 'forward' | 'inverse';
  readonly relevance: number;
}

export interface PropertyValues {
  readonly property: string;
  readonly count: Count;
  /**
   * The first of them, in value order with blank nodes last. An rdf:List or an rdf:Seq stands as its members, in
   * their order, and they count in its place.
   */
  values(limit: number): Promise<Item[]>;
  /** False if `values` gives the first of only some of them. */
  isComplete(): Promise<boolean>;
}
