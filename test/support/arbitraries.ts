import fc from 'fast-check';
import { uniqueBy } from '../../src/collections.ts';
import { focusOn } from '../../src/lisql/focus.ts';
import { ANY, and, instanceOf, named, nodesOf, not, or, restriction, variable } from '../../src/lisql/tree.ts';
import { blank, iri, literal, tagged, termKey } from '../../src/rdf/terms.ts';
import { rdf, rdfs, xsd } from '../../src/rdf/vocabulary.ts';

export const NS = 'http://example.org/t#';
export const SEED = Number(process.env.SEED ?? 20_110_110);
/** Multiplies the number of cases, for a longer search than CI has time for. */
export const EFFORT = Number(process.env.EFFORT ?? 1);

const names = (text) => text.split(' ').map((name) => iri(NS + name));
const pick = (values) => fc.constantFrom(...values);

const RESOURCES = [...names('n1 n2 n3 n4 n5 Łódź'), blank('b1'), blank('b2')];
const CLASSES = names('A B C D');
const PROPERTIES = names('p q r part');
/** In forms that every engine returns as they were given. Oxigraph would return an `xsd:dateTimeStamp` as a dateTime. */
const LITERALS = [
  ...['7', '-5', '1601'].map((value) => literal(value, xsd.integer)),
  literal('2.5', xsd.decimal),
  literal('1601', xsd.gYear),
  literal('1732-02-11', xsd.date),
  literal('1732-02-11T23:30:00-05:00', xsd.dateTime),
  literal('1732-02', xsd.gYearMonth),
  literal('1732-02-12T00:30:00Z', xsd.dateTime),
  // One more than a bound below, and the same as that in floating point.
  literal('9007199254740993', xsd.integer),
  literal('true', xsd.boolean),
  literal('7'),
  literal('Ab "c" \\ }'),
  tagged("L'été ab", 'fr'),
];

const LABELS = [literal('Zoë Ab'), literal('abbey'), literal('Road')];

const triple = (subjects, predicates, objects) =>
  fc.tuple(pick(subjects), pick(predicates), pick(objects)).map((one) => [one]);

const reification = fc
  .tuple(pick(RESOURCES), pick(RESOURCES), pick(PROPERTIES.slice(0, 2)), pick(RESOURCES))
  .map(([statement, ...parts]) =>
    [rdf.subject, rdf.predicate, rdf.object].map((role, i) => [statement, iri(role), parts[i]]),
  );

/** Small and dense, with cycles everywhere: in the data and in both hierarchies. */
export const graphs = fc
  .array(
    fc.oneof(
      { weight: 12, arbitrary: triple(RESOURCES, PROPERTIES, RESOURCES) },
      { weight: 8, arbitrary: triple(RESOURCES, PROPERTIES, LITERALS) },
      { weight: 6, arbitrary: triple(RESOURCES, [iri(rdf.type)], CLASSES) },
      { weight: 2, arbitrary: triple(CLASSES, [iri(rdfs.subClassOf)], CLASSES) },
      { weight: 1, arbitrary: triple(PROPERTIES, [iri(rdfs.subPropertyOf)], PROPERTIES) },
      { weight: 1, arbitrary: reification },
      { weight: 2, arbitrary: triple(RESOURCES, [iri(rdfs.label)], LABELS) },
    ),
    { minLength: 25, maxLength: 45 },
  )
  .map((parts) => uniqueBy(parts.flat(), (terms) => terms.map(termKey).join(' ')));

const BOUNDS = [
  literal('7', xsd.integer),
  literal('2.5', xsd.decimal),
  literal('1601', xsd.integer),
  literal('-1e1', xsd.double),
  literal('9007199254740992', xsd.integer),
];
const DAYS = [literal('1732-02-11', xsd.date), literal('1732-02-12', xsd.date)];

const PERIODS = [
  { year: 1601 },
  { year: 1732 },
  { year: 1601, month: 2 },
  { year: 1732, month: 2 },
  { year: 1732, month: 2, day: 1 },
  { year: 1732, month: 2, day: 11 },
];

const number = (value) => ({ kind: 'number', value });
const SMALL_NUMBERS = ['0', '1', '1', '2', '3'].map((value) => literal(value, xsd.integer));

/**
 * Measures over the properties of a graph. Only counts and numbers stand to the right of an operator: the rounding of a
 * sum depends on the order of its terms, and a difference of two sums would make that show.
 */
function measureParts(triples) {
  const rarely = pick([...Array(9).fill(false), true]);
  const property = fc.record({
    iri: pick(triples.map(([, predicate]) => predicate.value)),
    direction: pick(['forward', 'forward', 'forward', 'inverse', 'inverse', 'both']),
    opt: rarely,
    trans: rarely,
  });
  const condition = fc.oneof(
    pick(CLASSES).map(({ value }) => instanceOf(value)),
    property.map((one) => restriction(one)),
    property.map((one) => not(restriction(one))),
  );
  const sometimes = fc.oneof({ weight: 3, arbitrary: fc.constant(ANY) }, { weight: 1, arbitrary: condition });
  const before = (inner) =>
    fc.tuple(sometimes, property, inner).map(([beside, link, { query, path }]) => ({
      query: and(beside, restriction(link, query)),
      path: beside === ANY ? [0, ...path] : [1, 0, ...path],
    }));
  const mark = sometimes.map((query) => ({ query, path: [] }));
  const over = fc.oneof(
    { weight: 1, arbitrary: mark },
    { weight: 5, arbitrary: before(mark) },
    { weight: 2, arbitrary: before(before(mark)) },
  );
  const aggregate = (statistics, more = {}) =>
    fc.record({ kind: pick(['aggregate']), statistic: pick(statistics), over, ...more });
  const all = ['count', 'count', 'sum', 'mean', 'min', 'max'];
  const whole = fc.oneof(pick(SMALL_NUMBERS).map(number), aggregate(['count']));
  const measure = fc.oneof(
    { weight: 5, arbitrary: aggregate(all) },
    { weight: 1, arbitrary: aggregate(all, { each: aggregate(['count', 'max']) }) },
    {
      weight: 2,
      arbitrary: fc.record({
        kind: pick(['arithmetic']),
        operator: pick([...'+-*/']),
        left: aggregate(all),
        right: whole,
      }),
    },
  );
  return { measure, whole };
}

export const measuresOn = (triples) => measureParts(triples).measure;

function wheresOn(triples) {
  const { measure, whole } = measureParts(triples);
  const test = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({ kind: pick(['compare']), operator: pick(['<', '<=', '>', '>=', '=']), other: whole }),
    },
    {
      weight: 1,
      arbitrary: fc.record({ kind: pick(['range']), low: pick(SMALL_NUMBERS), high: pick(BOUNDS.slice(0, 3)) }),
    },
  );
  return fc.record({ kind: pick(['where']), measure, test });
}

/** Queries in the vocabulary of a graph, and a little beyond it. */
export function queriesOn(triples, { terms: extraTerms = [], maxDepth = 4, whereWeight = 1 } = {}) {
  const distinct = (terms) =>
    uniqueBy(
      terms.filter(({ termType }) => termType !== 'BlankNode'),
      termKey,
    );
  const absent = iri(`${NS}absent`);
  const terms = distinct([...triples.flatMap(([subject, , object]) => [subject, object]), absent, ...extraTerms]);
  const classes = distinct([
    ...triples.filter(([, { value }]) => value === rdf.type || value === rdfs.subClassOf).map(([, , type]) => type),
    absent,
  ]);
  const predicates = pick(triples.map(([, predicate]) => predicate.value));
  const direction = pick(['forward', 'forward', 'forward', 'inverse', 'inverse', 'both']);
  const rarely = pick([false, false, false, false, true]);
  const test = fc.oneof(
    fc.record({
      kind: pick(['compare']),
      operator: pick(['<', '<=', '>', '>=', '=']),
      bound: pick([...BOUNDS, ...DAYS]),
    }),
    fc.record({ kind: pick(['range']), low: pick(BOUNDS), high: pick(BOUNDS) }),
    fc.record({ kind: pick(['range']), low: pick(DAYS), high: pick(DAYS) }),
    fc.record({ kind: pick(['during']), period: pick(PERIODS), until: pick([undefined, ...PERIODS]) }),
    fc.record({ kind: pick(['during']), period: pick(PERIODS), operator: pick(['<', '<=', '>', '>=']) }),
    fc.record({ kind: pick(['called']), words: pick(['ab', 'AB zoe', 'lodz', 'ete', 'n1', 'ab road']) }),
    fc.record({ kind: pick(['match']), pattern: pick(['^A', '7', 'é a|"', '^..té']) }),
    fc.record({ kind: pick(['keyword']), words: pick(['ab', "l'ÉTÉ AB", '16', '\\ }']) }),
  );
  const leaf = fc.oneof(
    { weight: 4, arbitrary: fc.constant(ANY) },
    { weight: 5, arbitrary: pick(['X', 'X', 'Y']).map(variable) },
    { weight: 3, arbitrary: pick(terms).map(named) },
    { weight: 3, arbitrary: pick(classes).map(({ value }) => instanceOf(value)) },
    { weight: 3, arbitrary: test },
    { weight: whereWeight, arbitrary: wheresOn(triples) },
  );
  const level = (inner) => {
    const several = fc.array(inner, { minLength: 2, maxLength: 3 });
    const link = (closes, more = {}) =>
      fc.record({
        kind: pick(['restriction']),
        property: fc.record({ iri: predicates, direction, opt: closes, trans: closes }),
        operand: inner,
        ...more,
      });
    return fc.oneof(
      { weight: 6, arbitrary: leaf },
      { weight: 12, arbitrary: link(rarely) },
      { weight: 1, arbitrary: link(fc.constant(false), { qualifier: inner }) },
      { weight: 4, arbitrary: inner.map(not) },
      { weight: 6, arbitrary: several.map((operands) => and(...operands)) },
      { weight: 3, arbitrary: several.map((operands) => or(...operands)) },
    );
  };
  return Array.from({ length: maxDepth })
    .reduce(level, leaf)
    .filter((query) => nodesOf(query).length <= 16);
}

export const focusedOn = (queries) =>
  fc.tuple(queries, fc.nat()).map(([query, n]) => focusOn(query, n % 3 === 0 ? 0 : n % nodesOf(query).length));
