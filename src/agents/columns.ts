// The little that the tools must know of LISQL's syntax. The gateway checks whatever they write.

/** A string, a full IRI, or any other single character. Brackets and commas inside the first two are no syntax. */
const PIECE = /"(?:[^"\\]|\\.)*"|<[^\s<>"]*>|./gs;
const STATISTIC_BEFORE_BRACKET = /(?:count|sum|mean|min|max)\s*$/i;
/** `avg(` is taken for a measure too, so that its error speaks of measures. */
const MEASURE_START = /^[\s(]*(?:[-+]?\.?\d|[a-z]+\()|^[\s(]*(?:count|sum|mean|min|max)\s*\(/i;
const OPEN_END = /\?\s*$/;

/** A chain may start like a measure, as in `count (a Source) : ?`, but only a chain ends in `?`. */
export const isMeasure = (text: string): boolean => MEASURE_START.test(text) && !OPEN_END.test(text);

export const isChain = (text: string): boolean => OPEN_END.test(text);

/** Completes a chain that was written without its end: `artist` becomes `artist : ?`, and `artist of` `artist of ?`. */
export function completed(column: string): string {
  const text = column.trim();
  if (isMeasure(text) || /[?[]/.test(text.replace(/<[^\s<>]*>/g, ''))) return text;
  return /(?::|\sof|\swith)$/i.test(text) ? `${text} ?` : `${text} : ?`;
}

/** The chain without its final `?`. */
export const stemOf = (chain: string): string => chain.replace(OPEN_END, '');

/** A chain or a class with a mark, with the mark written out: `length : ?` becomes `length : [?]`. */
export const marked = (text: string): string =>
  text.match(PIECE)?.includes('[') ? text : text.replace(OPEN_END, '[?]');

/**
 * Rewrites the query inside each outermost statistic of a measure. In `sum(A, max(B)) / count(C)` those are A and C;
 * B is about the nodes that A marks, and stays.
 */
export function withQueries(measure: string, rewrite: (query: string) => string): string {
  let result = '';
  let query: string | undefined;
  /** The brackets that are open, counted from that of an outermost statistic. */
  let depth = 0;
  for (const piece of measure.match(PIECE) ?? []) {
    const startsQuery = depth === 0 && piece === '(' && STATISTIC_BEFORE_BRACKET.test(result);
    if (query !== undefined && depth === 1 && (piece === ',' || piece === ')')) {
      result += rewrite(query.trim());
      query = undefined;
    }
    if (query === undefined) result += piece;
    else query += piece;
    if (startsQuery) query = '';
    if (piece === '(' && (startsQuery || depth > 0)) depth++;
    if (piece === ')' && depth > 0) depth--;
  }
  return result + (query ?? '');
}
