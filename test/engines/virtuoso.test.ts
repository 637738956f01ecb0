import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { focusOn } from '../../src/lisql/focus.ts';
import { nodesOf } from '../../src/lisql/tree.ts';
import { Comparison } from '../support/compare.ts';
import { startVirtuoso } from '../support/engines/virtuoso.ts';
import { things } from '../support/fake-endpoint.ts';
import { fixtureText, PREFIXES, triplesOf } from '../support/files.ts';
import { COUNTS, countsOf, namesOf, startGateway } from '../support/gateways.ts';
import { GENEALOGY, TABLE_1, TABLE_5 } from '../support/genealogy.ts';
import { hugeHierarchy, LIKE_DBPEDIA } from '../support/preset-graphs.ts';
import { runCli } from '../support/processes.ts';
import { testProperties } from '../support/properties.ts';
import { Reference } from '../support/reference.ts';

// Most of the refusals are of places with a `where`: see docs/measures.md.
describe('Virtuoso', () => testProperties(startVirtuoso, { places: 16, mayRefuse: 0.1 }));

describe('Virtuoso with a cap of 1,000 rows', () => {
  let virtuoso, gateway;
  beforeAll(async () => {
    virtuoso = await startVirtuoso(1000);
  });
  afterEach(() => gateway?.stop().then(() => (gateway = undefined)));
  afterAll(() => virtuoso?.stop());
  const open = async (turtle, values = {}) => {
    gateway = await startGateway({ ...(await virtuoso.load(PREFIXES + turtle)), ...values });
  };
  const items = async (lisql) => namesOf((await gateway.place(lisql, 'items { nodes { lisql } }')).items);

  test('an index loads in parts, with more blank nodes than one answer holds', async () => {
    const sizes = Array.from({ length: 1200 }, (_, i) => `:t${i} :size [ :width ${i} ; :depth ${i}.5e0 ] .`);
    await open(`${things(1200)} ${sizes.join('\n')}`, { warm: 'on' });
    await gateway.dataset.idle();
    expect(gateway.log.at(-1)).toMatch(/^Answering from the index: 7,600 triples/);
    expect(await items('number : ?X and size : (width : ?X and depth : 1100 .. 1101)')).toEqual(['t1100']);
  });

  test("answers the papers' questions at every focus, and closures in every direction", async () => {
    await open(fixtureText(), { namespace: GENEALOGY });
    const compare = new Comparison(gateway, new Reference(triplesOf(fixtureText())));
    const closures = [
      'trans father with Josiah_Thornbury',
      'opt trans parent : Edmund_Thornbury',
      'firstname : ?X and trans parent : firstname : ?X',
    ];
    for (const query of [TABLE_1, ...TABLE_5, ...closures].map(compare.read)) {
      for (const focus of nodesOf(query).keys()) await compare.items(focusOn(query, focus));
    }
    expect(await items(TABLE_1)).toEqual(['Josiah_Thornbury']);
  });

  test.each([
    ['x and y', []],
    ['not (a absent and x) and p of y and x', []],
    ['not (a absent and x) and p of y', ['z']],
    ['(trans p with rdf:type : ?X or not ?) and ?X', []],
    ['p : p : not z', []],
    ['not "7" and q of ?', ['7', 'true']],
    ['q : true', ['x']],
    ['p : ? and not opt q : "7"', ['y']],
  ])('is not led astray by %s', async (lisql, expected) => {
    await open(':x a :C ; :p :y ; :q 7, "7", true . :y :p :z .');
    expect(await items(lisql)).toEqual(expected);
  });

  test('counts and pages past the cap', async () => {
    await open(things(2500), { warm: 'on' });
    const { count, facets } = await gateway.place('a thing', `count { value exact } facets { ${COUNTS} }`);
    expect([count, countsOf(facets)['a calm']]).toEqual([{ value: 2500, exact: true }, 834]);
    const seen = new Set();
    for (let after = null; after !== false; ) {
      const page = (
        await gateway.place(
          'a thing',
          `items(first: 600, after: ${JSON.stringify(after)}) { nodes { lisql } pageInfo { hasNextPage endCursor } }`,
        )
      ).items;
      for (const name of namesOf(page)) seen.add(name);
      after = page.pageInfo.hasNextPage && page.pageInfo.endCursor;
    }
    expect(seen.size).toBe(2500);
  });

  test('serves a graph like DBpedia, whose hierarchy and parts are too many to fetch', async () => {
    await open(LIKE_DBPEDIA + hugeHierarchy('rdfs:subClassOf') + hugeHierarchy('dbo:isPartOf'), { preset: 'dbpedia' });
    expect(await items('dbo:birthPlace : in a dbo:Place')).toEqual(['dbr:Jane_Example']);
    expect(countsOf((await gateway.place('a dbo:Country', `facets(kinds: [CLASS]) { ${COUNTS} }`)).facets)).toEqual({
      'a dbo:Country': 1,
      'a dbo:Place': 1,
    });
    const { feature } = await gateway.place(
      'a dbo:Person',
      `feature(lisql: "dbo:birthPlace : in ?") { values(roots: true) { ${COUNTS} } }`,
    );
    expect(countsOf(feature.values)).toEqual({ 'dbo:birthPlace : in dbr:Freedonia': 1 });
  });

  test('follows `in` through both of its properties by turns, and round a circle', async () => {
    const places = ` dbr:Mill dbo:subdivision dbr:Vale . dbr:Vale dbo:isPartOf dbr:Shire . dbr:Shire dbo:subdivision dbr:Freedonia, dbr:Vale .
      dbr:Ann a dbo:Person ; dbo:birthPlace dbr:Mill . dbr:Bob a dbo:Person ; dbo:birthPlace dbr:Elsewhere .`;
    await open(LIKE_DBPEDIA + places + hugeHierarchy('dbo:isPartOf'), { preset: 'dbpedia' });
    expect(await items('dbo:birthPlace of dbr:Ann and in ?X and ?X')).toEqual(['dbr:Mill']);
    expect(await items('a dbo:Person and dbo:birthPlace : in (?X and a dbo:Country)')).toEqual([
      'dbr:Ann',
      'dbr:Jane_Example',
    ]);
    expect(await items('a dbo:Person and not dbo:birthPlace : in (?X and a dbo:Country)')).toEqual(['dbr:Bob']);
    const { feature } = await gateway.place(
      'dbr:Ann',
      `feature(lisql: "dbo:birthPlace : in ?") { values { ${COUNTS} } }`,
    );
    expect(Object.keys(countsOf(feature.values)).map((lisql) => lisql.replace(/.*:/, ''))).toEqual([
      'Freedonia',
      'Mill',
      'Shire',
      'Vale',
    ]);
  });

  test('counts classes rightly under a hierarchy that is too large to fetch', async () => {
    // A chain from C5 up to C0, a cycle at its top, and twenty instances of each class.
    const chain = Array.from({ length: 5 }, (_, i) => `:C${i + 1} rdfs:subClassOf :C${i} .`).join('\n');
    const instances = Array.from({ length: 120 }, (_, i) => `:i${i} a :C${i % 6} ; :next :i${i + 1} .`).join('\n');
    await open(`${chain} :C0 rdfs:subClassOf :C1 . ${instances} ${hugeHierarchy('rdfs:subClassOf')}`);
    const classesAt = async (lisql) =>
      countsOf((await gateway.place(lisql, `facets(kinds: [CLASS]) { ${COUNTS} }`)).facets);
    expect(await classesAt('a C0')).toEqual({
      'a C0': 120,
      'a C1': 120,
      'a C2': 80,
      'a C3': 60,
      'a C4': 40,
      'a C5': 20,
    });
    expect(await classesAt('a C2 and not a C4 and next : a C4')).toEqual({
      'a C0': 20,
      'a C1': 20,
      'a C2': 20,
      'a C3': 20,
    });
  });

  test('does without a text index that it does not have', async () => {
    await open(':x :says "the water is cold" .', { textIndex: 'virtuoso' });
    expect(await items('keyword "water"')).toEqual(['x']);
  });

  test('finds a keyword through its text index', async () => {
    await virtuoso.execute("DB.DBA.RDF_OBJ_FT_RULE_ADD(null, null, 'all')");
    const settings = await virtuoso.load(`${PREFIXES} :x :says "the water is cold" . :y :says "cold feet" .`);
    await virtuoso.execute('DB.DBA.VT_INC_INDEX_DB_DBA_RDF_OBJ()');
    gateway = await startGateway({ ...settings, textIndex: 'virtuoso' });
    expect((await gateway.place('keyword "cold"', 'sparql')).sparql).toContain('bif:contains');
    expect(await items('keyword "Cold WATER"')).toEqual(['x']);
    expect(await items('says : ? and not keyword "water"')).toEqual(['y']);
  });

  test('is recognised by check', async () => {
    await virtuoso.load(PREFIXES + things(500));
    const { stdout } = await runCli(['check', '--endpoint', virtuoso.url]);
    expect(stdout).toMatch(
      /Engine: +Virtuoso.*\nWrong probes: booleans.*\nRow cap: +1000 rows\nNamed graphs: .*urn:test:graph.*\n.*--dialect virtuoso --graph/,
    );
  });
});
