import { termKey } from '../rdf/terms.ts';
import { printPeriod } from './periods.ts';
import { childrenOf, type Marked, type Measure, type Query, type Where } from './tree.ts';

const keys = new WeakMap<Query, string>();

/** Equal for equal trees, whatever the prefixes. */
export function queryKey(query: Query): string {
  let key = keys.get(query);
  if (key === undefined) {
    const inner = query.kind === 'where' ? whereKey(query) : childrenOf(query).map(queryKey).join();
    key = `${query.kind}${JSON.stringify(attributes(query))}(${inner})`;
    keys.set(query, key);
  }
  return key;
}

export const sameQuery = (a: Query, b: Query): boolean =>
  a === b || (a.kind === b.kind && childrenOf(a).length === childrenOf(b).length && queryKey(a) === queryKey(b));

export function measureKey(measure: Measure): string {
  switch (measure.kind) {
    case 'number':
      return measure.value.value;
    case 'arithmetic':
      return `(${measureKey(measure.left)} ${measure.operator} ${measureKey(measure.right)})`;
    case 'aggregate':
      return `${measure.statistic}(${markedKey(measure.over)}${measure.each ? `, ${measureKey(measure.each)}` : ''})`;
  }
}

const markedKey = ({ query, path }: Marked) => `${queryKey(query)}[${path.join()}]`;

function whereKey({ measure, test }: Where): string {
  const tested =
    test.kind === 'compare' ? `${test.operator} ${measureKey(test.other)}` : `${test.low.value} .. ${test.high.value}`;
  return `${measureKey(measure)} ${tested}`;
}

function attributes(query: Query): unknown[] {
  switch (query.kind) {
    case 'variable':
      return [query.name];
    case 'class':
      return [query.iri];
    case 'term':
      return [termKey(query.term)];
    case 'during':
      return [query.operator, printPeriod(query.period), query.until && printPeriod(query.until)];
    case 'about':
    case 'called':
    case 'keyword':
      return [query.words];
    case 'match':
      return [query.pattern];
    case 'compare':
      return [query.operator, termKey(query.bound)];
    case 'range':
      return [termKey(query.low), termKey(query.high)];
    case 'restriction':
      return [query.property.iri, query.property.direction, +query.property.opt, +query.property.trans];
    case 'any':
    case 'where':
    case 'not':
    case 'and':
    case 'or':
      return [];
  }
}
