// SPARQL can neither fold text nor normalise it. So a word becomes a regular expression for all the ways to write it.
import { getOrCreate, groupBy, once } from '../../collections.ts';
import { fold } from '../../rdf/folding.ts';

/** What a search overlooks. Each also overlooks the normal form. */
export type Leniency = 'case' | 'accents';

/** The characters that can stand for some text. */
interface Alphabet {
  /** Text as it is compared, with every character decomposed. */
  normalize(text: string): string;
  /** By normalised text: the characters that stand for it. Those for the empty text are accents. */
  readonly characters: ReadonlyMap<string, readonly string[]>;
  /** Those of the texts that are several letters, as "ss" is for "ß". */
  readonly ligatures: readonly string[];
  /** By normalised letter: the marks that would make another letter of it, as an acute accent does of "e". */
  readonly marksAfter: ReadonlyMap<string, readonly string[]>;
}

const LAST_OF_BASIC_PLANE = 0xffff;
/** No character stands for more code points than this, a few signs for whole words aside. */
const MAX_EXPANSION = 4;
/** Ligatures can overlap without end, as in "ffffff", and the ways to divide such a run grow exponentially. */
const MAX_RUN = 8;
const HEBREW_OR_ARABIC = /[\u0590-\u06ff]/;
/** Raised, circled and wide letters would double the pattern for an IRI, and hardly stand in one. */
const DECORATED_LETTER = /[\p{Lm}\p{So}\u2070-\u218f\uff21-\uff5a]/u;
const HEX_DIGIT = '0-9A-Fa-f';

const ALPHABETS: Readonly<Record<Leniency, () => Alphabet>> = {
  case: once(() => alphabetOf((text) => text.normalize('NFD').toLowerCase().replaceAll('ς', 'σ'))),
  accents: once(() => alphabetOf((text) => fold(text).normalize('NFD'))),
};

function alphabetOf(normalize: (text: string) => string): Alphabet {
  const characters = new Map<string, string[]>();
  for (let code = 0; code <= LAST_OF_BASIC_PLANE; code++) {
    const character = String.fromCharCode(code);
    const text = normalize(character);
    // Signs such as ㎝ and ㏂ would turn most pairs of Latin letters into a choice.
    const isSignForLetters = text.length > 1 && /[a-z]/.test(text) && !/[\p{L}\p{Nl}]/u.test(character);
    if (text !== character && !isSignForLetters) getOrCreate(characters, text, () => []).push(character);
  }
  const ligatures: string[] = [];
  const marksAfter = new Map<string, string[]>();
  for (const text of characters.keys()) {
    if (text.length < 2) continue;
    const composed = text.normalize('NFC');
    if (composed.length === 1) getOrCreate(marksAfter, text.slice(0, -1), () => []).push(text.slice(-1));
    else if (composed === text) ligatures.push(text);
  }
  return { normalize, characters, ligatures, marksAfter };
}

/** The distinct words of a search, as `wordPattern` takes them. */
export function wordsIn(search: string, leniency: Leniency): string[] {
  return [...new Set(ALPHABETS[leniency]().normalize(search).split(/\s+/).filter(Boolean))];
}

/** Matches a text that holds the word. */
export function wordPattern(word: string, leniency: Leniency): string {
  const alphabet = ALPHABETS[leniency]();
  const lastLetter = [...word.normalize('NFC')].at(-1)?.normalize('NFD') ?? '';
  const marks = alphabet.marksAfter.get(lastLetter);
  return spellings(word, alphabet, oneOf) + (marks ? `([^${ranges(marks)}]|$)` : '');
}

/** With the flag `i`, matches an IRI whose `readableName` holds the word, whatever the accents. */
export function localNamePattern(word: string): string {
  const outsideAnEscape = /^[\da-f]/.test(word) ? `(^|[^%${HEX_DIGIT}]|[^%][${HEX_DIGIT}])` : '';
  return `${outsideAnEscape}${spellings(word, ALPHABETS.accents(), oneOfInIri)}[^/#]*[/#]*$`;
}

function spellings(word: string, alphabet: Alphabet, write: (characters: readonly string[]) => string): string {
  const letters = [...word];
  const accents = alphabet.characters.get('') ?? [];
  const accentPatterns = new Map<boolean, string>();
  const anyAccents = (isSemitic: boolean) =>
    getOrCreate(accentPatterns, isSemitic, () => {
      const marks = accents.filter((accent) => HEBREW_OR_ARABIC.test(accent) === isSemitic);
      return marks.length > 0 ? `${write(marks)}*` : '';
    });
  const standingFor = (from: number, to: number): string[] => {
    const text = letters.slice(from, to).join('');
    const found = [...(alphabet.characters.get(text) ?? [])];
    if (to === from + 1) found.push(text, ...[text.toUpperCase()].filter((one) => alphabet.normalize(one) === text));
    const isStart = from === 0;
    const isEnd = to === letters.length;
    return isStart || isEnd ? [...found, ...ligaturesAround(text, isStart, isEnd, alphabet)] : found;
  };
  const endsFrom = (from: number, limit: number) =>
    Array.from({ length: Math.min(MAX_EXPANSION, limit - from) }, (_, i) => from + i + 1).filter(
      (to) => standingFor(from, to).length > 0,
    );
  const run = (from: number, end: number): string => {
    if (from === end) return '';
    const ways = endsFrom(from, end).map((to) => {
      const skipped = to < letters.length ? anyAccents(HEBREW_OR_ARABIC.test(letters[from] ?? '')) : '';
      return write(standingFor(from, to)) + skipped + run(to, end);
    });
    return either(ways);
  };
  // A run ends where no character stands for letters on both sides.
  let pattern = '';
  for (let start = 0; start < letters.length; ) {
    const limit = Math.min(start + MAX_RUN, letters.length);
    let end = start + 1;
    for (let from = start; from < end; from++) end = Math.max(end, ...endsFrom(from, limit));
    pattern += run(start, end);
    start = end;
  }
  return pattern;
}

/** A word may start or end in the middle of a ligature: "stras" is in "Straße". */
function ligaturesAround(text: string, isStart: boolean, isEnd: boolean, alphabet: Alphabet): string[] {
  return alphabet.ligatures
    .filter((longer) => (isStart && longer.endsWith(text)) || (isEnd && longer.startsWith(text)))
    .flatMap((longer) => alphabet.characters.get(longer) ?? []);
}

const either = (ways: readonly string[]) => (ways.length === 1 ? ways.join('') : `(${ways.join('|')})`);

function oneOf(characters: readonly string[]): string {
  const [only = '', ...others] = new Set(characters);
  return others.length > 0 ? `[${ranges(characters)}]` : only.replace(/[\\^$.|?*+()[\]{}]/, '\\$&');
}

/** The inside of a character class. */
function ranges(characters: readonly string[]): string {
  const codes = [...new Set(characters.map((character) => character.codePointAt(0) ?? 0))].sort((a, b) => a - b);
  const write = (code = 0) => String.fromCodePoint(code).replace(/[\\^[\]-]/, '\\$&');
  // The codes of one range are all equally far from their position in the list.
  const runs = groupBy(codes.entries(), ([position, code]) => code - position);
  return [...runs.values()]
    .map((run) => run.map(([, code]) => write(code)))
    .map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join('')))
    .join('');
}

/** One of the characters, as it is or percent-encoded, inside the last segment. An underscore reads as a space. */
function oneOfInIri(characters: readonly string[]): string {
  const readable = characters.filter((character) => character !== '_');
  const plain = readable.filter((character) => !'/#%'.includes(character));
  const isEncoded = (character: string) =>
    !/[\w\p{Cs}]/u.test(character) && (!DECORATED_LETTER.test(character) || readable.length === 1);
  const encoded = [...new Set(readable)].filter(isEncoded).map(percentEncoded);
  const ways = [...(plain.length > 0 ? [oneOf(plain)] : []), ...(encoded.length > 0 ? [anyOf(encoded)] : [])];
  // No IRI has anything after its end.
  return ways.length > 0 ? `(${ways.join('|')})` : '($.)';
}

function percentEncoded(character: string): string {
  const bytes = [...new TextEncoder().encode(character)];
  return bytes.map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join('');
}

/** Any of the texts, none of which starts another. What several start with is written once. */
function anyOf(texts: readonly string[]): string {
  if (texts.every((text) => text.length === 1)) return oneOf(texts);
  const byFirst = groupBy(texts, (text) => text.charAt(0));
  return either([...byFirst].map(([first, same]) => first + anyOf(same.map((text) => text.slice(1)))));
}
