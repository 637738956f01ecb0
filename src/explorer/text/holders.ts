// A holder is a node that belongs to one item, and only groups some of its facts: a price, a contribution, a production.
import type { NamedFragment as Term } from '../operations.generated.ts';

type Node = Pick<Term, 'kind' | 'value'>;

/** Blank, or a skolem IRI, or an IRI that extends its owner's, as `…/work/7/production` does `…/work/7`. */
export function isHeldBy(owner: Node, { kind, value }: Node): boolean {
  if (kind !== 'IRI') return kind === 'BLANK';
  const extendsOwner = value.startsWith(owner.value) && /^[#/]./.test(value.slice(owner.value.length));
  return extendsOwner || value.includes('/.well-known/genid/');
}

/** A label made from an IRI, such as "Q42", "offer17" or "UBERON 0000061". */
export const hasCodeForLabel = ({ label }: Term): boolean =>
  /^\p{L}*\d+$|^\S*[ _-]?\d{5,}$|^[Qq\da-fA-F -]{32,}$/u.test(label);

/** Judged by the most frequent values of a property: each belongs to one item, and they have no names to speak of. */
export function areOneOffs(top: readonly { readonly term: Term; readonly items: number }[]): boolean {
  if (!top.every(({ term, items }) => term.kind === 'IRI' && items === 1)) return false;
  return (
    top.every(({ term }) => hasCodeForLabel(term)) || new Set(top.map(({ term }) => term.label)).size <= top.length / 2
  );
}
