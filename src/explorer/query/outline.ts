import type { OutlineQuery } from '../operations.generated.ts';

export type Outline = OutlineQuery['place'];
export type Piece = Outline['tokens'][number] & { readonly start: number };

export function piecesOf({ tokens }: Outline): Piece[] {
  let end = 0;
  return tokens.map((token) => {
    end += token.text.length;
    return { ...token, start: end - token.text.length };
  });
}

export function isWithin({ foci }: Outline, focus: number | undefined, { start }: Piece): boolean {
  const span = focus === undefined ? undefined : foci[focus];
  return span !== undefined && start >= span.start && start < span.end;
}

export interface Description {
  /** Such as "the birth of each person". */
  readonly subject: string;
  /** What selecting something means here, if not the obvious. */
  readonly caution: string | undefined;
}

/** What the list shows at a focus, in plain words. */
export function describe(outline: Outline, focus: number): Description {
  const pieces = piecesOf(outline);
  const has = (node: number, word: string) =>
    pieces.some((piece) => piece.focus === node && !piece.term && piece.text.trim() === word);
  const firstLabel = (node: number) =>
    pieces.find((piece) => piece.term && isWithin(outline, node, piece))?.term?.label;
  const childrenOf = (node: number) => outline.foci.filter(({ parent }) => parent === node).map(({ index }) => index);
  const type = (has(0, 'and') ? childrenOf(0) : [0]).find((node) => has(node, 'a'));

  const at = (node: number): Description => {
    const parent = outline.foci[node]?.parent;
    if (parent === null || parent === undefined) {
      const whole = outline.lisql === '?' ? 'everything in the graph' : 'each match';
      return {
        subject: type === undefined ? whole : `each ${outline.foci.length > 1 ? 'matching ' : ''}${firstLabel(type)}`,
        caution: undefined,
      };
    }
    const { subject, caution } = at(parent);
    if (has(parent, 'and')) return { subject, caution };
    if (has(parent, 'not'))
      return { subject, caution: 'This is inside a “not”: the query excludes what is listed here.' };
    if (has(parent, 'or'))
      return { subject, caution: caution ?? 'This is one alternative of an “or”: the others are set aside.' };
    if (has(parent, 'in')) return { subject: `what contains ${subject}`, caution };
    const name = `${firstLabel(parent)}${has(parent, 'trans') ? ' (at any distance)' : has(parent, 'opt') ? ' (or itself)' : ''}`;
    if (node !== childrenOf(parent).at(-1)) return { subject: `the statements on the ${name} of ${subject}`, caution };
    if (has(parent, 'of')) return { subject: `that whose ${name} is ${subject}`, caution };
    return {
      subject: has(parent, 'with') ? `what “${name}” links with ${subject}` : `the ${name} of ${subject}`,
      caution,
    };
  };
  return at(focus);
}
