import factory from '@rdfjs/data-model';
import type { BaseQuad, Term } from '@rdfjs/types';
import type { BadStatement } from './file-error.ts';

/** Where the reader of a syntax puts all that it finds in one document. */
export interface Sink {
  /** The object may be a triple term. Blank node labels count within the document. */
  add(quad: BaseQuad): void;
  prefix(name: string, iri: string): void;
  /** Throws the fault, unless `--lenient` allows reading on without the statement. */
  skip(fault: BadStatement): void;
  /** Notes something that the graph has no place for. `kind` is in the plural, and `name` says which one it was. */
  drop(kind: string, name: string): void;
  /** Forgets the document so far, before it is read again in another way. */
  restart(): void;
}

/** The kind that is dropped from a literal such as `"…"@ar--rtl`. */
export const BASE_DIRECTIONS = 'base directions, whose text and language are kept';

/** Unlike the factory's own function, this takes a triple term for an object. */
export function quadOf(subject: Term, predicate: Term, object: Term, graph: Term = factory.defaultGraph()): BaseQuad {
  return (factory.quad as (...terms: Term[]) => BaseQuad)(subject, predicate, object, graph);
}
