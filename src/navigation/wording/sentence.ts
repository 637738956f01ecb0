import type { Token } from '../../lisql/printer.ts';
import { isRange } from '../../lisql/ranges.ts';
import type { Query } from '../../lisql/tree.ts';
import { iri } from '../../rdf/terms.ts';
import { joinedWithNone } from './ellipsis.ts';
import type { Glossary } from './glossary.ts';
import {
  type Clause,
  classNounAt,
  type Grammar,
  isKindOf,
  kindOfOperand,
  roleNoun,
  type Setting,
  subject,
} from './grammar.ts';
import { TIME_NOUNS } from './lexicon.ts';
import { MeasureWording, withPlainRanges } from './measures.ts';
import { articleOf, isSingle, type Noun, nounOf, quoted } from './nouns.ts';
import { areNames, conjunctsOf, isBrief, isName, operandOf, type Part, partsOf } from './parts.ts';
import { bracketed, endsInClause, joined, listed, type Phrase, pronoun, say, toTokens } from './phrase.ts';
import { Restrictions } from './restrictions.ts';
import { relationAlong } from './steps.ts';
import { isRangeTest, literalInWords, testInWords } from './values.ts';

/**
 * The query in English. Every node has words with its focus number. Outside brackets, "and that" and "or that" always
 * go on with the first noun, so the sentence has one reading.
 */
export function sentenceOf(query: Query, glossary: Glossary): Token[] {
  return toTokens(new Speaker(glossary).nounPhrase(partsOf(withPlainRanges(query)), { determiner: 'every' }));
}

const PRONOUNS = { every: 'everything', a: 'something', any: 'anything', no: 'nothing', none: 'thing' };

const takesYears = (noun: Noun | undefined) => noun !== undefined && TIME_NOUNS.has(noun.head);

/** Whether it takes several clauses. A conjunction with a class takes one: "is a man that…". */
function isList(part: Part): boolean {
  if (isBrief(part)) return false;
  return part.query.kind === 'or' || (part.query.kind === 'and' && part.children[0]?.query.kind !== 'class');
}

function determinerOf(noun: Noun, { determiner }: Setting): string {
  if (determiner === 'none') return '';
  return determiner === 'a' ? articleOf(noun) : determiner;
}

/** The noun that clauses follow, if there is one, and whether a variable stands after it. */
interface Head {
  readonly noun: Noun | undefined;
  readonly determiner: Setting['determiner'];
  readonly isNamed: boolean;
}

class Speaker implements Grammar {
  private readonly restrictions: Restrictions;

  constructor(private readonly glossary: Glossary) {
    this.restrictions = new Restrictions(this, glossary);
  }

  /** "Ann", "a man whose father is Bob", "something that knows Ann". */
  nounPhrase(part: Part, setting: Setting): Phrase {
    const { determiner, role } = setting;
    if (areNames(part) && determiner !== 'none') {
      const apposed = role ? [...say('the', part), ...roleNoun(role, part)] : [];
      return [...apposed, ...this.complement(part, role?.noun)];
    }
    if (part.query.kind === 'or' && !role) {
      const areClasses = part.children.every(({ query }) => query.kind === 'class');
      if (areClasses || (determiner === 'a' && isBrief(part))) {
        // "every album or song" has one determiner for all.
        const later: Setting = determiner === 'a' ? setting : { determiner: 'none' };
        return listed(
          part.children.map((child, i) => this.nounPhrase(child, i === 0 ? setting : later)),
          'or',
          part,
        );
      }
    }
    return this.ownerPhrase(part, setting) ?? this.describedPhrase(part, setting);
  }

  /** "the father of Ann", "every track of an album". */
  private ownerPhrase(part: Part, setting: Setting): Phrase | undefined {
    const { query } = part;
    if (query.kind !== 'restriction' || query.qualifier || setting.role) return undefined;
    const relation = relationAlong(query.property, this.glossary);
    if (relation.form !== 'nounOf' || relation.noun.number !== 'singular') return undefined;
    const operand = operandOf(part);
    const isUnique = isSingle(relation.noun) && ['a', 'every'].includes(setting.determiner) && isName(operand);
    const kind = () => kindOfOperand(query, this.glossary);
    return [
      ...say(isUnique ? 'the' : determinerOf(relation.noun, setting), part),
      ...say(relation.noun.text, part, iri(query.property.iri)),
      ...say('of', part),
      ...this.nounPhrase(operand, { determiner: 'a', kind, isFollowed: setting.isFollowed }),
    ];
  }

  /** A noun, then the name that a variable gives it, then all else that is known of it. */
  private describedPhrase(part: Part, setting: Setting): Phrase {
    const { role, determiner } = setting;
    if (isRange(part.query) && determiner !== 'every') {
      const noun = role?.noun ?? nounOf([conjunctsOf(part)[0]?.query.kind === 'during' ? 'time' : 'value']);
      const head = role ? roleNoun(role, part) : say(noun.text, part);
      return [...say(determinerOf(noun, setting), part), ...head, ...this.complement(part, role?.noun)];
    }
    const conjuncts = conjunctsOf(part).filter(({ query }) => query.kind !== 'any');
    const variable = conjuncts.find(({ introduces }) => introduces);
    const { head, noun, used } = this.headOf(part, setting, variable !== undefined);
    const name = variable ? this.name(variable) : [];
    const rest = conjuncts.filter((conjunct) => conjunct !== used && conjunct !== variable);
    const clauses = this.modifiers(rest, part, { noun, determiner, isNamed: variable !== undefined });
    const hasSeveral = rest.length > 1 || rest.some(isList);
    const needsBrackets = determiner !== 'every' && rest.length > 0 && (hasSeveral || setting.isFollowed);
    return [...head, ...name, ...(needsBrackets ? bracketed(clauses, part) : clauses)];
  }

  /** The determiner and the noun, and the class that this makes needless to say. */
  private headOf(part: Part, setting: Setting, isNamed: boolean): { head: Phrase; noun?: Noun; used?: Part } {
    const { role, determiner } = setting;
    const [first] = conjunctsOf(part);
    const noun = classNounAt(part, this.glossary);
    if (first?.query.kind === 'class' && noun && (!role || isKindOf(noun, role.noun))) {
      const head = [...say(determinerOf(noun, setting), part), ...say(noun.text, first, iri(first.query.iri))];
      return { head, noun, used: first };
    }
    if (role)
      return {
        head: [...say(determinerOf(role.noun, setting), part), ...roleNoun(role, part)],
        noun: { ...role.noun, isRole: true },
      };
    const kind = setting.kind?.();
    if (kind) return { head: [...say(determinerOf(kind, setting), part), ...say(kind.text, part)], noun: kind };
    if (isNamed && determiner !== 'none') return { head: say(determiner === 'a' ? 'some' : determiner, part) };
    return { head: say(PRONOUNS[determiner], part) };
  }

  private name(part: Part): Phrase {
    const { query } = part;
    if (query.kind === 'variable') return say(query.name, part);
    if (query.kind !== 'term') return [];
    const { term } = query;
    return say(term.termType === 'Literal' ? literalInWords(term) : this.glossary.labelOf(term.value), part, term);
  }

  /** What follows "is", for a part that `isBrief`. */
  private complement(part: Part, noun?: Noun, conjunction = 'or'): Phrase {
    const { query } = part;
    if (isName(part)) return this.name(part);
    if (isRangeTest(query)) return say(testInWords(query, takesYears(noun)), part);
    if (query.kind === 'any') return say('anything', part);
    if (query.kind !== 'and' && query.kind !== 'or') return this.nounPhrase(part, { determiner: 'a' });
    const each = part.children.map((child) => {
      const phrase = this.complement(child, noun);
      return child.query.kind === 'and' ? bracketed(phrase, child) : phrase;
    });
    return query.kind === 'and' ? joined(each, 'and', part) : listed(each, conjunction, part);
  }

  /** All that follows a noun. Without a pronoun if that is plainer: "a painting created by Monet". */
  private modifiers(parts: readonly Part[], whole: Part, { noun, determiner, isNamed }: Head): Phrase {
    const said = new Map(parts.filter((part) => !isList(part)).map((part) => [part, this.clause(part, noun)]));
    const isPlainer = (clause: Clause) => clause.prefersReduced || (determiner !== 'every' && parts.length === 1);
    const reduced = [...said.values()].flatMap((clause) =>
      clause.reduced && isPlainer(clause) ? [clause.reduced] : [],
    );
    if (isNamed || reduced.length < parts.length) return this.clauses(parts, 'and', whole, noun, said);
    // Without a determiner, "and" is the only word of the conjunction, and cannot go to a "none".
    return determiner === 'none' ? joined(reduced, 'and', whole) : joinedWithNone(reduced, parts, whole);
  }

  /**
   * "that is a man and knows Ann and whose father is Bob". Those in `said` are at hand: to say a part again would double
   * the work at every level.
   */
  private clauses(
    parts: readonly Part[],
    conjunction: 'and' | 'or',
    whole: Part,
    subjectNoun?: Noun,
    said?: ReadonlyMap<Part, Clause>,
  ): Phrase {
    const each: Phrase[] = [];
    let sharesPronoun = false;
    for (const part of parts) {
      if (isList(part)) {
        const list = this.clauses(part.children, part.query.kind === 'or' ? 'or' : 'and', part, subjectNoun);
        each.push(parts.length > 1 ? bracketed(list, part) : list);
        sharesPronoun = false;
        continue;
      }
      const clause = said?.get(part) ?? this.clause(part, subjectNoun);
      const isSubject = clause.pronoun === 'subject';
      const own = pronoun(clause.pronoun === 'possessive' ? 'whose' : 'that', part);
      each.push(isSubject && sharesPronoun ? clause.body : [...own, ...clause.body]);
      sharesPronoun = isSubject && !endsInClause(clause.body);
    }
    return joined(each, conjunction, whole);
  }

  clause(part: Part, subjectNoun?: Noun): Clause {
    const { query } = part;
    if (isBrief(part)) return subject(say('is', part), this.complement(part, subjectNoun));
    if (query.kind === 'not') return this.denial(part, subjectNoun);
    if (query.kind === 'where') return new MeasureWording(this, this.glossary, part).clause(query);
    const own =
      query.kind === 'restriction' ? this.restrictions.clause(part, query, { subjectNoun }) : this.textTest(part);
    return own ?? subject(say('is', part), this.describedPhrase(part, { determiner: 'a' }));
  }

  private denial(not: Part, subjectNoun?: Noun): Clause {
    const part = operandOf(not);
    const { query } = part;
    if (query.kind === 'where') return new MeasureWording(this, this.glossary, part).clause(query, not);
    if (query.kind === 'or' && isBrief(part))
      return subject(say('is neither', not), this.complement(part, undefined, 'nor'));
    if (query.kind !== 'and' && isBrief(part) && !part.introduces)
      return subject(say('is not', not), this.complement(part));
    const own =
      query.kind === 'restriction'
        ? this.restrictions.clause(part, query, { not, subjectNoun })
        : this.textTest(part, not);
    return own ?? subject(say('is not', not), this.describedPhrase(part, { determiner: 'a' }));
  }

  private textTest(part: Part, not?: Part): Clause | undefined {
    const { query } = part;
    const tested = (base: string, present: string, object: string) =>
      subject(not ? say('does not', not) : [], say(`${not ? base : present} ${object}`, part));
    if (query.kind === 'called') return tested('match', 'matches', quoted(query.words));
    if (query.kind === 'about')
      return subject(say(not ? 'is not' : 'is', not ?? part), say(`about ${quoted(query.words)}`, part));
    if (query.kind === 'match') return tested('match', 'matches', `the pattern ${quoted(query.pattern)}`);
    return query.kind === 'keyword' ? tested('mention', 'mentions', quoted(query.words)) : undefined;
  }
}
