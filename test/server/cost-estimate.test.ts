import { isObjectType, parse } from 'graphql';
import { createSchema } from '../../src/graphql/schema.ts';
import { sizeOf } from '../../src/server/api/operation-size.ts';
import { codeOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const gateway = useGateway(':x :p :y . :y :p :z . :z :p :end .', { warm: 'on' });

function threeLevels(args, variables = '') {
  const level = (inner) => `properties${args} { values${args} { label ${inner} } }`;
  return `query ${variables} { term(lisql: "x") { ${level(level(level('')))} } }`;
}

test('a small `first` lowers the estimate of nested lists', async () => {
  expect(codeOf(await gateway.ask(threeLevels('')))).toBe('LIMIT');
  expect(JSON.stringify(await gateway.data(threeLevels('(first: 1)')))).toContain('"end"');
});

test('a `first` in a variable counts for that request alone', async () => {
  const query = threeLevels('(first: $n)', '($n: Int! = 2)');
  expect(JSON.stringify(await gateway.data(query, { n: 1 }))).toContain('"end"');
  expect(codeOf(await gateway.ask(query, { n: 50 }))).toBe('LIMIT');
  expect(JSON.stringify(await gateway.data(query))).toContain('"end"');
});

test.each(['0', '-5'])('`first: %s` does not hide what lies below it', (first) => {
  const costOf = (n) => sizeOf(parse(`{ items(first: ${n}) { links { lisql } } }`).definitions).cost;
  expect(costOf(first)).toBe(costOf(1));
});

test('the estimate knows every field of the schema that takes `first`', () => {
  const fields = Object.values(createSchema().getTypeMap())
    .filter(isObjectType)
    .flatMap((type) => Object.values(type.getFields()));
  const paged = fields.filter(({ args }) => args.some(({ name }) => name === 'first')).map(({ name }) => name);
  const costOf = (name, first) => sizeOf(parse(`{ ${name}(first: ${first}) { x } }`).definitions).cost;
  expect(paged).toContain('properties');
  expect(paged.filter((name) => costOf(name, 2) === costOf(name, 1))).toEqual([]);
});
