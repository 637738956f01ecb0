// A `where` is computed in a subquery, which sees nothing of the query around it. In `a Museum and where count(…) > 50`
// it should still count for museums only. So the lowering passes down a class of *candidates*: one that has every node
// for which the answer matters, and that is cheap to repeat.
import { ANY, and, childrenOf, inverse, or, type Query, type Restriction, withChildren } from '../../lisql/tree.ts';

const isOneStep = ({ property, qualifier }: Restriction) => !qualifier && !property.opt && !property.trans;

/** A class with all the members of this one, made of its classes, names and plain steps only. */
function roughly(query: Query): Query {
  switch (query.kind) {
    case 'class':
    case 'term':
      return query;
    case 'restriction':
      return isOneStep(query) ? { ...query, operand: roughly(query.operand) } : ANY;
    case 'and':
      return withChildren(query, childrenOf(query).map(roughly));
    case 'or':
      return query.operands.every(({ kind }) => kind === 'term') ? or(...query.operands) : ANY;
    default:
      return ANY;
  }
}

/** Computes them only if a `where` asks. */
export type Candidates = () => Query;

export const ALL_NODES: Candidates = () => ANY;

/** For one conjunct, given the others. */
export const among =
  (candidates: Candidates, others: () => readonly Query[]): Candidates =>
  () =>
    and(candidates(), ...others().map(roughly));

/** For the operand of a restriction. */
export function across(candidates: Candidates, link: Restriction): Candidates {
  return isOneStep(link) ? () => ({ ...link, property: inverse(link.property), operand: candidates() }) : ALL_NODES;
}
