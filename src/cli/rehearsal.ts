// JavaScript and WebAssembly are compiled when they first run. So the first range, closure or regular expression would
// take tens of milliseconds longer than the hundredth, whatever the data. A server therefore plays a few clicks of each
// kind in advance. It plays them on the demo data, so that they are cheap and leave no trace in its cache, log or metrics.
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Logger, pino } from 'pino';
import { resolveSettings } from '../config/resolve.ts';
import { openGateway } from '../server/gateway.ts';

/** Real requests go first. The rehearsal goes on only once there has been none for this long. */
const QUIET_MS = 1000;
/** Together they take under a second of processor time. More rounds gain little. */
const ROUNDS = 20;

const CLICK = `mutation($lisql: String!, $steps: [TransformationInput!]!, $box: String!) {
  transform(lisql: $lisql, steps: $steps) {
    lisql focus count { value exact }
    items { nodes { value label } }
    sorted: items(orderBy: LABEL) { nodes { lisql } }
    best: items(orderBy: RELEVANCE) { nodes { lisql } }
    facets { nodes { lisql kind term { value label } count { value exact } } }
    feature(lisql: $box) { values { nodes { lisql term { label } count { value } } } }
  }
}`;

const STARTS = ['a person', 'a man or a woman', 'birth : ?', 'a person and firstname : ?'];
const BOXES = ['lastname : ?', 'birth : place : ?', 'birth : ?', 'rdf:type : ?'];
/** The matcher has separate code for literals, for sets of them, for anchors and for the general case. */
const PATTERNS = ['or', '[a-e][nr]', 'ar|er|il', '^[A-E].*y$', '(?i)b[^ ]+y', '[a-z]{3}', 'é|n+ [A-Z]'];

/** One of each construct. Each round has places of its own, as an answer from the cache would run none of their code. */
const conditions = (n: number) => [
  `birth : year : ${1500 + n} .. 1700`,
  `birth : date : during ${1500 + n} .. 1700`,
  `rdfs:label : match "${PATTERNS[n % PATTERNS.length]}"`,
  'birth : place : opt trans part of England',
  'trans parent : Ambrose_Thornbury',
  `birth : place : ?X${n} and parent : birth : place : ?X${n}`,
  'not mother : ?',
  'spouse with ?',
  `where count(parent : ?) < ${n + 1}`,
  `about "${'thornbury'.slice(0, 1 + (n % 9))}"`,
];

/** It does not keep the process alive. */
export function startRehearsal(server: Server, logger: Logger): void {
  let openRequests = 0;
  let lastAnswerAt = performance.now();
  const noteRequest = (_: IncomingMessage, response: ServerResponse) => {
    openRequests += 1;
    response.once('close', () => {
      openRequests -= 1;
      lastAnswerAt = performance.now();
    });
  };
  const msUntilQuiet = () => (openRequests > 0 ? QUIET_MS : lastAnswerAt + QUIET_MS - performance.now());
  const untilQuiet = async () => {
    do await sleep(Math.max(1, msUntilQuiet()), undefined, { ref: false });
    while (msUntilQuiet() > 0);
  };
  server.on('request', noteRequest);
  untilQuiet()
    .then(() => rehearse(untilQuiet))
    .catch((error) => logger.debug({ err: error }, 'the rehearsal failed'))
    .finally(() => server.off('request', noteRequest));
}

/** Returns the number of clicks. It fails if one of them does. */
export async function rehearse(pause: () => Promise<void>): Promise<number> {
  const clicks = Array.from({ length: ROUNDS }, (_, round) => clicksOf(round)).flat();
  const gateway = await openGateway(resolveSettings({ values: {}, nameOf: String }), pino({ level: 'silent' }));
  try {
    for (const variables of clicks) {
      await pause();
      const body = JSON.stringify({ query: CLICK, variables });
      const headers = { 'content-type': 'application/json', 'content-length': String(Buffer.byteLength(body)) };
      const response = await gateway.fetch(new Request('http://localhost/graphql', { method: 'POST', headers, body }));
      const { errors } = (await response.json()) as { errors?: { message: string }[] };
      if (errors) throw new Error(errors[0]?.message);
    }
    return clicks.length;
  } finally {
    await gateway.close();
  }
}

function clicksOf(round: number): object[] {
  const lisql = `(${STARTS[round % STARTS.length]}) and not ${round}`;
  const box = BOXES[round % BOXES.length];
  return conditions(round).map((feature) => ({ lisql, steps: [{ kind: 'AND', feature }], box }));
}
