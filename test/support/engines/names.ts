// What must hold of finding a name on a graph that is too large to read, whichever search the engine has.
import { expect, test } from '@jest/globals';
import { namesOf, requestsOf } from '../gateways.ts';

/** Far more places than a sample holds, and after them the few things that are sought. */
const FILLERS = Array.from({ length: 4000 }, (_, i) => `:f${i} a :place ; rdfs:label "Filler ${i}"@en .`).join('\n');
export const NAMES = `${FILLERS}
  :saltmere a :place ; rdfs:label "Saltmere Harbour"@en ; rdfs:comment "Quayside"@en .
  :salt a :place ; rdfs:label "Saltmere"@en . :pans a :trade ; rdfs:label "Saltmere salt pans"@en .
  :bridge a :place ; rdfs:label "The Bridge between Marshes"@en ; :near :saltmere .
  :eau a :place ; rdfs:label "L'eau (C++) OR \\"vive\\"*"@en .
  :lighthouse rdfs:label "beacon tower"@en . :light a :place , :lighthouse .
  :linked a :place ; <http://www.w3.org/2008/05/skos-xl#prefLabel> [ <http://www.w3.org/2008/05/skos-xl#literalForm> "Windlecombe"@en ] .`;

/** The gateway is told that its graph is huge, which spares the tests loading one. */
export function treatAsHuge(gateway) {
  gateway.dataset.source.scale = { triples: Number.POSITIVE_INFINITY, scanMs: 0 };
  return gateway;
}

/** `open` gives a gateway on NAMES. `sign` is what a query with the engine's search holds. */
export function testNameSearch(open, sign, { findsInnerWords = true } = {}) {
  const search = async (text, lisql = 'a place') => {
    const selection = `items(search: ${JSON.stringify(text)}, orderBy: RELEVANCE) { nodes { lisql } complete }`;
    const answer = await (await open()).askPlace(lisql, selection);
    expect(answer.errors).toBeUndefined();
    return { ...answer.data.place.items, requests: requestsOf(answer) };
  };

  test("finds a name by its start through the engine's search, and says that the list may lack some", async () => {
    const found = await search('saltm');
    expect([namesOf(found).sort(), found.complete]).toEqual([['salt', 'saltmere'], false]);
    expect(found.requests.filter(({ sparql }) => sparql.includes(sign)).length).toBeGreaterThan(0);
  });

  test.each([
    ['SALTMERE ha', ['saltmere']],
    ['the bridge between mars', ['bridge']],
    ['quayside', []],
    ...(findsInnerWords ? [['harbour saltm', ['saltmere']]] : []),
  ])('finds by %j the places %j', async (text, expected) => expect(namesOf(await search(text))).toEqual(expected));

  test('takes what is typed for text, and not for operators', async () => {
    expect(namesOf(await search(`l'eau (c++) or "vive"*`))).toEqual(['eau']);
    for (const text of ['salt* OR filler', '" } #', 'filler\\', '*', 'a:b ~2 ^3 {', 'NOT', '/sa.*/']) {
      const { nodes, requests } = await search(text);
      expect([text, nodes.filter(({ lisql }) => lisql !== 'eau')]).toEqual([text, []]);
      expect(requests.filter(({ error }) => error)).toEqual([]);
    }
  });

  test('answers `about` by it', async () => {
    const place = await (await open()).place(
      'a place and about "saltmere har"',
      'count { value exact } items { nodes { lisql } }',
    );
    expect(place).toEqual({ count: { value: 1, exact: false }, items: { nodes: [{ lisql: 'saltmere' }] } });
  });

  test('suggests and completes items, values and classes', async () => {
    const gateway = await open();
    const suggested = async (text) =>
      (await gateway.place('a place', `suggestions(text: "${text}") { lisql }`)).suggestions.map(({ lisql }) => lisql);
    expect(await suggested('saltmere harb')).toEqual(expect.arrayContaining(['saltmere', 'near : saltmere']));
    expect(await suggested('beacon tow')).toContain('a lighthouse');
    const { completions } = await gateway.data('{ completions(lisql: "a place and saltm", at: 17) { text } }');
    expect(completions.map(({ text }) => text)).toEqual(expect.arrayContaining(['salt', 'saltmere']));
  });
}
