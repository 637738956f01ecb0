import { expect, test } from '@jest/globals';
import { pino } from 'pino';
import { eventually, FakeEndpoint, refusing, things } from '../support/fake-endpoint.ts';
import { codeOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';

const start = useRemote({ isUncapped: true });
const COUNT = 'count { value }';

test('requests beyond the cap wait, and beyond the queue get BUSY', async () => {
  const { endpoint, gateway } = await start(things(9), { concurrency: 2, queue: 3 });
  const held = [];
  endpoint.fault = ({ answer }) => held.push(answer);
  const codes = [];
  const asked = Array.from({ length: 8 }, async (_, i) =>
    codes.push(codeOf(await gateway.askPlace(`number : ${i}`, COUNT))),
  );
  await eventually(() => expect([codes, held.length]).toEqual([['BUSY', 'BUSY', 'BUSY'], 2]));
  endpoint.fault = undefined;
  for (const answer of held) answer();
  await Promise.all(asked);
  expect(codes.filter((code) => code === undefined)).toHaveLength(5);
});

test('a request is cancelled when its client leaves', async () => {
  const { endpoint, gateway } = await start(things(3));
  const client = new AbortController();
  const closed = new Promise((resolve) => {
    endpoint.fault = ({ response }) => {
      response.on('close', () => resolve(response.writableFinished));
      client.abort();
    };
  });
  const url = `${gateway.url}?query=${encodeURIComponent(`{ place(lisql: "a thing") { ${COUNT} } }`)}`;
  await expect(fetch(url, { signal: client.signal })).rejects.toThrow();
  const stillOpen = new Promise((resolve) => setTimeout(resolve, 10_000, 'still open').unref());
  expect(await Promise.race([closed, stillOpen])).toBe(false);
});

test('the User-Agent names the contact', async () => {
  const { endpoint } = await start(things(1), { contact: 'ops@example.org' });
  expect(endpoint.requests[0].headers['user-agent']).toMatch(/^lisql-gateway\/\S+ \(ops@example\.org\)$/);
});

test.each([
  [{ user: 'ann', password: 'hunter2' }, `Basic ${btoa('ann:hunter2')}`],
  [{ token: 'hunter2' }, 'Bearer hunter2'],
])('credentials %j reach the endpoint, and no log, client or other host', async (secrets, authorization) => {
  let log = '';
  const logger = pino({ level: 'debug' }, { write: (line) => (log += line) });
  const credentials = { ...secrets, headers: { 'X-Key': 'swordfish' } };
  const { endpoint, gateway } = await start(things(3), { cacheMb: 0 }, { credentials, logger });
  expect(endpoint.requests[0].headers).toMatchObject({ authorization, 'x-key': 'swordfish' });

  endpoint.fault = ({ request, response }) =>
    response.writeHead(401).end(`${request.headers.authorization} ${request.headers['x-key']}`);
  const refused = await gateway.askPlace('a thing', COUNT);
  expect(refused.errors[0].message).toMatch(/status 401.*credentials/);

  const elsewhere = await FakeEndpoint.start(things(3));
  endpoint.fault = refusing(307, '', { location: elsewhere.url });
  expect((await gateway.place('a thing', COUNT).finally(elsewhere.stop)).count.value).toBe(3);
  expect(JSON.stringify([refused, log, elsewhere.requests])).not.toMatch(
    new RegExp(`hunter2|swordfish|${btoa('ann:hunter2')}`),
  );
});
