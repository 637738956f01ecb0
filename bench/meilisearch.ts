import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Folder } from '../test/support/files.ts';
import { freePort, start } from '../test/support/processes.ts';

const agent = new Agent({ keepAlive: true });
const POLL_MS = 200;

/** Meilisearch on loopback with its default ranking. A record's name counts most, then its links, then its texts. */
export async function startMeilisearch(program, records) {
  const folder = new Folder();
  const address = `127.0.0.1:${await freePort()}`;
  const flags = ['--http-addr', address, '--no-analytics', '--log-level', 'ERROR'];
  const server = await start(program, flags, /listening on/, { cwd: folder.path });
  await sleep(5 * POLL_MS);
  const send = async (method, path, body) => {
    const options = { method, agent, headers: { 'content-type': 'application/json' } };
    const answer = new Promise((resolve, reject) =>
      request(`http://${address}/${path}`, options, resolve)
        .on('error', reject)
        .end(body && JSON.stringify(body)),
    );
    return json(await answer);
  };
  await send('PATCH', 'indexes/items/settings', { searchableAttributes: ['name', 'links', 'texts'] });
  const { taskUid } = await send(
    'POST',
    'indexes/items/documents?primaryKey=id',
    records.map((record, id) => ({ id, ...record })),
  );
  while (!(await send('GET', `tasks/${taskUid}`)).finishedAt) await sleep(POLL_MS);
  return {
    /** The names on the first page. Asking for a page by its number makes it count the hits. */
    async find(q, hitsPerPage) {
      const { hits } = await send('POST', 'indexes/items/search', {
        q,
        page: 1,
        hitsPerPage,
        attributesToRetrieve: ['name'],
      });
      return hits.map(({ name }) => name);
    },
    async stop() {
      await server.stop();
      folder.remove();
    },
  };
}
