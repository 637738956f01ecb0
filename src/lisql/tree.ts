import type { Prefixes } from '../rdf/prefixes.ts';
import type { Literal, NamedTerm } from '../rdf/terms.ts';

/** `p :`, `p of` and `p with`. */
export type Direction = 'forward' | 'inverse' | 'both';

export interface Property {
  readonly iri: string;
  readonly direction: Direction;
  readonly opt: boolean;
  readonly trans: boolean;
}

export const COMPARISONS = ['<', '<=', '>', '>=', '='] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** A year, a month or a day. */
export interface Period {
  readonly year: number;
  readonly month?: number;
  readonly day?: number;
}

/** `during < 1800` has an operator, `during 1971 .. 1974` has `until`, and `during 1850-08` has neither. */
export interface During {
  readonly kind: 'during';
  readonly operator?: Exclude<Comparison, '='>;
  readonly period: Period;
  readonly until?: Period;
}

export type LiteralTest =
  | During
  | { readonly kind: 'compare'; readonly operator: Comparison; readonly bound: Literal }
  | { readonly kind: 'range'; readonly low: Literal; readonly high: Literal }
  | { readonly kind: 'match'; readonly pattern: string };

export interface Restriction {
  readonly kind: 'restriction';
  readonly property: Property;
  readonly qualifier?: Query;
  readonly operand: Query;
}

export interface Junction {
  readonly kind: 'and' | 'or';
  readonly operands: readonly Query[];
}

/** A class without variables, and the child positions that lead to its mark: `track : [length : > 300]`. */
export interface Marked {
  readonly query: Query;
  readonly path: readonly number[];
}

/** `count(track : ?)`, or `sum(track : ?, max(length : ?))` with a measure of each marked node. */
export interface Aggregate {
  readonly kind: 'aggregate';
  readonly statistic: 'count' | 'sum' | 'mean' | 'min' | 'max';
  readonly over: Marked;
  readonly each?: Measure;
}

export interface Arithmetic {
  readonly kind: 'arithmetic';
  readonly operator: '+' | '-' | '*' | '/';
  readonly left: Measure;
  readonly right: Measure;
}

/** Gives a node one number, or none. */
export type Measure = { readonly kind: 'number'; readonly value: Literal } | Aggregate | Arithmetic;

/** A leaf: the queries inside its measures are not its children, and have no focus numbers. */
export interface Where {
  readonly kind: 'where';
  readonly measure: Measure;
  readonly test:
    | { readonly kind: 'compare'; readonly operator: Comparison; readonly other: Measure }
    | { readonly kind: 'range'; readonly low: Literal; readonly high: Literal };
}

/** A LISQL class in normal form. Build junctions with `and` and `or`, which keep that form. */
export type Query =
  | { readonly kind: 'any' }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'class'; readonly iri: string }
  | { readonly kind: 'term'; readonly term: NamedTerm }
  | { readonly kind: 'keyword'; readonly words: string }
  | { readonly kind: 'called'; readonly words: string }
  | { readonly kind: 'about'; readonly words: string }
  | { readonly kind: 'not'; readonly operand: Query }
  | LiteralTest
  | Where
  | Restriction
  | Junction;

/** What gives the names in a query's text their meaning. */
export interface Names {
  readonly prefixes: Prefixes;
  /** `in` is `opt trans` over this property. */
  readonly containment: Pick<Property, 'iri' | 'direction'> | undefined;
}

export const ANY: Query = { kind: 'any' };
export const not = (operand: Query): Query => ({ kind: 'not', operand });
export const named = (term: NamedTerm): Query => ({ kind: 'term', term });
export const instanceOf = (iri: string): Query => ({ kind: 'class', iri });
export const variable = (name: string): Query => ({ kind: 'variable', name });
export const restriction = (property: Property, operand: Query = ANY): Restriction => ({
  kind: 'restriction',
  property,
  operand,
});

export function property(iri: string, direction: Direction = 'forward'): Property {
  return { iri, direction, opt: false, trans: false };
}

export const closure = (of: Pick<Property, 'iri' | 'direction'>): Property => ({ ...of, opt: true, trans: true });

export const oneStep = (of: Property): Property => ({ ...of, opt: false, trans: false });

export function inverse(of: Property): Property {
  const opposite = { forward: 'inverse', inverse: 'forward', both: 'both' } as const;
  return { ...of, direction: opposite[of.direction] };
}

/** What `query` adds to a junction of that kind. */
export function operandsIn(kind: Junction['kind'], query: Query): readonly Query[] {
  if (query.kind === kind) return query.operands;
  return kind === 'and' && query.kind === 'any' ? [] : [query];
}

export function junction(kind: Junction['kind'], queries: readonly Query[]): Query {
  // Every question makes junctions, and `flatMap` takes several times as long as these loops.
  const operands: Query[] = [];
  for (const query of queries) for (const operand of operandsIn(kind, query)) operands.push(operand);
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? ANY);
}

export const and = (...queries: Query[]): Query => junction('and', queries);
export const or = (...queries: Query[]): Query => junction('or', queries);

export const isJunction = (query: Query): query is Junction => query.kind === 'and' || query.kind === 'or';

/** In the order of their focus numbers. */
export function childrenOf(query: Query): readonly Query[] {
  if (isJunction(query)) return query.operands;
  if (query.kind === 'restriction' && query.qualifier) return [query.qualifier, query.operand];
  return 'operand' in query ? [query.operand] : [];
}

export function withChildren(query: Query, children: readonly Query[]): Query {
  if (isJunction(query)) return junction(query.kind, children);
  if (!('operand' in query)) return query;
  const operand = children.at(-1) ?? ANY;
  return query.kind === 'restriction' && query.qualifier
    ? { ...query, qualifier: children[0] ?? ANY, operand }
    : { ...query, operand };
}

/** The one or two measures that it compares. */
export const measuresOf = ({ measure, test }: Where): Measure[] =>
  test.kind === 'compare' ? [measure, test.other] : [measure];

/** The number of nodes on the longest way down, which goes on inside measures. */
export function heightOf(query: Query): number {
  if (query.kind === 'where') return 1 + Math.max(...measuresOf(query).map(heightOfMeasure));
  return 1 + childrenOf(query).reduce((height, child) => Math.max(height, heightOf(child)), 0);
}

function heightOfMeasure(measure: Measure): number {
  switch (measure.kind) {
    case 'number':
      return 1;
    case 'arithmetic':
      return 1 + Math.max(heightOfMeasure(measure.left), heightOfMeasure(measure.right));
    case 'aggregate':
      // The mark's brackets are a level too.
      return 1 + Math.max(1 + heightOf(measure.over.query), measure.each ? heightOfMeasure(measure.each) : 0);
  }
}

/** Every node, in pre-order. */
export function nodesOf(query: Query): Query[] {
  const nodes: Query[] = [];
  const visit = (node: Query): void => {
    nodes.push(node);
    childrenOf(node).forEach(visit);
  };
  visit(query);
  return nodes;
}
