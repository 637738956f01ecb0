import { text } from 'node:stream/consumers';
import { Store } from 'oxigraph';
import { PREFIXES } from './files.ts';
import { listen } from './gateways.ts';

export const JSON_RESULTS = { 'content-type': 'application/sparql-results+json' };

/** A SPARQL endpoint on loopback that misbehaves on demand: while `fault` is set, it answers in the endpoint's place. */
export class FakeEndpoint {
  store = new Store();
  requests = [];
  fault = undefined;

  static async start(turtle) {
    const endpoint = new FakeEndpoint();
    endpoint.store.load(PREFIXES + turtle, { format: 'ttl' });
    const { origin, close } = await listen((request, response) => endpoint.#serve(request, response));
    return Object.assign(endpoint, { url: `${origin}/sparql`, stop: close });
  }

  async #serve(request, response) {
    const form = request.method === 'POST' ? await text(request) : request.url.replace(/^[^?]*/, '');
    const parameters = new URLSearchParams(form);
    const query = parameters.get('query');
    const results = (format = 'json') => this.store.query(query, { results_format: format });
    const answer = () => {
      let body;
      try {
        body = results();
      } catch (error) {
        return response.writeHead(400).end(error.message);
      }
      return response.writeHead(200, JSON_RESULTS).end(body);
    };
    this.requests.push({ query, parameters, headers: request.headers, at: Date.now() });
    return this.fault
      ? this.fault({ request, response, query, parameters, results, answer, store: this.store })
      : answer();
  }
}

export const capped =
  (rows, headers = {}) =>
  ({ response, results }) => {
    const body = JSON.parse(results());
    const isCut = body.results.bindings.splice(rows).length > 0;
    response.writeHead(200, { ...JSON_RESULTS, ...(isCut && headers) }).end(JSON.stringify(body));
  };

/** Like Jena, it labels blank nodes anew in each answer; and it cuts answers without a word. */
export const relabelling =
  (maxRows = Number.POSITIVE_INFINITY) =>
  ({ response, results }) => {
    const body = JSON.parse(results());
    body.results.bindings.splice(maxRows);
    const labels = new Map();
    for (const term of body.results.bindings.flatMap(Object.values).filter(({ type }) => type === 'bnode')) {
      if (!labels.has(term.value)) labels.set(term.value, `b${labels.size}`);
      term.value = labels.get(term.value);
    }
    response.writeHead(200, JSON_RESULTS).end(JSON.stringify(body));
  };

export const refusing =
  (status, body = '', headers = {}) =>
  ({ response }) =>
    response.writeHead(status, headers).end(body);

export const only = (matches, fault) => (exchange) => (matches(exchange) ? fault(exchange) : exchange.answer());

/** A fault that leaves the matching requests unanswered until `release` is called. */
export function holding(matches) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  return { fault: only(matches, ({ answer }) => released.then(answer)), release };
}

/** Things with a number and a label; every third is also even-tempered. */
export const things = (count) =>
  Array.from(
    { length: count },
    (_, i) => `:t${i} a :thing${i % 3 ? '' : ', :calm'} ; :number ${i} ; rdfs:label "Thing ${i}" .`,
  ).join('\n');

/** Resolves once the check passes, for what a gateway does in the background. */
export async function eventually(check, ms = 15_000) {
  for (const end = Date.now() + ms; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}
