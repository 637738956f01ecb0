import { ANY, type Query, type Restriction } from './tree.ts';

/** Restrictions nested one in the next, such as `birth : place : …`. Their own operands are ignored. */
export type Chain = readonly Restriction[];

export function splitChain(query: Query): { chain: Chain; end: Query } {
  const chain: Restriction[] = [];
  let end = query;
  for (; end.kind === 'restriction'; end = end.operand) chain.push(end);
  return { chain, end };
}

/** Links that already lead to the end are kept, and with them their keys. */
export function along(chain: Chain, end: Query = ANY): Query {
  return chain.reduceRight<Query>((operand, link) => (link.operand === operand ? link : { ...link, operand }), end);
}
