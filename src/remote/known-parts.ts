import { and, childrenOf, isJunction, named, or, type Query, withChildren } from '../lisql/tree.ts';
import { termOfKey } from '../rdf/terms.ts';
import { isWritableIri } from '../sparql/writable.ts';
import { peek } from './evaluation.ts';
import type { Session } from './transport/session.ts';

/** A longer list takes more time to write and parse than the cached class that it would replace. */
const MAX_LISTED = 1000;
const MAX_CHARACTERS = 120_000;

/** The class of just these members, if they are IRIs and a query has room for them. */
export function listOf({ source }: Session, keys: readonly string[]): Query | undefined {
  const { dialect, limits } = source.options;
  const terms = keys.map(termOfKey);
  const fits = keys.reduce((sum, key) => sum + key.length, 0) <= Math.min(MAX_CHARACTERS, limits.sparqlLength / 4);
  const isListable =
    dialect.soundOptimizer &&
    fits &&
    terms.length > 0 &&
    terms.every(({ termType, value }) => termType === 'NamedNode' && isWritableIri(value));
  return isListable ? or(...terms.map(named)) : undefined;
}

/** The same class, with a list of members for the first compound part that the cache knows to be small. */
export function withKnownParts(session: Session, query: Query): Query {
  let list: Query | undefined;
  const listed = (part: Query) => {
    if (list) return undefined;
    list = peek(session, part, ({ named: ids, blanks }) => {
      const { dictionary } = session.source.cache;
      return blanks > 0 || ids.size > MAX_LISTED
        ? undefined
        : listOf(
            session,
            ids.toArray().map((id) => dictionary.keyOf(id)),
          );
    });
    return list;
  };
  const visit = (part: Query): Query => {
    const whole = part !== query && (isJunction(part) || part.kind === 'restriction') && listed(part);
    if (whole) return whole;
    const { kind } = part;
    // The place one click ago is mostly all the conjuncts but the last.
    const before = kind === 'and' && listed(and(...part.operands.slice(0, -1)));
    if (before) return and(before, ...childrenOf(part).slice(-1));
    const children = childrenOf(part).map(visit);
    return children.every((child, i) => child === childrenOf(part)[i]) ? part : withChildren(part, children);
  };
  return visit(query);
}
