import { xsd } from '../../rdf/vocabulary.ts';
import { NOTHING } from '../ast/syntax.ts';
import { type Construct, DIALECTS, type Dialect, type DialectName } from './dialect.ts';
import type { KnownEngine } from './engines.ts';

/** A flag of the dialect that is switched off, or a construct that is refused, where a probe is answered wrongly. */
type Subject =
  | 'exists'
  | 'closures'
  | 'termIdentity'
  | 'plainStrings'
  | 'zonedDates'
  | 'numberTypes'
  | 'mixedEquality'
  | 'longNumbers'
  | 'regex'
  | 'exactPrefixes'
  | Construct;

/** A pattern that needs no data, with the values of `?x` that SPARQL 1.1 prescribes. */
export interface Probe {
  readonly name: string;
  readonly tests: Subject | 'booleans';
  readonly where: string;
  readonly expected: readonly string[];
}

const NONE = `<${NOTHING.value}>`;
const PAIRS = 'VALUES (?x ?y) { (1 <urn:a>) (2 <urn:b>) }';
const LONG_DOUBLE = '1.2345678901234567';
const MAX_ROWS = 1000;

const BOOLEANS: Probe = { name: 'booleans', tests: 'booleans', where: 'BIND(1 = 1 AS ?x)', expected: ['true'] };

const NESTED_EXISTS: Probe = {
  name: 'nested EXISTS under ||',
  tests: 'exists',
  where: `VALUES ?x { 1 2 } FILTER(EXISTS { VALUES ?x { 1 } FILTER EXISTS { VALUES ?y { 1 } } } || EXISTS { ?x ${NONE} ?z })`,
  expected: ['1'],
};

const TIME_ZONES: Probe = {
  name: 'time zones',
  tests: 'zonedDates',
  where: `VALUES ?x { "2000-01-01T13:00:00+01:00"^^<${xsd.dateTime}> } VALUES ?x { "2000-01-01T12:00:00Z"^^<${xsd.dateTime}> }`,
  expected: [],
};

const SAME_TERM: Probe = {
  name: 'sameTerm',
  tests: 'exists',
  where: `${PAIRS} FILTER(sameTerm(?y, <urn:a>))`,
  expected: ['1'],
};

const NUMBER_TYPES: Probe = {
  name: 'the datatypes of numbers',
  tests: 'numberTypes',
  where: 'VALUES ?y { 1 2.5 } BIND(STR(DATATYPE(?y)) AS ?x)',
  expected: [xsd.decimal, xsd.integer],
};

/** An engine that looks a prefix up among its stored texts finds neither of these, and one that ignores case finds both. */
const PREFIXES: Probe = {
  name: 'REGEX with a plain prefix',
  tests: 'exactPrefixes',
  where: 'VALUES (?x ?y) { (1 "Lisql probe") (2 "lisql probe") } FILTER(REGEX(STR(?y), "^Lisql"))',
  expected: ['1'],
};

/** One for each fault that some engine is known to have. */
export const PROBES: readonly Probe[] = [
  BOOLEANS,
  SAME_TERM,
  {
    name: 'NOT EXISTS',
    tests: 'exists',
    where: `${PAIRS} FILTER NOT EXISTS { VALUES ?y { <urn:b> } }`,
    expected: ['1'],
  },
  {
    name: 'an outer variable in a filter in EXISTS',
    tests: 'exists',
    where: `${PAIRS} FILTER EXISTS { { VALUES ?z { 1 } } UNION { ?x ${NONE} ?z } FILTER(?y = <urn:a>) }`,
    expected: ['1'],
  },
  {
    name: 'an outer variable in nested EXISTS',
    tests: 'exists',
    where: `${PAIRS} FILTER EXISTS { OPTIONAL { ?x ${NONE} ?z } FILTER EXISTS { OPTIONAL { ?x ${NONE} ?w } FILTER(?y = <urn:a>) } }`,
    expected: ['1'],
  },
  NESTED_EXISTS,
  {
    name: 'nested MINUS',
    tests: 'negation',
    where: `${PAIRS} MINUS { VALUES ?y { <urn:a> <urn:b> } MINUS { VALUES ?y { <urn:a> } } }`,
    expected: ['1'],
  },
  {
    name: 'VALUES in UNION',
    tests: 'alternatives',
    where: 'VALUES ?x { 1 2 3 } { VALUES ?x { 1 } } UNION { VALUES ?x { 2 } }',
    expected: ['1', '2'],
  },
  {
    name: 'filters in UNION',
    tests: 'alternatives',
    where: '{ VALUES ?x { 1 2 } FILTER(?x > 1) } UNION { VALUES ?x { 3 4 } FILTER(?x < 4) }',
    expected: ['2', '3'],
  },
  { name: 'a closure with two open ends', tests: 'closures', where: `?x ${NONE}+ ?y`, expected: [] },
  {
    name: 'plain and typed strings',
    tests: 'plainStrings',
    where: `VALUES ?x { "a" } VALUES ?x { "a"^^<${xsd.string}> }`,
    expected: ['a'],
  },
  TIME_ZONES,
  {
    name: 'the digits of a double',
    tests: 'termIdentity',
    where: `VALUES ?x { "${LONG_DOUBLE}"^^<${xsd.double}> }`,
    expected: [LONG_DOUBLE],
  },
  NUMBER_TYPES,
  {
    name: 'a number compared with an IRI',
    tests: 'mixedEquality',
    where: 'VALUES ?x { 1 } FILTER(!(?x = <urn:a>))',
    expected: ['1'],
  },
  {
    name: 'long decimals',
    tests: 'longNumbers',
    where: 'VALUES ?x { 1 } FILTER(100000000000000000000000.5 > 100000000000000000000000.25)',
    expected: ['1'],
  },
  {
    name: 'REGEX beyond ASCII',
    tests: 'regex',
    where: 'VALUES (?x ?y) { (1 "Éж") (2 "Eж") } FILTER(REGEX(STR(?y), "^é.$", "i"))',
    expected: ['1'],
  },
  {
    name: 'REGEX on SUBSTR beyond ASCII',
    tests: 'patterns',
    where: 'VALUES (?x ?y) { (1 "Éж") (2 "Eж") } FILTER(REGEX(SUBSTR(STR(?y), 1), "(^é.$)", "i"))',
    expected: ['1'],
  },
  PREFIXES,
];

export const queryOf = ({ where }: Probe): string => `SELECT ?x WHERE { ${where} } LIMIT ${MAX_ROWS}`;

/** The rows of all the probes, each with the position of its probe as `?probe`. */
export function queryOfAll(probes: readonly Probe[]): string {
  const parts = probes.map(({ where }, i) => `{ { SELECT ?x WHERE { ${where} } } BIND(${i} AS ?probe) }`);
  return `SELECT ?probe ?x WHERE { ${parts.join(' UNION ')} } LIMIT ${MAX_ROWS}`;
}

/** The cheapest query there is. It also gives Virtuoso away, which writes `true` as 1. */
export const BOOLEAN_PROBE = { ...BOOLEANS, sparql: queryOf(BOOLEANS) };

/** The engine that these faults give away. No other engine is known to have one of these pairs. */
export function engineWith(wrong: readonly Probe[]): Extract<KnownEngine, 'blazegraph' | 'qlever'> | undefined {
  const has = (probe: Probe) => wrong.includes(probe);
  if (has(NUMBER_TYPES) && (has(SAME_TERM) || has(PREFIXES))) return 'qlever';
  return has(NESTED_EXISTS) && has(TIME_ZONES) ? 'blazegraph' : undefined;
}

/** What the answer to `BOOLEAN_PROBE` shows: the Server header, and how `true` is written. Virtuoso writes 1. */
interface FirstAnswer {
  readonly server: string | undefined;
  readonly boolean: string | undefined;
}

const mayBeVirtuoso = ({ server, boolean }: FirstAnswer): boolean => boolean === '1' || /virtuoso/i.test(server ?? '');

/** Virtuoso's server can crash on a query that is new to it, so it gets the probes one by one. */
export const needsSingleProbes = mayBeVirtuoso;

/** The first dialect that needs none of the shapes that the engine got wrong. */
export function dialectNameFor(wrong: readonly Probe[], first: FirstAnswer): DialectName {
  const lacksExists = wrong.some(({ tests }) => tests === 'exists');
  if (first.boolean === '1' || (lacksExists && mayBeVirtuoso(first))) return 'virtuoso';
  return lacksExists ? 'joins' : 'standard';
}

/** The named dialect, with what is known to work around the remaining faults, and refusing the rest. */
export function fitted(name: DialectName, wrong: readonly Probe[]): Dialect {
  const base = DIALECTS[name];
  // That dialect uses none of the shapes of the probes.
  if (name === 'virtuoso') return base;
  const isRight = (subject: Subject) => !wrong.some(({ tests }) => tests === subject);
  const isWritten: Record<Construct, boolean> = {
    negation: base.exists || isRight('negation'),
    alternatives: isRight('alternatives'),
    patterns: isRight('regex') || isRight('patterns'),
  };
  return {
    ...base,
    closures: isRight('closures'),
    // The digits of doubles are part of what the gateway mends for an engine with two kinds of number.
    termIdentity: isRight('termIdentity') || !isRight('numberTypes'),
    plainStrings: isRight('plainStrings'),
    zonedDates: isRight('zonedDates'),
    numberTypes: isRight('numberTypes'),
    // A probe for this would send a geometry, on which other engines fail.
    exactPoints: engineWith(wrong) !== 'qlever',
    mixedEquality: isRight('mixedEquality'),
    exactPrefixes: isRight('exactPrefixes'),
    longNumbers: isRight('longNumbers'),
    regex: isRight('regex'),
    refused: (Object.keys(isWritten) as Construct[]).filter((construct) => !isWritten[construct]),
  };
}

export const ROW_CAP_LIMIT = 100_001;
const FIRST_TRIPLES = `SELECT ?x WHERE { ?x ?p ?o } LIMIT ${ROW_CAP_LIMIT}`;

/** Bounded looks at the data. Each selects one variable. */
export const SURVEY = {
  firstTriples: FIRST_TRIPLES,
  firstTriplesCount: `SELECT (COUNT(*) AS ?count) WHERE { { ${FIRST_TRIPLES} } } LIMIT ${ROW_CAP_LIMIT}`,
  graphs: 'SELECT DISTINCT ?x WHERE { { SELECT ?x WHERE { GRAPH ?x { ?s ?p ?o } } LIMIT 200000 } } LIMIT 50',
};
