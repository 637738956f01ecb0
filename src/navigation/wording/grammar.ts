import { iri } from '../../rdf/terms.ts';
import type { Glossary } from './glossary.ts';
import type { Noun } from './nouns.ts';
import { conjunctsOf, type Part } from './parts.ts';
import { type Phrase, say } from './phrase.ts';
import { classNounOf } from './relation.ts';

/** A relative clause without its pronoun. */
export interface Clause {
  /** What the pronoun is: "that knows Ann", "whose father is Bob", or "that Ann knows". */
  readonly pronoun: 'subject' | 'possessive' | 'object';
  readonly body: Phrase;
}

/** A noun that a property gives to its value: the "father" of "has a father who…". */
export interface Role {
  readonly noun: Noun;
  readonly property: string;
}

export interface Setting {
  /** With "none", the caller has said "no". */
  readonly determiner: 'every' | 'a' | 'any' | 'none';
  readonly role?: Role;
  /** Whether more of the same clause follows, so that clauses inside need brackets. */
  readonly isFollowed?: boolean;
}

/** The two ways to say any part of a query. */
export interface Grammar {
  nounPhrase(part: Part, setting: Setting): Phrase;
  /** `subjectNoun` is what the subject has just been called. */
  clause(part: Part, subjectNoun?: Noun): Clause;
}

export const subject = (...phrases: Phrase[]): Clause => ({ pronoun: 'subject', body: phrases.flat() });

/** A graduate course is a course, so "takes a graduate course" says both. */
export const isKindOf = (noun: Noun, kind: Noun): boolean => ` ${noun.text}`.endsWith(` ${kind.text}`);

/** The noun of the class that a part starts with. */
export function classNounAt(part: Part, glossary: Glossary): Noun | undefined {
  const first = conjunctsOf(part)[0]?.query;
  return first?.kind === 'class' ? classNounOf(glossary.nameOf(first.iri)) : undefined;
}

/** As in the tokens of the query itself, a property's name leads to its value. */
export const roleNoun = ({ noun, property }: Role, value: Part): Phrase => say(noun.text, value, iri(property));
