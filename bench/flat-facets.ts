// The one job that a plain faceting library does too, on the same records, with both in this process.
import assert from 'node:assert/strict';
import { execute, parse } from 'graphql';
import itemsjs from 'itemsjs';
import { readGraph } from '../dist/files/read-graph.js';
import { createGateway } from '../dist/index.js';
import { randomFrom } from './graph.ts';
import { geometricMean, printTable, timed } from './measures.ts';
import { TYPE } from './moves.ts';

const FACETS = 6;
const VALUES = 10;
const PAGE = 20;
const WALKS = 400;
const FILTERS_PER_WALK = 3;
/** A property with more values than this is an identifier, and no facet. */
const MAX_DISTINCT_VALUES = 5000;

export async function benchFlatFacets({ name, files }) {
  const { records, properties } = await recordsOf(files);
  const fields = properties.map((_, position) => `f${position}`);
  const aggregations = Object.fromEntries(
    fields.map((field) => [field, { size: VALUES, chosen_filters_on_top: false }]),
  );
  const library = itemsjs(records, { aggregations, native_search_enabled: false });
  const gateway = await createGateway({ files, reasoning: 'none' });
  const boxes = properties.map(
    (property, i) =>
      `${fields[i]}: box(chain: "<${property}> : ?") { values(first: ${VALUES}) { nodes { term { value } count { value } } } }`,
  );
  const document = parse(
    `query($lisql: String!) { place(lisql: $lisql) { count { value } items(first: ${PAGE}) { nodes { value } } ${boxes.join(' ')} } }`,
  );

  const random = randomFrom(2011);
  const seen = new Set();
  const rows = [];
  for (let walk = 0; walk < WALKS; walk++) {
    const filters = {};
    const conditions = [`<${TYPE}> : ?`];
    for (let depth = 0; depth <= FILTERS_PER_WALK; depth++) {
      const lisql = conditions.toSorted().join(' and ');
      const theirs = await timed(() => library.search({ per_page: PAGE, filters }));
      const ours = await timed(() => execute({ schema: gateway.schema, document, variableValues: { lisql } }));
      const buckets = fields.map((field) =>
        theirs.result.data.aggregations[field].buckets.filter((one) => one.doc_count > 0),
      );
      const { place } = ours.result.data;
      assert.equal(place.count.value, theirs.result.pagination.total, lisql);
      assert.deepEqual(
        fields.map((field) => place[field].values.nodes.map(({ count }) => count.value)),
        buckets.map((list) => list.map((bucket) => bucket.doc_count)),
        lisql,
      );
      // The first quarter warms up the compiler, and a place counts only when it is new.
      if (walk >= WALKS / 4 && !seen.has(lisql)) rows.push({ theirs: theirs.ms, ours: ours.ms });
      seen.add(lisql);

      const refining = buckets.flatMap((list, i) =>
        list.filter((one) => one.doc_count < place.count.value).map(({ key }) => ({ i, key })),
      );
      if (refining.length === 0) break;
      const { i, key } = refining[Math.floor(random() * refining.length)];
      filters[fields[i]] = [...(filters[fields[i]] ?? []), key];
      conditions.push(`<${properties[i]}> : <${key}>`);
    }
  }
  await gateway.close();
  printTable(`${FACETS} flat facets over ${records.length.toLocaleString('en')} records of ${name}`, [
    {
      'New places': rows.length,
      'ItemsJS, ms': geometricMean(rows.map(({ theirs }) => theirs)),
      'Gateway, ms': geometricMean(rows.map(({ ours }) => ours)),
      'Times faster': geometricMean(rows.map(({ theirs, ours }) => theirs / ours)),
    },
  ]);
}

/** A record for each node that has a class, with its values under the most used properties that have only IRIs. */
async function recordsOf(files) {
  const { triples } = await readGraph(files, { maxTriples: Number.POSITIVE_INFINITY });
  const byProperty = new Map();
  for (let row = 0; row < triples.size; row++) {
    const property = triples.termOf(triples.predicates[row]).value;
    if (!byProperty.has(property)) byProperty.set(property, []);
    byProperty.get(property).push({ subject: triples.subjects[row], object: triples.termOf(triples.objects[row]) });
  }
  const isFacet = (pairs) =>
    pairs.every(({ object }) => object.termType === 'NamedNode') &&
    new Set(pairs.map(({ object }) => object.value)).size <= MAX_DISTINCT_VALUES;
  const chosen = [...byProperty]
    .filter(([, pairs]) => isFacet(pairs))
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, FACETS);

  const empty = () => Object.fromEntries(chosen.map((_, position) => [`f${position}`, []]));
  const records = new Map(byProperty.get(TYPE).map(({ subject }) => [subject, empty()]));
  for (const [position, [, pairs]] of chosen.entries()) {
    for (const { subject, object } of pairs) {
      const values = records.get(subject)?.[`f${position}`];
      if (values && !values.includes(object.value)) values.push(object.value);
    }
  }
  return {
    records: [...records.values()].map((record, i) => ({ id: i + 1, ...record })),
    properties: chosen.map(([property]) => property),
  };
}
