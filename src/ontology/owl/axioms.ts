import type { NamedTerm } from '../../rdf/terms.ts';

/** A property or its inverse. */
export interface Role {
  readonly iri: string;
  readonly inverse: boolean;
}

export type ClassExpression =
  | { readonly kind: 'thing' }
  | { readonly kind: 'named' | 'datatype'; readonly iri: string }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly ClassExpression[] }
  | { readonly kind: 'oneOf'; readonly terms: readonly NamedTerm[] }
  | { readonly kind: 'some' | 'only' | 'atMostOne'; readonly role: Role; readonly filler: ClassExpression }
  | { readonly kind: 'value'; readonly role: Role; readonly term: NamedTerm }
  | { readonly kind: 'self'; readonly role: Role }
  /** Something that gives no positive facts, such as a complement; `implies` is a weaker reading that does. */
  | { readonly kind: 'other'; readonly name: string; readonly implies?: ClassExpression };

/** All that OWL says comes down to these. `source` shows the statement to the user. */
export type Axiom = { readonly source: string } & (
  | { readonly kind: 'subClass'; readonly sub: ClassExpression; readonly sup: ClassExpression }
  | { readonly kind: 'subRole'; readonly chain: readonly Role[]; readonly sup: Role }
  | { readonly kind: 'key'; readonly of: ClassExpression; readonly roles: readonly Role[] }
  | { readonly kind: 'unused'; readonly reason: string }
);

export const THING: ClassExpression = { kind: 'thing' };
export const inverseOf = (role: Role): Role => ({ ...role, inverse: !role.inverse });

/** The parts of a class that each hold of all its members. */
export function conjunctsOf(expression: ClassExpression): ClassExpression[] {
  if (expression.kind === 'and') return expression.operands.flatMap(conjunctsOf);
  return expression.kind === 'other' && expression.implies ? [expression, expression.implies] : [expression];
}
