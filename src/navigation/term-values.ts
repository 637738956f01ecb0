import DataLoader from 'dataloader';
import { groupBy, once } from '../collections.ts';
import { along, type Chain } from '../lisql/chain.ts';
import { queryKey } from '../lisql/key.ts';
import { named, or } from '../lisql/tree.ts';
import { isNamed, type NamedTerm, termKey } from '../rdf/terms.ts';
import { describeBlanks, valuesAlong } from '../remote/descriptions.ts';
import { openChain } from './feature.ts';
import { byValue } from './items.ts';
import type { Item } from './labels.ts';
import { checkSize, digest } from './paging.ts';
import type { Visit } from './visit.ts';

const MAX_DESCRIBED = 2000;

/** The values of one term along a chain. All the terms that are asked about at one moment share a request. */
export async function valuesOfTerm(visit: Visit, term: NamedTerm, feature: string, first: number): Promise<Item[]> {
  checkSize(visit, 'first', first);
  const chain = openChain(visit.parse(feature), 'values');
  const batch = (terms: readonly NamedTerm[]) => load(visit, terms, chain);
  const loader = visit.session.memo(
    `values of ${feature}`,
    () => new DataLoader(batch, { cacheKeyFn: termKey, maxBatchSize: 500 }),
  );
  const values = (await loader.load(term)).slice(0, first);
  visit.spend(values.length);
  return values;
}

async function load(visit: Visit, terms: readonly NamedTerm[], chain: Chain): Promise<Item[][]> {
  const found = await valuesAlong(visit.session, terms, chain);
  const described = once(async () => {
    const blanks = await describeBlanks(
      visit.session,
      { items: or(...terms.map(named)), chain },
      { offset: 0, limit: MAX_DESCRIBED },
    );
    return groupBy(blanks, ({ owner }) => owner);
  });
  return terms.map((term) => {
    const values = found.get(termKey(term)) ?? [];
    const blanks = values
      .filter((value) => !isNamed(value))
      .map(
        (_, i): Item => ({
          termType: 'BlankNode',
          value: `${digest(termKey(term) + queryKey(along(chain)))}-${i}`,
          links: async () => (await described()).get(termKey(term))?.[i]?.links ?? [],
        }),
      );
    return [...byValue(values.filter(isNamed), 1), ...blanks];
  });
}
