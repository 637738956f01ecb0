import { afterEach, describe, expect, test } from '@jest/globals';
import { testPlaces } from '../support/engines/places.ts';
import { startQlever } from '../support/engines/qlever.ts';
import { PREFIXES } from '../support/files.ts';
import { COUNTS, countsOf, namesOf, startGateway } from '../support/gateways.ts';

const running = [];
afterEach(async () => {
  for (const one of running.splice(0).reverse()) await one.stop();
});

async function start(turtle, settings = {}, options = {}) {
  const engine = await startQlever(options);
  running.push(engine);
  const gateway = await startGateway({ ...(await engine.load(PREFIXES + turtle)), ...settings });
  running.push(gateway);
  await gateway.dataset.idle();
  return { engine, gateway };
}

const point = (text) => `"POINT(${text})"^^<http://www.opengis.net/ont/geosparql#wktLiteral>`;
const DATA = `:z :n 1601 ; :name "Beta" . :b :n "1601"^^xsd:short ; :name "beta" . :c :n 2.5 . :d :n 25e-1 .
  :e :n "0.3"^^xsd:float . :f :n 1.2345678901234567e0 . :g :n 1.23456789012345e0 . :h :n 1601.0 . :i :n 3e-30 .
  :j :n "INF"^^xsd:double . :k :n :z . :l :n ${point('1.23456711 2')} . :m :n ${point('1.23456712 2')} .`;

describe.each(['off', 'on'])('with --warm %s', (warm) => {
  test('numbers are offered as people write them, and each value finds what its count promised', async () => {
    const { gateway } = await start(DATA, { warm });
    const { feature } = await gateway.place('n : ?', `feature(lisql: "n : ?") { values(first: 99) { ${COUNTS} } }`);
    const offered = countsOf(feature.values);
    expect(offered).toMatchObject({ 'n : 1601': 2, 'n : 1601.0': 1, 'n : 2.5': 2, 'n : 0.3': 1 });
    expect(offered).toMatchObject({ 'n : 1.2345678901234567': 1, 'n : 1.23456789012345': 1, 'n : 3e-30': 1 });
    expect(Object.keys(offered)).toHaveLength(10);
    const countOf = async (lisql) => (await gateway.place(lisql, 'count { value }')).count.value;
    for (const [lisql, count] of Object.entries(offered)) {
      const others = `n : not ${lisql.replace('n : ', '')}`;
      expect([lisql, await countOf(lisql), await countOf(others)]).toEqual([lisql, count, 13 - count]);
    }
  });

  test('any spelling of a number finds it, and a pattern keeps its case', async () => {
    const expected = {
      'n : "1601"^^xsd:int': 'b z',
      'n : 2.50': 'c d',
      'n : 2.5e0': 'c d',
      'n : "0.3"^^xsd:float': 'e',
      'n : 1601.0': 'h',
      'n : (1601 or 0.3)': 'b e z',
      'n : 2 .. 1601': 'b c d h z',
      'n : > 1601': 'j',
      'n : 1e-99999999999': '',
      'name : match "^Be"': 'z',
    };
    const { gateway } = await start(DATA, { warm });
    const found = {};
    for (const lisql of Object.keys(expected))
      found[lisql] = namesOf((await gateway.place(lisql, 'items { nodes { lisql } }')).items).join(' ');
    expect(found).toEqual(expected);
  });
});

test.each([true, false])('it is told when to stop, within its own limit, with meta %s', async (meta) => {
  const timeoutsSent = async (timeout) => {
    const { engine, gateway } = await start(DATA, { timeout }, { limit: 10, meta });
    expect((await gateway.place('n : ?', 'count { value }')).count.value).toBe(13);
    return engine.requests.map(({ parameters }) => parameters.get('timeout'));
  };
  expect((await timeoutsSent(5)).at(-1)).toMatch(/^[1-6]s$/);
  expect((await timeoutsSent(60)).filter((sent) => Number.parseInt(sent, 10) > 10)).toHaveLength(1);
});

describe('in breadth', () => testPlaces(startQlever));
