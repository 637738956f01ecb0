import { afterEach, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { PartFetch } from '../../src/dataset/parts/fetch.ts';
import { listMembers } from '../../src/dataset/parts/members.ts';
import { linksOf } from '../../src/dataset/parts/plan.ts';
import { endpointSource } from '../../src/dataset/parts/source.ts';
import { partOf } from '../../src/dataset/parts/walk.ts';
import { HttpEndpoint } from '../../src/endpoint/http/http-endpoint.ts';
import { instanceOf } from '../../src/lisql/tree.ts';
import { Hierarchy } from '../../src/ontology/hierarchy.ts';
import { iri } from '../../src/rdf/terms.ts';
import { TripleTable } from '../../src/rdf/triple-table.ts';
import { rdf, rdfs } from '../../src/rdf/vocabulary.ts';
import { runnerFor } from '../../src/runtime/runner.ts';
import { contextWith } from '../../src/sparql/compile/hierarchy-context.ts';
import { DIALECTS } from '../../src/sparql/dialects/dialect.ts';
import { NS } from '../support/arbitraries.ts';
import { FakeEndpoint, only, refusing, relabelling } from '../support/fake-endpoint.ts';
import { PREFIXES, triplesOf } from '../support/files.ts';
import { GALLERY, linesOf, times } from '../support/parts.ts';

const vocabulary = {
  type: rdf.type,
  subClassOf: rdfs.subClassOf,
  subPropertyOf: rdfs.subPropertyOf,
  labels: [rdfs.label],
};
const PLAN = { depth: 1, vocabulary, containment: linksOf([`${NS}within`], 'forward') };
const CONTEXT = contextWith(
  { dialect: DIALECTS.standard, vocabulary, textIndex: 'none' },
  new Hierarchy(),
  new Hierarchy(),
);
const step = (name, direction, next = [], isRepeated = false) => ({
  links: linksOf([NS + name], direction),
  isOptional: false,
  isRepeated,
  next,
});

const started = [];
const stopAll = () => Promise.all(started.splice(0).map((stop) => stop()));
afterEach(stopAll);

async function sourceOver(turtle, fault = relabelling()) {
  const fake = Object.assign(await FakeEndpoint.start(turtle), { fault });
  const endpoint = new HttpEndpoint({
    url: fake.url,
    userAgent: 'test',
    credentials: {},
    concurrency: 1,
    queue: 10,
    maxAnswerBytes: 1e8,
  });
  started.push(fake.stop, () => endpoint.close());
  const context = { settings: { graphs: [] }, opening: {} };
  return { fake, source: endpointSource({ endpoint, dialect: DIALECTS.standard }, context, { timeoutMs: 60_000 }) };
}

const paintingsAt = (source, limit = 1e6) => listMembers(source, instanceOf(`${NS}Painting`), CONTEXT, { limit });

async function fetched(turtle, plan = {}, fault = undefined) {
  const { source } = await sourceOver(turtle, fault);
  const fetch = new PartFetch(source, { ...PLAN, ...plan });
  await fetch.add(await paintingsAt(source));
  return linesOf(await fetch.triples());
}

/** The same part, taken from the whole graph in memory. */
async function cut(turtle, plan = {}) {
  const table = new TripleTable();
  const items = [];
  for (const [subject, predicate, object] of triplesOf(PREFIXES + turtle)) {
    table.add(subject, predicate.value, object);
    if (predicate.value === rdf.type && object.value === `${NS}Painting`) items.push(table.idOf(subject));
  }
  return linesOf(await runnerFor('load', {})(partOf(table, { items }, { ...PLAN, ...plan })));
}

const SMALL = `:p a :Painting ; :by :ann ; rdfs:label "View"@en, "Vue"@fr . :Painting rdfs:subClassOf :Work . :Work rdfs:label "work" ; :note "x" .
  :by rdfs:label "painted by" ; rdfs:subPropertyOf :maker ; :note "x" . :ann :born :town .
  :town a :Town ; rdfs:label "Aldby"@nl, "Altdorf"@de ; :within :north ; :mayor :max . :north :within :land ; :size 5 .
  :max :age 50 . :review :reviews :p ; :stars 5 . :article :by :ann .`;

describe.each([
  ['an endpoint', fetched],
  ['a table', cut],
])('a part of %s', (_, partFrom) => {
  const BASE = [
    'Painting subClassOf Work',
    'Work label "work"',
    'ann born town',
    'by label "painted by"',
    'by subPropertyOf maker',
    'north within land',
    'p by ann',
    'p label "View"@en',
    'p label "Vue"@fr',
    'p type Painting',
    'town label "Aldby"@nl',
    'town label "Altdorf"@de',
    'town type Town',
    'town within north',
  ];
  const baseWith = (...more) => [...BASE, ...more].sort();

  test('keeps some languages at the rim only, and all of them for a node that has no other', async () => {
    expect(await partFrom(SMALL, { rimLanguages: ['de'] })).toEqual(BASE.filter((line) => !line.endsWith('@nl')));
    expect(await partFrom(SMALL, { rimLanguages: ['en'] })).toEqual(BASE);
  });

  test('keeps the triples of an unfollowed predicate, and nothing about their objects', async () => {
    const isBeyondPainter = (line) => /^(?:ann|town|north) /.test(line);
    const lines = await partFrom(SMALL, { unfollowedPrefixes: [`${NS}by`] });
    expect(lines).toEqual(BASE.filter((line) => !isBeyondPainter(line)));
  });

  test('holds two levels, the labels and types of the rim, and what lies above', async () => {
    expect(await partFrom(SMALL)).toEqual(BASE);
  });

  test('grows with its depth and its chains', async () => {
    expect(await partFrom(SMALL, { depth: 2 })).toEqual(baseWith('Work note "x"', 'town mayor max'));
    expect(await partFrom(SMALL, { follow: [step('reviews', 'inverse')] })).toEqual(
      baseWith('review reviews p', 'review stars "5"'),
    );
  });

  test('keeps the wanted languages, and one label of a node that has none in them', async () => {
    const lost = ['p label "Vue"@fr', 'town label "Aldby"@nl'];
    expect(await partFrom(SMALL, { languages: ['en-GB'] })).toEqual(BASE.filter((line) => !lost.includes(line)));
  });

  test('skips predicates, unless a chain follows them', async () => {
    const skippedPrefixes = [`${NS}by`];
    expect((await partFrom(SMALL, { skippedPrefixes })).join()).not.toMatch(/ann/);
    expect(await partFrom(SMALL, { skippedPrefixes, follow: [step('by', 'forward')] })).toEqual(BASE);
  });

  test('has the names that the rim keeps on linked nodes, with their kinds', async () => {
    const turtle =
      ':p a :Painting ; :by :x . :x :born :y . :y :named :n ; :size 1 . :n :text "Fen" ; :kind :k ; :size 2 .';
    const fallbackLabels = [{ property: `${NS}named`, text: `${NS}text`, kinds: [`${NS}kind`] }];
    const lines = await partFrom(turtle, { vocabulary: { ...vocabulary, fallbackLabels } });
    expect(lines.filter((line) => /^[ny] /.test(line))).toEqual(['n kind k', 'n text "Fen"', 'y named n']);
  });

  test('has the labels of the entities that stand for its properties, and containers that point inwards', async () => {
    const turtle =
      ':p a :Painting ; :P1 :x . :E1 :claim :P1 ; rdfs:label "one" . :E2 :claim :P2 . :box :part :x, :y . :room :part :box .';
    const plan = {
      vocabulary: { ...vocabulary, propertyEntity: `${NS}claim` },
      containment: linksOf([`${NS}part`], 'inverse'),
    };
    expect(await partFrom(turtle, plan)).toEqual([
      'E1 claim P1',
      'E1 label "one"',
      'box part x',
      'p P1 x',
      'p type Painting',
      'room part box',
    ]);
  });
});

test('under a silent row cap, a subject with more triples than the cap is whole', async () => {
  const turtle = `${GALLERY} ${times(90, (i) => `:p1 :note ${i} .`)}`;
  expect(await fetched(turtle, {}, relabelling(25))).toEqual(await cut(turtle));
});

test('batches shrink when the endpoint times out, or refuses a long query', async () => {
  const isLarge = ({ query }) => query.match(/#p\d+>/g)?.length > 10;
  for (const status of [504, 413])
    expect(await fetched(GALLERY, {}, only(isLarge, refusing(status)))).toEqual(await cut(GALLERY));
});

test('a second call fetches only what is missing, and a node moves to its nearer level', async () => {
  const turtle = ':p1 a :Painting ; :by :ann . :ann :teacher :bea . :p2 a :Painting ; :by :bea . :bea :age 70 .';
  const { source, fake } = await sourceOver(turtle);
  const fetch = new PartFetch(source, PLAN);
  await fetch.add({ items: [iri(`${NS}p1`)] });
  expect(linesOf(await fetch.triples())).toEqual(['ann teacher bea', 'p1 by ann', 'p1 type Painting']);
  fake.requests.length = 0;
  await fetch.add({ items: [iri(`${NS}p1`), iri(`${NS}p2`)] });
  expect(linesOf(await fetch.triples())).toEqual(await cut(turtle));
  expect(fake.requests.filter(({ query }) => /#(?:p1|ann)>/.test(query))).toEqual([]);
});

test('a fetch that failed goes on where it was', async () => {
  const { source, fake } = await sourceOver(
    GALLERY,
    only(({ query }) => query.includes('#town0>'), refusing(500)),
  );
  const fetch = new PartFetch(source, PLAN);
  const members = await paintingsAt(source);
  await expect(fetch.add(members)).rejects.toMatchObject({ code: 'ENDPOINT_ERROR' });
  Object.assign(fake, { fault: undefined, requests: [] });
  await fetch.add(members);
  expect(linesOf(await fetch.triples())).toEqual(await cut(GALLERY));
  expect(fake.requests.filter(({ query }) => query.includes('#p1>'))).toEqual([]);
});

test('a list of members says whether it is complete, also under a row cap', async () => {
  const { source } = await sourceOver(GALLERY, relabelling(20));
  const sizeAt = async (limit) => {
    const { items, isComplete } = await paintingsAt(source, limit);
    return [new Set(items.map(({ value }) => value)).size, isComplete];
  };
  expect([await sizeAt(10), await sizeAt(49), await sizeAt(50)]).toEqual([
    [10, false],
    [49, false],
    [50, true],
  ]);
});

test('an IRI that no query can hold is reached from the triple that has it', async () => {
  const turtle = ':p a :Painting ; :by <http://-odd.example/a> . <http://-odd.example/a> :age 5 .';
  expect(await fetched(turtle)).toEqual(['a age "5"', 'p by a', 'p type Painting']);
});

describe('blank nodes', () => {
  const SIZES = times(60, (i) => `:p${i} :size [ :width [ :value ${i % 3} ; :unit :cm ] ] .`);

  test('keep their identity across batches, however they are nested or shared', async () => {
    const turtle = `${GALLERY} ${SIZES} :p1 :studio _:s . :p59 :studio _:s . :a1 :owns [ :site _:s ] . _:s :in :town1 .
      :p2 :colours (${times(12, (i) => `:c${i}`)}) . [ :reviews :p4, :p58 ; :stars 3 ] .
      [ a :Painting ; :by :a9 ] . :p7 :copy [ a :Painting ] . :a9 :age 9 .`;
    const plan = { follow: [step('reviews', 'inverse')] };
    expect(await fetched(turtle, plan, relabelling(60))).toEqual(await cut(turtle, plan));
  });

  test('that do not fit in one answer are an error', async () => {
    const turtle = `${GALLERY} ${times(60, (i) => `:p${i} :studio _:s .`)}`;
    await expect(fetched(turtle, {}, relabelling(30))).rejects.toThrow(/blank nodes around .* must come in one answer/);
  });
});

test('an endpoint gives the part that the whole graph in memory gives', async () => {
  const node = fc.constantFrom(':a', ':b', ':c', ':d', ':e', '_:u', '_:v', '_:w', '_:x');
  const predicate = fc.constantFrom(':p', ':q', ':within', 'rdfs:label', 'a');
  const triple = fc.tuple(
    node,
    predicate,
    fc.oneof({ arbitrary: node, weight: 4 }, fc.constantFrom('"x"@en', '"x"@fr', '1')),
  );
  const direction = fc.constantFrom('forward', 'inverse', 'both');
  const chain = fc
    .tuple(direction, direction, fc.boolean())
    .map(([first, second, isRepeated]) => step('p', first, [step('q', second)], isRepeated));
  const plans = fc.record({
    depth: fc.nat(2),
    follow: fc.array(chain, { maxLength: 1 }),
    languages: fc.constantFrom(undefined, ['en']),
    containment: direction.map((way) => linksOf([`${NS}within`], way)),
  });
  const isSame = async (triples, items, plan) => {
    const turtle = [...triples, ...items.map((item) => [item, 'a', ':Painting'])]
      .map((terms) => `${terms.join(' ')} .`)
      .join('\n');
    const isBatch = ({ query }) => /VALUES \?\w+ \{[^}]*<[^}]*</.test(query);
    const fault = (exchange) => (isBatch(exchange) ? refusing(413) : relabelling())(exchange);
    expect(await fetched(turtle, plan, fault).finally(stopAll)).toEqual(await cut(turtle, plan));
  };
  const property = fc.asyncProperty(
    fc.array(triple, { maxLength: 14, size: 'max' }),
    fc.array(node, { maxLength: 3 }),
    plans,
    isSame,
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 25 * Number(process.env.EFFORT ?? 1) });
}, 600_000);
