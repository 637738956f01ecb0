/** Finds where reading can go on after a bad statement. The text is not valid, so this goes by how people lay Turtle out. */

const LONG_STRING = String.raw`"""(?:[^\\]|\\[^])*?"""|'''(?:[^\\]|\\[^])*?'''`;
/** Strings, IRIs and escapes, in which a dot or a brace means nothing. */
const OPAQUE = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[^<>\s]*>|\\.`;
const PIECE = new RegExp(String.raw`${LONG_STRING}|(?<unclosed>"""|''')|${OPAQUE}|(?<comment>(?<!\S)#.*)|\n|\S`, 'g');
const AT_LINE_END = /[ \t\r]*(?:\n|#|$)/y;
/** A dot within a line has to stand free, as it may be in the prose of a string whose quotes are wrong. */
const FREE_DOT = /(?<=\s)\.\s/y;
const STARTS_STATEMENT = /[^\s#.,;)\]]/y;
const CONTINUES = new Set([';', ',', '[', '(']);

export interface BadText {
  /** From the start of the bad statement, in whole lines. */
  readonly text: string;
  /** Where the line of the fault starts. Before it, no statement ends. */
  readonly faultLineStart: number;
  /** Whether the document ends with the text. */
  readonly isFinal: boolean;
  readonly isN3: boolean;
  readonly isInGraph: boolean;
}

export interface Resumption {
  readonly at: number;
  /** The bad statement was the heading of a graph, whose statements follow. */
  readonly opensGraph?: boolean;
}

/** Undefined if it takes more text to tell. */
export function findResumption({ text, faultLineStart, isFinal, isN3, isInGraph }: BadText): Resumption | undefined {
  const matchesAt = (pattern: RegExp, at: number) => {
    pattern.lastIndex = at;
    return pattern.test(text);
  };
  let last = '';
  let formulaDepth = 0;
  for (const { 0: piece, index, groups } of text.matchAll(PIECE)) {
    const after = index + piece.length;
    if (groups?.unclosed && !isFinal) return undefined;
    if (groups?.comment) continue;
    if (isN3 && piece === '{') formulaDepth += 1;
    if (isN3 && piece === '}') formulaDepth -= 1;
    if (formulaDepth > 0) continue;
    if (piece === '\n') {
      // A line that is not indented starts a statement, unless the one before it asks for more.
      const mayEnd = last !== '' && after >= faultLineStart && !CONTINUES.has(last);
      if (mayEnd && matchesAt(STARTS_STATEMENT, after)) return { at: after };
      continue;
    }
    if (piece === '.' && (matchesAt(AT_LINE_END, after) || matchesAt(FREE_DOT, index))) return { at: after };
    if (piece === '}' && isInGraph && last !== '') return { at: index };
    if (piece === '{' && !isInGraph && matchesAt(AT_LINE_END, after)) return { at: after, opensGraph: true };
    last = piece;
  }
  return isFinal ? { at: text.length } : undefined;
}
