import type { Property } from '../../lisql/tree.ts';
import { DATED_PARTICIPLES, TIME_NOUNS } from './lexicon.ts';
import { type Name, wordsOf } from './nouns.ts';
import { alternativesOf, conjunctsOf, operandOf, type Part } from './parts.ts';
import { bracketed, joined, listed, type Phrase, say } from './phrase.ts';
import { active, copular, type Predicate } from './relation.ts';
import { asTimeTest, isRangeTest, momentInWords, timeInWords, timeOf } from './values.ts';
import { isParticiple } from './verbs.ts';

/** Something that happened at a time: "was born" and "before 1800". */
export interface DatedEvent {
  readonly predicate: Predicate;
  readonly time: Phrase;
}

const DIED = active({ base: 'die', present: 'dies', past: 'died' }, 'past');
const LIFE_EVENTS: ReadonlyMap<string, Predicate> = new Map([
  ['birth', copular('was', ['born'])],
  ['death', DIED],
]);

export const isLifeEvent = (noun: string): boolean => LIFE_EVENTS.has(noun);

/** The property of a restriction that takes one step forward, and has no qualifier. */
export function simpleProperty({ query }: Part): Property | undefined {
  if (query.kind !== 'restriction' || query.qualifier) return undefined;
  const { direction, opt, trans } = query.property;
  return direction === 'forward' && !opt && !trans ? query.property : undefined;
}

/** Reads `founded : 1949`, `writtenOn : during 1850` and `birth : year : < 1800` as events. */
export function datedEventOf(part: Part, nameOf: (iri: string) => Name): DatedEvent | undefined {
  const textOf = (restriction: Part) => {
    const property = simpleProperty(restriction);
    const name = property && nameOf(property.iri);
    return name && !name.isForeign ? wordsOf(name).join(' ').replace(/^has /, '') : '';
  };
  const operand = operandOf(part);
  const lifeEvent = LIFE_EVENTS.get(textOf(part));
  if (lifeEvent && TIME_NOUNS.has(textOf(operand))) {
    const [preposition, ...rest] = timesOf(operandOf(operand), true) ?? [];
    // The inner restriction has no word of its own, so it is given the preposition.
    return preposition && { predicate: lifeEvent, time: [{ ...preposition, focus: operand.focus }, ...rest] };
  }
  const participle = /^(?:was |is )?(\p{Ll}+)(?: (?:in|on|at))?$/u.exec(textOf(part))?.[1];
  if (!participle || !isParticiple(participle)) return undefined;
  const time = timesOf(operand, participle === 'died' || DATED_PARTICIPLES.has(participle));
  return time && { predicate: participle === 'died' ? DIED : copular('was', [participle]), time };
}

/** Undefined unless every leaf is a time or a test of one. */
function timesOf(part: Part, numbersAreYears: boolean): Phrase | undefined {
  const alternatives = alternativesOf(part);
  const phrases: Phrase[] = [];
  for (const alternative of alternatives) {
    const times = conjunctsOf(alternative).map((leaf) => oneTime(leaf, numbersAreYears));
    if (!times.every((time) => time !== undefined)) return undefined;
    const all = joined(times, 'and', alternative);
    phrases.push(times.length > 1 && alternatives.length > 1 ? bracketed(all, alternative) : all);
  }
  return listed(phrases, 'or', part);
}

function oneTime(leaf: Part, numbersAreYears: boolean): Phrase | undefined {
  const { query } = leaf;
  const isLiteral = query.kind === 'term' && query.term.termType === 'Literal';
  const moment = isLiteral && momentInWords(query.term);
  if (moment) return [...say('on', leaf), ...say(moment, leaf)];
  const period = isLiteral ? timeOf(query.term, numbersAreYears) : undefined;
  const test = isRangeTest(query) ? asTimeTest(query, numbersAreYears) : period && { kind: 'during' as const, period };
  return (
    test &&
    timeInWords(test)
      .split(' ')
      .flatMap((word) => say(word, leaf))
  );
}
