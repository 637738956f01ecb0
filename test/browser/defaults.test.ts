// What a list shows before the visitor has chosen anything.
import { expect, test } from '@jest/globals';
import { useBrowser } from '../support/browser-hooks.ts';
import { useGateway } from '../support/hooks.ts';

const open = useBrowser();
const each = (count, triples) => Array.from({ length: count }, (_, i) => triples(i)).join('\n');

// The first twenty paintings by IRI are all by one painter, as is usual in a catalogue.
const PAINTINGS = each(
  60,
  (i) => `:p${100 + i} a :painting, <http://www.w3.org/2002/07/owl#NamedIndividual> ; rdfs:label "Study ${i % 7} ${i}" ;
    :by :${['Ada', 'Bo', 'Cy'][Math.floor(i / 20)]} ; :room :${['Hall', 'Attic', 'Cellar', 'Porch'][i % 4]} ;
    :made "${1830 + i}-07-10T00:00:00Z"^^xsd:dateTime ; :material :oil ; :identifier "inv. ${i}" ;
    <http://www.wikidata.org/prop/P170> :statement${i} ${i < 5 ? '; :frame :gilt' : ''} .
    :review${i} :about :p${100 + i} .`,
);
const PRODUCTS = each(
  12,
  (i) =>
    `:item${i} a :product ; :colour "${['red', 'blue'][i % 2]}" ; :offers [ :price ${i + 5}.5 ; :currency "EUR" ] .`,
);
const indexed = useGateway(`${PAINTINGS} ${PRODUCTS}`, { warm: 'on' });
const remote = useGateway(PAINTINGS);
const catalogue = useGateway(each(50, (i) => `:w${100 + i} a :work ; :creator :${i < 45 ? 'Ada' : 'Bo'} .`));

const openBoxes = ({ page }) => page.locator('.chain.open > .facet > .name').allTextContents();
const columns = async (explorer) => (await explorer.rows('thead'))[0];

test('the filters that tell items apart start open, and are the columns', async () => {
  await indexed.dataset.idle();
  const explorer = await open(indexed, { lisql: 'a painting' });
  expect(await openBoxes(explorer)).toEqual(['room', 'by', 'made']);
  expect(await columns(explorer)).toEqual(['Item', 'room', 'by', 'made']);
  expect((await explorer.rows())[0]).toEqual(['Study 0 0', 'Hall', 'Ada', '10 July 1830']);
});

test("a product's price is found inside its offer", async () => {
  const explorer = await open(indexed, { lisql: 'a product' });
  expect(await columns(explorer)).toEqual(['Item', 'colour', 'offers › price']);
  await explorer.setRange('offers › price', '15', '');
  expect(await explorer.total()).toBe('2 items');
});

test.each(['a painting', 'material : oil'])('a tick in %s leaves the boxes where they are', async (lisql) => {
  const explorer = await open(indexed, { lisql });
  await explorer.tick('room', 'Attic');
  expect([await explorer.total(), await openBoxes(explorer)]).toEqual(['15 items', ['room', 'by', 'made']]);
});

test('a link with boxes opens only those, and boxes that are all closed stay so', async () => {
  const explorer = await open(indexed, { lisql: 'a painting', box: 'frame : ?' });
  expect(await openBoxes(explorer)).toEqual(['frame']);
  await explorer.follow(explorer.facet('Filter by frame'));
  expect(await openBoxes(await open(indexed, explorer.parameters))).toEqual([]);
});

test('plumbing is folded away, and still works', async () => {
  const explorer = await open(indexed, { lisql: 'a painting' });
  const names = () => explorer.page.locator('.facet > .name:visible').allTextContents();
  expect(await names()).toEqual(['room', 'by', 'made', 'frame', 'material', expect.stringMatching(/about/)]);
  await explorer.tick('identifier', 'inv. 1');
  expect(await explorer.total()).toBe('1 item');
});

test('without an index, nothing is asked about what points to the items until the visitor wants it', async () => {
  const explorer = await open(remote, { lisql: 'a painting' });
  const asked = [];
  explorer.page.on('request', (request) => request.method() === 'POST' && asked.push(request.postDataJSON()));
  await explorer.page.reload();
  await explorer.settle();
  expect((await openBoxes(explorer)).sort()).toEqual(['by', 'made', 'room']);
  expect(asked.filter(({ query, variables }) => /CLOSURE|query Spreads/.test(query) || variables.looksBack)).toEqual(
    [],
  );
  const inverse = explorer.page.getByRole('button', { name: /^Filter by .*about/ });
  expect(await inverse.count()).toBe(0);
  await explorer.click(explorer.button('Show links from other things, and hierarchies'));
  expect(await inverse.count()).toBe(1);
});

test('without an index, the creator is a filter though the first items all have the same one', async () => {
  expect(await openBoxes(await open(catalogue, { lisql: 'a work' }))).toEqual(['creator']);
});
