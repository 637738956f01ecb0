// The engines of scripts/engine, each in the dialect that the probes choose for it.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { testPlaces } from '../support/engines/places.ts';
import { startEngine, startUpdatable } from '../support/engines/scripted.ts';
import { FIXTURE } from '../support/files.ts';
import { run, runCli } from '../support/processes.ts';
import { testProperties } from '../support/properties.ts';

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
