// The queries that copy a part of a graph. They only list triples around given nodes, so that their cost does not depend
// on the rest of the graph.

import { iri, literal, type NamedNode, type NamedTerm } from '../../rdf/terms.ts';
import * as q from '../ast/syntax.ts';
import { isWritableIri } from '../ast/writable.ts';
import { ITEM } from '../compile/selection.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { exactTerm, returnsExactTerms } from '../dialects/exact-terms.ts';
import { isSpelled, matchesItself } from '../expressions/term-tests.ts';

const NODE = q.variable('s');
const PREDICATE = q.variable('p');
const OTHER = q.variable('o');
const STORED = q.variable('stored');
const STORED_NODE = q.variable('storedNode');
const HOLDER = q.variable('holder');
const ENTRY = q.variable('entry');
const ENTRY_LINK = q.variable('entryLink');
const IS_ITEM = q.variable('isItem');

/** One step along a predicate, with its arrow or against it. */
export interface Link {
  readonly predicate: string;
  readonly isInverse: boolean;
}

/** Which triples of a node are wanted. */
export interface Listing {
  /** Those that reach the node, rather than those that leave it. */
  readonly isInverse: boolean;
  /** By default, all whose IRIs start with none of the `skippedPrefixes`. */
  readonly predicates?: readonly string[];
  readonly skippedPrefixes?: readonly string[];
  /** Language ranges, such as `en` for `en` and `en-GB`. Texts in any other language are left out. */
  readonly languages?: readonly string[] | undefined;
}

/**
 * Nodes to ask about. An IRI with a space in it, or a number that the engine respells, cannot be written in a query. It
 * is picked by its spelling from the values that a `holder` has under a `predicate`, or failing that from all triples.
 */
export interface Nodes {
  readonly terms: readonly NamedTerm[];
  readonly foundAt?: { readonly holder: NamedNode; readonly predicate: NamedNode } | undefined;
}

/** Rows of a node `?s`, a predicate `?p`, and the term `?o` at the triple's other end. */
export function listingQuery(nodes: Nodes, listing: Listing, dialect: Dialect): q.Select {
  const { isInverse, predicates, skippedPrefixes = [], languages } = listing;
  const hasLiterals = nodes.terms.some(({ termType }) => termType === 'Literal');
  const near = hasLiterals ? spelledOut(STORED_NODE, NODE, dialect) : asStored(NODE);
  const far = isInverse ? asStored(OTHER) : spelledOut(STORED, OTHER, dialect);
  const step = (predicate: q.Predicate) =>
    isInverse ? q.triple(far.variable, predicate, near.variable) : q.triple(near.variable, predicate, far.variable);
  const conditions = [
    ...skippedPrefixes.map((prefix) => q.negate(q.call('strstarts', q.call('str', PREDICATE), prefix))),
    ...(languages ? [isInLanguages(far.variable, languages)] : []),
  ];
  const triples = predicates ? alongAny(predicates, PREDICATE, step) : step(PREDICATE);
  const where = [...among(near.variable, nodes, triples, dialect), ...conditions.map(q.filter)];
  return q.select([near.column, PREDICATE, far.column], where);
}

const asStored = (variable: q.Variable) => ({ variable, column: variable });

/** The variable to match a term with, and the column that gives it exactly. They differ if the engine respells terms. */
export function spelledOut(stored: q.Variable, name: q.Variable, dialect: Dialect) {
  return returnsExactTerms(dialect)
    ? asStored(name)
    : { variable: stored, column: q.as(exactTerm(stored, dialect), name) };
}

/** The pattern, with the variable bound to each of the nodes. */
function among(node: q.Variable, { terms, foundAt }: Nodes, pattern: q.Pattern, dialect: Dialect): q.Pattern[] {
  if (terms.every((term) => matchesItself(term, dialect))) return [q.valuesOf(node, terms), pattern];
  const hasKind = (term: NamedTerm) => q.call(term.termType === 'Literal' ? 'isliteral' : 'isiri', node);
  const isAmong = q.filter(q.some(...terms.map((term) => q.all(hasKind(term), isSpelled(node, term, dialect)))));
  if (!foundAt) return [pattern, isAmong];
  const found = q.select([node], [q.triple(foundAt.holder, foundAt.predicate, node), isAmong], { distinct: true });
  return [q.subquery(found), pattern];
}

/** One branch for each predicate. With a second VALUES, an engine may start from the predicates and read all their triples. */
function alongAny(
  predicates: readonly string[],
  bound: q.Variable,
  step: (predicate: q.Predicate) => q.Pattern,
): q.Pattern {
  const branch = (predicate: string) =>
    isWritableIri(predicate)
      ? [step(iri(predicate)), q.bind(iri(predicate), bound)]
      : [step(bound), q.filter(q.call('=', q.call('str', bound), predicate))];
  return q.union(predicates.map(branch));
}

function isInLanguages(term: q.Variable, ranges: readonly string[]): q.Expression {
  const language = q.call('lang', term);
  const matches = ranges.map((range) => q.call('langmatches', language, range));
  return q.some(q.negate(q.call('isliteral', term)), q.call('=', language, ''), ...matches);
}

/** Also true of a triple term, which the gateway treats as a blank node. */
const isUnnamed = (term: q.Variable): q.Expression =>
  q.all(q.negate(q.call('isiri', term)), q.negate(q.call('isliteral', term)));

/** Stands for every blank node in the rows of `withoutBlankLabels`. */
export const ANY_BLANK = iri('urn:lisql-gateway:blank');

/** The distinct rows of a query, with `ANY_BLANK` for blank nodes, whose labels could not be compared between pages. */
export function withoutBlankLabels(query: q.Select): q.Select {
  const names = q.columnsOf(query);
  const renamed = (name: q.Variable) => q.variable(`${name.value}_named`);
  const columns = names.map((name) => q.as(q.choose(isUnnamed(name), ANY_BLANK, name), renamed(name)));
  const inner = q.select(columns, [q.subquery(query)]);
  const restored = names.map((name) => q.as(renamed(name), name));
  return q.select(restored, [q.subquery(inner)], { distinct: true });
}

/** Of the rows of `?item`, those that are blank. */
export const blankItemsQuery = (items: q.Select): q.Select =>
  q.select([ITEM], [q.subquery(items), q.filter(isUnnamed(ITEM))]);

/** Where blank nodes are looked for. */
export interface BlankSearch {
  /** They are those that these nodes point to, or that point to these nodes by one of `inversePredicates`. */
  readonly holders: Nodes | undefined;
  readonly inversePredicates: readonly string[];
  /** Rows of blank `?item`s, which are marked in the answer. Without holders, the search starts from them. */
  readonly blankItems: q.Select | undefined;
  /** The links by which the search goes on from one blank node to the next. */
  readonly links: readonly Link[];
}

/**
 * All the triples of some blank nodes, in one answer. Each row has a blank `?item`, and either `?p` and `?o` for a triple
 * that leaves it, `?s` and `?p` for one that reaches it, or `?isItem`.
 */
export function blankNodesQuery(search: BlankSearch, dialect: Dialect): q.Select {
  const { blankItems, links } = search;
  const steps = links.map(({ predicate, isInverse }) => (isInverse ? q.path('^', iri(predicate)) : iri(predicate)));
  const further = [
    q.subquery(entriesQuery(search, ENTRY, dialect)),
    q.triple(ENTRY, q.path('+', q.path('|', ...steps)), ITEM),
  ];
  const entries = entriesQuery(search, ITEM, dialect);
  const blanks =
    links.length === 0
      ? entries
      : q.select([ITEM], [q.union([[q.subquery(entries)], further]), q.filter(isUnnamed(ITEM))], { distinct: true });
  const other = spelledOut(STORED, OTHER, dialect);
  const marks = blankItems ? [[q.subquery(blankItems), q.bind(literal('yes'), IS_ITEM)]] : [];
  const triples = q.union([[q.triple(ITEM, PREDICATE, other.variable)], [q.triple(NODE, PREDICATE, ITEM)], ...marks]);
  return q.select([ITEM, NODE, PREDICATE, other.column, IS_ITEM], [q.subquery(blanks), triples]);
}

/** The blank nodes at which the search starts. */
function entriesQuery(
  { holders, inversePredicates, blankItems }: BlankSearch,
  entry: q.Variable,
  dialect: Dialect,
): q.Select {
  if (!holders) return q.select([entry === ITEM ? ITEM : q.as(ITEM, entry)], [q.subquery(blankItems as q.Select)]);
  const forward = q.triple(HOLDER, ENTRY_LINK, entry);
  const inverse = alongAny(inversePredicates, ENTRY_LINK, (predicate) => q.triple(entry, predicate, HOLDER));
  const step = inversePredicates.length > 0 ? q.union([[forward], [inverse]]) : forward;
  return q.select([entry], [...among(HOLDER, holders, step, dialect), q.filter(isUnnamed(entry))], { distinct: true });
}
