import { beforeAll, describe, expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { FakeEndpoint } from '../support/fake-endpoint.ts';
import { namesOf, requestsOf, startGateway } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

/** A fictional gallery. */
const GALLERY = `
  @prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .
  :ida a :Painter ; rdfs:label "Ida Marshlow" ; :surname "Marshlow" ; :note "A Welsh painter of fields." .
  :tam a :Painter ; rdfs:label "Tam Reedling" . :junior a :Painter ; rdfs:label "Marshlow Junior" .
  ${times(12, (i) => `:w${i} a :Painting ; rdfs:label "Field ${i}" ; :by :ida ; :picture <http://example.org/Marshlow_${i}.jpg> .`)}
  :lilies a :Painting ; rdfs:label "Water Lilies" ; :by :ida ; :shows :aubergine ;
    rdfs:comment "${'Paint on canvas. '.repeat(20)}It hung in a <b>lighthouse</b> for years. ${'It is green. '.repeat(20)}" .
  :copy a :Painting ; rdfs:label "Water Lilies" ; :by :tam ; :owner [ foaf:name "Odo Fenwick" ] .
  :study a :Painting ; rdfs:label "Marshlow at Work" ; :by :junior ; :owner [ foaf:name "Odo Fenwick" ] ; :birthPlace :fen .
  :aubergine a :Topic ; skos:prefLabel "Aubergine"@en ; skos:altLabel "Eggplant"@en .
  :radio1 a :Topic ; skos:prefLabel "Wireless"@en ; <http://www.w3.org/2002/07/owl#deprecated> true ; :note "old" , "older" .
  :radio2 a :Topic ; skos:prefLabel "Wireless"@en .`;

const suggestedBy = (gateway) => async (lisql, text) =>
  (await gateway.place(lisql, `suggestions(text: ${JSON.stringify(text)}) { lisql }`)).suggestions.map(
    (one) => one.lisql,
  );
const boxOf = (text, more = '') =>
  `box(chain: "by : ?") { values(search: "${text}", forgiving: true ${more}) { nodes { lisql } totalCount { value } complete } }`;

describeBothWays(GALLERY, (gateway) => {
  const suggested = suggestedBy(gateway);

  test.each([
    ['?', 'Marshlow', 'ida'],
    ['a Painting', 'Marshlow', 'by : ida'],
    ['?', 'paintings', 'a Painting'],
    ['?', 'find the paitners!', 'a Painter'],
    ['a Painting', 'birth places', 'birthPlace : ?'],
    ['a Painting', 'irthpl', 'birthPlace : ?'],
    ['a Painter', 'reedling, tam', 'tam'],
    ['a Painting', 'eggplant', 'shows : aubergine'],
    ['a Topic', 'eggplant', 'aubergine'],
    ['a Painting', 'fenwick', 'owner : foaf:name : "Odo Fenwick"'],
    ['a Topic', 'wireless', 'radio2'],
  ])('at %s, %j first suggests %s', async (lisql, text, best) => expect((await suggested(lisql, text))[0]).toBe(best));

  test('a work with the name in its title comes before file names', async () => {
    const all = await suggested('a Painting', 'marshlow');
    expect(all.indexOf('study')).toBeLessThan(all.findIndex((lisql) => lisql.includes('.jpg')));
  });

  test('a deprecated item comes after its equal, though it has more links', async () => {
    const { items } = await gateway.place(
      'a Topic',
      'items(search: "wireless", orderBy: RELEVANCE) { nodes { lisql } }',
    );
    expect(namesOf(items)).toEqual(['radio2', 'radio1']);
  });

  test('a completion is the painter of many works before one whose name starts with the word', async () => {
    const { completions } = await gateway.data('{ completions(lisql: "a Painting and by : marshl") { text } }');
    expect(completions.map(({ text }) => text)).toEqual(['ida', 'junior']);
  });

  test('boxes and facets forgive on request, and put the best first', async () => {
    const { box, facets, exact } = await gateway.place(
      'a Painting',
      `${boxOf('marhslow')} facets(search: "pictures", forgiving: true) { nodes { lisql } } exact: facets(search: "pictures") { nodes { lisql } }`,
    );
    expect([namesOf(box.values), box.values.totalCount.value]).toEqual([['by : ida', 'by : junior'], 2]);
    expect(box.values.complete).toBe(gateway.indexState() === 'READY');
    expect([namesOf(facets), namesOf(exact)]).toEqual([['picture : ?'], []]);
  });

  test('a ticked value stays in the list only if it matches', async () => {
    const listed = async (text) =>
      namesOf((await gateway.place('a Painting and by : tam', boxOf(text, ', multiSelect: true'))).box.values);
    expect([await listed('reedlign'), await listed('junior')]).toEqual([['by : tam'], ['by : junior']]);
  });

  test('an item tells where the words are, in a piece of a long text', async () => {
    const selection = 'matches(text: "lighthuose marshlow lily") { feature text spans { start end } }';
    const { matches } = (await gateway.data(`{ term(lisql: "lilies") { ${selection} } }`)).term;
    const marked = matches.map(({ feature, text, spans }) => [
      feature,
      ...spans.map(({ start, end }) => text.slice(start, end)),
    ]);
    expect(marked).toEqual([
      ['rdfs:label : ?', 'Lilies'],
      ['by : ?', 'Marshlow'],
      ['rdfs:comment : ?', 'lighthouse'],
    ]);
    expect(matches[2].text.length).toBeLessThanOrEqual(200);
  });

  test.each(['?!', '\u0000', '"""', '𝐀𝐀 \ud83d', 'a'.repeat(300), '東京の夜景', 'the the'])(
    'the text %j is no error',
    async (text) => {
      const query = `query($text: String!) { place(lisql: "a Painter") { suggestions(text: $text) { lisql }
      facets(search: $text, forgiving: true) { nodes { lisql } } items { nodes { matches(text: $text) { text } } } } }`;
      expect((await gateway.ask(query, { text })).errors).toBeUndefined();
    },
  );
});

describe('with the index', () => {
  const gateway = useGateway(GALLERY, { warm: 'on' });
  beforeAll(() => gateway.dataset.idle());
  const suggested = suggestedBy(gateway);

  test.each([
    ['a Painting', 'marhslow', 'by : ida'],
    ['?', 'marshlow water lilies', 'by : ida and about "water lilies"'],
    ['?', 'paintings by reedling', 'a Painting and by : tam'],
    ['?', 'welsh painters', 'a Painter and about "welsh"'],
    ['?', 'paintings that show eggplants', 'a Painting and shows : aubergine'],
    ['?', 'paintings of owner fenwick', 'a Painting and owner : foaf:name : "Odo Fenwick"'],
  ])('at %s, %j first suggests %s', async (lisql, text, best) => expect((await suggested(lisql, text))[0]).toBe(best));

  test('a conjunction without items is not offered', async () => {
    expect(await suggested('?', 'reedling eggplant')).toEqual([]);
  });
});

test('behind an endpoint, a part forgives too, and what points to its items still comes from the endpoint', async () => {
  const endpoint = await FakeEndpoint.start(`${GALLERY} :tate rdfs:label "Marshlow Hall" ; :holds :w1 , :w2 .`);
  const gateway = await startGateway({ endpoint: endpoint.url, warm: 'parts' });
  try {
    await gateway.place('a Painting', 'facets { nodes { lisql } }');
    await gateway.dataset.idle();
    const answer = await gateway.askPlace(
      'a Painting and about "watre lily"',
      `count { value exact } ${boxOf('reedlign')} items { nodes { matches(text: "watre") { text } } }`,
    );
    expect(answer.data.place).toMatchObject({
      count: { value: 2, exact: true },
      box: { values: { nodes: [{ lisql: 'by : tam' }], complete: true } },
      items: { nodes: [{ matches: [{ text: 'Water Lilies' }] }, {}] },
    });
    expect(requestsOf(answer)).toEqual([]);
    const suggested = suggestedBy(gateway);
    expect((await suggested('a Painting', 'marhslow'))[0]).toBe('by : ida');
    expect(await suggested('a Painting', 'marshlow hall')).toEqual(['holds of tate']);
    expect(await suggested('a Painting', 'part')).toEqual([]);
  } finally {
    await gateway.stop();
    await endpoint.stop();
  }
});
