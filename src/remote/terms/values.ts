import { groupBy, once } from '../../collections.ts';
import { digest } from '../../digest.ts';
import type { Item, Listed } from '../../graph/answers.ts';
import { along, type Chain } from '../../lisql/chain.ts';
import { queryKey } from '../../lisql/key.ts';
import { named, or } from '../../lisql/tree.ts';
import { isNamed, type NamedTerm, termKey } from '../../rdf/terms.ts';
import { pairsQuery } from '../../sparql/queries/item-queries.ts';
import { contextFor } from '../contexts.ts';
import { describeBlanks } from '../items/blanks.ts';
import { keyIn, PORTABLE_ROWS } from '../transport/answers.ts';
import { BatchLoader } from '../transport/batch-loader.ts';
import { askAbout } from '../transport/batches.ts';
import type { Session } from '../transport/session.ts';
import { blankItem } from './blank-triples.ts';
import { inValueOrder } from './ordering.ts';

const MAX_DESCRIBED = 2000;
const TERMS_AT_ONCE = 500;

/** The values of one term along a chain. All the terms that are asked about at one moment share a request. */
export function valuesOfTerm(session: Session, term: NamedTerm, chain: Chain): Promise<Listed<Item>> {
  const batch = (terms: readonly NamedTerm[]) => load(session, terms, chain);
  const newLoader = () => new BatchLoader(batch, { cacheKeyFn: termKey, maxBatchSize: TERMS_AT_ONCE });
  return session.memo(`values of ${queryKey(along(chain))}`, newLoader).load(term);
}

async function load(session: Session, terms: readonly NamedTerm[], chain: Chain): Promise<Listed<Item>[]> {
  const { rows, cut } = await askAbout(terms, async (some) => {
    const selection = { items: or(...some.map(named)), chain };
    const query = pairsQuery(selection, await contextFor(session, selection), PORTABLE_ROWS);
    return session.allRows(query, { family: 'pairs' });
  });
  const rowsOfTerm = groupBy(rows, ({ item }) => keyIn(item));
  const described = once(async () => {
    const selection = { items: or(...terms.map(named)), chain };
    const blanks = await describeBlanks(session, selection, { offset: 0, limit: MAX_DESCRIBED });
    return groupBy(blanks, ({ owner }) => owner);
  });
  const itemsOf = async (term: NamedTerm): Promise<Listed<Item>> => {
    const key = termKey(term);
    const values = (rowsOfTerm.get(key) ?? []).flatMap(({ value }) => value ?? []);
    const blankAt = (i: number) =>
      blankItem(
        `${digest(key + queryKey(along(chain)))}-${i}`,
        async () => (await described()).get(key)?.[i]?.statements ?? [],
      );
    const blanks = values.filter((value) => !isNamed(value)).map((_, i) => blankAt(i));
    const entries = [...(await inValueOrder(session, values.filter(isNamed))), ...blanks];
    return { entries, complete: !cut.includes(term) };
  };
  return Promise.all(terms.map(itemsOf));
}
