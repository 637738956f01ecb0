import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { startCli } from '../test/support/processes.ts';

const CLICK = `mutation($lisql: String!, $focus: Int!, $steps: [TransformationInput!]!) {
  transform(lisql: $lisql, focus: $focus, steps: $steps) {
    lisql focus count { value exact }
    items { nodes { value label } }
    facets(first: 1000) { nodes { lisql kind term { value } count { value exact } } }
  }
}`;
const agent = new Agent({ keepAlive: true });

export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}

export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, one) => sum + Math.log(one), 0) / numbers.length);
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** `VmRSS` now, or `VmHWM`, its peak. Linux only. */
export const megabytesOf = (pid, field) =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;

/** User and system time so far, which Linux counts in hundredths. */
export function cpuSecondsOf(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/** The built gateway in a process of its own. The baseline knows no hierarchies, so neither does this. */
export async function gatewayBefore(endpoint, ...flags) {
  const server = await startCli(['--endpoint', endpoint, '--reasoning', 'none', ...flags]);
  return {
    ...server,
    async warmed() {
      while (!/is warm|Warming stopped|work failed/.test(server.output())) await sleep(50);
      if (!server.output().includes('is warm')) throw new Error(server.output());
    },
    /** Stands for the user's pause, so that background work slows neither side of the comparison. */
    async idle() {
      const metrics = async () => (await fetch(new URL('/metrics', server.url))).text();
      while (!(await metrics()).includes('lisql_background_jobs 0')) await sleep(20);
    },
    async click({ lisql, focus, steps }) {
      const body = JSON.stringify({ query: CLICK, variables: { lisql, focus, steps }, extensions: { trace: true } });
      const send = (resolve, reject) =>
        request(server.url, { method: 'POST', agent, headers: { 'content-type': 'application/json' } }, resolve)
          .on('error', reject)
          .end(body);
      const { ms, result } = await timed(async () => json(await new Promise(send)));
      return { ms, place: result.data?.transform, errors: result.errors, requests: result.extensions.trace.requests };
    },
  };
}

export function printTable(title, rows) {
  const cell = (value) => (typeof value === 'number' ? Number(value.toPrecision(3)).toLocaleString('en') : value);
  const lines = [
    Object.keys(rows[0]),
    Object.keys(rows[0]).map(() => '---'),
    ...rows.map((row) => Object.values(row).map(cell)),
  ];
  console.log(`\n${title}\n\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}`);
}
