// The executor must give what graphql-js gives, whichever resolvers fail, and whenever.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { buildSchema, getIntrospectionQuery, parse, execute as reference, responsePathAsArray } from 'graphql';
import { execute } from '../../src/server/api/executor.ts';
import { EFFORT, SEED } from '../support/arbitraries.ts';

// With `[Thing!]`, graphql-js leaves a rejection unhandled if one entry fails at once and another later.
const FIELDS =
  'n(by: Int = 2): Int sure: Int! one: Thing must: Thing! ints: [Int!] all: [Thing] some: [Thing]! named: Named';
const schema = buildSchema(`interface Named { n(by: Int = 2): Int } type Thing implements Named { ${FIELDS} }
  type Query { ${FIELDS} } type Mutation { ${FIELDS} }`);
schema.getType('Named').resolveType = () => 'Thing';

/** What a position gives depends on its path alone, so that both executors meet the same. */
function outcomeAt(path, { fates }, value) {
  const hash = [...path.join()].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 7);
  const fate = fates[hash % fates.length];
  if (fate === 'fails') throw new Error(`Failed at ${path}`);
  const later = {
    later: () => Promise.resolve(value),
    'fails later': () => Promise.reject(new Error(`Failed at ${path}`)),
  };
  return fate === 'null' ? null : (later[fate]?.() ?? value);
}

for (const type of ['Thing', 'Query', 'Mutation']) {
  for (const field of Object.values(schema.getType(type).getFields())) {
    field.resolve = (_, { by = 1 }, context, info) => {
      const path = responsePathAsArray(info.path);
      context.calls.push(path.join());
      const list = [{}, path.length % 2 ? Promise.resolve({}) : {}, ...(context.fates.length % 5 ? [] : [null])];
      const value =
        { n: by * path.length, sure: 1, ints: [1, ...list.slice(2), Promise.resolve(2)], all: list, some: list }[
          field.name
        ] ?? {};
      return outcomeAt(path, context, value);
    };
  }
}

const selections = fc.letrec((tie) => ({
  set: fc.array(tie('one'), { minLength: 1, maxLength: 3 }).map((some) => `{ ${some.join(' ')} }`),
  one: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      'n',
      'sure',
      'ints',
      'x: n(by: $by)',
      '__typename',
      '__proto__: n',
      'y: sure @skip(if: $skip)',
      'named { n ...F }',
    ),
    fc
      .tuple(fc.constantFrom('one', 'must', 'all', 'some', 'z: one', '...'), tie('set'))
      .map((parts) => parts.join(' ')),
  ),
})).set;
const fates = fc.array(
  fc.constantFrom('now', 'now', 'now', 'now', 'later', 'later', 'later', 'null', 'fails', 'fails later'),
  { minLength: 7, maxLength: 25 },
);

async function both(text, variableValues = {}, fateList = ['now']) {
  const run = async (executor) => {
    const contextValue = { fates: fateList, calls: [] };
    const { data, errors = [] } = await executor({ schema, document: parse(text), variableValues, contextValue });
    return { data: JSON.stringify(data), errors: errors.map((error) => error.toJSON()), calls: contextValue.calls };
  };
  return [await run(execute), await run(reference)];
}

test('random operations give the same data, and an error for each null that graphql-js has one for', async () => {
  let withErrors = 0;
  const agrees = async (kind, set, fateList, skip) => {
    const text = `${kind}($by: Int, $skip: Boolean!) ${set} fragment F on Thing { sure }`;
    const [own, theirs] = await both(text, { by: 3, skip }, fateList);
    expect(own.data).toBe(theirs.data);
    // Of two failures that null the same position, either may come first.
    if (theirs.errors.length > 0) withErrors += 1;
    if (!fateList.some((fate) => fate.endsWith('later')) && !/ints|all|some/.test(set)) expect(own).toEqual(theirs);
    const nullsOf = ({ data, errors }) => new Set(errors.map(({ path }) => nullAbove(JSON.parse(data), path)));
    expect(nullsOf(own)).toEqual(nullsOf(theirs));
  };
  const operations = fc.asyncProperty(fc.constantFrom('query', 'mutation'), selections, fates, fc.boolean(), agrees);
  await fc.assert(operations, { seed: SEED, numRuns: 1000 * EFFORT });
  expect(withErrors).toBeGreaterThan(100);
});

/** The start of the path that leads to a null. */
function nullAbove(data, path) {
  let value = data;
  let length = 0;
  while (value !== null) value = value[path[length++]];
  return path.slice(0, length).join();
}

test('a document that is run again follows its new variables', async () => {
  const document = parse(`query($by: Int, $skip: Boolean!, $deep: Boolean = false) { n(by: $by) one { ...F } }
    fragment F on Thing { n(by: $by) sure @skip(if: $skip) ... @include(if: $deep) { must { n(by: 7) } } }`);
  const requests = [{ skip: true }, { skip: true, by: 3 }, { skip: false, by: 4 }, { skip: false, deep: true }];
  for (const variableValues of [...requests, ...requests]) {
    const args = () => ({ schema, document, variableValues, contextValue: { fates: ['now'], calls: [] } });
    expect(JSON.stringify(await execute(args()))).toBe(JSON.stringify(await reference(args())));
  }
});

test('the fields of a mutation run one after the other', async () => {
  const [own] = await both('mutation { a: one { n } b: one { n } }', {}, ['later']);
  expect(own.calls).toEqual(['a', 'a,n', 'b', 'b,n']);
});

test.each([
  ['introspection', getIntrospectionQuery(), {}],
  ['a variable of the wrong type', 'query($by: Int) { n(by: $by) }', { by: 'x' }],
  ['two operations and no name', 'query A { n } query B { n }', {}],
  ['a subscription', 'subscription { n }', {}],
  ['a directive with a null variable', 'query($skip: Boolean = true) { one { n @skip(if: $skip) } }', { skip: null }],
  ['a number that is no Int', 'query($by: Int) { one { n(by: $by) } }', { by: 2 ** 30 + 1 }],
])('%s gives the same', async (_, text, variables) => {
  const [own, theirs] = await both(text, variables);
  expect(own).toEqual(theirs);
});
