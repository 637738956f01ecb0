import { inverse, operandsIn, type Property, type Restriction } from '../../lisql/tree.ts';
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
  /** The same without a pronoun or a verb, for directly after a noun: "created by Monet", "of France". */
  readonly reduced?: Phrase | undefined;
  /** Whether that is better even after the first noun of the sentence, as "with a painting" is. */
  readonly prefersReduced?: boolean;
}

/** A noun that a property gives to its value: the "father" of "has a father who…". */
export interface Role {
  readonly noun: Noun;
  readonly property: string;
}

export interface Setting {
  /** With "none", the caller has said "no". */
  readonly determiner: 'every' | 'a' | 'any' | 'no' | 'none';
  readonly role?: Role;
  /** What to call it, in place of "something", if it has neither a class nor a role. Asking may cost a request. */
  readonly kind?: () => Noun | undefined;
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
export const isKindOf = (noun: Noun, kind: Noun): boolean =>
  ` ${noun.text}`.toLowerCase().endsWith(` ${kind.text}`.toLowerCase());

/** The noun of the class that a part starts with. */
export function classNounAt(part: Part, glossary: Glossary): Noun | undefined {
  const first = conjunctsOf(part)[0]?.query;
  return first?.kind === 'class' ? classNounOf(glossary.nameOf(first.iri)) : undefined;
}

/**
 * The steps that lead to the operand of a restriction: its own, and those of the operand's conditions, backwards. In
 * `locatedIn of flowsInto : Rhine`, `locatedIn of` may lead to anything, but `flowsInto of` leads to rivers.
 */
function stepsTo({ property, operand }: Restriction): Property[] {
  const conditions = operandsIn('and', operand).filter((one) => one.kind === 'restriction');
  const steps = [property, ...conditions.filter((one) => !one.qualifier).map((one) => inverse(one.property))];
  return steps.filter(({ opt }) => !opt);
}

/** The most specific noun that the data gives to the operand of a restriction. */
export function kindOfOperand(query: Restriction, glossary: Glossary): Noun | undefined {
  const kinds = stepsTo(query).flatMap((step) => glossary.kindAlong(step) ?? []);
  return kinds.sort((a, b) => b.depth - a.depth)[0]?.noun;
}

/** As in the tokens of the query itself, a property's name leads to its value. */
export const roleNoun = ({ noun, property }: Role, value: Part): Phrase => say(noun.text, value, iri(property));
