// What a scope, and a visitor's first views, cost a huge endpoint. See docs/performance.md.
import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { startJena } from '../test/support/engines/jena.ts';
import { listen } from '../test/support/gateways.ts';
import { start } from '../test/support/processes.ts';
import { startBenchGateway } from './client.ts';
import { FEMALE, FILM, filmsFile, idOf } from './films.ts';
import { median, megabytesOf, printTable, timed } from './measures.ts';

const WIKIDATA = 'http://www.wikidata.org/';
const FILMS = `a wd:${FILM}`;
const UNRELATED_GROWTH = 15;
const COPY_BATCH = 2000;
const COPY_RUNS = 3;

/** The client's own `--reasoning none` is overridden. The allowance would only add waits, which are not measured. */
const presetOn = (url) => [
  ...['--preset', 'wikidata', '--endpoint', url, '--contact', 'bench@example.org'],
  ...['--reasoning', 'hierarchy', '--work-per-minute', '0'],
];

/** A proxy that adds up the time of the requests that pass through it, as Wikidata's allowance does. */
async function meterBefore(target) {
  const totals = { requests: 0, seconds: 0 };
  const { origin, close } = await listen(async (incoming, outgoing) => {
    const { search } = new URL(incoming.url, target);
    const upstream = request(target + search, { method: incoming.method, headers: incoming.headers }, (answer) =>
      answer.on('error', () => outgoing.destroy()).pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(upstream.on('error', () => outgoing.destroy()));
    const { ms } = await timed(() => once(outgoing, 'close'));
    upstream.destroy();
    totals.requests += 1;
    totals.seconds += ms / 1000;
  });
  return { url: `${origin}/sparql`, totals, close };
}

/** Runs `work` on the endpoint's URL behind a meter, and returns its result with the meter's totals. */
async function metered(target, work) {
  const meter = await meterBefore(target);
  const result = await work(meter).finally(meter.close);
  return { ...meter.totals, ...result };
}

/** The unit of cost: what anyone would write by hand to list the films, and all that is stated of them and two steps on. */
async function plainCopy({ url }) {
  const select = async (query) => {
    const headers = { accept: 'application/sparql-results+json' };
    const response = await fetch(url, { method: 'POST', headers, body: new URLSearchParams({ query }) });
    return (await response.json()).results.bindings;
  };
  const films = await select(`SELECT DISTINCT ?o { hint:Query hint:optimizer "None" .
    ?kind <${WIKIDATA}prop/direct/P279>* <${WIKIDATA}entity/${FILM}> . ?o <${WIKIDATA}prop/direct/P31> ?kind }`);
  const seen = new Set(films.map(({ o }) => o.value));
  for (let level = 0, done = 0; level <= 2; level++) {
    const nodes = [...seen].slice(done);
    done = seen.size;
    for (let first = 0; first < nodes.length; first += COPY_BATCH) {
      const batch = nodes.slice(first, first + COPY_BATCH).map((iri) => `<${iri}>`);
      for (const { p, o } of await select(`SELECT * { VALUES ?s { ${batch.join(' ')} } ?s ?p ?o }`))
        if (o.type === 'uri' && p.value.includes('/direct/')) seen.add(o.value);
    }
  }
}

const COUNTED = 'nodes { lisql label count { value exact } } complete';
const rows = (order = '') => `items(first: 25${order}) { complete nodes { lisql label description types { label } } }`;
const values = (chain) => `box(chain: "${chain}") { values(multiSelect: true, first: 10) { ${COUNTED} } }`;
const bars = (chain) =>
  `box(chain: "${chain}") { ranges(multiSelect: true, buckets: 20) { label count { value exact } } }`;
const facets = `facets(kinds: [CLASS, PROPERTY], first: 30) { ${COUNTED} }`;
/** Like the explorer, a view sends one operation for each of its widgets, all at once. */
const viewOf = (lisql, ...widgets) =>
  ['count { value exact }', facets, ...widgets].map(
    (fields) => `{ place(lisql: ${JSON.stringify(lisql)}) { ${fields} } }`,
  );

const BOXES = [values('wdt:P57 : ?'), bars('wdt:P577 : ?')];
const VIEWS = [
  viewOf('a wd:Q6256', rows()),
  viewOf(FILMS, rows()),
  viewOf(FILMS, rows(), ...BOXES),
  viewOf(`${FILMS} and wdt:P136 : wd:${idOf('genre', 2)}`, rows(), ...BOXES),
  viewOf(FILMS, rows(', sortBy: [{ feature: "wdt:P577 : ?" }]')),
  viewOf(`${FILMS} and wdt:P57 : wdt:P21 : wd:${FEMALE}`, values('wdt:P136 : ?')),
  viewOf(`${FILMS} and called "the kala"`, rows()),
  [
    `{ term(lisql: "wd:${idOf('person', 0)}") { label description properties { nodes { label count { value exact } } } } }`,
  ],
];

/** Asks again for as long as the gateway says that a better answer is coming, as the explorer does. */
async function finalAnswer(gateway, query) {
  const answer = await gateway.ask(query);
  const pauseMs = answer.extensions?.retryAfterMs;
  return pauseMs === undefined ? answer : sleep(pauseMs).then(() => finalAnswer(gateway, query));
}

async function visit(gateway, views) {
  const outcome = { partial: 0, failed: 0 };
  for (const view of views) {
    const answers = await Promise.all(view.map((query) => finalAnswer(gateway, query)));
    const errors = answers.flatMap((answer) => answer.errors ?? []);
    for (const { message } of errors) console.error(message);
    if (errors.length > 0) outcome.failed += 1;
    if (/"(?:exact|complete)":false/.test(JSON.stringify(answers))) outcome.partial += 1;
    await gateway.idle();
  }
  return outcome;
}

async function onDemand({ url }) {
  const gateway = await startBenchGateway(...presetOn(url));
  return visit(gateway, VIEWS).finally(gateway.stop);
}

async function inScope({ url, totals }) {
  const gateway = await startBenchGateway(...presetOn(url), '--scope', FILMS);
  await gateway.indexed();
  const loading = totals.requests;
  const outcome = await visit(gateway, VIEWS.slice(1)).finally(gateway.stop);
  return { ...outcome, afterwards: totals.requests - loading };
}

/** `npm run bench -- parts [FILMS] [STARS]`. Each size of the unrelated data gets a Blazegraph of its own. */
export async function benchParts([films = 20_000, fewStars = 20_000]) {
  const table = [];
  for (const stars of [Number(fewStars), fewStars * UNRELATED_GROWTH]) {
    const engine = await start(
      'scripts/engine',
      ['blazegraph', '0', await filmsFile(Number(films), stars)],
      /(?<=ready )\S+(?=\s)/,
    );
    const copies = [];
    for (let run = 0; run < COPY_RUNS; run++) copies.push((await metered(engine.url, plainCopy)).seconds);
    for (const [name, work] of Object.entries({ 'A scope': inScope, 'Eight views': onDemand })) {
      const { seconds, requests, partial, failed, afterwards = '' } = await metered(engine.url, work);
      table.push({
        Stars: stars,
        Work: name,
        'Plain copy, s': median(copies),
        'Plain copies': seconds / median(copies),
        Requests: requests,
        'Requests after loading': afterwards,
        'Views partial': partial,
        'Views with errors': failed,
      });
    }
    await engine.stop();
  }
  printTable(`The endpoint's work for ${films} films, on Blazegraph`, table);
}

/** `npm run bench -- scope-memory [FILMS]`. The default makes a scope of five million triples, with all languages. */
export async function benchScopeMemory([films = 265_000]) {
  const file = await filmsFile(Number(films), 0);
  const jena = await startJena([file], `${file}.tdb`);
  const languages = ['--scope-language', 'en,es,ja'];
  const { ms, result: gateway } = await timed(async () => {
    const started = await startBenchGateway(...presetOn(jena.url), '--scope', FILMS, ...languages);
    await started.indexed();
    return started;
  });
  const [, triples] = /index: ([\d,]+) triples/.exec(gateway.output());
  printTable('A large scope, from Jena', [
    { Triples: triples, 'Loading, s': ms / 1000, 'Peak resident MB': megabytesOf(gateway.pid, 'VmHWM') },
  ]);
  await Promise.all([gateway.stop(), jena.stop()]);
}
