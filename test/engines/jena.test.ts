import { describe, expect, test } from '@jest/globals';
import { startJena } from '../support/engines/jena.ts';
import { FIXTURE } from '../support/files.ts';
import { namesOf, post, startGateway } from '../support/gateways.ts';
import { GENEALOGY } from '../support/genealogy.ts';
import { startCli } from '../support/processes.ts';
import { testProperties } from '../support/properties.ts';

describe('Jena', () => testProperties(startJena, { graphCount: 1, places: 12 }));

test('one session alternates between two gateways, and outlives one of them', async () => {
  const jena = await startJena([FIXTURE]);
  const replicas = await Promise.all(
    [[], ['--cache-mb', '0']].map((flags) => startCli(['--endpoint', jena.url, '--namespace', GENEALOGY, ...flags])),
  );
  let [turn, alive] = [0, replicas];
  const ask = async (...request) => (await post(alive[turn++ % alive.length].url, ...request)).data;
  try {
    let place = { lisql: '?', focus: 0 };
    for (const step of [
      { kind: 'AND', feature: 'a woman' },
      { kind: 'CROSS', feature: 'spouse of ?' },
    ]) {
      const query =
        'mutation($lisql: String!, $focus: Int!, $step: TransformationInput!) { transform(lisql: $lisql, focus: $focus, steps: [$step]) { lisql focus } }';
      place = (await ask(query, { ...place, step })).transform;
    }
    const page = async (first, after) => {
      const query =
        'query($lisql: String!, $focus: Int!, $first: Int!, $after: String) { place(lisql: $lisql, focus: $focus) { items(first: $first, after: $after) { nodes { lisql } pageInfo { hasNextPage endCursor } } } }';
      return (await ask(query, { ...place, first, after })).place.items;
    };
    const pages = [await page(6)];
    while (pages.at(-1).pageInfo.hasNextPage) {
      if (pages.length === 4) {
        await replicas[0].stop('SIGKILL');
        alive = replicas.slice(1);
      }
      pages.push(await page(6, pages.at(-1).pageInfo.endCursor));
    }
    expect(pages.length).toBeGreaterThan(6);
    expect(pages.flatMap(namesOf)).toEqual(namesOf(await page(1000)));
  } finally {
    await Promise.all([jena, ...replicas].map((one) => one.stop()));
  }
});

test('IRIs that Jena stores, but refuses in a query, are values like any other', async () => {
  const odd = [
    'https://://example.org',
    'http://-a-/',
    'http://999.1.1.1/',
    'mailto://a',
    'urn:uuid:zz',
    'http://example.org/%zz',
  ];
  const jena = await startJena();
  const gateway = await startGateway({
    ...(await jena.load(odd.map((name) => `<urn:s> <urn:p> <${name}> .`).join('\n'))),
    cacheMb: 0,
  });
  try {
    const { items } = await gateway.place(
      '<urn:p> of ?',
      'links { kind } facets { complete } items { nodes { lisql label } }',
    );
    expect(items.nodes).toHaveLength(odd.length);
    for (const name of namesOf(items))
      expect((await gateway.place(`<urn:p> : ${name}`, 'count { value }')).count.value).toBe(1);
  } finally {
    await gateway.stop();
    await jena.stop();
  }
});
