import { compareText } from '../collections.ts';
import { tierOf } from './label-paths.ts';
import { languageDistance } from './languages.ts';
import { isMarkup, shownText } from './markup.ts';
import type { Term } from './terms.ts';
import { xsd } from './vocabulary.ts';

/** The language is in lower case. `rank` is from `rankOf`: it says by which path the label came. */
export type Label = readonly [text: string, language: string, rank: number];

/** The label that a term at the end of a label path gives, if any. `rdf:value 12` is a measurement, and names nothing. */
export function labelFrom(term: Term, rank: number): Label | undefined {
  if (term.termType !== 'Literal') return undefined;
  const isText = term.language !== '' || term.datatype.value === xsd.string || isMarkup(term);
  const text = shownText(term);
  if (text.trim() === '' || (tierOf(rank) > 0 && !isText)) return undefined;
  return [text, term.language.toLowerCase(), rank];
}

/** By tier, then by language, and then by rank. */
export function bestLabel(labels: readonly Label[], languages: readonly string[]): string | undefined {
  const compare = ([text, language, rank]: Label, [otherText, otherLanguage, otherRank]: Label) =>
    tierOf(rank) - tierOf(otherRank) ||
    languageDistance(language, languages) - languageDistance(otherLanguage, languages) ||
    rank - otherRank ||
    compareText(language, otherLanguage) ||
    compareText(text, otherText);
  let best: Label | undefined;
  for (const label of labels) if (!best || compare(label, best) < 0) best = label;
  return best?.[0];
}
