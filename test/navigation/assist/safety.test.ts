import fc from 'fast-check';
import { focusNumber, focusOn } from '../../../src/lisql/focus.ts';
import { classAt } from '../../../src/lisql/restate.ts';
import { and } from '../../../src/lisql/tree.ts';
import { EFFORT, focusedOn, graphs, queriesOn, SEED } from '../../support/arbitraries.ts';
import { asStoredByOxigraph } from '../../support/engines/stored.ts';
import { toNTriples } from '../../support/files.ts';
import { gatewayOver } from '../../support/gateways.ts';
import { read, write } from '../../support/names.ts';
import { Reference } from '../../support/reference.ts';

const COMPLETIONS =
  'query($lisql: String!, $at: Int) { completions(lisql: $lisql, at: $at, first: 4) { text start end label count { value } } }';

/** Closes a text as a person would, without the gateway's own way of doing so. */
function finished(text) {
  const outsideStrings = text.replace(/"(?:[^"\\]|\\.)*"/g, '""');
  const open = [];
  for (const { 0: bracket, index } of outsideStrings.matchAll(/[()]/g)) {
    const isQualifier =
      /[\p{L}\p{N}>] $/u.test(outsideStrings.slice(0, index)) &&
      !/\b(?:and|or|not|of|with|in) $/.test(outsideStrings.slice(0, index));
    if (bracket === '(') open.unshift(isQualifier ? ') : ?' : ')');
    else open.shift();
  }
  for (const ending of ['', ' ?', ' : ?']) {
    try {
      return read(text + ending + open.join(''));
    } catch {
      // The next ending may fit.
    }
  }
  throw new Error(`Cannot be closed: ${text}`);
}

describe.each([
  ['on', 60],
  ['off', 20],
])('with warm %s', (warm, runs) => {
  describe.each(
    fc.sample(graphs, { seed: SEED, numRuns: 2 * EFFORT }).map((triples, i) => [i, asStoredByOxigraph(triples)]),
  )('on graph %d', (i, triples) => {
    const reference = new Reference(triples);
    const queries = queriesOn(triples, { maxDepth: 2 });
    const check = (...property) =>
      fc.assert(fc.asyncProperty(...property), { seed: SEED + i, numRuns: runs, endOnFailure: true });
    let gateway;
    beforeAll(async () => {
      gateway = await gatewayOver(toNTriples(triples), { warm });
      await gateway.dataset.idle();
    });
    afterAll(() => gateway.stop());

    test('every completion leads to as many items as it says', async () => {
      let offered = 0;
      // `finished` does not know measures, whose completions have tests of their own.
      const withoutMeasures = queriesOn(triples, { maxDepth: 2, whereWeight: 0 });
      await check(withoutMeasures, fc.nat(), fc.boolean(), async (query, position, keepsRest) => {
        const whole = write(query);
        const at = position % (whole.length + 1);
        const lisql = keepsRest ? whole : whole.slice(0, at);
        for (const { text, start, end, count } of (await gateway.data(COMPLETIONS, { lisql, at })).completions) {
          const completed = lisql.slice(0, start) + text + lisql.slice(end);
          expect([completed, count.value]).toEqual([completed, reference.items(finished(completed)).length]);
          expect(count.value).toBeGreaterThan(0);
          offered += 1;
        }
      });
      expect(offered).toBeGreaterThan(runs / 2);
    });

    test('every suggestion leads to as many items as it says', async () => {
      let offered = 0;
      await check(
        focusedOn(queries),
        fc.constantFrom('n', 'a', 'p', 'lodz', '7', 'ete', 'B'),
        async (focused, text) => {
          const selection = `suggestions(text: "${text}", first: 6) { lisql count { value } }`;
          for (const { lisql, count } of (await gateway.place(write(focused.query), selection, focusNumber(focused)))
            .suggestions) {
            expect([lisql, count.value]).toEqual([lisql, reference.items(and(classAt(focused), read(lisql))).length]);
            expect(count.value).toBeGreaterThan(0);
            offered += 1;
          }
        },
      );
      expect(offered).toBeGreaterThan(runs / 2);
    });

    test('the target of every hint has items', async () => {
      let offered = 0;
      await check(queries, fc.constantFrom(/\b[B-D]\b/, /\b[pqr]\b/, /\bn\d/), async (query, name) => {
        const swapCase = (text) => (text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase());
        const lisql = write(query).replace(name, swapCase);
        for (const { target } of (await gateway.place(lisql, 'hints { target { lisql focus } }')).hints) {
          if (!target) continue;
          const { query: meant, path } = focusOn(read(target.lisql), target.focus);
          expect([lisql, reference.items(meant, path).length]).not.toEqual([lisql, 0]);
          offered += 1;
        }
      });
      expect(offered).toBeGreaterThan(0);
    });
  });
});
