import { once } from 'node:events';
import { createServer, request as sendRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import { pino } from 'pino';
import { Dataset } from '../../src/dataset/dataset.ts';
import { resolveWithSnapshots } from '../../src/dataset/snapshot/settings.ts';
import { gatewayOn } from '../../src/server/gateway.ts';
import { Metrics } from '../../src/server/metrics.ts';
import { NS } from './arbitraries.ts';
import { Folder, PREFIXES } from './files.ts';

export const settingsOf = (values) =>
  resolveWithSnapshots({ values: { namespace: NS, warm: 'off', ...values }, nameOf: String });

export async function listen(handler) {
  // The reference evaluator can hold this thread for seconds, and the client would not see an idle connection close.
  const server = createServer({ keepAliveTimeout: 0 }, handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = async () => {
    server.closeAllConnections();
    await once(server.close(), 'close');
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

/** The tests send many thousands of these, and `fetch` takes several times as much work for each. */
export function post(url, query, variables = {}, headers = {}) {
  const options = { method: 'POST', headers: { 'content-type': 'application/json', accept: '*/*', ...headers } };
  const answered = new Promise((resolve, reject) => {
    sendRequest(url, options, resolve).on('error', reject).end(JSON.stringify({ query, variables }));
  });
  return answered.then(json);
}

/** A gateway in this process, behind real HTTP. */
export async function startGateway(values, { credentials, logger = pino({ level: 'silent' }) } = {}) {
  const settings = settingsOf(values);
  const metrics = new Metrics();
  const onRequest = (seconds, outcome) => metrics.endpoint.observe({ outcome }, seconds);
  const log = [];
  const note = (line) => log.push(line);
  const dataset = await Dataset.start(settings, { credentials, onRequest, onNotice: note, onInfo: note });
  const gateway = gatewayOn(dataset, settings, logger, metrics);
  const { origin, close } = await listen(gateway.handler);
  const url = `${origin}/graphql`;
  const ask = (query, variables, headers) => post(url, query, variables, { 'x-lisql-trace': '1', ...headers });
  const data = async (...request) => {
    const answer = await ask(...request);
    if (answer.errors)
      throw Object.assign(
        new Error(`${answer.errors[0].message}\n${JSON.stringify(request[1])}`),
        answer.errors[0].extensions,
      );
    return answer.data;
  };
  const placeQuery = (selection) =>
    `query($lisql: String!, $focus: Int!) { place(lisql: $lisql, focus: $focus) { ${selection} } }`;
  return {
    origin,
    url,
    dataset,
    /** What the dataset has said, in order. */
    log,
    indexState: () => dataset.view({ languages: [] }).index,
    names: dataset.view({ languages: [] }).names,
    /** The whole response, with the trace. */
    ask,
    askPlace: (lisql, selection, focus = 0) => ask(placeQuery(selection), { lisql, focus }),
    /** The data; throws at an error. */
    data,
    place: async (lisql, selection, focus = 0, headers = {}) =>
      (await data(placeQuery(selection), { lisql, focus }, headers)).place,
    transform: (lisql, focus, steps, selection = 'lisql focus') =>
      ask(
        `mutation($lisql: String!, $focus: Int!, $steps: [TransformationInput!]!) { transform(lisql: $lisql, focus: $focus, steps: $steps) { ${selection} } }`,
        { lisql, focus, steps },
      ),
    async stop() {
      await close();
      await gateway.close();
    },
  };
}

export const COUNTS = 'nodes { lisql count { value exact } } complete';
export const countsOf = ({ nodes }) => Object.fromEntries(nodes.map(({ lisql, count }) => [lisql, count.value]));
export const namesOf = ({ nodes }) => nodes.map(({ lisql }) => lisql);
export const codeOf = (answer) => answer.errors?.[0]?.extensions?.code;

/** `turtle` is its data; without any, the demo data. */
export async function gatewayOver(turtle = undefined, values = {}) {
  if (turtle === undefined) return startGateway({ namespace: undefined, ...values });
  const folder = new Folder();
  return startGateway({ files: [folder.write('data.ttl', PREFIXES + turtle)], ...values }).finally(() =>
    folder.remove(),
  );
}

export const requestsOf = (answer) => answer.extensions.trace.requests;
