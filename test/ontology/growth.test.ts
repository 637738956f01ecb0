import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { RowTable } from '../../src/ontology/owl/engine/rows.ts';
import { materialize } from '../../src/ontology/owl/materialize.ts';
import { linesOf, on, tableOf, times } from './entail.ts';

const TRANSITIVE = ':p a owl:TransitiveProperty .';
const chain = (length) => times(length, (i) => `:n${i} :p :n${i + 1} .`);
const lookUp = RowTable.prototype.get;

/** Counts the look-ups in the reasoner's tables, which are its unit of work. A spy would keep each call. */
function countLookUps() {
  const counter = { count: 0 };
  RowTable.prototype.get = function (...key) {
    counter.count++;
    return lookUp.apply(this, key);
  };
  return counter;
}

afterEach(() => {
  RowTable.prototype.get = lookUp;
  jest.restoreAllMocks();
});

async function workPerTriple(turtle) {
  const table = tableOf(turtle);
  const counter = countLookUps();
  await materialize(table, { witnesses: 0 });
  return counter.count / table.size;
}

test.each([
  ['a transitive chain', (n) => TRANSITIVE + chain(n)],
  ['a symmetric one', (n) => `${TRANSITIVE} :p a owl:SymmetricProperty . ${chain(n)}`],
  [
    'one with a transitive inverse',
    (n) => `${TRANSITIVE} :q a owl:TransitiveProperty ; owl:inverseOf :p . ${chain(n)}`,
  ],
  ['one that is stated in full', (n) => TRANSITIVE + times(n, (i) => times(i, (j) => `:n${j} :p :n${i} .`))],
  ['a chain of equal individuals', (n) => times(n, (i) => `:n${i} owl:sameAs :n${i + 1} ; :p ${i} .`)],
  ['a shared identifier', (n) => `:p a owl:InverseFunctionalProperty . ${times(n, (i) => `:n${i} :p 1 .`)}`],
  ['a key with a common part', (n) => `:C owl:hasKey (:p :q) . ${times(n, (i) => `:n${i} a :C ; :p 1 ; :q ${i} .`)}`],
  [
    'many restrictions on one property',
    (n) => times(n, (i) => `${on(':p', `hasValue :v${i}`)} rdfs:subClassOf :C${i} . :n${i} :p :v${i} .`),
  ],
])('the work for each triple hardly grows with the size of %s', async (_, ontology) => {
  const small = await workPerTriple(ontology(40));
  const fourTimesAsLarge = await workPerTriple(ontology(160));
  expect(fourTimesAsLarge).toBeLessThan(2 * small);
});

test.each([
  ['a transitive chain', TRANSITIVE + chain(200)],
  [
    'one term with many links',
    `${times(10_000, (i) => `:n${i} :p :hub .`)} :hub a :C . :C rdfs:subClassOf :D . ${on(':p', 'someValuesFrom :D')} rdfs:subClassOf :E .`,
  ],
])('other work gets its turn during %s', async (_, turtle) => {
  const table = tableOf(turtle);
  const counter = countLookUps();
  // On this clock, a millisecond is a hundred look-ups.
  jest.spyOn(performance, 'now').mockImplementation(() => counter.count / 100);
  let longestSlice = 0;
  let sliceStart = 0;
  const endSlice = () => {
    longestSlice = Math.max(longestSlice, counter.count - sliceStart);
    sliceStart = counter.count;
  };
  let nextTurn = setImmediate(function turn() {
    endSlice();
    nextTurn = setImmediate(turn);
  });
  await materialize(table, { witnesses: 0 });
  clearImmediate(nextTurn);
  endSlice();
  expect(counter.count).toBeGreaterThan(20_000);
  expect(longestSlice).toBeLessThan(3000);
});

test('reasoning ends when it is no longer wanted', async () => {
  const stop = new AbortController();
  const reasoning = materialize(tableOf(TRANSITIVE + chain(3000)), { witnesses: 0, signal: stop.signal });
  stop.abort(new Error('The server closes.'));
  await expect(reasoning).rejects.toThrow('The server closes.');
});

describe('too many entailments are refused, with their cause', () => {
  test.each([
    [TRANSITIVE + chain(100), /of them have the property <http:\/\/example.org\/t#p>/],
    [
      `:p a owl:InverseFunctionalProperty . ${times(100, (i) => `:n${i} :p "" .`)}`,
      /At least \d+ individuals come out as the same, such as <http:\/\/example.org\/t#n\d+>/,
    ],
    [
      `:x a :C . :C rdfs:subClassOf ${on(':p', 'someValuesFrom :C')}, ${on(':q', 'someValuesFrom :C')} .`,
      /lower --witnesses/,
    ],
  ])('%#', async (turtle, cause) => {
    const table = tableOf(turtle);
    const before = linesOf(table);
    const error = await materialize(table, { witnesses: 10, maxEntailed: 1000 }).catch((thrown) => thrown);
    expect(error.code).toBe('LIMIT');
    expect(error.message).toMatch(/^The ontology entails more than 1,000 facts/);
    expect(error.message).toMatch(cause);
    expect(linesOf(table)).toEqual(before);
  });
});
