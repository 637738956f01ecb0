import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { Dataset } from '../../src/dataset/dataset.ts';
import { ANY } from '../../src/lisql/tree.ts';
import { PREFIXES } from '../support/files.ts';
import { settingsOf } from '../support/gateways.ts';
import { useFolder } from '../support/hooks.ts';
import { times } from '../support/parts.ts';
import { run, start } from '../support/processes.ts';
import { writeSnapshotOf } from '../support/snapshots.ts';

const folder = useFolder();
/** A graph with twice as many nodes. */
const fileOf = (items) => folder.write(`${items}.ttl`, PREFIXES + times(items, (i) => `:n${i} :text "Item ${i}" .`));
const drafts = () => readdirSync(folder.path).filter((name) => name.endsWith('.tmp'));

/** Opening a snapshot checks every byte of it. */
async function nodesIn(path) {
  const dataset = await Dataset.start(settingsOf({ files: [path], warm: 'on' }), { oneShot: true });
  const { value } = await dataset.view({ languages: [] }).graph.count({ items: ANY });
  await dataset.close();
  return value;
}

test('two writers are stopped and killed at many moments, and the file is always whole', async () => {
  const path = await writeSnapshotOf({ files: [fileOf(10)] }, join(folder.path, 'contested'));
  const seen = new Set();
  for (let round = 0; round < 2; round++) {
    const writers = await Promise.all(
      [3000, 4000].map((items) =>
        start(process.execPath, ['test/snapshot/writer.mjs', fileOf(items), path], /writing/),
      ),
    );
    const signal = (name) => writers.map(({ pid }) => process.kill(pid, name));
    let interruptedWrites = 0;
    const leftBehind = drafts().length;
    // A stopped process has left on the disk just what a killed one would, and is quicker to get back.
    for (let moment = 0; interruptedWrites < 20 || seen.size < 2; moment++) {
      await sleep(moment % 30);
      signal('SIGSTOP');
      seen.add(await nodesIn(path));
      if (drafts().length > leftBehind) interruptedWrites += 1;
      signal('SIGCONT');
    }
    await Promise.all(writers.map(({ stop }) => stop('SIGKILL')));
    seen.add(await nodesIn(path));
  }
  expect([20, 6000, 8000]).toEqual(expect.arrayContaining([...seen]));
});

test('a full disk leaves the old snapshot, and no draft', async () => {
  const path = await writeSnapshotOf({ files: [fileOf(10)] }, join(folder.path, 'kept'));
  const before = drafts();
  const command = [process.execPath, 'dist/cli/main.js', 'snapshot', fileOf(3000), '-o', path];
  const { code, stderr } = await run('sh', ['-c', 'ulimit -f 64; exec "$@"', 'sh', ...command]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/cannot write .*kept: EFBIG/)]);
  expect([await nodesIn(path), drafts()]).toEqual([20, before]);
});
