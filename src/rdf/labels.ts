import { compareText } from '../collections.ts';
import { isNamed, type NamedTerm, readableName, type Term } from './terms.ts';
import type { Vocabulary } from './vocabulary.ts';

/** The language is in lower case. `rank` is the position of its property among the label properties. */
export type Label = readonly [text: string, language: string, rank: number];

const DESCRIBED_VALUES = 3;
const DESCRIBED_LENGTH = 40;
/** The distance from one wanted language to the next, which leaves room for the variants of each. */
const LANGUAGE_STEP = 100;
/** After the wanted languages come labels without one, then those for many languages, and then any. */
const FALLBACK_LANGUAGES = ['', 'mul'];

/** Less is better. For each wanted language: the tag, its shorter forms, and then its other variants. */
export function languageDistance(language: string, wanted: readonly string[]): number {
  for (const [i, tag] of wanted.entries()) {
    if (language && `${tag}-`.startsWith(`${language}-`)) return i * LANGUAGE_STEP + tag.length - language.length;
    const primary = tag.replace(/-.*/, '');
    if (language.startsWith(`${primary}-`) && !wanted.includes(language)) return (i + 1) * LANGUAGE_STEP - 1;
  }
  const fallback = FALLBACK_LANGUAGES.indexOf(language);
  return (wanted.length + (fallback < 0 ? FALLBACK_LANGUAGES.length : fallback)) * LANGUAGE_STEP;
}

export function bestLabel(labels: readonly Label[], languages: readonly string[]): string | undefined {
  const compare = ([text, language, rank]: Label, [otherText, otherLanguage, otherRank]: Label) =>
    languageDistance(language, languages) - languageDistance(otherLanguage, languages) ||
    rank - otherRank ||
    compareText(language, otherLanguage) ||
    compareText(text, otherText);
  let best: Label | undefined;
  for (const label of labels) if (!best || compare(label, best) < 0) best = label;
  return best?.[0];
}

/** What a blank node is described by, as in "event: 1649, England". */
export interface Outline {
  /** Its own label or, if it has nothing to show, a stand-in. */
  readonly text: string;
  /** Its first class, and its first other values. Both are empty if it has a label. */
  readonly types: readonly NamedTerm[];
  readonly values: readonly NamedTerm[];
}

export function outlineOf(
  statements: readonly { readonly property: string; readonly term: Term }[],
  { labels, type }: Vocabulary,
  languages: readonly string[],
): Outline {
  const own = statements.flatMap(({ property, term }): Label[] =>
    term.termType === 'Literal' && term.value.trim() && labels.includes(property)
      ? [[term.value, term.language.toLowerCase(), labels.indexOf(property)]]
      : [],
  );
  const label = bestLabel(own, languages);
  if (label) return { text: label, types: [], values: [] };
  const sorted = statements.toSorted(
    (a, b) =>
      compareText(a.term.termType, b.term.termType) ||
      compareText(a.property, b.property) ||
      compareText(a.term.value, b.term.value),
  );
  const termsOf = (isType: boolean) =>
    sorted.flatMap(({ property, term }) => ((property === type) === isType && isNamed(term) ? [term] : []));
  return {
    text: sorted[0] ? `something with ${readableName(sorted[0].property)}` : 'something unnamed',
    types: termsOf(true).slice(0, 1),
    values: termsOf(false).slice(0, DESCRIBED_VALUES),
  };
}

/** The label of a blank node, given those of the types and the values of its outline. */
export function describe({ text }: Outline, types: readonly string[], values: readonly string[]): string {
  const list = (labels: readonly string[]) => labels.map(shorten).filter(Boolean).join(', ');
  return [list(types), list(values)].filter(Boolean).join(': ') || text;
}

function shorten(text: string): string {
  const characters = [...text.trim()];
  return characters.length > DESCRIBED_LENGTH ? `${characters.slice(0, DESCRIBED_LENGTH).join('')}…` : text.trim();
}
