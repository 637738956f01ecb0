import { iri } from '../../rdf/terms.ts';
import * as q from '../ast/syntax.ts';
import { isWritableIri } from '../ast/writable.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { COUNT } from './item-queries.ts';
import { boundedCountQuery } from './lookup-queries.ts';
import { spelledOut } from './part-queries.ts';

const SUBJECT = q.variable('s');
const PREDICATE = q.variable('p');
const OBJECT = q.variable('o');
const STORED = q.variable('stored');

/** Some of the graph's triples. */
export interface Part {
  /** Those with a blank subject or object, or those with neither. By default, both. */
  readonly blanks?: 'with' | 'without' | undefined;
  readonly predicates?: readonly string[];
  /** Those whose subject and object have an MD5 sum that starts with these hexadecimal digits. */
  readonly hashStart?: string;
}

export interface Page {
  readonly offset?: number;
  readonly limit: number;
}

/** Rows of `?s`, `?p` and `?o`. */
export function dumpQuery(part: Part, page: Page, dialect: Dialect): q.Select {
  const object = spelledOut(STORED, OBJECT, dialect);
  return q.select([SUBJECT, PREDICATE, object.column], patternsOf(part, object.variable), page);
}

/** The `?count` of the triples, which stops at `bound`. */
export function dumpSizeQuery(part: Part, bound: number): q.Select {
  return boundedCountQuery(q.select([SUBJECT], patternsOf(part, OBJECT)), bound);
}

/** Each property `?p`, with the `?count` of its triples. */
export function predicateSizesQuery(part: Part, page: Page): q.Select {
  return q.select([PREDICATE, q.as(q.count(), COUNT)], patternsOf(part, OBJECT), { ...page, groupBy: [PREDICATE] });
}

function patternsOf({ blanks, predicates, hashStart }: Part, object: q.Variable): q.Pattern[] {
  const patterns = [q.triple(SUBJECT, PREDICATE, object)];
  if (predicates?.every(isWritableIri)) patterns.unshift(q.valuesOf(PREDICATE, predicates.map(iri)));
  else if (predicates)
    patterns.push(q.filter(q.some(...predicates.map((one) => q.call('=', q.call('str', PREDICATE), one)))));
  const hasBlank = q.some(q.call('isblank', SUBJECT), q.call('isblank', object));
  if (blanks) patterns.push(q.filter(blanks === 'with' ? hasBlank : q.negate(hasBlank)));
  if (hashStart) {
    const sum = q.call('md5', q.call('concat', q.call('str', SUBJECT), ' ', q.call('str', object)));
    patterns.push(q.filter(q.call('strstarts', sum, hashStart)));
  }
  return patterns;
}
