// The questions of a search page, as they must be answered through SPARQL on every engine.
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { splitChain } from '../../src/lisql/chain.ts';
import { parse } from '../../src/lisql/parser.ts';
import { iri, readableName } from '../../src/rdf/terms.ts';
import { NS } from '../support/arbitraries.ts';
import { PREFIXES } from '../support/files.ts';
import { startGateway } from '../support/gateways.ts';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

const LIBRARY = `
  :translator rdfs:subPropertyOf :author .
  :ada rdfs:label "Zed Ada" . :bo rdfs:label "Émile Bo" . :fan :likes :mist , :tide .
  :tide a :Book ; rdfs:label "Tide" ; :author :ada ; :chapter :c1 , :c2 , :c3 ; :issued "1990-05-01"^^xsd:date .
  :ebb a :Book ; rdfs:label "Tide Ebb" ; :translator :ada ; :chapter :c1 ; :issued "1985"^^xsd:gYear .
  :mist a :Book ; rdfs:label "Low Tide" ; :author :bo ; :chapter :c4 , :c5 ; :issued "2001-01"^^xsd:gYearMonth .
  :rip a :Book ; rdfs:label "Riptide" .
  :neap a :Book ; rdfs:label "Neap Tide" .
  [] a :Book ; rdfs:label "Tide Tables" ; :chapter [ :pages 12 ] , [ :pages 12 ] ; :issued "1987"^^xsd:gYear .
  :c1 :pages 30 . :c2 :pages 30 . :c3 :pages 5 . :c4 :pages 70.5 . :c5 :pages "many" .
  :shelf :holds ( :tide [ rdfs:label "A leaflet" ] :ebb :tide ) , :rip , [ rdfs:label "A box" ] ; :lacks () ; :size 10 , 9.5 .
  :gauge :reads 1.23456789e0 , "P1D"^^xsd:duration ; :log ( 1.23456789e0 ) ; :note [ :reads 1.23456789e0 ] , [] .
  :xl a :Term ; <http://www.w3.org/2008/05/skos-xl#prefLabel> [ <http://www.w3.org/2008/05/skos-xl#literalForm> "Lexical" ] .`;

/** More pairs than are summed up in the gateway, and more items, and triples of one term, than are fetched. */
const CROWD = lines(2400, (i) => {
  const ticks = [0, 1, 2, 3, 4].map((n) => 5 * i + n);
  const seen = `"${1000 + (i % 900)}-03-01"^^xsd:date`;
  return `:v${i} a :Visit ; :to :hall ; :at :hall ; :in :hall ; :by :hall ; :fee ${i}.5 ; :tick ${ticks} ; :seen ${seen} ; :guide :${i % 2 ? 'ada' : 'bo'} .`;
});

const LABELS = ['rdfs:label', 'http://www.w3.org/2008/05/skos-xl#prefLabel'];
const EVERYTHING = { offset: 0, limit: 100 };

export function testQuestions(startEngine) {
  let engine;
  let gateway;
  beforeAll(async () => {
    engine = await startEngine();
    gateway = await startGateway({
      ...(await engine.load([PREFIXES, LIBRARY, CROWD].join('\n'))),
      labels: LABELS,
      cacheMb: 0,
    });
    await gateway.dataset.idle();
  });
  afterAll(async () => {
    await gateway?.stop();
    await engine?.stop();
  });

  const view = () => gateway.dataset.view({ languages: ['en'] });
  const query = (lisql) => parse(lisql, gateway.names);
  const selection = (items, chain) => ({ items: query(items), chain: splitChain(query(chain)).chain });
  const labelsOf = (graph, items) => Promise.all(items.map((item) => graph.label(item, ['en'])));
  const shown = (term) => term && (term.termType === 'NamedNode' ? readableName(term.value) : term.value);

  async function listed(items, order) {
    const { graph } = view();
    const { entries, complete } = await graph.items({ items: query(items) }, order, EVERYTHING);
    expect(complete).toBe(true);
    return (await labelsOf(graph, entries)).join(', ');
  }

  async function statistics(graph, items, chain) {
    const { min, max, ...figures } = await graph.statistics(selection(items, chain));
    return { ...figures, min: shown(min), max: shown(max) };
  }

  describe('sorting', () => {
    const key = (chain, by, descending = false) => ({ chain: selection('?', chain).chain, by, descending });

    test.each([
      [[['issued : ?', 'MIN']], 'Tide Ebb, Tide Tables, Tide, Low Tide, Neap Tide, Riptide'],
      [[['issued : ?', 'MAX', true]], 'Low Tide, Tide, Tide Tables, Tide Ebb, Neap Tide, Riptide'],
      [[['chapter : pages : ?', 'SUM']], 'Tide Tables, Tide Ebb, Tide, Low Tide, Neap Tide, Riptide'],
      [[['chapter : pages : ?', 'MEAN', true]], 'Low Tide, Tide Ebb, Tide, Tide Tables, Neap Tide, Riptide'],
      [
        [
          ['author : ?', 'MIN'],
          ['chapter : ?', 'COUNT', true],
        ],
        'Low Tide, Tide, Tide Ebb, Tide Tables, Neap Tide, Riptide',
      ],
    ])('by %j', async (keys, expected) => {
      expect(await listed('a Book', { by: 'keys', keys: keys.map((one) => key(...one)) })).toBe(expected);
    });

    test.each([
      ['MAX', true, ['v2399', 'v2398']],
      ['SUM', false, ['v0', 'v1']],
    ])('a list too long to fetch starts right by %s, and is marked as partial', async (by, descending, first) => {
      const order = { by: 'keys', keys: [key('fee : ?', by, descending)] };
      const { entries, complete } = await view().graph.items({ items: query('?') }, order, EVERYTHING);
      expect([complete, entries.slice(0, first.length).map(shown)]).toEqual([false, first]);
    });

    test('a list too long to fetch is whole by value only if the engine can order it', async () => {
      const firstOf = async (items) => {
        const order = { by: 'value', descending: true };
        const { entries, complete } = await view().graph.items({ items: query(items) }, order, EVERYTHING);
        return { first: shown(entries[0]), complete };
      };
      expect(await firstOf('tick of ?')).toEqual({ first: '11999', complete: true });
      expect((await firstOf('tick of ? or a Book')).complete).toBe(false);
    });

    test('by relevance, and then by links', async () => {
      const order = { by: 'relevance', text: 'tide' };
      expect(await listed('a Book', order)).toBe('Tide, Tide Ebb, Tide Tables, Low Tide, Neap Tide, Riptide');
    });

    test('values by label and by value, with their total', async () => {
      const { graph } = view();
      const valuesBy = async (chain, order) =>
        (await graph.values(selection('a Book', chain), 10, order)).groups.map(({ term }) => shown(term));
      expect(await valuesBy('author : ?', 'label')).toEqual(['bo', 'ada']);
      expect(await valuesBy('chapter : pages : ?', 'value')).toEqual(['5', '12', '30', '70.5', 'many']);
      expect(await graph.valueCount(selection('a Book', 'chapter : ?'))).toEqual({ value: 5, exact: true });
      expect(await graph.valueCount(selection('a Book', 'absent : ?'))).toEqual({ value: 0, exact: true });
    });
  });

  describe('statistics', () => {
    const NO_NUMBERS = { sum: undefined, mean: undefined };

    test.each([
      ['a Book', 'chapter : pages : ?', { count: 7, sum: 159.5, mean: 159.5 / 6, min: '5', max: '70.5' }],
      ['a Book', 'issued : ?', { count: 4, ...NO_NUMBERS, min: '1985', max: '2001-01' }],
      ['a Book', 'absent : ?', { count: 0, ...NO_NUMBERS, min: undefined, max: undefined }],
      ['a Visit', 'fee : ?', { count: 2400, sum: 2_880_000, mean: 1200, min: '0.5', max: '2399.5' }],
      ['a Visit', 'seen : ?', { count: 2400, ...NO_NUMBERS, min: '1000-03-01', max: '1899-03-01' }],
      ['a Visit', 'guide : ?', { count: 2400, ...NO_NUMBERS, min: 'bo', max: 'ada' }],
    ])('of %s along %s', async (items, chain, expected) => {
      expect(await statistics(view().graph, items, chain)).toEqual({ ...expected, exact: true });
    });

    test('the rows of a page share their requests', async () => {
      const { graph, trace } = view();
      const ofEach = (rows) => Promise.all(rows.map((items) => statistics(graph, items, 'fee : ?')));
      const terms = await ofEach(Array.from({ length: 100 }, (_, i) => `v${i}`));
      const features = await ofEach(Array.from({ length: 10 }, (_, i) => `a Visit and fee : ${i}.5`));
      expect([terms[42].sum, features[7].sum]).toEqual([42.5, 7.5]);
      expect(trace().requests.length).toBeLessThan(10);
    });
  });

  test('values that are called a text, under any property', async () => {
    const found = async (items, text) => {
      const { entries, complete } = await view().graph.valuesCalled(query(items), text, 3);
      expect(complete).toBe(true);
      return entries.map(
        (one) => `${readableName(one.property)} ${one.direction} ${shown(one.term)} ${one.count.value}`,
      );
    };
    expect(await found('a Book', 'zed')).toEqual(['author forward ada 2', 'translator forward ada 1']);
    expect(await found('a Book', 'fan')).toEqual(['likes inverse fan 2']);
    expect(await found('a Book', 'nothing')).toEqual([]);
  });

  describe("a term's properties", () => {
    async function page(name, direction, limit) {
      const { graph } = view();
      const describeOne = async ({ property, count, values }) => {
        expect(count.exact).toBe(true);
        return `${readableName(property)} (${count.value}): ${(await labelsOf(graph, await values(limit))).join(', ')}`;
      };
      return Promise.all((await graph.properties(iri(NS + name), direction)).map(describeOne));
    }

    test('lists stand as their members, and blank nodes come last', async () => {
      expect(await page('shelf', 'forward', 10)).toEqual([
        'holds (6): Riptide, Tide, A leaflet, Tide Ebb, Tide, A box',
        'lacks (0): ',
        'size (2): 9.5, 10',
      ]);
    });

    test('numbers keep all their digits', async () => {
      const digits = expect.stringContaining(' 1.23456789');
      expect(await page('gauge', 'forward', 10)).toEqual([digits, digits, digits]);
    });

    test('what points to a term', async () => {
      expect(await page('c1', 'inverse', 1)).toEqual(['chapter (2): Tide']);
    });

    test('a term in very many triples has exact counts', async () => {
      const rows = await page('hall', 'inverse', 2);
      expect(rows).toEqual(
        ['at', 'by', 'in', 'to'].map((name) => expect.stringMatching(`^${name} \\(2400\\): v\\d+, v\\d+$`)),
      );
    });

    test('values that are the first of only some are marked', async () => {
      const completeness = async (name, direction) => {
        const rows = await view().graph.properties(iri(NS + name), direction);
        return new Set(await Promise.all(rows.map((row) => row.isComplete())));
      };
      expect(await completeness('shelf', 'forward')).toEqual(new Set([true]));
      expect(await completeness('hall', 'inverse')).toEqual(new Set([view().index === 'READY']));
    });
  });

  test('a SKOS-XL label is the text of its node, and is searched', async () => {
    expect(await listed('a Term', { by: 'label' })).toBe('Lexical');
    expect(await listed('a Term and called "lexic"', { by: 'default' })).toBe('Lexical');
  });
}
