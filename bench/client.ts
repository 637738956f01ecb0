import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { startCli } from '../test/support/processes.ts';
import { timed } from './measures.ts';

const click = (items) => `
  mutation($lisql: String!, $focus: Int!, $steps: [TransformationInput!]!, $first: String!, $second: String!) {
    transform(lisql: $lisql, focus: $focus, steps: $steps) {
      lisql focus count { value exact }
      ${items}
      facets(first: 1000, kinds: [CLASS, PROPERTY, INVERSE]) { nodes { lisql kind term { value } count { value exact } } }
      first: feature(lisql: $first) { ...box }
      second: feature(lisql: $second) { ...box }
    }
  }
  fragment box on Feature { values { nodes { lisql term { label } count { value } } } }`;

/** A count, 20 labelled items, all facets and two value boxes. */
const PLAIN_CLICK = click('items { nodes { value label } }');
/** The same, with the page sorted by the first box, and the statistics of the second for each row. */
export const TABLE_CLICK = click(
  'items(sortBy: [{ feature: $first }]) { nodes { value label statistics(of: $second) { count sum min { value } max { value } } } }',
);
/** The same, with the page in falling order of a measure. */
export const clickSortedBy = (measure) =>
  click(`items(sortBy: [{ feature: ${JSON.stringify(measure)}, descending: true }]) { nodes { value label } }`);
export const LABEL_CLICK = click('items(orderBy: LABEL) { nodes { value label } }');

const agent = new Agent({ keepAlive: true });
const POLL_MS = 20;

/** The built gateway in a process of its own. The baseline knows no hierarchies, so neither does this. */
export async function startBenchGateway(...args) {
  const server = await startCli(['--reasoning', 'none', ...args]);
  async function ask(query, variables = {}) {
    const body = JSON.stringify({ query, variables });
    const send = (resolve, reject) =>
      request(server.url, { method: 'POST', agent, headers: { 'content-type': 'application/json' } }, resolve)
        .on('error', reject)
        .end(body);
    const { ms, result } = await timed(async () => json(await new Promise(send)));
    return { ms, ...result };
  }
  const metrics = async () => (await fetch(new URL('/metrics', server.url))).text();

  return {
    ...server,
    ask,
    async indexed() {
      const state = async () => (await ask('{ dataset { index } }')).data.dataset.index;
      while ((await state()) === 'LOADING') await sleep(10 * POLL_MS);
      if ((await state()) !== 'READY') throw new Error(server.output());
    },
    /** Stands for the user's pause, so that background work slows neither side of the comparison. */
    async idle() {
      while (!(await metrics()).includes('lisql_background_jobs 0')) await sleep(POLL_MS);
    },
    async endpointRequests() {
      const counts = (await metrics()).matchAll(/^lisql_endpoint_request_duration_seconds_count\S* (\d+)/gm);
      return [...counts].reduce((sum, [, count]) => sum + Number(count), 0);
    },
    async click({ lisql, focus, steps, boxes }, query = PLAIN_CLICK) {
      const [first, second] = boxes.map((property) => `<${property}> : ?`);
      const { ms, data, errors } = await ask(query, { lisql, focus, steps, first, second });
      return { ms, place: data?.transform, errors };
    },
  };
}
