import type { Selection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { queryKey } from '../../lisql/key.ts';
import { and, operandsIn, type Query } from '../../lisql/tree.ts';
import { hasVariables } from '../../lisql/variables.ts';
import type { NamedTerm } from '../../rdf/terms.ts';

export const conjunctsOf = (items: Query): readonly Query[] => operandsIn('and', items);

/** Equal for classes that differ only in the order of their conjuncts. */
export const classKey = (items: Query): string => conjunctsOf(items).map(queryKey).sort().join(' ');

/**
 * The conjuncts that `items` has beyond those of `base`; undefined if it lacks one of them. Beyond `a Painting`,
 * `a Painting and by : Monet` has `by : Monet`.
 */
export function conjunctsBeyond(base: Query, items: Query): Query[] | undefined {
  const missing = new Set(conjunctsOf(base).map(queryKey));
  const beyond = conjunctsOf(items).filter((conjunct) => !missing.delete(queryKey(conjunct)));
  return missing.size === 0 ? beyond : undefined;
}

/**
 * The condition that a member of `base` must still meet to be one of the selection's items. Undefined if the selection
 * does not narrow `base`. A list of members does not record the values of variables. So if `base` and the rest may
 * share one, the whole class is tested again.
 */
export function restOf({ items, chain = [], end }: Selection, base: Query): Query | undefined {
  const beyond = conjunctsBeyond(base, items);
  if (!beyond) return undefined;
  return hasVariables(base) && hasVariables(and(...beyond, along(chain, end))) ? items : and(...beyond);
}

/** The terms of a class such as `p1 or p2`; undefined for any other class. */
export function termsListedBy(query: Query): NamedTerm[] | undefined {
  const alternatives = operandsIn('or', query);
  const terms = alternatives.flatMap((one) => (one.kind === 'term' ? [one.term] : []));
  return terms.length === alternatives.length ? terms : undefined;
}
