import type { Token } from '../../lisql/printer.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import type { Part } from './parts.ts';

/** Words, each with the focus that it leads to. There are no spaces between them yet. */
export type Phrase = readonly Word[];

export interface Word extends Token {
  /** The side on which it takes no space. */
  readonly clings?: 'left' | 'right';
  /** Whether it starts a relative clause, which a reader takes to go on until a comma or a bracket. */
  readonly opensClause?: boolean;
}

export const say = (text: string, { focus }: Part, term?: NamedTerm): Phrase => (text ? [{ text, focus, term }] : []);

export const suffix = (text: string, { focus }: Part): Phrase => [{ text, focus, clings: 'left' }];

export const pronoun = (text: string, { focus }: Part): Phrase => [{ text, focus, opensClause: true }];

export function bracketed(phrase: Phrase, part: Part): Phrase {
  const closed = phrase.map((word) => ({ ...word, opensClause: false }));
  return [{ text: '(', focus: part.focus, clings: 'right' }, ...closed, ...suffix(')', part)];
}

/** Whether what follows could be taken for a part of a clause inside the phrase. */
export const endsInClause = (phrase: Phrase): boolean => phrase.slice(1).some((word) => word.opensClause);

/** "A and B and C", with a comma after each that ends in a clause of its own. */
export function joined(phrases: readonly Phrase[], conjunction: string, part: Part): Phrase {
  return phrases.flatMap((phrase, i) => {
    if (i === phrases.length - 1) return phrase;
    return [...phrase, ...(endsInClause(phrase) ? suffix(',', part) : []), ...say(conjunction, part)];
  });
}

/** "A, B or C". */
export function listed(phrases: readonly Phrase[], conjunction: string, part: Part): Phrase {
  return phrases.flatMap((phrase, i) => {
    if (i === 0) return phrase;
    return [...(i === phrases.length - 1 ? say(conjunction, part) : suffix(',', part)), ...phrase];
  });
}

const endsInComma = ({ text, term }: Word) => !term && text.endsWith(',');

/** A space joins a neighbour that is not a name. Of two such it joins the outer, which has the smaller number. */
function spaceFocus(before: Word, after: Word): number {
  if (before.term && !after.term) return after.focus;
  return after.term && !before.term ? before.focus : Math.min(before.focus, after.focus);
}

/**
 * Tokens whose texts add up to the sentence. A token with a term is its name and nothing else, so that a client can
 * put a link or another label in its place.
 */
export function toTokens(phrase: Phrase): Token[] {
  const tokens: Token[] = [];
  const append = (token: Token) => {
    const last = tokens.at(-1);
    const continues = last && !last.term && !token.term && last.focus === token.focus;
    if (continues) tokens[tokens.length - 1] = { ...token, text: last.text + token.text };
    else tokens.push(token);
  };
  for (const [i, word] of phrase.entries()) {
    const { text, focus, term, clings } = word;
    const before = phrase[i - 1];
    // An aside may end where a clause does, and one comma serves both.
    if (text === ',' && !term && before && endsInComma(before)) continue;
    if (before && before.clings !== 'right' && clings !== 'left') {
      append({ text: ' ', focus: spaceFocus(before, word) });
    }
    append({ text, focus, term });
  }
  return tokens;
}
