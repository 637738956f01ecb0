// Data as catalogues, ontologies and Wikidata model it.
import { beforeAll, describe, expect, test } from '@jest/globals';
import { useBrowser } from '../support/browser-hooks.ts';
import { useGateway } from '../support/hooks.ts';

const open = useBrowser();
const each = (count, triples) => Array.from({ length: count }, (_, i) => triples(i)).join('\n');

const BOOKS = each(
  10,
  (i) => `<http://example.org/book/${i}> a :book ; rdfs:label "Book ${i}" ; :pages "${(i + 1) * 90}" ;
    :issued "19${i}5-07-10" ; :adminMetadata [ :status "checked" ] ; :identifiedBy [ a :Identifier ; rdf:value "a${i}" ] , [ a :Identifier ; rdf:value "b${i}" ] ;
    :contribution [ :role :editor ; :agent [ rdfs:label "Ida" ; :born 1901 ] ] ; :chapters ( [ :page 1 ] [ :page 7 ] ) ;
    :printed <http://example.org/book/${i}/printing> . <http://example.org/book/${i}/printing> :press :${i % 2 ? 'Fen' : 'Moor'} .`,
);
const FIRST_BOOK = { item: '<http://example.org/book/0>' };
const kindsOf = ({ page }) => page.locator('.kind h3').allTextContents();
const row = ({ page }, title) => page.locator(`.statements > div:has(> dt:text-is("${title}")) > dd`);
const wordsIn = async (locator) => (await locator.innerText()).split(/\s+/).join(' ').trim();

describe.each([
  ['with an index', 'on'],
  ['through SPARQL', 'off'],
])('%s', (_, warm) => {
  const gateway = useGateway(BOOKS, { warm });
  beforeAll(() => gateway.dataset.idle());

  test("an item's page opens the nodes that it holds, and folds its upkeep away", async () => {
    const explorer = await open(gateway, FIRST_BOOK);
    expect(await wordsIn(row(explorer, 'contribution'))).toBe('agent Ida born 1901 role editor');
    expect(await wordsIn(row(explorer, 'chapters'))).toBe('page 1 page 7 Open as a list');
    expect(await wordsIn(row(explorer, 'printed'))).toBe('printing press Moor');
    expect(await wordsIn(row(explorer, 'issued'))).toBe('10 July 1905');
    expect(await row(explorer, 'admin metadata').count()).toBe(0);
    await explorer.page.getByText('Names, identifiers and schema').click();
    await row(explorer, 'admin metadata').getByText('status').waitFor();
  });

  test('a box of one-off values opens on what is inside them', async () => {
    const explorer = await open(gateway, { lisql: 'a book', box: 'printed : ?' });
    expect(await explorer.box('printed').getByRole('checkbox').count()).toBe(0);
    await explorer.tick('printed › press', 'Fen');
    expect(await explorer.total()).toBe('5 items');
  });

  test.each([
    ['pages', '100', '400', '3 items'],
    ['issued', '1950', '', '5 items'],
  ])('%s is stored as text, and has bars and a range', async (name, from, to, total) => {
    const explorer = await open(gateway, { lisql: 'a book', box: `${name} : ?` });
    expect(await explorer.box(name).locator('.bar').count()).toBeGreaterThan(1);
    await explorer.setRange(name, from, to);
    expect(await explorer.total()).toBe(total);
  });

  test('the first screen starts with the books, though there are more identifiers', async () => {
    expect(await kindsOf(await open(gateway))).toEqual(['Book']);
  });
});

const ontology = useGateway(
  each(
    9,
    (i) =>
      `:c${i} a <http://www.w3.org/2002/07/owl#Class> ; rdfs:subClassOf :c${i % 2} ; skos:definition "Part ${i}." .`,
  ),
);
const wikidata = useGateway(`@prefix wd: <http://www.wikidata.org/entity/> .
  wd:Q1 <http://www.wikidata.org/prop/direct/P31> wd:Q2 ; <http://www.wikidata.org/prop/P31> :statement .
  wd:Q2 rdfs:label "lighthouse" . :statement a <http://wikiba.se/ontology#Statement> .`);

test('an ontology starts with its classes, which are listed with their definitions', async () => {
  const explorer = await open(ontology);
  await explorer.visit('Class');
  expect((await explorer.rows('thead'))[0]).toEqual(['Item', 'subclass of', 'definition']);
});

test('an extract of Wikidata starts with what its items are instances of', async () => {
  expect(await kindsOf(await open(wikidata))).toEqual(['Lighthouse']);
});

const places = useGateway(
  `${each(3, (i) => `:near${i} a :spot ; :lat 48.0${i} ; :long 2 .`)}
  ${each(2, (i) => `:same${i} a :spot ; :lat 20 ; :long 40 .`)}`,
);

test('near points are one mark, which zooms in, or lists those that no zoom can part', async () => {
  const { page } = await open(places, { lisql: 'a spot', view: 'map' });
  await page.getByTitle(/^2 items/).click();
  expect(await page.locator('.leaflet-popup li').allTextContents()).toEqual(['same0', 'same1']);
  await page.getByTitle(/^3 items/).press('Enter');
  await page.getByTitle(/^3 items/).waitFor({ state: 'detached' });
  expect(await page.locator('.map .dot').count()).toBeGreaterThan(0);
});
