import { expect, test } from '@jest/globals';
import { eventually } from '../support/fake-endpoint.ts';
import { PREFIXES } from '../support/files.ts';
import { post } from '../support/gateways.ts';
import { useFolder } from '../support/hooks.ts';
import { useLibrary } from '../support/library.ts';
import { startCli } from '../support/processes.ts';

const folder = useFolder();
const library = useLibrary();
const write = (turtle) => folder.write('data.ttl', PREFIXES + turtle);
const countAt = async (url) =>
  (await post(url, '{ place(lisql: "a Hat") { count { value } } }')).data.place.count.value;

test('SIGHUP reads the files again, and a broken file leaves the gateway as it was', async () => {
  const server = await startCli([write(':x a :Hat .'), '--base-path', '/hats']);
  library.keep({ close: server.stop });
  expect(server.url).toMatch(/\/hats\/graphql$/);
  write(':x a :Hat . :y a :Hat .');
  process.kill(server.pid, 'SIGHUP');
  await eventually(async () => expect(await countAt(server.url)).toBe(2));
  write(':x a');
  process.kill(server.pid, 'SIGHUP');
  await eventually(async () => expect(server.output()).toContain('was not loaded'));
  expect(await countAt(server.url)).toBe(2);
});

test('refresh resolves with the new state in place, and rejects with the reason', async () => {
  const gateway = await library.open({ files: [write(':x a :Hat .')] });
  const url = `${await library.serve(gateway.handler)}/graphql`;
  write(':x a :Hat . :y a :Hat .');
  await gateway.refresh();
  expect(await countAt(url)).toBe(2);
  write(':x a');
  await expect(gateway.refresh()).rejects.toMatchObject({ code: 'BAD_FILE' });
  expect(await countAt(url)).toBe(2);
});
