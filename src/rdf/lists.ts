// RDF has two kinds of list: the chain of cells of an rdf:List, and containers such as rdf:Seq, which number their members.
import { RDF } from './vocabulary.ts';

const MEMBER = `${RDF}_`;

/** A container is known by having a first member, as many are not typed. */
export const FIRST_MEMBER = `${MEMBER}1`;

/** 3 for `rdf:_3`; undefined for any other kind of property. */
export function memberNumberOf(property: string): number | undefined {
  const digits = property.startsWith(MEMBER) ? property.slice(MEMBER.length) : '';
  return /^[1-9]\d*$/.test(digits) ? Number(digits) : undefined;
}

/** Those of a container's statements that give its members, in their order. */
export function inMemberOrder<S extends { readonly property: string }>(statements: readonly S[]): S[] {
  const numberOf = ({ property }: S) => memberNumberOf(property) ?? 0;
  return statements.filter((one) => numberOf(one) > 0).sort((a, b) => numberOf(a) - numberOf(b));
}
