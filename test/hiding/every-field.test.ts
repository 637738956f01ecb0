// The selections are made from the schema, so that a new field is tested without anyone thinking of `--hide`.
import { afterEach, expect, test } from '@jest/globals';
import { getNamedType, isObjectType, isRequiredArgument } from 'graphql';
import { createSchema } from '../../src/graphql/schema.ts';
import { FakeEndpoint } from '../support/fake-endpoint.ts';
import { gatewayOver, startGateway } from '../support/gateways.ts';

const VISIBLE = `:pay rdfs:subPropertyOf :figure . :bonus rdfs:subPropertyOf :pay . :age rdfs:subPropertyOf :figure .
  :ann a :Person ; rdfs:label "Ann" ; :age 30 ; :knows :bob . :bob a :Person ; :age 31 ; :motto "Onward" .
  :claim :source :payroll .`;
const SECRET = `:ann :pay 4711 ; :bonus 4712 ; :note "overdue" ; :doctor :quackenbush .
  :bob skos:prefLabel "Overdue Bob" ; :pay 4713 . :quackenbush :note "overdue too" .
  :claim rdf:subject :ann ; rdf:predicate :pay ; rdf:object 4714 .
  :axiom owl:annotatedSource :ann ; owl:annotatedProperty :note ; owl:annotatedTarget "overdue again" .`;
const TRACES = /471\d|overdue|quackenbush/i;
const HIDE = ['pay', 'note', 'doctor', 'skos:prefLabel'];

/** No argument holds a whole secret, as an answer may repeat its question. */
const ARGUMENTS = {
  text: '"overd"',
  search: '"overd"',
  of: '"figure : ?"',
  feature: '"figure : ?"',
  chain: '"figure : ?"',
  class: '"Person"',
  lisql: '"figure : ?"',
};
const TAKES_A_MEASURE = ['Place.ranges', 'Term.measure'];
const PLACES = [
  '?',
  'a Person',
  'pay : ?',
  'figure : > 4000',
  'keyword "overd"',
  'about "overd"',
  'called "quack"',
  'opt knows : > 4000',
  'pay (?) : ?',
  'rdf:object of ?',
  'where max(figure : ?) > 4000',
  'noet : ?',
];
const schema = createSchema();

function selectionOf(type, depth) {
  const fields = Object.values(type.getFields()).flatMap(({ name, args, type: result }) => {
    const given = TAKES_A_MEASURE.includes(`${type.name}.${name}`) ? { of: '"max(figure : ?)"' } : ARGUMENTS;
    const required = args.filter(isRequiredArgument).map((one) => `${one.name}: ${given[one.name]}`);
    const field = required.length > 0 ? `${name}(${required})` : name;
    const inner = getNamedType(result);
    if (name === 'asOf') return [];
    if (!isObjectType(inner)) return [field];
    const isWrapper = /Connection$|^Count$|^PropertyValues$/.test(inner.name);
    const selection = (depth > 0 || inner.name === 'Count') && selectionOf(inner, isWrapper ? depth : depth - 1);
    return selection ? [`${field} { ${selection} }`] : [];
  });
  return fields.join(' ');
}

const on = (type, depth) => selectionOf(schema.getType(type), depth);
const OPERATIONS = [
  ...PLACES.map((lisql) => `{ place(lisql: ${JSON.stringify(lisql)}) { ${on('Place', 1)} } }`),
  ...['ann', 'bob', 'claim'].map((lisql) => `{ term(lisql: "${lisql}") { ${on('Term', 2)} } }`),
  ...['figure : ?', 'knows : ?'].map((lisql) => `{ place { feature(lisql: "${lisql}") { ${on('Feature', 1)} } } }`),
  `{ dataset { ${on('Dataset', 2)} } }`,
  `{ ontology { ${on('Ontology', 2)} } }`,
  ...['figure : ', 'overd', 'quack', 'a Person and '].map(
    (lisql) => `{ completions(lisql: "${lisql}") { ${on('Completion', 1)} } }`,
  ),
];

const LIMITS = { limits: { cost: 1e8, tokens: 1e5, aliases: 1e4, requests: 1e4 } };
const stops = [];
afterEach(async () => {
  for (const stop of stops.splice(0).reverse()) await stop();
});

async function open(source, turtle, values) {
  const endpoint = source === 'an endpoint' && (await FakeEndpoint.start(turtle));
  if (endpoint) stops.push(endpoint.stop);
  const settings = { ...LIMITS, title: 'Staff', ...values };
  const gateway = await (endpoint
    ? startGateway({ endpoint: endpoint.url, ...settings })
    : gatewayOver(turtle, settings));
  stops.push(gateway.stop);
  await gateway.dataset.idle();
  return gateway;
}

test.each([
  ['files', { warm: 'on' }],
  ['files', { warm: 'on', reasoning: 'owl' }],
  ['an endpoint', { warm: 'on' }],
  ['an endpoint', { warm: 'off' }],
])(
  'on %s with %j, every field is as without the triples, and none tells a secret',
  async (source, values) => {
    const guarded = await open(source, `${VISIBLE} ${SECRET}`, { ...values, hide: HIDE });
    const cleaned = await open(source, VISIBLE, values);
    for (const operation of OPERATIONS) {
      const [actual, expected] = await Promise.all([guarded.ask(operation), cleaned.ask(operation)]);
      expect(actual.errors).toBeUndefined();
      expect(JSON.stringify([actual.data, actual.extensions?.trace.requests.map(({ sparql }) => sparql)])).not.toMatch(
        TRACES,
      );
      expect([actual.data, actual.extensions?.warnings]).toEqual([expected.data, expected.extensions?.warnings]);
    }
  },
  120_000,
);

test('without --hide, the same operations tell every secret', async () => {
  const gateway = await open('files', `${VISIBLE} ${SECRET}`, { warm: 'on' });
  const told = JSON.stringify(await Promise.all(OPERATIONS.map((operation) => gateway.data(operation))));
  for (const secret of ['4711', '4712', '4714', 'overdue again', 'Overdue Bob', 'quackenbush'])
    expect(told).toContain(secret);
});
