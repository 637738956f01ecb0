import { termKey } from '../rdf/terms.ts';
import { printPeriod } from './periods.ts';
import { childrenOf, type Query } from './tree.ts';

const keys = new WeakMap<Query, string>();

/** Equal for equal trees, whatever the prefixes. */
export function queryKey(query: Query): string {
  let key = keys.get(query);
  if (key === undefined) {
    key = `${query.kind}${JSON.stringify(attributes(query))}(${childrenOf(query).map(queryKey).join()})`;
    keys.set(query, key);
  }
  return key;
}

export const sameQuery = (a: Query, b: Query): boolean => queryKey(a) === queryKey(b);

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
    case 'not':
    case 'and':
    case 'or':
      return [];
  }
}
