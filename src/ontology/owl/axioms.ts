import { reachable } from '../../collections.ts';
import type { Literal, Term } from '../../rdf/terms.ts';

export interface Statement {
  readonly subject: Term;
  readonly predicate: string;
  readonly object: Term;
}

/** A property or its inverse. A property without a name has the label of its blank node, after `_:`. */
export interface Role {
  readonly iri: string;
  readonly inverse: boolean;
}

export const ANONYMOUS = '_:';

/** A bound on the values of a datatype, such as `xsd:minInclusive 18`. */
export interface Bound {
  readonly iri: string;
  readonly limit: Literal;
}

export interface Restriction<Kind extends string> {
  readonly kind: Kind;
  readonly role: Role;
  readonly filler: ClassExpression;
}

export type ClassExpression =
  | { readonly kind: 'thing' | 'literal' }
  | { readonly kind: 'named' | 'datatype'; readonly iri: string }
  | { readonly kind: 'bounded'; readonly base: ClassExpression; readonly bounds: readonly Bound[] }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly ClassExpression[] }
  | { readonly kind: 'oneOf'; readonly terms: readonly Term[] }
  | Restriction<'some'>
  | Restriction<'only'>
  | Restriction<'atMostOne'>
  | { readonly kind: 'value'; readonly role: Role; readonly term: Term }
  | { readonly kind: 'self'; readonly role: Role }
  /** Something that gives no positive facts, such as a complement; `implies` is a weaker reading that does. */
  | { readonly kind: 'other'; readonly key: string; readonly implies?: ClassExpression };

/** Why an axiom, or a part of it, has no effect. */
export type Gap = 'constraint' | 'existence' | 'condition' | 'consequence' | 'outside' | 'incomplete';

/** All that OWL says comes down to these. */
export type Axiom =
  | { readonly kind: 'subClass'; readonly sub: ClassExpression; readonly sup: ClassExpression }
  | { readonly kind: 'domain' | 'range'; readonly role: Role; readonly of: ClassExpression }
  | { readonly kind: 'member'; readonly term: Term; readonly of: ClassExpression }
  | { readonly kind: 'subRole'; readonly chain: readonly [Role, ...Role[]]; readonly sup: Role }
  | { readonly kind: 'key'; readonly of: ClassExpression; readonly roles: readonly [Role, ...Role[]] }
  | { readonly kind: 'unused'; readonly gap: Gap };

export const THING: ClassExpression = { kind: 'thing' };
export const inverseOf = (role: Role): Role => ({ ...role, inverse: !role.inverse });

/** The one member of a class that lists just one. */
export const onlyMemberOf = (of: ClassExpression): Term | undefined =>
  of.kind === 'oneOf' && of.terms.length === 1 ? of.terms[0] : undefined;

/** The parts of a class that each hold of all its members. */
export function conjunctsOf(expression: ClassExpression): ClassExpression[] {
  const parts = reachable([expression], (whole) => {
    if (whole.kind === 'and') return whole.operands;
    return whole.kind === 'other' && whole.implies ? [whole.implies] : [];
  });
  return [...parts].filter(({ kind }) => kind !== 'and');
}
