import { and, childrenOf, isJunction, named, or, type Query, withChildren } from '../lisql/tree.ts';
import { termOfKey } from '../rdf/terms.ts';
import type { Selection } from '../sparql/selection.ts';
import { peek } from './evaluation.ts';
import type { Session } from './session.ts';

/** A longer list takes more time to write and parse than it saves. */
const MAX_LISTED = 1000;
const MAX_CHARACTERS = 60_000;

/** The same class, with a list of members for each compound part that the cache knows to be small. */
export function withKnownParts(session: Session, query: Query): Query {
  let room = Math.min(MAX_CHARACTERS, session.source.options.limits.sparqlLength / 4);
  const listed = (part: Query) =>
    peek(session, part, ({ named: ids, blanks }) => {
      if (blanks > 0 || ids.isEmpty || ids.size > MAX_LISTED) return undefined;
      const terms = ids.toArray().map((id) => termOfKey(session.source.cache.dictionary.keyOf(id)));
      const characters = terms.reduce((sum, { value }) => sum + value.length, 0);
      if (characters > room || terms.some(({ termType }) => termType !== 'NamedNode')) return undefined;
      room -= characters;
      return or(...terms.map(named));
    });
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

/** The selection with that key, as a list of IRIs if this session has seen it to be a short one. */
export function listedIfSmall(session: Session, selection: Selection, key: string): Selection {
  const terms = session.smallPlaces.get(key)?.keys.map(termOfKey) ?? [];
  const isList = terms.length > 0 && terms.every(({ termType }) => termType === 'NamedNode');
  return isList && session.source.options.dialect.soundOptimizer ? { items: or(...terms.map(named)) } : selection;
}
