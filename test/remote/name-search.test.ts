import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { NAMES, testNameSearch, treatAsHuge } from '../support/engines/names.ts';
import { FakeEndpoint, JSON_RESULTS } from '../support/fake-endpoint.ts';
import { gatewayOver, namesOf, requestsOf, startGateway } from '../support/gateways.ts';

function useGateway(startEndpoint, settings = {}) {
  const running = {};
  beforeAll(async () => {
    running.endpoint = await startEndpoint();
    running.gateway = await startGateway({ endpoint: running.endpoint.url, ...settings });
    await running.gateway.dataset.idle();
    treatAsHuge(running.gateway);
  });
  afterAll(async () => {
    await running.gateway.stop();
    await running.endpoint.stop();
  });
  return running;
}

describe("Wikidata's search service", () => {
  const DATA = `${NAMES} :p19 rdfs:label "harbour master"@en ; <http://wikiba.se/ontology#directClaim> :d19 . :salt :d19 :eau .`;
  const CALL = /SERVICE wikibase:mwapi \{.*?\n\}/s;

  /** It answers the call of the service from the labels, as the wiki's search box does. */
  function withService({ query, response, store, answer }) {
    const [call] = CALL.exec(query) ?? [];
    if (!call) return answer();
    const text = /API\/search> (".*")/.exec(call)[1];
    const kind = `${call.includes('"property"') ? '' : 'NOT'} EXISTS { ?holder <http://wikiba.se/ontology#directClaim> ?claim }`;
    const pattern = `?holder <http://www.w3.org/2000/01/rdf-schema#label> ?label
      FILTER(STRSTARTS(LCASE(?label), LCASE(${text}))) FILTER ${kind} BIND(STRLEN(?label) AS ?rank)`;
    const results = store.query(
      query.replace(CALL, () => pattern),
      { results_format: 'json' },
    );
    return response.writeHead(200, JSON_RESULTS).end(results);
  }

  const running = useGateway(async () => Object.assign(await FakeEndpoint.start(DATA), { fault: withService }), {
    preset: 'wikidata',
    warm: 'off',
    typeProperty: 'rdf:type',
    home: '?',
  });
  testNameSearch(() => running.gateway, 'wikibase:mwapi', { findsInnerWords: false });

  test('finds a property by the label of its entity', async () => {
    const { facets } = await running.gateway.place('a place', 'facets(search: "harbour mas") { nodes { lisql } }');
    expect(namesOf(facets)).toEqual(['d19 : ?', 'd19 of ?']);
  });

  test('no query has an IRI for the service, which another engine would call on the web', () => {
    expect(running.endpoint.requests.filter(({ query }) => /SERVICE\s*<|PREFIX/.test(query))).toEqual([]);
  });
});

describe('an engine without a search', () => {
  const running = useGateway(() => FakeEndpoint.start(NAMES));
  test('reads the labels of a class that it can count, and is probed once', async () => {
    const ask = (text) => running.gateway.askPlace('a place', `items(search: "${text}") { nodes { lisql } complete }`);
    const { items } = (await ask('altmere')).data.place;
    expect([namesOf(items), items.complete]).toEqual([['salt', 'saltmere'], true]);
    expect(requestsOf(await ask('marshes')).filter(({ sparql }) => /bif:|text#|search#/.test(sparql))).toEqual([]);
  });
});

test('`about` through SPARQL finds the words as spelled, in one name or string, and is marked', async () => {
  const gateway = await gatewayOver(
    ':c1 rdfs:label "Salt Pans" . :c2 :note "Old salt pans." . :c3 rdfs:label "Salt" .',
  );
  try {
    const ask = (text) =>
      gateway.place(`not match "" and about "${text}"`, 'count { value exact } items { nodes { lisql } complete }');
    expect(await ask('find the pans, SALT!')).toEqual({
      count: { value: 2, exact: false },
      items: { nodes: [{ lisql: 'c1' }, { lisql: 'c2' }], complete: false },
    });
    expect((await ask('?!')).count.value).toBe(0);
  } finally {
    await gateway.stop();
  }
});
