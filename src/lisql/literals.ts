import { type Literal, literal } from '../rdf/terms.ts';
import { dayOf, daysInMonth } from '../rdf/values.ts';
import { xsd } from '../rdf/vocabulary.ts';

/** A pattern, and the datatype of what it matches. In a list of them, the first that matches is the longest. */
type Spelling = readonly [RegExp, string];

const NUMBERS: readonly Spelling[] = [
  [/[+-]?(?:\d+(?:\.\d*)?|\.\d+)[eE][+-]?\d+/y, xsd.double],
  [/[+-]?\d*\.\d+/y, xsd.decimal],
  [/[+-]?\d+/y, xsd.integer],
];
/** The literals that are written without quotes. */
const BARE: readonly Spelling[] = [[/-?\d{4,9}-\d\d-\d\d/y, xsd.date], ...NUMBERS];

/** The number or date that starts at `offset`. */
export const bareLiteralAt = (text: string, offset: number): Literal | undefined => literalAt(text, offset, BARE);

export const bareNumberAt = (text: string, offset: number): Literal | undefined => literalAt(text, offset, NUMBERS);

function literalAt(text: string, offset: number, spellings: readonly Spelling[]): Literal | undefined {
  for (const [pattern, datatype] of spellings) {
    pattern.lastIndex = offset;
    const found = pattern.exec(text);
    if (found) return literal(found[0], datatype);
  }
  return undefined;
}

export function isImpossibleDate(term: Literal): boolean {
  const date = dayOf(term);
  return date !== undefined && (date.day < 1 || date.day > daysInMonth(date.year, date.month));
}

/** Whether the literal's text alone reads back as the same term. */
export function isBare(term: Literal): boolean {
  if (term.datatype.value === xsd.boolean) return term.value === 'true' || term.value === 'false';
  return bareLiteralAt(term.value, 0)?.equals(term) === true && !isImpossibleDate(term);
}

/** Why the pattern is outside the regular expressions that all engines share, if it is. */
export function regexProblem(pattern: string): string | undefined {
  // JavaScript is stricter than the engines about escaped punctuation, and has no leading flags.
  const plain = pattern.replace(/^\(\?[ims]+\)/, '').replace(/\\[^\p{L}\p{N}]/gu, '\\.');
  if (/\(\?(?!:)|\\[1-9k]/.test(plain.replaceAll('\\.', '.').replace(/\[[^\]]*\]/g, '.'))) {
    return 'look-arounds, named groups and back-references are not supported';
  }
  try {
    new RegExp(plain, 'u');
    return undefined;
  } catch (error) {
    return String(error).split(': ').at(-1)?.toLowerCase();
  }
}

export const wordsOf = (text: string): string[] => [...new Set(text.toLowerCase().split(/\s+/).filter(Boolean))];
