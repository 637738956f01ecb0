// Ordinary clicks on a quiet gateway, and beside clients that send costly requests without pause.
import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { startBenchGateway } from './client.ts';
import { generated, randomFrom } from './graph.ts';
import { COSTLY_REQUESTS } from './load-requests.ts';
import { median, megabytesOf, percentile, printTable } from './measures.ts';

const NAMESPACE = 'http://example.org/catalogue/';
const CLIENTS_OF_A_KIND = 4;
const KIND_SECONDS = 6;
const ROUNDS = 6;
const ROUND_SECONDS = 15;
const CROWD = 50;
/** Clicks come at random moments, so that they meet a busy spell as often as users would. */
const MEAN_PAUSE_MS = 10;
/** No costly request reaches further than this from its number. */
const NUMBER_STEP = 701;
const MAX_NUMBER = 30_000;

const CLICKS = Object.entries({
  Book: ['topic', 'language'],
  Film: ['theme', 'publisher'],
  Writer: ['field', 'bornIn'],
  Actor: ['speaks', 'worksFor'],
}).flatMap(([kind, properties]) =>
  [0, 1, 2, 3, 4, 5].map((rank) => ({
    lisql: `a ${kind}`,
    focus: 0,
    steps: [{ kind: 'TICK', feature: `${properties[0]} : ${properties[0]}${rank}` }],
    boxes: properties.map((property) => NAMESPACE + property),
  })),
);

async function clickFor(gateway, seconds, meanPauseMs = MEAN_PAUSE_MS) {
  const random = randomFrom(seconds);
  const times = [];
  for (const end = performance.now() + seconds * 1000; performance.now() < end; ) {
    const { ms, errors } = await gateway.click(CLICKS[Math.floor(random() * CLICKS.length)]);
    if (errors) throw new Error(`An ordinary click failed: ${errors[0].message}`);
    times.push(ms);
    if (meanPauseMs > 0) await sleep(2 * meanPauseMs * random());
  }
  return times;
}

/** The first error code of the answer, or else that it was answered. */
async function send(url, { acceptLanguage = 'en', ...body }, signal) {
  const headers = { 'content-type': 'application/json', 'accept-language': acceptLanguage };
  const [response] = await once(
    request(url, { method: 'POST', headers, signal }).end(JSON.stringify(body)),
    'response',
  );
  let code;
  for await (const chunk of response) code ??= /"code":"(\w+)"/.exec(chunk.toString('latin1'))?.[1];
  return code ?? 'answered';
}

/** Keeps a client busy with each of the kinds until the time is up, when they all leave. Counts the outcomes. */
async function sendCostly({ url, kinds, seconds, firstNumber }) {
  const outcomes = {};
  let number = firstNumber;
  const client = async (kind) => {
    const signal = AbortSignal.timeout(seconds * 1000);
    while (!signal.aborted) {
      number = (number + NUMBER_STEP) % MAX_NUMBER;
      const outcome = await send(url, COSTLY_REQUESTS[kind](number), signal).catch((error) => {
        if (!signal.aborted) throw error;
        return 'left';
      });
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    }
  };
  await Promise.all(kinds.map(client));
  return outcomes;
}

/** The costly clients have a thread of their own, so that writing their requests delays no click's measurement. */
async function clickBeside(gateway, kinds, seconds, firstNumber) {
  const source = `import('tsx/esm/api').then(({ tsImport }) => tsImport(${JSON.stringify(import.meta.url)}, ${JSON.stringify(import.meta.url)}))`;
  const worker = new Worker(source, { eval: true, workerData: { url: gateway.url, kinds, seconds, firstNumber } });
  await once(worker, 'message');
  const [times, [outcomes]] = await Promise.all([clickFor(gateway, seconds), once(worker, 'message')]);
  await worker.terminate();
  return { times, outcomes };
}

if (!isMainThread) {
  parentPort.postMessage('started');
  sendCostly(workerData).then((outcomes) => parentPort.postMessage(outcomes));
}

/** `only` picks kinds of costly request by a part of their names, and leaves out the long run. */
export async function benchLoad(only = []) {
  const { name, files } = await generated(1e6);
  const gateway = await startBenchGateway(...files, '--namespace', NAMESPACE);
  try {
    await clickFor(gateway, KIND_SECONDS, 0);
    const quiet = await clickFor(gateway, ROUND_SECONDS);
    const rowOf = (beside, { times, outcomes = {} }) => ({
      Beside: beside,
      'Median, ms': median(times),
      'P95, ms': percentile(times, 0.95),
      'P95 ÷ quiet': percentile(times, 0.95) / percentile(quiet, 0.95),
      'Worst, ms': Math.max(...times),
      'Resident MB': megabytesOf(gateway.pid, 'VmRSS'),
      'Costly requests': Object.entries(outcomes)
        .map(([outcome, count]) => `${count} ${outcome}`)
        .join(', '),
    });

    const kinds = Object.keys(COSTLY_REQUESTS);
    const rows = [rowOf('Nothing', { times: quiet })];
    for (const kind of kinds.filter((one) => only.length === 0 || only.some((part) => one.includes(part))))
      rows.push(rowOf(kind, await clickBeside(gateway, Array(CLIENTS_OF_A_KIND).fill(kind), KIND_SECONDS, 0)));
    printTable(`Clicks beside ${CLIENTS_OF_A_KIND} clients of one kind, ${name}`, rows);
    if (only.length > 0) return;

    const rounds = [];
    for (let round = 1; round <= ROUNDS; round++)
      rounds.push(rowOf(`All, to ${round * ROUND_SECONDS} s`, await clickBeside(gateway, kinds, ROUND_SECONDS, round)));
    printTable(`Clicks beside ${kinds.length} clients, one of each kind`, rounds);

    const crowd = await Promise.all(Array.from({ length: CROWD }, () => clickFor(gateway, ROUND_SECONDS, 0)));
    const times = crowd.flat();
    printTable(`${CROWD} clients that click without pause`, [
      {
        'Clicks a second': times.length / ROUND_SECONDS,
        'Median, ms': median(times),
        'Resident MB': megabytesOf(gateway.pid, 'VmRSS'),
      },
    ]);
  } finally {
    await gateway.stop();
  }
}
