// How the tools rewrite the columns that they are given. The gateway checks whatever they write.
import { isMeasure, piecesOf } from '../column-text.ts';

const STATISTIC_BEFORE_BRACKET = /(?:count|sum|mean|min|max)\s*$/i;

/** Completes a chain that was written without its end: `artist` becomes `artist : ?`, and `artist of` `artist of ?`. */
export function completed(column: string): string {
  const text = column.trim();
  if (isMeasure(text) || piecesOf(text).some((piece) => piece === '?' || piece === '[')) return text;
  return /(?::|\sof|\swith)$/i.test(text) ? `${text} ?` : `${text} : ?`;
}

/** The chain without its final `?`. */
export const stemOf = (chain: string): string => chain.replace(/\?$/, '');

/**
 * Rewrites the query inside each outermost statistic of a measure. In `sum(A, max(B)) / count(C)` those are A and C;
 * B is about the nodes that A marks, and stays.
 */
export function withQueries(measure: string, rewrite: (query: string) => string): string {
  let result = '';
  let query: string | undefined;
  /** The brackets that are open, counted from that of an outermost statistic. */
  let depth = 0;
  for (const piece of piecesOf(measure)) {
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
