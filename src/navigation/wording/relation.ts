import type { Direction } from '../../lisql/tree.ts';
import {
  ADJECTIVES,
  DATED_PARTICIPLES,
  IDIOM_NOUNS,
  PARTICLES,
  PAST_PARTICIPLES,
  PREPOSITIONS,
  PREPOSITIONS_OF_PLACE,
} from './lexicon.ts';
import { type Name, type Noun, nounOf, plainNoun, quoted, wordsOf } from './nouns.ts';
import {
  ACTIVE_BEFORE_PREPOSITION,
  ACTIVE_PASTS,
  ALSO_PLURALS,
  isParticiple,
  NEVER_NOUNS,
  PASSIVE_BEFORE_PREPOSITION,
  VERBS_BY_BASE,
  VERBS_BY_PARTICIPLE,
  VERBS_BY_PAST,
  VERBS_BY_PRESENT,
  type Verb,
} from './verbs.ts';

/** What stands between a subject and an object: "flows into", or "does not" and "flow into". */
export interface Predicate {
  readonly affirmed: string;
  /** Undefined if a "not" before it could be misread. */
  readonly denied?: { readonly negation: string; readonly rest: string };
}

/** How "x p y" is said. */
export type Relation =
  /** x has the father y. */
  | { readonly form: 'noun'; readonly noun: Noun }
  /** x is the father of y. */
  | { readonly form: 'nounOf'; readonly noun: Noun }
  /** x knows y; with a role, x is located on the island y. The converse is "is known by". */
  | { readonly form: 'verb'; readonly predicate: Predicate; readonly role?: Noun; readonly converse?: Predicate }
  /** y flows into x. */
  | { readonly form: 'reversed'; readonly predicate: Predicate; readonly role?: Noun };

const COPULAS = ['is', 'was', 'are', 'were'];
const MODALS = ['can', 'may', 'must', 'should', 'will'];
/** Before more words, as in "wins in Europe", these count something. */
const SCORES = ['wins', 'votes', 'assists'];
const ARTICLES = ['a', 'an', 'the'];

export function copular(copula: string, complement: readonly string[]): Predicate {
  return {
    affirmed: [copula, ...complement].join(' '),
    denied: { negation: `${copula} not`, rest: complement.join(' ') },
  };
}

export function active(
  verb: Pick<Verb, 'base' | 'present' | 'past'>,
  tense: 'present' | 'past',
  rest: readonly string[] = [],
): Predicate {
  return {
    affirmed: [verb[tense], ...rest].join(' '),
    denied: { negation: tense === 'present' ? 'does not' : 'did not', rest: [verb.base, ...rest].join(' ') },
  };
}

/** What is left after a noun without "that is": "created by", "in". Undefined if that would not be English. */
export function reducedOf({ affirmed }: Predicate): string | undefined {
  const [, complement = '', first = ''] = /^(?:is|was) ((\S+).*)$/.exec(affirmed) ?? [];
  return isAdjective(first) || isPreposition(first) || first.endsWith('ing') ? complement : undefined;
}

/** Whether it only says where something is, so that "a museum with a painting" loses nothing. */
export const isInside = ({ affirmed }: Predicate): boolean =>
  /^is (?:(?:located|situated|contained|held|kept|housed) )?(?:in|inside|within)$/.test(affirmed);

const HAVE = { base: 'have', present: 'has', past: 'had' };

export const plainRelation = (name: Name): Relation & { form: 'noun' } => ({
  form: 'noun',
  noun: plainNoun(wordsOf(name).join(' ')),
});

/** Reads the name of a property. One that fits no known pattern is quoted, so that it cannot mislead. */
export function relationOf(name: Name): Relation {
  return (name.isForeign ? undefined : read(wordsOf(name))) ?? plainRelation(name);
}

/** How the property is said in that direction. */
export function directed(relation: Relation, direction: Exclude<Direction, 'both'>): Relation {
  if (direction === 'forward') return relation;
  switch (relation.form) {
    case 'noun':
      return { ...relation, form: 'nounOf' };
    case 'nounOf':
      return { ...relation, form: 'noun' };
    case 'reversed':
      return { ...relation, form: 'verb' };
    case 'verb':
      return relation.converse ? { form: 'verb', predicate: relation.converse } : { ...relation, form: 'reversed' };
  }
}

function read(words: readonly string[]): Relation | undefined {
  const [written = '', ...rest] = words;
  const first = written.toLowerCase();
  // Some vocabularies mark an inverse by a final hyphen, and a "not" inside a name would tangle with the query's own.
  if (/[-:?]$/.test(words.at(-1) ?? '') || words.some((word) => word.toLowerCase() === 'not')) return undefined;
  if (first === 'num' && rest.length > 0) return readNoun(['number', 'of', ...rest]);
  if (first === 'forms' && rest.join(' ') === 'part of') return readNoun(rest);
  if (first === 'has' || first === 'had') return readHave(first === 'has' ? 'present' : 'past', rest);
  if (COPULAS.includes(first)) return readCopula(first === 'is' || first === 'are' ? 'is' : 'was', rest);
  if (MODALS.includes(first))
    return endsInPreposition(rest) ? { form: 'verb', predicate: copular(first, rest) } : undefined;
  return readVerb(first, rest) ?? readComplement(first, rest) ?? readNoun(words);
}

const isPreposition = (word: string | undefined) => word !== undefined && PREPOSITIONS.has(word);
const endsInPreposition = (words: readonly string[]) => isPreposition(words.at(-1));
const isAdjective = (word: string) => ADJECTIVES.has(word) || isParticiple(word);
const withoutArticle = (words: readonly string[]) => (ARTICLES.includes(words[0] ?? '') ? words.slice(1) : words);

/** "father", "date of birth" and "position held" are nouns; "broader" and "music by" are not. */
function asNoun(words: readonly string[]): Noun | undefined {
  const [first, ...rest] = withoutArticle(words);
  if (first === undefined || isPreposition(first) || endsInPreposition(words)) return undefined;
  const noun = nounOf([first, ...rest]);
  const isBareAdjective = (rest.length === 0 || isPreposition(rest[0])) && isAdjective(first.toLowerCase());
  return isBareAdjective || ADJECTIVES.has(noun.head) || [first, ...rest].some(isFiniteVerb) ? undefined : noun;
}

/** A name with one of these in it, such as `geoContains`, is a sentence. */
function isFiniteVerb(word: string): boolean {
  if (ALSO_PLURALS.has(word)) return false;
  return VERBS_BY_PRESENT.has(word) || /^(?:is|has|opens|closes|.{4,}(?:izes|ifies))$/.test(word);
}

/** `father`, `memberOf`. */
function readNoun(words: readonly string[]): Relation | undefined {
  const isInverse = words.at(-1) === 'of';
  const noun = asNoun(isInverse ? words.slice(0, -1) : words);
  return noun && { form: isInverse ? 'nounOf' : 'noun', noun };
}

/** `hasMint`, "has as a member", "has a degree from", `hadPopulation`. */
function readHave(tense: 'present' | 'past', rest: readonly string[]): Relation | undefined {
  if (endsInPreposition(rest)) return { form: 'verb', predicate: active(HAVE, tense, rest) };
  const noun = asNoun(rest[0] === 'as' ? rest.slice(1) : rest);
  if (!noun) return undefined;
  return tense === 'present' ? { form: 'noun', noun } : withRole(rest, () => active(HAVE, tense));
}

/** `isCapitalOf`, "is taking", "was written by", `isLocatedInRegion`. */
function readCopula(copula: string, rest: readonly string[]): Relation | undefined {
  const noun = copula === 'is' && rest.at(-1) === 'of' ? readNoun(rest) : undefined;
  if (noun) return noun;
  const isProgressive = rest.length === 1 && VERBS_BY_BASE.has(baseOfGerund(rest[0] ?? ''));
  if (isProgressive) return { form: 'verb', predicate: copular(copula, rest) };
  return rest.some(isPreposition) ? withRole(rest, (words) => copular(copula, words)) : undefined;
}

function baseOfGerund(word: string): string {
  const stem = /^(.+)ing$/.exec(word)?.[1] ?? '';
  return VERBS_BY_BASE.has(stem) ? stem : `${stem}e`;
}

/** `knows`, `wrote`, `flowsInto`, `takesCourse`. */
function readVerb(first: string, rest: readonly string[]): Relation | undefined {
  const found = inflected(first, rest);
  if (!found) return undefined;
  const { verb, tense } = found;
  if (rest.length > 0 && SCORES.includes(first)) return undefined;
  if (rest[0] === 'of' && verb.base !== 'consist') return undefined;
  if (verb.needsPreposition && !isPreposition(rest[0])) return undefined;
  if (rest.length > 0)
    return withRole(rest[0] === 'as' && rest.length > 1 ? rest.slice(1) : rest, (words) => active(verb, tense, words));
  const passive = copular(tense === 'present' ? 'is' : 'was', [verb.participle, 'by']);
  return { form: 'verb', predicate: active(verb, tense), converse: verb.hasPassive ? passive : undefined };
}

function inflected(word: string, rest: readonly string[]): { verb: Verb; tense: 'present' | 'past' } | undefined {
  const present = VERBS_BY_PRESENT.get(word) ?? (NEVER_NOUNS.has(word) ? VERBS_BY_BASE.get(word) : undefined);
  if (present) return { verb: present, tense: 'present' };
  const past = VERBS_BY_PAST.get(word);
  return past && isActivePast(past, rest) ? { verb: past, tense: 'past' } : undefined;
}

/** Most past tenses are spelled like a participle, which would turn the meaning round. */
function isActivePast({ past, participle, needsPreposition }: Verb, rest: readonly string[]): boolean {
  if (past !== participle) return true;
  if (rest.length === 0) return ACTIVE_PASTS.has(past);
  if (rest[0] === 'by' || !isPreposition(rest[0])) return false;
  return needsPreposition ? !PASSIVE_BEFORE_PREPOSITION.has(past) : ACTIVE_BEFORE_PREPOSITION.has(past);
}

/** `locatedIn`, `sameAs`, `locatedOnIsland`, `inScheme`: what follows an unwritten "is". */
function readComplement(first: string, rest: readonly string[]): Relation | undefined {
  const startsWithPlace = PREPOSITIONS_OF_PLACE.has(first);
  const next = PARTICLES.has(rest[0] ?? '') ? rest[1] : rest[0];
  if (!startsWithPlace && !(isAdjective(first) && isPreposition(next))) return undefined;
  const copula = DATED_PARTICIPLES.has(first) || PAST_PARTICIPLES.has(first) ? 'was' : 'is';
  const lead = first === 'same' ? ['the', first] : [first];
  return withRole([...lead, ...rest], (words) => copular(copula, words));
}

/** Words up to the first preposition belong to the predicate, and a noun after them names the object. */
function withRole(
  words: readonly string[],
  predicateOf: (words: readonly string[]) => Predicate,
): Relation | undefined {
  if (endsInPreposition(words)) {
    const predicate = predicateOf(words);
    return { form: 'verb', predicate, converse: activeOf(predicate) };
  }
  const split = words.findIndex(isPreposition) + 1;
  const role = asNoun(words.slice(split));
  if (!role || !namesObject(role, words[split - 1])) return undefined;
  return { form: 'verb', predicate: predicateOf(words.slice(0, split)), role };
}

/** False for the ends of `usedToDiagnose`, `inForce`, `inChIKey` and "part of (literal)". */
function namesObject({ text, number }: Noun, preposition: string | undefined): boolean {
  const words = text.split(' ');
  if (number === 'plural' || IDIOM_NOUNS.has(text) || (preposition === 'to' && isInfinitive(text))) return false;
  return words.every((word) => /^\p{L}[\p{L}-]{2,}$/u.test(word) && word !== 'this' && !isPreposition(word));
}

const isInfinitive = (word: string) => VERBS_BY_BASE.has(word) || /(?:ose|ize|ify)$/.test(word);

/** "wrote" for "was written by". */
function activeOf({ affirmed }: Predicate): Predicate | undefined {
  const [, copula, participle, particle] = /^(is|was) (?:being )?(\S+) (?:(\S+) )?by$/.exec(affirmed) ?? [];
  const verb = VERBS_BY_PARTICIPLE.get(participle ?? '');
  if (!verb?.hasPassive || (particle && !PARTICLES.has(particle))) return undefined;
  return active(verb, copula === 'is' ? 'present' : 'past', particle ? [particle] : []);
}

/** The noun for the members of a class. */
export function classNounOf(name: Name): Noun {
  const words = wordsOf(name);
  if (name.isForeign) return { text: name.text, head: name.text, number: 'singular' };
  const noun = asNoun(words);
  if (noun?.number === 'singular') return noun;
  if (noun?.number === 'mass') return nounOf([...words, 'item']);
  return { text: `${quoted(words.join(' '))} item`, head: 'item', number: 'singular' };
}
