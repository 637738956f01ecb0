import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Store } from 'oxigraph';
import { readResults } from '../../src/endpoint/results/read.ts';
import { termKey } from '../../src/rdf/terms.ts';
import { EFFORT, SEED } from '../support/arbitraries.ts';

const store = new Store();
store.load('<urn:s> <urn:p> <urn:o>, "a \\"]}\\\\ <é😀>\\n", "b"@fr, 5, -1.5, 2e9, true, "x"^^<urn:t>, "\\t", "" .', {
  format: 'ttl',
});
const QUERY = 'SELECT ?o WHERE { ?s ?p ?o }';
const EXPECTED = store.query(QUERY).map((row) => termKey(row.get('o')));
const BODIES = ['json', 'xml'].map((format) => Buffer.from(store.query(QUERY, { results_format: format })));
const TSV = Buffer.from(store.query(QUERY, { results_format: 'tsv' }));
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
  for (const body of [...BODIES, TSV])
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
      fc.constantFrom(...BODIES, TSV),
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

test('TSV that stops inside a line is never taken for whole', async () => {
  for (let length = 1; length < TSV.length; length++) {
    if (TSV.subarray(0, length).toString().endsWith('\n')) continue;
    await expect(read(TSV.subarray(0, length), 40)).rejects.toMatchObject({ code: 'ENDPOINT_ERROR' });
  }
});

test.each([
  [String.raw`<urn:a\u0020b>`, '1urn:a b'],
  [String.raw`"\U0001F600\\n"`, '2😀\\n\0'],
  ['"a"@ar--rtl', '2a\0@ar'],
  ['+01', '2+01\0:http://www.w3.org/2001/XMLSchema#integer'],
  ['1.E3\r', '21.E3\0:http://www.w3.org/2001/XMLSchema#double'],
  ['_:b0', '3b0'],
  ['<< <urn:s> <urn:p> 1 >>', '3<< <urn:s> <urn:p> 1 >>'],
  ['', undefined],
])('the TSV cell %j is read', async (cell, key) => {
  expect(await read(Buffer.from(`?s\t?o\n<urn:s>\t${cell}\n`))).toEqual([key]);
});

test.each(['<urn:s>', '<urn:s>\t1\t2', '<urn:s>\tword', '<urn:s>\t"open', '<urn:s>\t"open\\"', '<urn:s>\t<urn:'])(
  'the TSV line %j is refused',
  async (line) => {
    await expect(read(Buffer.from(`?s\t?o\n${line}\n`))).rejects.toMatchObject({ code: 'ENDPOINT_ERROR' });
  },
);

test.each([1, 7, 1000])('a trailer after half a TSV row is a timeout, in pieces of %i bytes', async (size) => {
  const body = '?s\t?o\n<urn:s>\t1\n<urn:\n##  Query cancelled due to timeout during execution   ##\n';
  await expect(read(Buffer.from(body), size)).rejects.toMatchObject({ code: 'ENDPOINT_TIMEOUT' });
});
