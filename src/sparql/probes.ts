import { xsd } from '../rdf/vocabulary.ts';

import { NOTHING } from './syntax.ts';

/** A query that needs no data, with the values of `?x` that SPARQL 1.1 prescribes. */
export interface Probe {
  readonly subject: string;
  readonly sparql: string;
  readonly expected: readonly string[];
}

const NONE = `<${NOTHING.value}>`;

export const BOOLEAN_PROBE: Probe = {
  subject: 'booleans',
  sparql: 'SELECT ?x WHERE { BIND(1 = 1 AS ?x) }',
  expected: ['true'],
};

export const PROBES: readonly Probe[] = [
  BOOLEAN_PROBE,
  {
    subject: 'a filter alone in NOT EXISTS',
    sparql: 'SELECT ?x WHERE { VALUES (?x ?y) { (1 1) (2 3) } FILTER NOT EXISTS { FILTER(?x = ?y) } }',
    expected: ['2'],
  },
  {
    subject: 'the scope of filters in UNION',
    sparql: 'SELECT ?x WHERE { VALUES ?x { 1 2 3 } { FILTER(?x = 1) } UNION { FILTER(?x = 2) } }',
    expected: [],
  },
  {
    subject: 'VALUES in UNION',
    sparql: 'SELECT ?x WHERE { VALUES ?x { 1 2 3 } { VALUES ?x { 1 } } UNION { VALUES ?x { 2 } } }',
    expected: ['1', '2'],
  },
  { subject: 'a closure with two open ends', sparql: `SELECT ?x WHERE { ?x ${NONE}+ ?y }`, expected: [] },
  {
    subject: 'plain and typed strings',
    sparql: `SELECT ?x WHERE { VALUES ?x { "a" } FILTER(sameTerm(?x, "a"^^<${xsd.string}>)) }`,
    expected: ['a'],
  },
];

export const ROW_CAP_LIMIT = 100_001;
const FIRST_TRIPLES = `SELECT ?s WHERE { ?s ?p ?o } LIMIT ${ROW_CAP_LIMIT}`;

/** Bounded looks at the data. Each selects one variable. */
export const SURVEY = {
  firstTriples: FIRST_TRIPLES,
  firstTriplesCount: `SELECT (COUNT(*) AS ?x) WHERE { { ${FIRST_TRIPLES} } }`,
  graphs: 'SELECT DISTINCT ?x WHERE { { SELECT ?x WHERE { GRAPH ?x { ?s ?p ?o } } LIMIT 200000 } } LIMIT 50',
};
