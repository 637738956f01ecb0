// Forgiving search: how often the sought item comes first, and what a keystroke costs.
import assert from 'node:assert/strict';
import { startBenchGateway } from './client.ts';
import { FILM, filmsFile } from './films.ts';
import { median, printTable, timed } from './measures.ts';
import { startMeilisearch } from './meilisearch.ts';
import { textsFor } from './search-texts.ts';

const TEXTS_PER_KIND = 50;
/** Of each kind, this many texts are typed letter by letter, and as many others to warm up the compilers. */
const TYPED_PER_KIND = 8;
const PAGE = 20;
const RECORDS_PER_REQUEST = 100;
const MAX_RECORDS = 20_000;

const RECORDS = `query($lisql: String!, $offset: Int!) { place(lisql: $lisql) { items(offset: $offset, first: ${RECORDS_PER_REQUEST}) {
  nodes { label properties(first: 20) { values(first: 30) { kind label language } } } } } }`;
const SEARCH = `query($lisql: String!) { place(lisql: $lisql) { count { value } items(first: ${PAGE}, orderBy: RELEVANCE) { nodes { label } } } }`;
const SUGGEST =
  'query($lisql: String!, $text: String!) { place(lisql: $lisql) { suggestions(text: $text) { lisql label count { value } } } }';

async function startSearched(files, lisql, maxRecords = MAX_RECORDS) {
  // Meilisearch logs only errors too.
  const gateway = await startBenchGateway('--limit', 'cost=10000000', '--log-level', 'error', ...files);
  await gateway.indexed();
  await gateway.idle();
  const placeOf = async (query, variables) => {
    const { data, errors } = await gateway.ask(query, variables);
    assert.equal(errors, undefined);
    return data.place;
  };
  const records = [];
  for (let offset = 0; offset === records.length && offset < maxRecords; offset += RECORDS_PER_REQUEST) {
    records.push(...(await placeOf(RECORDS, { lisql, offset })).items.nodes.map(recordOf));
  }
  return {
    records,
    stop: gateway.stop,
    find: async (text) =>
      (await placeOf(SEARCH, { lisql: `${lisql} and about ${JSON.stringify(text)}` })).items.nodes.map(
        ({ label }) => label,
      ),
    suggest: (text) => placeOf(SUGGEST, { lisql, text }),
  };
}

function recordOf({ label, properties }) {
  const values = properties.flatMap((row) => row.values).filter(({ language }) => !language || language === 'en');
  const labelsOf = (kind) => values.filter((value) => value.kind === kind).map((value) => value.label);
  return { name: label, links: labelsOf('IRI'), texts: labelsOf('LITERAL') };
}

/** The median time of each way to search, over the same keystrokes. They take turns, so that they meet the same load. */
async function keystrokeTimes(texts, searches) {
  const ofKind = (from) =>
    texts.filter((_, i) => i % TEXTS_PER_KIND >= from && i % TEXTS_PER_KIND < from + TYPED_PER_KIND);
  const typed = (some) => new Set(some.flatMap(({ text }) => [...text].map((_, i) => text.slice(0, i + 1).trim())));
  const rehearsal = typed(ofKind(0));
  const times = searches.map(() => []);
  for (const text of new Set([...rehearsal, ...typed(ofKind(TYPED_PER_KIND))])) {
    for (const [i, search] of searches.entries()) {
      const { ms } = await timed(() => search(text, PAGE));
      if (!rehearsal.has(text)) times[i].push(ms);
    }
  }
  return times.map(median);
}

async function percentFirst(texts, { find }) {
  const hits = [];
  for (const one of texts) hits.push({ ...one, isFirst: (await find(one.text, PAGE))[0] === one.name });
  const percent = (some) => Math.round((100 * some.filter(({ isFirst }) => isFirst).length) / some.length);
  const kinds = [...new Set(texts.map(({ kind }) => kind))];
  return {
    all: percent(hits),
    ...Object.fromEntries(kinds.map((kind) => [kind, percent(hits.filter((hit) => hit.kind === kind))])),
  };
}

/** The arguments are a LISQL class and files. With the path of its program in MEILISEARCH, that is measured too. */
export async function benchSearch([lisql, ...files]) {
  const gateway = await startSearched(files, lisql);
  const texts = textsFor(gateway.records, TEXTS_PER_KIND);
  const peer = process.env.MEILISEARCH && (await startMeilisearch(process.env.MEILISEARCH, gateway.records));
  const sides = Object.entries({ Gateway: gateway, ...(peer && { Meilisearch: peer }) });
  const times = await keystrokeTimes(
    texts,
    sides.map(([, { find }]) => find),
  );
  const [suggesting] = await keystrokeTimes(texts, [gateway.suggest]);
  const rows = [];
  for (const [i, [name, side]] of sides.entries())
    rows.push({ '': name, ...(await percentFirst(texts, side)), 'Keystroke, ms': times[i] });
  printTable(`The sought item first, in percent of ${texts.length} texts on ${gateway.records.length} records`, rows);
  printTable('Suggestions', [{ 'Keystroke, ms': suggesting }]);
  for (const [, side] of sides) await side.stop();
}

/** A keystroke among some invented films, and among ten times as many. */
export async function benchSearchGrowth() {
  const rows = [];
  for (const films of [8000, 80_000]) {
    const lisql = `<http://www.wikidata.org/prop/direct/P31> : <http://www.wikidata.org/entity/${FILM}>`;
    const gateway = await startSearched([await filmsFile(films, 0)], lisql, 1000);
    const texts = textsFor(gateway.records, TEXTS_PER_KIND);
    const [searching] = await keystrokeTimes(texts, [gateway.find]);
    rows.push({ Films: films, 'Keystroke, ms': searching });
    await gateway.stop();
  }
  printTable('Ten times the data', rows);
}
