// Every function here gives one line, so that text from the data can never pass for a line of the answer itself.
import type { Count, Feature, Term } from '../api.ts';

export const LABEL_LENGTH = 80;
/** A name that is cut cannot be used in a query, so only absurdly long ones are. */
export const LISQL_LENGTH = 500;
/** Enough for any figure, and few enough to hide the noise of doubles, as in 0.30000000000000004. */
const SIGNIFICANT_DIGITS = 12;

export function cut(text: string, length: number): string {
  const line = text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
  // The cut may fall inside a surrogate pair.
  return line.length > length ? `${line.slice(0, length).replace(/\p{Surrogate}$/u, '')}…` : line;
}

export const countText = ({ value, exact }: Count): string => (exact ? String(value) : `at least ${value}`);

export const itemsText = (count: Count): string => `${countText(count)} ${count.value === 1 ? 'item' : 'items'}`;

export const numberText = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS)));

const lettersOf = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The label in brackets, unless the name ends with it: `wd:Q42 (Douglas Adams)`, but just `Abbey_Road`. */
function labelAfter({ kind, lisql, label }: Term): string {
  const isInName = lettersOf(lisql ?? '').endsWith(lettersOf(label) || label);
  const saysNothingNew = kind === 'LITERAL' || isInName;
  return saysNothingNew ? '' : ` (${cut(label, LABEL_LENGTH)})`;
}

/** A term as a query would name it. A literal is cut at `textLength`. */
export function termText(term: Term, textLength = LABEL_LENGTH): string {
  if (term.lisql === null) return `[unnamed: ${cut(term.label, textLength)}]`;
  return cut(term.lisql, term.kind === 'LITERAL' ? textLength : LISQL_LENGTH) + labelAfter(term);
}

export function featureText({ lisql, term }: Pick<Feature, 'lisql' | 'term'>): string {
  return cut(lisql, LISQL_LENGTH) + (term ? labelAfter(term) : '');
}

export const countedText = (feature: Feature): string => `${featureText(feature)} | ${countText(feature.count)}`;

/** The first entries, and how many more there are: `a, b and 5 more`. */
export function firstOf(entries: readonly string[], total: Count): string {
  const rest = total.value - entries.length;
  if (rest > 0) return `${entries.join(', ')} and ${countText({ ...total, value: rest })} more`.trimStart();
  return entries.join(', ') + (total.exact ? '' : ' and perhaps more');
}
