// The nodes that a statistic is over, in the plural: "tracks whose length is more than 300", "writers of its tracks".
import type { Leg } from '../../lisql/marks.ts';
import { inverse, type Query } from '../../lisql/tree.ts';
import { iri } from '../../rdf/terms.ts';
import type { Glossary } from './glossary.ts';
import { classNounAt, type Grammar } from './grammar.ts';
import { articleOf, type Noun, pluralOf, quoted, wordsOf } from './nouns.ts';
import { conjunctsOf, isBrief, type Part, partsOf } from './parts.ts';
import { bracketed, joined, type Phrase, pronoun, say } from './phrase.ts';
import { isInside } from './relation.ts';
import { relationAlong } from './steps.ts';
import { thingsThat } from './things.ts';

/** What a leg leads to. */
interface Head {
  /** "tracks", "rivers that flow into", "people that". */
  readonly text: string;
  /** The noun, if the text is just its plural. The leg's start then follows after "of", and "it" is left out. */
  readonly noun?: Noun;
  /** What follows the leg's start: the "knows" of "people that it knows". */
  readonly verb?: string;
  /** Whether it has the noun of the class that the leg ends at. */
  readonly usesClass: boolean;
}

export class MeasuredThings {
  /** All the words get the focus of `part`, the `where`. */
  constructor(
    private readonly grammar: Grammar,
    private readonly glossary: Glossary,
    private readonly part: Part,
  ) {}

  /** The noun of what the last leg leads to, if it needs no more words than that. */
  nounOf(legs: readonly Leg[]): Noun | undefined {
    const last = legs.at(-1);
    return last && this.headOf(last).noun;
  }

  /** With `word`, that stands in the place of the plural of `nounOf`. */
  along(legs: readonly Leg[], word?: string): Phrase {
    const { part } = this;
    const leg = legs.at(-1);
    if (!leg) return [];
    const earlier = legs.slice(0, -1);
    const head = this.headOf(leg);
    const remarks = [...this.sourceOf(leg), ...this.conditionsOf(leg.end, head.usesClass)];
    if (!head.noun) {
      const start = earlier.length > 0 ? [...say('one of', part), ...this.owned(earlier)] : say('it', part);
      const clause = [...say(head.text, part), ...start, ...say(head.verb ?? '', part)];
      return remarks.length > 0 ? [...clause, ...bracketed(remarks, part)] : clause;
    }
    const term = head.usesClass ? undefined : iri(leg.link.property.iri);
    const noun = say(word ?? head.text, part, term);
    if (earlier.length === 0) return [...noun, ...remarks];
    const aside = remarks.length > 0 ? bracketed(remarks, part) : [];
    return [...noun, ...aside, ...say('of', part), ...this.owned(earlier)];
  }

  /** "its tracks", "the writers of its tracks". */
  owned(legs: readonly Leg[]): Phrase {
    const isOwn = legs.length === 1 && this.nounOf(legs) !== undefined;
    return [...say(isOwn ? 'its' : 'the', this.part), ...this.along(legs)];
  }

  /** "an album", "something created by Monet". */
  oneOf(query: Query): Phrase {
    return this.refocused(this.grammar.nounPhrase(partsOf(query), { determiner: 'a' }));
  }

  private headOf({ link: { property }, entersQualifier, end }: Leg): Head {
    const { glossary } = this;
    if (entersQualifier) {
      const name = quoted(wordsOf(glossary.nameOf(property.iri)).join(' '));
      return { text: `${name} statements about`, usesClass: false };
    }
    const relation = relationAlong(property, glossary);
    if (relation.form === 'noun') return { text: pluralOf(relation.noun), noun: relation.noun, usesClass: false };
    const classNoun = classNounAt(partsOf(end), glossary);
    const usesClass = classNoun !== undefined;
    const kind = classNoun ?? glossary.kindAlong(property)?.noun;
    const backwards = relationAlong(inverse(property), glossary);
    const predicate = backwards.form === 'verb' && !property.opt ? backwards.predicate : undefined;
    if (predicate && kind && isInside(predicate)) return { text: pluralOf(kind), noun: kind, usesClass };
    // "paintings created by it" is plainer than "paintings that it created", but "people known by it" is not.
    const readsBackwards = relation.form === 'reversed' || (property.direction === 'inverse' && predicate);
    if (readsBackwards && predicate) return { text: thingsThat(kind, predicate, '').trimEnd(), usesClass };
    const text = `${kind ? pluralOf(kind) : 'things'} that`;
    if (relation.form === 'nounOf') {
      return { text, verb: `is ${articleOf(relation.noun)} ${relation.noun.text} of`, usesClass };
    }
    if (relation.form === 'verb') return { text, verb: relation.predicate.affirmed, usesClass };
    return { text: thingsThat(kind, relation.predicate, '').trimEnd(), usesClass };
  }

  /** The other end of a qualified leg: its statement or, on the way to that, its value. */
  private sourceOf({ link: { qualifier, operand }, entersQualifier }: Leg): Phrase {
    if (!qualifier) return [];
    if (!entersQualifier) return [...say('according to', this.part), ...this.oneOf(qualifier)];
    return operand.kind === 'any' ? [] : [...say('linking it with', this.part), ...this.oneOf(operand)];
  }

  private conditionsOf(end: Query, withoutClass: boolean): Phrase {
    if (end.kind === 'any') return [];
    const conjuncts = conjunctsOf(partsOf(end)).slice(Number(withoutClass));
    const said = conjuncts.map((conjunct) => this.inPlural(conjunct));
    return this.refocused(joined(said, 'and', this.part));
  }

  /** The grammar says things in the singular. Most of its clauses have no verb that must agree with the noun. */
  private inPlural(condition: Part): Phrase {
    const classNoun = classNounAt(condition, this.glossary);
    if (classNoun) return [...pronoun('that', condition), ...say(`are ${pluralOf(classNoun)}`, condition)];
    const clause = this.grammar.clause(condition);
    if (clause.reduced) return clause.reduced;
    const [first, ...rest] = clause.body;
    if (clause.pronoun === 'subject' && first?.text === 'is' && isBrief(condition)) {
      return [...pronoun('that', condition), ...say('are', condition), ...rest];
    }
    const lead = { possessive: 'whose', object: 'that', subject: 'each of which' }[clause.pronoun];
    return [...pronoun(lead, condition), ...clause.body];
  }

  private refocused(phrase: Phrase): Phrase {
    return phrase.map((word) => ({ ...word, focus: this.part.focus }));
  }
}
