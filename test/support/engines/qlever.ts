// A stand-in for QLever, which the tests cannot install: Oxigraph, with the habits that QLever's source shows.
import sparqljs from 'sparqljs';
import { iri, literal } from '../../../src/rdf/terms.ts';
import { hasNumericType, INTEGER_TYPES, numberOf } from '../../../src/rdf/values.ts';
import { XSD, xsd } from '../../../src/rdf/vocabulary.ts';
import { call } from '../../../src/sparql/ast/syntax.ts';
import { FakeEndpoint, JSON_RESULTS } from '../fake-endpoint.ts';

const WKT = 'http://www.opengis.net/ont/geosparql#wktLiteral';
const PLAIN_PREFIX = /^\^(?:[^[\]^$.|?*+()\\]|\\[[\]^$.|?*+()])*$/;
const AN_ERROR = call('/', literal('1', xsd.integer), literal('0', xsd.integer));
const FRACTIONS = `isNumeric(?o) && DATATYPE(?o) != <${xsd.integer}>`;

/** Every number that is no integer is held as a double, in the data and in a query. */
function asHeld(term) {
  const isFraction = hasNumericType(term) && !INTEGER_TYPES.has(term.datatype.value) && Number.isFinite(numberOf(term));
  return isFraction ? literal(term.value, xsd.double) : term;
}

/** A double is printed with 13 digits, and a point with six places. */
function printed(text, datatype) {
  const [, x, y] = (datatype === WKT && /^POINT\((\S+) (\S+)\)$/i.exec(text)) || [];
  if (x) return `POINT(${Number(x).toFixed(6)} ${Number(y).toFixed(6)})`;
  const number = Number(text);
  if (datatype !== xsd.double || !Number.isFinite(number)) return text;
  if (Number.isInteger(number)) return `${Object.is(number, -0) ? '-0' : BigInt(number)}.0`;
  return String(Number(number.toPrecision(13)));
}

function withHabits(operation, respelled) {
  const { operator, args } = operation;
  const [first, second] = args;
  if (operator === 'datatype') return call('if', call('=', operation, iri(xsd.integer)), iri(`${XSD}int`), operation);
  if (operator === 'str' && first.termType === 'Variable') {
    const texts = respelled.map((term) =>
      call('if', call('sameterm', first, term), printed(term.value, term.datatype.value), AN_ERROR),
    );
    return call('coalesce', ...texts, operation);
  }
  if (operator === 'regex' && args.length === 2 && PLAIN_PREFIX.test(second.value)) return call('regex', ...args, 'i');
  const comparesWithIri = ['=', 'in'].includes(operator) && [second].flat()[0]?.termType === 'NamedNode';
  if (!comparesWithIri || first.termType !== 'Variable') return operation;
  return call('if', call('||', call('isnumeric', first), call('isblank', first)), AN_ERROR, operation);
}

function rewritten(node, respelled) {
  if (Array.isArray(node)) return node.map((one) => rewritten(one, respelled));
  if (!node || typeof node !== 'object') return node;
  if (node.termType) return asHeld(node);
  const copy = Object.fromEntries(Object.entries(node).map(([key, value]) => [key, rewritten(value, respelled)]));
  return copy.type === 'operation' ? withHabits(copy, respelled) : copy;
}

function answerOf(store, query) {
  const respelled = store
    .query(`SELECT DISTINCT ?o { ?s ?p ?o FILTER(${FRACTIONS} || DATATYPE(?o) = <${WKT}>) }`)
    .map((row) => literal(row.get('o').value, row.get('o').datatype.value));
  const text = new sparqljs.Generator({ indent: '' }).stringify(
    rewritten(new sparqljs.Parser().parse(query), respelled),
  );
  const answer = JSON.parse(store.query(text, { results_format: 'json' }));
  for (const term of answer.results.bindings.flatMap(Object.values).filter(({ datatype }) => datatype)) {
    term.value = printed(term.value, term.datatype);
    if (term.datatype === xsd.integer) term.datatype = `${XSD}int`;
    if (term.datatype === xsd.double && Number.isFinite(Number(term.value))) term.datatype = xsd.decimal;
  }
  return answer;
}

/** `limit` is the server's own, in seconds. Without `meta`, its answers do not end with their timing. */
export function likeQlever({ limit = 30, meta = true } = {}) {
  return ({ query, parameters, response, store }) => {
    const fail = (exception) => response.writeHead(400).end(JSON.stringify({ exception, query, status: 'ERROR' }));
    const timeout = parameters.get('timeout') ?? `${limit}s`;
    if (!/^\d+s$/.test(timeout)) return fail('Failed to convert string to duration type.');
    if (Number.parseInt(timeout, 10) > limit) {
      const reason = `User submitted timeout was higher than what is currently allowed by this instance (${limit}s).`;
      return response.writeHead(403).end(reason);
    }
    if (/sameTerm/i.test(query)) return fail('Not supported: sameTerm');
    const timing = meta ? { meta: { 'query-time-ms': 1, 'result-size-total': 1 } } : {};
    return response.writeHead(200, JSON_RESULTS).end(JSON.stringify({ ...answerOf(store, query), ...timing }));
  };
}

/** With the interface of the other engines. */
export async function startQlever(options = {}) {
  const endpoint = Object.assign(await FakeEndpoint.start(''), { fault: likeQlever(options) });
  const { store } = endpoint;
  return Object.assign(endpoint, {
    asStored: (triples) => triples.map(([s, p, o]) => [s, p, asOffered(o)]),
    async load(turtle) {
      store.update('CLEAR ALL');
      store.load(turtle, { format: 'ttl' });
      store.update(`DELETE { ?s ?p ?o } INSERT { ?s ?p ?double }
        WHERE { ?s ?p ?o FILTER(${FRACTIONS}) BIND(<${xsd.double}>(STR(?o)) AS ?double) }`);
      return { endpoint: endpoint.url };
    },
  });
}

function asOffered(term) {
  if (asHeld(term) === term) return term;
  return literal(printed(term.value, xsd.double), xsd.decimal);
}
