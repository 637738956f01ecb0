import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { highlight } from '../../src/instantsearch/highlight.ts';
import { createSearchClient } from '../../src/instantsearch/index.ts';
import { parse } from '../../src/lisql/parser.ts';
import { UNDECOMPOSED_LETTERS } from '../../src/rdf/folding.ts';
import { describeBothWays } from '../support/both-ways.ts';
import { run } from '../support/processes.ts';
import { HOSTILE, RECORD_OPTIONS, RECORD_SHOP } from '../support/record-shop.ts';

const HOSTILE_NAME = HOSTILE.replace(' > ', ' › ');

describeBothWays(RECORD_SHOP, (gateway) => {
  const clientWith = (options = {}) => createSearchClient({ url: gateway.url, ...RECORD_OPTIONS, ...options });
  // Each search has a new client, which has seen no names yet, as after a reload.
  const search = async (params, options = {}, indexName = 'records') =>
    (await clientWith(options).search([{ indexName, params }])).results[0];
  const ids = async (...request) => (await search(...request)).hits.map(({ objectID }) => objectID);

  test('hits have their label, description and attributes, and come in pages', async () => {
    const result = await search({ query: 'cafe' });
    expect(result).toMatchObject({
      nbHits: 1,
      nbPages: 1,
      exhaustiveNbHits: gateway.indexState() === 'READY',
      lisql: 'a Record and about "cafe"',
    });
    expect(result.hits[0]).toMatchObject({
      objectID: 'r1',
      label: 'Café Noir',
      description: 'Songs for a café.',
      artist: ['Jo Smith'],
      length: [100, 400],
      image: 'https://example.org/noir.jpg',
      _names: { artist: ['smith1'] },
      _highlightResult: { label: { value: '<em>Café</em> Noir', matchLevel: 'full', matchedWords: ['cafe'] } },
    });
    expect(await search({ hitsPerPage: 2, page: 2 })).toMatchObject({
      nbHits: 5,
      nbPages: 3,
      hits: [{ objectID: 'r2' }],
    });
    const [brief] = (await search({ query: 'cafe', attributesToRetrieve: ['price'] })).hits;
    expect(Object.keys(brief).sort()).toEqual(['_highlightResult', '_names', 'label', 'objectID', 'price', 'value']);
  });

  test('the best match comes first, and words may be found in searchable attributes', async () => {
    expect(await ids({ query: 'noir' })).toEqual(['r2', 'r1']);
    expect(await ids({ query: 'blue zoe' }, { forgiving: false })).toEqual([]);
    expect(await ids({ query: 'blue zoe' }, { searchable: ['artist'] })).toEqual(['r3']);
  });

  test('with the index, a search forgives, and marks the words that it found', async () => {
    const { hits, exhaustiveNbHits } = await search({ query: 'the blue huors of strase' });
    if (gateway.indexState() !== 'READY') return expect(exhaustiveNbHits).toBe(false);
    expect(hits.map(({ _highlightResult: { label, artist } }) => [label.value, artist[1].value])).toEqual([
      ['<em>Blue</em> <em>Hours</em>', 'Zoë <em>Straße</em>'],
    ]);
  });

  test('the search in a list of values forgives', async () => {
    const params = { facetName: 'artist', facetQuery: 'strase' };
    const [{ facetHits }] = await clientWith().searchForFacetValues([{ indexName: 'records', params }]);
    expect(facetHits).toEqual([{ value: 'Zoë Straße', highlighted: 'Zoë <em>Straße</em>', count: 1 }]);
  });

  test('a snippet is the words around the first match, and stays text', async () => {
    const snippets = async (query, ...attributesToSnippet) =>
      (await search({ query, attributesToSnippet })).hits[0]._snippetResult;
    expect(await snippets('cafe', 'description:2')).toMatchObject({ description: { value: '… a <em>café</em>.' } });
    expect((await snippets('onerror', '*:3')).label.value).toBe(
      '… src=x <em>onerror</em>=alert(1)&#62; &#34;Quo&#34; …',
    );
  });

  test('a request can restrict the search to some attributes', async () => {
    const within = (...names) => ids({ query: 'zoe', restrictSearchableAttributes: names }, { searchable: ['artist'] });
    expect([await within('artist'), await within('label')]).toEqual([['r3'], []]);
    await expect(within('price')).rejects.toThrow(/"price" is not among the "searchable"/);
  });

  test.each(['") or ? or ("', 'zq\\', '"""', '“x” or ?', '$& $1', '\u0000', 'zq '.repeat(30)])(
    'the search %j stays text',
    async (query) => {
      expect(await ids({ query }, { forgiving: false })).toEqual([]);
      const { lisql } = await search({ query });
      expect(parse(lisql, gateway.names).operands.map(({ kind }) => kind)).toEqual(['class', 'about']);
    },
  );

  test('a search finds the characters that LISQL would read otherwise', async () => {
    expect(await ids({ query: '"quo" \\ $&' })).toEqual(['r5']);
  });

  test('values are named by label, twins stay apart, and every name finds what it counted', async () => {
    const { facets } = await search({ facets: ['artist', 'live', 'single', 'price', 'released'] });
    expect(facets.artist).toEqual({
      'Jo Smith (smith1)': 2,
      'Jo Smith (smith2)': 1,
      'Zoë Straße': 1,
      '-M-: live': 1,
      [HOSTILE_NAME]: 1,
    });
    expect([facets.live, facets.single]).toEqual([
      { true: 2, false: 1 },
      { true: 1, false: 4 },
    ]);
    for (const [attribute, counts] of Object.entries(facets)) {
      for (const [name, count] of Object.entries(counts)) {
        const { nbHits } = await search({
          facetFilters: [[`${attribute}:${name.replace(/^-/, '\\-')}`]],
          hitsPerPage: 0,
        });
        expect([name, nbHits]).toEqual([name, count]);
      }
    }
  });

  test('a twin keeps its name where the other is filtered out, among however many values', async () => {
    const options = { attributes: { artist: 'artist : ?', fan: 'fan : ?' } };
    const facetsOf = async (query) => (await search({ query, facets: ['artist', 'fan'] }, options)).facets;
    expect(await facetsOf('again')).toEqual({
      artist: { 'Jo Smith (smith2)': 1 },
      fan: { 'Sam (the) Twin (twin2)': 1 },
    });
    expect((await facetsOf('blue')).fan).toEqual({ 'Lone Fan': 1 });
    expect(await ids({ facetFilters: ['fan:Sam (the) Twin (twin2)'] }, options)).toEqual(['r2']);
    expect(await ids({ facetFilters: ['fan:Lone Fan'] }, options)).toEqual(['r3']);
  });

  test.each([
    [{ facetFilters: [['artist:Zoë Straße', 'artist:\\-M-: live']] }, ['r4', 'r3']],
    [{ facetFilters: ['artist:Jo Smith', 'live:-true'] }, ['r3', 'r2']],
    [{ facetFilters: ['artist:Nobody'] }, []],
    [{ facetFilters: ['artist:Jo Smith (?)'] }, []],
    [{ numericFilters: ['price>=10', 'price<=12.5'] }, ['r1', 'r2']],
    [{ numericFilters: [['price=8', 'price>15']] }, ['r4', 'r3']],
    [{ numericFilters: ['price!=10', 'price<15'] }, ['r4', 'r2']],
    [{ numericFilters: ['length>=200', 'length<=300'] }, ['r2']],
    [{ numericFilters: ['released>=1971.5', 'released<=1975'] }, ['r2']],
    [{ numericFilters: ['released=1980'] }, ['r3']],
    [{ numericFilters: ['released>-44', 'released<1975'] }, ['r1']],
  ])('%j finds %j', async (params, expected) => {
    expect(await ids(params)).toEqual(expected);
  });

  test('numbers and years have statistics', async () => {
    const { facets_stats } = await search({ facets: ['*'] });
    expect(Object.keys(facets_stats)).toEqual(['price', 'released', 'length']);
    expect(facets_stats).toMatchObject({
      price: { min: 8, max: 20, sum: 50.5, avg: 12.625 },
      released: { min: 1971, max: 1980 },
    });
  });

  test('the levels of a menu come from a closure, or each from its own chain', async () => {
    const levels = ['genre.lvl0', 'genre.lvl1', 'genre.lvl2'];
    expect((await search({ facets: levels })).facets).toEqual({
      'genre.lvl0': { Rock: 3, Jazz: 2 },
      'genre.lvl1': {},
      'genre.lvl2': {},
    });
    expect((await search({ facets: levels, facetFilters: [['genre.lvl1:Rock > Punk rock']] })).facets).toEqual({
      'genre.lvl0': { Rock: 2 },
      'genre.lvl1': { 'Rock > Punk rock': 2 },
      'genre.lvl2': { 'Rock > Punk rock > Oi': 1 },
    });
    expect((await search({ facets: ['*'], facetFilters: [['genre.lvl0:Rock']] })).facets).toMatchObject({
      'genre.lvl0': { Rock: 3 },
      'genre.lvl1': { 'Rock > Punk rock': 2, 'Rock > Prog': 1 },
    });
    const attributes = { 'by.lvl0': 'live : ?', 'by.lvl1': 'genre : ?' };
    const { facets } = await search({ facets: ['by.lvl1'], facetFilters: [['by.lvl0:true']] }, { attributes });
    expect(facets).toEqual({ 'by.lvl1': { 'true > Oi': 1, 'true > Bebop': 1 } });
  });

  test("the index's name orders the hits", async () => {
    expect(await ids({}, {}, 'records/sort/price:desc')).toEqual(['r3', 'r2', 'r1', 'r4', 'r5']);
    expect((await ids({}, {}, 'records/sort/live:desc,price')).slice(0, 3)).toEqual(['r4', 'r1', 'r2']);
    expect((await ids({}, {}, 'records/sort/label:desc')).slice(0, 4)).toEqual(['r2', 'r1', 'r3', 'r4']);
  });

  test('a list is searched within the other filters, in the language that is asked for', async () => {
    const params = { facetName: 'artist', facetQuery: 'zoe', facetFilters: ['genre:Rock'] };
    const [{ facetHits }] = await clientWith({ headers: { 'accept-language': 'fr' } }).searchForFacetValues([
      { indexName: 'records', params },
    ]);
    expect(facetHits).toEqual([{ value: 'Zoé Larue', highlighted: '<em>Zoé</em> Larue', count: 1 }]);
  });

  test.each([
    [{ facets: ['colour'] }, {}, /^The attribute "colour" is unknown/],
    [{ filters: 'price > 3' }, {}, /^The parameter "filters" is not supported/],
    [{ numericFilters: ['price>=1 or ?'] }, {}, /^Expected a numeric filter/],
    [{ numericFilters: ['single>1'] }, {}, /^The attribute "single" must be a chain/],
    [{}, { lisql: 'a and' }, /^Expected/],
  ])('%j with %j fails, and says why', async (params, options, message) => {
    await expect(search(params, options)).rejects.toThrow(message);
  });
});

test.each([
  ['Große Straße', 'STRASSE', 'Große <em>Straße</em>'],
  ['Cafe\u0301 cafe', 'café', '<em>Cafe\u0301</em> <em>cafe</em>'],
  ['banana', 'ban nan', '<em>banan</em>a'],
  ['<b>a & b</b>', '<b>', '<em>&#60;b&#62;</em>a &#38; b&#60;/b&#62;'],
])('in %j, the search %j is marked as %j', (text, search, marked) => {
  expect(highlight(text, { search }, {}).value).toBe(marked);
});

test('highlights fold the letters that the gateway folds', () => {
  for (const [letter, plain] of Object.entries(UNDECOMPOSED_LETTERS))
    expect(highlight(letter, { search: plain }, {}).matchLevel).toBe('full');
});

test('for a browser it bundles from its own folder alone, to a few kilobytes', async () => {
  const { stdout } = await run('node_modules/.bin/esbuild', ['src/instantsearch/index.ts', '--bundle', '--format=esm']);
  expect(stdout.match(/^\/\/ \S+\.[jt]s$/gm).filter((file) => !file.includes('src/instantsearch/'))).toEqual([]);
  const minified = await run('node_modules/.bin/esbuild', ['src/instantsearch/index.ts', '--bundle', '--minify']);
  expect(gzipSync(minified.stdout).length).toBeLessThan(7000);
});

test("its type is one that InstantSearch's types accept", async () => {
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --allowImportingTsExtensions --module preserve';
  const result = await run('node_modules/.bin/tsc', [...flags.split(' '), 'test/instantsearch/pages/typed.ts']);
  expect([result.stdout, result.code]).toEqual(['', 0]);
});
