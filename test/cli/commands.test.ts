import { describe, expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { capped, eventually, things } from '../support/fake-endpoint.ts';
import { FIXTURE, PREFIXES } from '../support/files.ts';
import { post } from '../support/gateways.ts';
import { useFolder, useRemote } from '../support/hooks.ts';
import { freePort, runCli, startCli } from '../support/processes.ts';

const folder = useFolder();
const startRemote = useRemote();

test.each([
  [['missing.ttl'], /missing\.ttl: no such file/],
  [['--prot', '1'], /unknown option '--prot'/],
  [['--port', 'eighty'], /--port: expected a number, but got "eighty"/],
  [['--prefix', 'ex'], /--prefix: expected NAME=VALUE/],
  [['--home', 'a'], /--home: Expected/],
  [['--limit', 'speed=1'], /"speed" is unknown; expected one of bodyBytes/],
  [['--config', folder.write('bad.json', '{ "cacheMB": 1 }')], /"cacheMB" is unknown/],
  [[FIXTURE, '--endpoint', 'http://127.0.0.1:1/'], /either files or --endpoint/],
  [['--reasoning', 'owl', '--warm', 'off', '--endpoint', 'http://127.0.0.1:1/'], /needs the graph in memory/],
])('serve %j fails with one clear line', async (args, message) => {
  const { code, stderr } = await runCli(['serve', ...args]);
  expect([code, stderr.trimEnd().split('\n')]).toEqual([1, [expect.stringMatching(message)]]);
});

test('an endpoint that cannot be reached is named, without its password', async () => {
  const address = `127.0.0.1:${await freePort()}/sparql`;
  const { stderr } = await runCli(['serve', '--endpoint', `http://ann:hunter2@${address}`]);
  expect(stderr).toBe(`lisql-gateway: http://${address}: The connection to the endpoint failed (ECONNREFUSED).\n`);
});

test('flags win over the environment, and that over the config file', async () => {
  const config = folder.write(
    'config.json',
    JSON.stringify({ home: 'x', namespace: 'urn:file:', prefixes: { mine: 'urn:mine:' } }),
  );
  const server = await startCli(['--home', 'a man'], {
    LISQL_CONFIG: config,
    LISQL_HOME: 'y',
    LISQL_NAMESPACE: 'urn:env:',
  });
  const { dataset } = (await post(server.url, '{ dataset { home namespace prefixes { name } } }').finally(server.stop))
    .data;
  expect(dataset).toEqual({
    home: 'a man',
    namespace: 'urn:env:',
    prefixes: expect.arrayContaining([{ name: 'mine' }]),
  });
});

test('on SIGTERM, a request under way is answered, and the log is JSON', async () => {
  const { endpoint } = await startRemote(things(3));
  const server = await startCli(['--endpoint', endpoint.url, '--warm', 'off']);
  const held = [];
  endpoint.fault = ({ answer }) => held.push(answer);
  const asked = post(server.url, '{ place(lisql: "rdfs:label : ?") { count { value } } }');
  await eventually(() => expect(held).toHaveLength(1));
  const stopped = server.stop();
  await eventually(() => expect(server.output()).toContain('Shutting down'));
  endpoint.fault = undefined;
  held[0]();
  expect([(await asked).data.place.count.value, await stopped]).toEqual([3, 0]);
  const records = server
    .output()
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
  expect(records).toContainEqual(expect.objectContaining({ route: '/graphql', status: 200 }));
});

describe('query', () => {
  test('prints a table of the items at a focus', async () => {
    const { stdout } = await runCli(['query', 'Josiah_Thornbury and father : ?', '--focus', '3']);
    expect(stdout).toBe('ITEM             LABEL\nGiles_Thornbury  Giles Thornbury\n');
  });

  test('prints CSV that a spreadsheet will not run', async () => {
    const data = folder.write('formulas.ttl', `${PREFIXES} :x :p "=1+1", "@a,\\"b\\"\\nc", -5 .`);
    const { stdout } = await runCli(['query', 'p of x', data, '--format', 'csv']);
    expect(Papa.parse(stdout.trim(), { header: true }).data.map(({ value }) => value)).toEqual([
      '-5',
      "'=1+1",
      '\'@a,"b"\nc',
    ]);
  });

  test('prints SPARQL that the endpoint answers with the items', async () => {
    const { endpoint } = await startRemote(`${things(6)} :calm rdfs:subClassOf :nice .`);
    const { stdout } = await runCli(['query', 'a <http://example.org/t#nice>', '--endpoint', endpoint.url, '--sparql']);
    expect(endpoint.store.query(stdout)).toHaveLength(2);
  });

  test('says so, and fails, when the list may not be whole', async () => {
    const { endpoint } = await startRemote(things(60), {}, { fault: capped(20) });
    const { code, stderr } = await runCli(['query', 'rdfs:label : ?', '--endpoint', endpoint.url]);
    expect([code, stderr]).toEqual([3, expect.stringContaining('may not be all')]);
  });
});

test('check finds a row cap and named graphs', async () => {
  const { endpoint } = await startRemote(things(60), {}, { fault: capped(50) });
  expect((await runCli(['check', '--endpoint', endpoint.url])).stdout).toMatch(
    /Wrong probes: long decimals.*\nRow cap: +50 rows\nNamed graphs: none\n/,
  );
  endpoint.store.update('MOVE DEFAULT TO <urn:data>');
  expect((await runCli(['check', '--endpoint', endpoint.url])).stdout).toContain(
    `serve --endpoint ${endpoint.url} --graph urn:data`,
  );
});
