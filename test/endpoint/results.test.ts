import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Store } from 'oxigraph';
import { readResults } from '../../src/endpoint/results/read.ts';
import { termKey } from '../../src/rdf/terms.ts';
import { EFFORT, SEED } from '../support/arbitraries.ts';

const store = new Store();
store.load('<urn:s> <urn:p> <urn:o>, "a \\"]}\\\\ <é😀>\\n", "b"@fr, 5, "" .', { format: 'ttl' });
const QUERY = 'SELECT ?o WHERE { ?s ?p ?o }';
const EXPECTED = store.query(QUERY).map((row) => termKey(row.get('o')));
const BODIES = ['json', 'xml'].map((format) => Buffer.from(store.query(QUERY, { results_format: format })));
const options = { seed: SEED, numRuns: 1000 * EFFORT };

async function read(body, size = body.length) {
  const pieces = Array.from({ length: Math.ceil(body.length / size) }, (_, i) =>
    body.subarray(i * size, (i + 1) * size),
  );
  const keys = [];
  await readResults(pieces, (rows) => keys.push(...rows.map(({ o }) => o && termKey(o))), 1e6);
  return keys;
}

test('rows are the same however the body is split', async () => {
  for (const body of BODIES)
    for (const size of [1, 2, 3, 7, 50, 10_000]) expect(await read(body, size)).toEqual(EXPECTED);
});

test('a body that stops early is never taken for whole', async () => {
  for (const body of BODIES) {
    for (let length = 0; length < body.length; length++)
      await expect(read(body.subarray(0, length), 40)).rejects.toMatchObject({ code: 'ENDPOINT_ERROR' });
  }
});

test('any damage gives rows or a coded error', async () => {
  const junk = fc.oneof(
    fc.uint8Array({ maxLength: 5 }),
    fc.constantFrom('null', '[', '{}', ',', '\\U7FFFFFFF', '"', '&x;', '<result>').map((text) => Buffer.from(text)),
  );
  const survives = async (body, at, cut, inserted, size) => {
    const start = at % body.length;
    const outcome = await read(
      Buffer.concat([body.subarray(0, start), inserted, body.subarray(start + cut)]),
      size,
    ).then(
      () => 'rows',
      (error) => error.code,
    );
    expect(['rows', 'ENDPOINT_ERROR']).toContain(outcome);
  };
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...BODIES),
      fc.nat(),
      fc.nat(30),
      junk,
      fc.integer({ min: 1, max: 500 }),
      survives,
    ),
    options,
  );
});

test("Virtuoso's typed-literal and long escapes are understood", async () => {
  const body = '{"results":{"bindings":[{"o":{"type":"typed-literal","datatype":"urn:t","value":"\\U0001F600"}}]}}';
  expect(await read(Buffer.from(body))).toEqual(['2😀\0:urn:t']);
});
