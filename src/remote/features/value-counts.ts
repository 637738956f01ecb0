import { compareText, smallest } from '../../collections.ts';
import type { Counted, Groups } from '../../graph/answers.ts';
import type { Chain } from '../../lisql/chain.ts';
import type { Property } from '../../lisql/tree.ts';
import { Hierarchy } from '../../ontology/hierarchy.ts';
import { isNamed, termKey } from '../../rdf/terms.ts';
import type { Selection } from '../../sparql/selection.ts';
import { selectionKey } from '../../sparql/selection.ts';
import { valueParentsQuery } from '../../sparql/tally-queries.ts';
import { contextFor } from '../contexts.ts';
import { EXACT_SHARE, exactOr } from '../sampling/deadlines.ts';
import { askTally } from '../sampling/tallies.ts';
import type { Session } from '../transport/session.ts';

const byFallingCount = (a: Counted, b: Counted): number =>
  b.count.value - a.count.value || compareText(termKey(a.term), termKey(b.term));

/** The `top` values of a chain, by the number of items that have them. */
export function valueCounts(session: Session, selection: Selection & { chain: Chain }, top: number): Promise<Groups> {
  return session.memo(`values ${top} ${selectionKey(selection)}`, async () => {
    const { groups, complete } = await askTally(session, { selection, by: 'VALUE', top });
    return { groups: smallest(groups, top, byFallingCount), complete };
  });
}

const MANY_VALUES = [9000, 100_000];

/** Every value of a chain, unless there are too many. */
export async function allValueCounts(session: Session, selection: Selection & { chain: Chain }): Promise<Groups> {
  let values: Groups = { groups: [], complete: false };
  for (const top of MANY_VALUES) {
    values = await valueCounts(session, selection, top);
    if (values.groups.length < top) return values;
  }
  return { ...values, complete: false };
}

/** How the chain's last property, a closure, orders its values, by their keys. Undefined if that is too much to fetch. */
export function valueTaxonomy(
  session: Session,
  selection: Selection & { chain: Chain },
  step: Property,
): Promise<Hierarchy | undefined> {
  const key = `taxonomy ${selectionKey(selection)}`;
  const fetch = async (own: Session) => {
    const limit = 200_000;
    const { rows, whole } = await own.rows(
      valueParentsQuery(selection, step, await contextFor(own, selection), limit),
      { share: EXACT_SHARE, family: 'parents' },
    );
    const edges = rows.flatMap(({ value, other }) =>
      isNamed(value) && isNamed(other) ? [[termKey(value), termKey(other)] as const] : [],
    );
    return whole && rows.length < limit ? new Hierarchy(edges) : undefined;
  };
  return session.memo(key, () => exactOr(session, key, fetch, async () => undefined));
}
