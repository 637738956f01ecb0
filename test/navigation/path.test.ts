import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { focusOn } from '../../src/lisql/focus.ts';
import { queryKey } from '../../src/lisql/key.ts';
import { childrenOf, nodesOf, withChildren } from '../../src/lisql/tree.ts';
import { EFFORT, focusedOn, graphs, queriesOn, SEED } from '../support/arbitraries.ts';
import { Comparison } from '../support/compare.ts';
import { Folder, toNTriples } from '../support/files.ts';
import { startGateway } from '../support/gateways.ts';
import { Reference } from '../support/reference.ts';

function withSortedConjuncts(query) {
  const children = childrenOf(query).map(withSortedConjuncts);
  if (query.kind === 'and') children.sort((a, b) => queryKey(a).localeCompare(queryKey(b)));
  return withChildren(query, children);
}

/** One class, term, variable or test, or one property with nothing after it. */
const isElementary = (feature) =>
  !['and', 'or', 'not'].includes(feature.kind) && childrenOf(feature).every(({ kind }) => kind === 'any');

test(
  'every query whose foci all have items is reached from ? by few, safe and elementary steps',
  async () => {
    const folder = new Folder();
    let withVariables = 0;
    for (const [i, triples] of fc.sample(graphs, { seed: SEED, numRuns: 3 * EFFORT }).entries()) {
      const gateway = await startGateway({ files: [folder.write('graph.nt', toNTriples(triples))] });
      const compare = new Comparison(gateway, new Reference(triples));
      const isFullySafe = ({ query }) =>
        nodesOf(query).length > 2 &&
        nodesOf(query).every((_, focus) => compare.itemsAt(focusOn(query, focus)).length > 0);
      const replays = async (goal) => {
        const { path } = await compare.ask(goal, 'path { kind feature focus }');
        expect([compare.describe(goal), path === null]).toEqual([compare.describe(goal), false]);
        expect(path.length).toBeLessThanOrEqual(4 * nodesOf(goal.query).length);
        expect(path.filter(({ feature }) => feature && !isElementary(compare.read(feature)))).toEqual([]);
        const { data, errors } = await gateway.transform('?', 0, path);
        expect(errors).toBeUndefined();
        const reached = focusOn(compare.read(data.transform.lisql), data.transform.focus);
        expect(queryKey(withSortedConjuncts(reached.query))).toBe(queryKey(withSortedConjuncts(goal.query)));
        expect(compare.itemsAt(reached)).toEqual(compare.itemsAt(goal));
        withVariables += Number(/\?[XY]/.test(data.transform.lisql));
      };
      await fc
        .assert(fc.asyncProperty(focusedOn(queriesOn(triples)).filter(isFullySafe), replays), {
          seed: SEED + i,
          numRuns: 70,
        })
        .finally(gateway.stop);
    }
    folder.remove();
    expect(withVariables).toBeGreaterThan(50);
  },
  120_000 * EFFORT,
);
