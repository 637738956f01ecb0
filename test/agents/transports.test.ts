import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, describe, expect, test } from '@jest/globals';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { createGateway } from '../../src/index.ts';
import { connect, overHttp } from '../support/assistant.ts';
import { useGateway } from '../support/hooks.ts';
import { runCli } from '../support/processes.ts';

const CLI = 'dist/cli/main.js';
const FRIEND = 'https://friend.example';
const gateway = useGateway(undefined, { cors: [FRIEND], limits: { bodyBytes: 5000, pageSize: 400 } });

const overStdio = () => new StdioClientTransport({ command: process.execPath, args: [CLI, 'mcp'], stderr: 'ignore' });

describe.each([
  ['the handshake of 2025', 'legacy'],
  ['the revision of 2026', { pin: '2026-07-28' }],
])('with %s', (_, mode) => {
  test.each([
    ['standard input and output', overStdio, false],
    ['HTTP', () => overHttp(gateway), true],
  ])("the SDK's client gets four read-only tools and their answers over %s", async (_, transport, hasLink) => {
    const { client, call } = await connect(transport(), { versionNegotiation: { mode } });
    try {
      const { tools } = await client.listTools();
      expect(tools.map(({ name, annotations }) => [name, annotations.readOnlyHint])).toEqual(
        ['describe', 'find', 'explore', 'table'].map((name) => [name, true]),
      );
      const text = await call('table', { lisql: 'a man and birth : year : 1649', columns: ['firstname : ?'] });
      expect(text).toContain('Josiah_Thornbury | "Josiah"');
      expect(text.includes(`Explorer: ${gateway.origin}/?lisql=a+man+and+birth`)).toBe(hasLink);
    } finally {
      await client.close();
    }
  });
});

describe('the command', () => {
  test('ends when its input does, and has written nothing else', async () => {
    const child = spawn(process.execPath, [CLI, 'mcp', '--port', '1'], { stdio: ['pipe', 'pipe', 'ignore'] });
    child.stdin.end();
    const [output, [code]] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
    expect([output, code]).toEqual([[], 0]);
  });

  test.each([
    ['missing.ttl', /missing\.ttl/],
    ['-', /standard input/],
  ])('fails with a message on the file %s', async (file, message) => {
    expect(await runCli(['mcp', file])).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('/mcp', () => {
  const HEADERS = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
  const callOf = (name, input) => ({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: input } });
  const CALL = callOf('explore', { lisql: 'a man' });
  const init = (body, headers = {}) => ({
    method: 'POST',
    headers: { ...HEADERS, ...headers },
    body: JSON.stringify(body),
  });
  const post = (body, headers = {}) => fetch(`${gateway.origin}/mcp`, init(body, headers));

  test('has the Host check', async () => {
    const sent = request(`${gateway.origin}/mcp`, { method: 'POST', headers: { ...HEADERS, host: 'other.example' } });
    const [response] = await once(sent.end(JSON.stringify(CALL)), 'response');
    expect(response.resume().statusCode).toBe(403);
  });

  test('lets in its own pages and those of --cors only', async () => {
    const outcome = ({ status, headers }) => [status, headers.get('access-control-allow-origin')];
    const preflight = (origin) => fetch(`${gateway.origin}/mcp`, { method: 'OPTIONS', headers: { origin } });
    expect(outcome(await post(CALL, { origin: FRIEND }))).toEqual([200, FRIEND]);
    expect(outcome(await preflight(FRIEND))).toEqual([204, FRIEND]);
    expect(outcome(await post(CALL, { origin: gateway.origin }))).toEqual([200, null]);
    expect(outcome(await post(CALL, { origin: 'https://stranger.example' }))).toEqual([403, null]);
    expect(outcome(await preflight('https://stranger.example'))).toEqual([403, null]);
  });

  test('has the limits of the API', async () => {
    expect((await post(callOf('find', { text: 'x'.repeat(5000) }))).status).toBe(413);
    expect((await post([CALL, CALL])).status).toBe(400);
    expect(await (await post(callOf('table', { lisql: '?', first: 401 }))).text()).toContain('the limit is 400');
  });

  test('refuses what is no MCP request', async () => {
    expect((await fetch(`${gateway.origin}/mcp`)).status).toBe(405);
    expect((await fetch(`${gateway.origin}/mcp`, { ...init(CALL), body: '{' })).status).toBe(400);
    expect((await post(CALL, { 'content-type': 'text/plain' })).status).toBe(415);
  });

  describe('below a base path', () => {
    const opening = createGateway({ basePath: '/data' });
    afterAll(async () => (await opening).close());

    test('links to the explorer where the client reaches it', async () => {
      const forwarded = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'public.example' };
      const response = await (await opening).fetch(new Request('http://localhost/data/mcp', init(CALL, forwarded)));
      expect(await response.text()).toContain('Explorer: https://public.example/data/?lisql=a+man');
    });
  });
});
