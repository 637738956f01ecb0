import { filterAsync } from '../../../collections.ts';
import { nodeAt, pathsOf } from '../../../lisql/focus.ts';
import { nodesOf, type Query } from '../../../lisql/tree.ts';
import type { Visit } from '../../visit.ts';
import { SEARCH_COST } from '../matches.ts';
import { MAX_UNKNOWN_NAMES, mayFailUnnoticed, messageOf } from './hints.ts';
import { exists } from './slip.ts';
import { unknownName, useOfName } from './unknown-names.ts';

/**
 * A message for each name that the graph lacks in a chain or a measure, with what was probably meant. `foundSome` says
 * that the chain has led somewhere, which usually proves its names and spares an endpoint the look-ups.
 */
export async function unknownNamesIn(visit: Visit, text: string, foundSome: boolean): Promise<string[]> {
  const queries = [visit.parse(text)];
  if (foundSome && !queries.flatMap(nodesOf).some(mayFailUnnoticed)) return [];
  const foci = queries.flatMap((query: Query) => pathsOf(query).map((path) => ({ query, path })));
  const unknown = await filterAsync(foci, async (at) => {
    const use = useOfName(nodeAt(at));
    return use !== undefined && !(await exists(visit, use));
  });
  const messages = new Set<string>();
  for (const at of unknown.slice(0, MAX_UNKNOWN_NAMES)) {
    visit.spend(SEARCH_COST);
    const slip = await unknownName(visit, at);
    if (slip) messages.add(messageOf({ slip, fix: slip.fixes[0] }));
  }
  return [...messages];
}
