import { splitChain } from '../../lisql/chain.ts';
import { termKey } from '../../rdf/terms.ts';
import type { Match } from './matches.ts';

const MAX_VALUES_OF_ONE_TERM = 2;

/**
 * Puts an item before the values that name it, and lets no one term fill the list. What loses its turn goes to the end.
 * `asides` are values that are of little use however well they match.
 */
export function varied(matches: readonly Match[], asides: ReadonlySet<Match>): Match[] {
  const items = new Map(matches.filter(isItem).map((item) => [termKey(item.term), item]));
  const turns = new Map<string, number>();
  const shown = new Set<Match>();
  for (const match of matches) {
    if (!isValue(match)) {
      shown.add(match);
      continue;
    }
    const key = termKey(match.term);
    const item = items.get(key);
    if (item) shown.add(item);
    const taken = turns.get(key) ?? 0;
    // "artist of Abbey Road" and its like, with one item each, only spell out a term that is listed already.
    const isDetail = match.count.value === 1 && (item !== undefined || taken > 0);
    if (isDetail || asides.has(match) || taken >= MAX_VALUES_OF_ONE_TERM) continue;
    shown.add(match);
    turns.set(key, taken + 1);
  }
  return [...shown, ...matches.filter((match) => !shown.has(match))];
}

const isItem = ({ feature }: Match) => feature.kind === 'term';
const isValue = ({ feature }: Match) => feature.kind === 'restriction' && splitChain(feature).end.kind === 'term';
