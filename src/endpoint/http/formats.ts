import { hasCode } from '../../errors.ts';
import { termKey } from '../../rdf/terms.ts';
import { XSD } from '../../rdf/vocabulary.ts';
import type { Row } from '../endpoint.ts';

/** Values of the Accept header. */
export const JSON_FIRST = 'application/sparql-results+json, application/sparql-results+xml;q=0.8';
export const TSV_FIRST =
  'text/tab-separated-values, application/sparql-results+json;q=0.9, application/sparql-results+xml;q=0.8';

/** Terms that some engine's TSV cannot tell from others, respells, or breaks into several cells. */
const TRICKY_TERMS = [
  '<urn:x:a>',
  '"urn:x:a"',
  '"word"',
  '"true"',
  '"1"',
  '""',
  '"word"@en',
  String.raw`"a\tb\nc\r\"d\" \\ é😀"`,
  `"01"^^<${XSD}integer>`,
  `"1"^^<${XSD}int>`,
  `"1.50"^^<${XSD}decimal>`,
  `"2"^^<${XSD}decimal>`,
  `"1.5"^^<${XSD}double>`,
  `"true"^^<${XSD}boolean>`,
  `"2000-01-01"^^<${XSD}date>`,
  '"a"^^<urn:x:type>',
];

const TSV_PROBE = `SELECT ?term WHERE { VALUES ?term { ${TRICKY_TERMS.join(' ')} } } LIMIT ${TRICKY_TERMS.length}`;

/**
 * Whether the endpoint's TSV says the same as its JSON. Some engines leave out datatypes, write IRIs as strings or
 * respell numbers, so that a graph read from their TSV would be another graph.
 */
export async function hasFaithfulTsv(ask: (sparql: string, accept: string) => Promise<Row[]>): Promise<boolean> {
  const termsAs = async (accept: string) => {
    const rows = await ask(TSV_PROBE, accept);
    return JSON.stringify(rows.map(({ term }) => term && termKey(term)).sort());
  };
  try {
    return (await termsAs(TSV_FIRST)) === (await termsAs(JSON_FIRST));
  } catch (error) {
    if (hasCode(error, 'ENDPOINT_ERROR', 'ENDPOINT_TIMEOUT')) return false;
    throw error;
  }
}
