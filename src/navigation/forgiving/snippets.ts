import { type LocatedWord, locatedWordsOf } from '../../words/splitting.ts';
import type { WordSpan } from '../../words/text-search.ts';

/** In UTF-16 code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Snippet {
  readonly text: string;
  /** In order, and without overlaps. */
  readonly spans: readonly Span[];
}

/** A text of up to this length is given whole. */
const SNIPPET_LENGTH = 200;
/** How much a snippet shows before the first word that is found. */
const LEAD_LENGTH = 40;
/** Of a word that occurs all over a text, only the first places are considered. */
const MAX_SPANS = 100;

/** All of a short text, or the piece of a long one that has the most different words of the search. */
export function snippetOf(text: string, found: readonly WordSpan[]): Snippet {
  const words = locatedWordsOf(text);
  const spans = merged(
    found.slice(0, MAX_SPANS).map(({ from, to }) => ({
      start: (words[from] as LocatedWord).start,
      end: (words[to - 1] as LocatedWord).end,
    })),
  );
  if (text.length <= SNIPPET_LENGTH) return { text, spans };

  const worthOf = (anchor: Span) => {
    const inSight = spans.filter(
      ({ start, end }) => start >= anchor.start && end <= anchor.start + SNIPPET_LENGTH - LEAD_LENGTH,
    );
    return new Set(inSight.map(({ start, end }) => text.slice(start, end).toLowerCase())).size;
  };
  const worths = spans.map(worthOf);
  const anchor = spans[worths.indexOf(Math.max(...worths))] ?? { start: 0, end: 0 };
  // The piece starts and ends with a word, so that it cuts no character in two.
  const earliest = Math.min(anchor.start - LEAD_LENGTH, text.length - SNIPPET_LENGTH);
  const from = earliest <= 0 ? 0 : (words.find(({ start }) => start >= earliest)?.start ?? 0);
  const latest = from + SNIPPET_LENGTH;
  const lastEnd = latest >= text.length ? text.length : (words.findLast(({ end }) => end <= latest)?.end ?? 0);
  const to = Math.max(anchor.end, lastEnd);
  return {
    text: text.slice(from, to),
    spans: spans
      .filter(({ start, end }) => start >= from && end <= to)
      .map(({ start, end }) => ({ start: start - from, end: end - from })),
  };
}

/** Joins the spans that overlap or touch. They come in the order of their starts. */
function merged(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last && span.start <= last.end)
      joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
    else joined.push(span);
  }
  return joined;
}
