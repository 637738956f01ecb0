import { isRange } from '../../lisql/ranges.ts';
import type { Restriction } from '../../lisql/tree.ts';
import { iri } from '../../rdf/terms.ts';
import { hasNumericType } from '../../rdf/values.ts';
import { RDF, xsd } from '../../rdf/vocabulary.ts';
import { datedEventOf, isLifeEvent, simpleProperty } from './events.ts';
import type { Glossary } from './glossary.ts';
import { type Clause, classNounAt, type Grammar, isKindOf, kindOfOperand, roleNoun, subject } from './grammar.ts';
import { articleOf, isSingle, type Noun, nounOf, wordsOf } from './nouns.ts';
import { alternativesOf, areNames, isBrief, isName, operandOf, type Part } from './parts.ts';
import { bracketed, type Phrase, pronoun, say, suffix } from './phrase.ts';
import { isInside, type Predicate, plainRelation, type Relation, reducedOf } from './relation.ts';
import { relationAlong } from './steps.ts';

/** A restriction, and the `not` directly above it if there is one. */
interface SaidRestriction {
  readonly part: Part;
  readonly operand: Part;
  readonly property: string;
  readonly not?: Part;
  /** What the data calls its operand. */
  readonly kind: () => Noun | undefined;
  /** What its subject has just been called. */
  readonly subjectNoun?: Noun;
}

const STATEMENT = nounOf(['statement']);

const isAmount = (part: Part) =>
  alternativesOf(part).every(({ query }) => isRange(query) || (query.kind === 'term' && hasNumericType(query.term)));
const isBoolean = ({ query }: Part) =>
  query.kind === 'term' && query.term.termType === 'Literal' && query.term.datatype.value === xsd.boolean;

/** The verb of a step, or undefined if it cannot be denied. */
function verbOf({ affirmed, denied }: Predicate, { part, not }: SaidRestriction): Phrase | undefined {
  if (!not) return say(affirmed, part);
  return denied && [...say(denied.negation, not), ...say(denied.rest, part)];
}

/** A verb and what follows it, which "that is" can be left out of if the predicate allows. */
function withVerb(predicate: Predicate, step: SaidRestriction, rest: Phrase): Clause | undefined {
  const verb = verbOf(predicate, step);
  const complement = reducedOf(predicate);
  const negation = step.not ? say('not', step.not) : [];
  const reduced = complement === undefined ? undefined : [...negation, ...say(complement, step.part), ...rest];
  return verb && { ...subject(verb, rest), reduced };
}

/** Says restrictions, and leaves their operands to the grammar. */
export class Restrictions {
  constructor(
    private readonly grammar: Grammar,
    private readonly glossary: Glossary,
  ) {}

  /** Undefined if there is a `not` that it cannot take in. */
  clause(part: Part, query: Restriction, around: Pick<SaidRestriction, 'not' | 'subjectNoun'>): Clause | undefined {
    const kind = () => (query.qualifier ? undefined : kindOfOperand(query, this.glossary));
    const step = { ...around, part, operand: operandOf(part), property: query.property.iri, kind };
    const relation = relationAlong(query.property, this.glossary);
    const [qualifier] = part.children;
    if (query.qualifier && qualifier) return step.not ? undefined : this.qualified(step, relation, qualifier);
    const event = datedEventOf(part, (name) => this.glossary.nameOf(name));
    if (event) return withVerb(event.predicate, step, event.time);
    if (isBoolean(step.operand) && simpleProperty(part)) return this.flag(step);
    if (relation.form !== 'noun') return this.related(step, relation);
    // `pages : > 300` counts the pages, and does not list them.
    if (relation.noun.number === 'plural' && simpleProperty(part) && isAmount(step.operand)) return this.plain(step);
    return this.possessive(step, relation.noun) ?? this.having(step, relation.noun);
  }

  private plain(step: SaidRestriction): Clause {
    const { noun } = plainRelation(this.glossary.nameOf(step.property));
    return this.possessive(step, noun) ?? this.having(step, noun);
  }

  private qualified(step: SaidRestriction, relation: Relation, qualifier: Part): Clause | undefined {
    const clause = this.related(step, relation);
    const statement = this.grammar.nounPhrase(qualifier, {
      determiner: 'a',
      role: { noun: STATEMENT, property: `${RDF}Statement` },
    });
    const source = bracketed([...say('according to', step.part), ...statement], step.part);
    return clause && { pronoun: clause.pronoun, body: [...source, ...clause.body] };
  }

  /** `isFamilyFriendly : true` is said as its name is. */
  private flag(step: SaidRestriction): Clause | undefined {
    const { operand, property, not } = step;
    const text = wordsOf(this.glossary.nameOf(property)).join(' ');
    const isTrue = operand.query.kind === 'term' && operand.query.term.value === 'true';
    const [, verb, rest = ''] = /^(is|was|has|can) (.+)$/.exec(text) ?? [];
    if (verb && isTrue && !not) return subject(say(verb, step.part), say(rest, operand, iri(property)));
    return this.plain(step);
  }

  /** "whose father is Bob". It suggests one value, so it serves where there is one or where little is said of it. */
  private possessive({ part, operand, property, not }: SaidRestriction, noun: Noun): Clause | undefined {
    const { kind } = operand.query;
    if (not || kind === 'any' || kind === 'not' || noun.number === 'plural') return undefined;
    const isShort = isBrief(operand) || kind === 'called' || kind === 'about' || kind === 'match';
    const classNoun = classNounAt(operand, this.glossary);
    if (classNoun && isKindOf(classNoun, noun)) return undefined;
    if (!isShort && !classNoun && !(kind === 'restriction' && isSingle(noun))) return undefined;
    const head = roleNoun({ noun, property }, operand);
    const inner = this.grammar.clause(operand, noun);
    if (inner.pronoun === 'object') {
      // Made from the clause at hand: to say the operand again would double the work at every level.
      const value = [...say(articleOf(noun), operand), ...head, ...pronoun('that', operand), ...inner.body];
      return subject(say('has', part), value);
    }
    // "whose birth place", but "whose father’s name".
    const link = inner.pronoun === 'subject' || isLifeEvent(noun.text) ? [] : suffix('’s', operand);
    return { pronoun: 'possessive', body: [...head, ...link, ...inner.body] };
  }

  private related(step: SaidRestriction, relation: Relation): Clause | undefined {
    switch (relation.form) {
      case 'noun':
        return this.having(step, relation.noun);
      case 'nounOf':
        return this.being(step, relation.noun);
      case 'verb':
        return this.doing(step, relation.predicate, relation.role);
      case 'reversed':
        return this.undergoing(step, relation.predicate, relation.role);
    }
  }

  /** "has a father that…", "has no father", "does not have Bob as its father". */
  private having(step: SaidRestriction, noun: Noun): Clause {
    const { part, operand, property, not } = step;
    const role = { noun, property };
    if (noun.number === 'plural' && operand.query.kind !== 'any') {
      const verb = not ? [...say('do not', not), ...say('include', part)] : say('include', part);
      return { pronoun: 'possessive', body: [...roleNoun(role, operand), ...verb, ...this.object(step)] };
    }
    if (areNames(operand)) {
      const verb = not ? [...say('does not', not), ...say('have', part)] : say('has', part);
      const article = isSingle(noun) || noun.number === 'mass' ? 'its' : articleOf(noun);
      return subject(verb, this.object(step), say(`as ${article}`, part), say(noun.text, part, iri(property)));
    }
    const value = this.grammar.nounPhrase(operand, { determiner: not ? 'none' : 'a', role });
    return subject(say('has', part), not ? say('no', not) : [], value);
  }

  /** "is the father of Ann", "is part of Europe", "is among the parents of Ann". */
  private being(step: SaidRestriction, noun: Noun): Clause {
    const { part, property, not, subjectNoun } = step;
    const owner = [...say('of', part), ...this.object(step)];
    const clause = subject(
      not ? say('is not', not) : say('is', part),
      say(articleBeforeOf(noun), part),
      say(noun.text, part, iri(property)),
      owner,
    );
    // "every city of France", and not "every city that is a city of France". But "has a type of Bob" would mislead.
    const isRepetition = !not && subjectNoun && !subjectNoun.isRole && isKindOf(subjectNoun, noun);
    return isRepetition ? { ...clause, reduced: owner, prefersReduced: true } : clause;
  }

  /** "knows Ann", "is not located on any island". */
  private doing(step: SaidRestriction, predicate: Predicate, noun?: Noun): Clause | undefined {
    return predicate.denied || !step.not ? withVerb(predicate, step, this.object(step, noun)) : undefined;
  }

  /** "the Rhine flows into", "no river flows into", "is an island that Oslo is located on". */
  private undergoing(step: SaidRestriction, predicate: Predicate, noun?: Noun): Clause | undefined {
    const { part, operand, property, not, subjectNoun, kind } = step;
    const isNamed = areNames(operand);
    const doer = (determiner: 'a' | 'no') => this.grammar.nounPhrase(operand, { determiner, kind, isFollowed: true });
    // "a monument that a painting is in" needs no "museum", but a name does not tell what it is in.
    const isRoleKnown = subjectNoun && (!isNamed || (noun && isKindOf(subjectNoun, noun)));
    const isHolder = isInside(predicate) && !isNamed && (classNounAt(operand, this.glossary) || kind());
    if (noun && !isRoleKnown) {
      const head = [...say(articleOf(noun), part), ...say(noun.text, part, iri(property))];
      const rest = isHolder
        ? this.holding({ ...step, not: undefined }).reduced
        : [...pronoun('that', part), ...doer('a'), ...say(predicate.affirmed, part)];
      return subject(not ? say('is not', not) : say('is', part), head, rest);
    }
    if (isHolder) return this.holding(step);
    if (!not || isName(operand)) {
      const verb = verbOf(predicate, step);
      return verb && { pronoun: 'object', body: [...doer('a'), ...verb] };
    }
    return isNamed ? undefined : { pronoun: 'object', body: [...doer('no'), ...say(predicate.affirmed, part)] };
  }

  /** "with a painting", "has no painting": it is where they are. */
  private holding({ part, operand, not, kind }: SaidRestriction): Clause & { readonly reduced: Phrase } {
    const contents = [
      ...(not ? say('no', not) : []),
      ...this.grammar.nounPhrase(operand, { determiner: not ? 'none' : 'a', kind }),
    ];
    const reduced = [...say('with', part), ...contents];
    return { ...subject(say('has', part), contents), reduced, prefersReduced: true };
  }

  private object({ operand, property, not, kind }: SaidRestriction, noun?: Noun): Phrase {
    return this.grammar.nounPhrase(operand, { determiner: not ? 'any' : 'a', role: noun && { noun, property }, kind });
  }
}

function articleBeforeOf(noun: Noun): string {
  if (noun.number === 'plural') return 'among the';
  if (noun.text === 'part') return '';
  return isSingle(noun) || noun.number === 'mass' ? 'the' : articleOf(noun);
}
