import levenshtein from 'damerau-levenshtein';
import { fold } from '../../../rdf/folding.ts';

/** The shortest names in which one typo, and two, still leave the name recognisable. */
const LENGTH_FOR_ONE_TYPO = 4;
const LENGTH_FOR_TWO_TYPOS = 8;
/** Longer texts are not compared, as the work grows with the square of the length. */
export const MAX_NAME_LENGTH = 100;

/** Drops what people do not take for a part of a name: case, accents, separators, and a first "has", "is" or "the". */
function spellingOf(name: string): string {
  return fold(name.replace(/^(?:has|is|[Tt]he)(?=[\p{Lu}\s_])/u, '')).replace(/[\s_-]+/g, '');
}

function allowedTypos(spelling: string): number {
  // A number that is one digit off is another number, and no typo that could be guessed.
  if (/\d/.test(spelling) || spelling.length > MAX_NAME_LENGTH || spelling.length < LENGTH_FOR_ONE_TYPO) return 0;
  return spelling.length < LENGTH_FOR_TWO_TYPOS ? 1 : 2;
}

/** How many typos lie between a written name and the closest of these names. Infinite if too many do. */
export function typosBetween(written: string, names: readonly string[]): number {
  const spelling = spellingOf(written);
  const allowed = allowedTypos(spelling);
  const typosTo = (other: string): number => {
    if (other === spelling) return 0;
    if (isPluralOf(spelling, other) || isPluralOf(other, spelling)) return 1;
    const mayBeNear = allowed > 0 && Math.abs(other.length - spelling.length) <= allowed;
    const typos = mayBeNear ? levenshtein(spelling, other).steps : Number.POSITIVE_INFINITY;
    return typos <= allowed ? typos : Number.POSITIVE_INFINITY;
  };
  return names.reduce((fewest, name) => Math.min(fewest, typosTo(spellingOf(name))), Number.POSITIVE_INFINITY);
}

const isPluralOf = (plural: string, singular: string) =>
  singular.length > 1 && [`${singular}s`, `${singular}es`, singular.replace(/y$/, 'ies')].includes(plural);
