// The engines of scripts/engine, each in the dialect that the probes choose for it.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { focusOn } from '../../src/lisql/focus.ts';
import { Comparison } from '../support/compare.ts';
import { testPlaces } from '../support/engines/places.ts';
import { startEngine, startUpdatable } from '../support/engines/scripted.ts';
import { FIXTURE, fixtureText, PREFIXES, triplesOf } from '../support/files.ts';
import { namesOf, startGateway } from '../support/gateways.ts';
import { GENEALOGY } from '../support/genealogy.ts';
import { run, runCli } from '../support/processes.ts';
import { testProperties } from '../support/properties.ts';
import { Reference } from '../support/reference.ts';

describe.each([
  ['fuseki', /\(dialect standard\)\nWrong probes: none\n/],
  ['blazegraph', /Engine: +Blazegraph.*\(dialect joins\)\nWrong probes: .*nested EXISTS.*\nRow cap/],
  ['rdf4j', /\(dialect joins\)\nWrong probes: an outer variable in a filter in EXISTS.*\nRow cap/],
])('%s', (name, report) => {
  const start = () => startUpdatable(name);
  describe('in depth', () => testProperties(start, { graphCount: 1, places: 12 }));
  describe('in breadth', () => testPlaces(start));

  test('serves a file read-only, and check finds its dialect', async () => {
    const engine = await startEngine(name, [FIXTURE]);
    try {
      const update = { method: 'POST', body: new URLSearchParams({ update: 'CLEAR ALL' }) };
      expect((await fetch(engine.url.replace(/\/sparql$/, ''), update)).ok).toBe(false);
      const { stdout } = await runCli(['check', '--endpoint', engine.url]);
      expect(stdout).toMatch(report);
      expect(stdout).toMatch(/none up to [1-9]\d+ rows, which is all the data/);
    } finally {
      await engine.stop();
    }
  });
});

test('Blazegraph loses no rows where hundreds pass through nested subqueries', async () => {
  const engine = await startEngine('blazegraph', [FIXTURE]);
  const gateway = await startGateway({ endpoint: engine.url, namespace: GENEALOGY, cacheMb: 0 });
  try {
    const compare = new Comparison(gateway, new Reference(triplesOf(fixtureText())));
    const query = compare.read('father : opt trans firstname : firstname of opt trans father of a person');
    expect(await compare.items(focusOn(query, 0))).toBeGreaterThan(50);
  } finally {
    await gateway.stop();
    await engine.stop();
  }
});

test('Blazegraph takes a listed literal away where the negation has alternatives', async () => {
  const engine = await startUpdatable('blazegraph');
  const gateway = await startGateway(await engine.load(`${PREFIXES} :x :p "true"^^xsd:boolean , 7 .`));
  try {
    const { items } = await gateway.place('not opt p of true', 'items { nodes { lisql } }');
    expect(namesOf(items)).toEqual(['x', '7']);
  } finally {
    await gateway.stop();
    await engine.stop();
  }
});

test('RDF4J keeps a term in one alternative of a negation out of the others', async () => {
  const engine = await startUpdatable('rdf4j');
  const settings = await engine.load(`${PREFIXES} :a :p :x . :b :p :y . :c :p :z . :x a :C . :y :q 1 . :z :q 1 .`);
  const gateway = await startGateway(settings);
  try {
    const { items } = await gateway.place('p : ? and not p : (a C or q : ? and y)', 'items { nodes { lisql } }');
    expect(namesOf(items)).toEqual(['c']);
  } finally {
    await gateway.stop();
    await engine.stop();
  }
});

test('its Fuseki has the version of the one in docker-compose.yml', () => {
  const [, version] = /fuseki:([\d.]+)-/.exec(readFileSync('docker-compose.yml', 'utf8'));
  expect(readFileSync('scripts/engines/fuseki/pom.xml', 'utf8')).toContain(`<version>${version}</version>`);
});

test.each([
  [['qlever', '0'], /^Usage: /],
  [['fuseki', '0', 'absent.ttl'], /cannot read the file absent.ttl/],
  [['rdf4j', '0', 'README.md'], /^scripts\/engine: .*ParseException/],
])('it refuses the arguments %j', async (args, message) => {
  const { code, stderr } = await run('scripts/engine', args);
  expect(stderr).toMatch(message);
  expect(code).toBeGreaterThan(0);
});
