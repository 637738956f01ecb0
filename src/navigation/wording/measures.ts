import { measureKey } from '../../lisql/key.ts';
import { type Leg, routeOf } from '../../lisql/marks.ts';
import { needsBrackets, OWN_NUMBER } from '../../lisql/measures.ts';
import { asMeasureRange } from '../../lisql/ranges.ts';
import {
  type Aggregate,
  type Arithmetic,
  childrenOf,
  type Measure,
  type Query,
  type Where,
  withChildren,
} from '../../lisql/tree.ts';
import type { Glossary } from './glossary.ts';
import { type Clause, type Grammar, subject } from './grammar.ts';
import { MeasuredThings } from './measured-things.ts';
import type { Part } from './parts.ts';
import { bracketed, type Phrase, pronoun, say } from './phrase.ts';
import { AMOUNTS } from './values.ts';

const OPERATORS = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'divided by' };
const COUNTS = { ...AMOUNTS, '<': 'fewer than', '=': 'exactly' };
/** As in "its highest price". */
const ADJECTIVES = { sum: 'total', mean: 'average', min: 'lowest', max: 'highest' };
/** As in "the highest of the things that it knows". */
const NOUNS = { ...ADJECTIVES, count: 'number', sum: 'sum' };

/** `pages : where max(?) 0 .. 49` is said as `pages : 0 .. 49` is. Every node keeps its focus number. */
export function withPlainRanges(query: Query): Query {
  if (query.kind !== 'where') return withChildren(query, childrenOf(query).map(withPlainRanges));
  const parts = asMeasureRange(query);
  return parts && measureKey(parts.measure) === measureKey(OWN_NUMBER) ? parts.range : query;
}

/** Says one `where`. It is one node of the query, so all its words have one focus. */
export class MeasureWording {
  private readonly things: MeasuredThings;

  constructor(
    grammar: Grammar,
    glossary: Glossary,
    private readonly part: Part,
  ) {
    this.things = new MeasuredThings(grammar, glossary, part);
  }

  /** "with at least 50 paintings", "whose highest price is more than 10", "for which the number of … is …". */
  clause(where: Where, not?: Part): Clause {
    const { part } = this;
    const counted = this.counted(where);
    if (counted && not) return subject(say('does not', not), say('have', part), counted);
    if (counted) {
      return {
        ...subject(say('has', part), counted),
        reduced: [...say('with', part), ...counted],
        prefersReduced: true,
      };
    }
    const test = [...say('is', part), ...this.test(where)];
    const property = not ? undefined : this.ownProperty(where.measure);
    if (property) return { pronoun: 'possessive', body: [...property, ...test] };
    const claim = [...this.measure(where.measure), ...test];
    // "whose price is not more than 10" would leave out all that has no price.
    if (not) return subject(say('is not', not), pronoun('such that', part), claim);
    const reduced = [...pronoun('for which', part), ...claim];
    return { ...subject(say('is', part), pronoun('such that', part), claim), reduced, prefersReduced: true };
  }

  /** "at least 50 paintings". Undefined unless the test compares a plain count with whole numbers. */
  private counted({ measure, test }: Where): Phrase | undefined {
    if (measure.kind !== 'aggregate' || measure.statistic !== 'count' || measure.each) return undefined;
    const { start, legs } = routeOf(measure.over);
    if (start.kind !== 'any' || legs.length === 0) return undefined;
    const last = test.kind === 'range' ? test.high : test.other.kind === 'number' && test.other.value;
    if (!last || !/^\d+$/.test(last.value)) return undefined;
    const amount =
      test.kind === 'range' ? `${test.low.value} to ${last.value}` : `${COUNTS[test.operator]} ${last.value}`;
    if (test.kind === 'range' || last.value !== '1') {
      return [...say(amount === 'exactly 0' ? 'no' : amount, this.part), ...this.things.along(legs)];
    }
    const noun = this.things.nounOf(legs);
    const isPlain = noun?.number === 'singular' && legs.at(-1)?.end.kind === 'any';
    return isPlain ? [...say(amount, this.part), ...this.things.along(legs, noun.text)] : undefined;
  }

  private test({ test }: Where): Phrase {
    if (test.kind === 'range') return say(`between ${test.low.value} and ${test.high.value}`, this.part);
    return [...say(AMOUNTS[test.operator], this.part), ...this.measure(test.other)];
  }

  /** "highest price". Undefined unless the measure reads the numbers of one property of the node. */
  private ownProperty(measure: Measure): Phrase | undefined {
    if (measure.kind !== 'aggregate' || measure.each) return undefined;
    const { start, legs } = routeOf(measure.over);
    const isOne = start.kind === 'any' && legs.length === 1 && legs[0]?.end.kind === 'any';
    return isOne ? this.withAdjective(measure) : undefined;
  }

  /** "total length of its tracks". Undefined if there is no such noun. */
  private withAdjective({ statistic, over }: Aggregate): Phrase | undefined {
    const { legs } = routeOf(over);
    const noun = this.things.nounOf(legs);
    if (!noun || statistic === 'count') return undefined;
    return [...say(ADJECTIVES[statistic], this.part), ...this.things.along(legs, noun.text)];
  }

  private measure(measure: Measure): Phrase {
    if (measure.kind === 'number') return say(measure.value.value, this.part);
    if (measure.kind === 'aggregate') return this.aggregate(measure);
    const operator = say(OPERATORS[measure.operator], this.part);
    return [...this.side(measure, 'left'), ...operator, ...this.side(measure, 'right')];
  }

  private side(parent: Arithmetic, side: 'left' | 'right'): Phrase {
    const phrase = this.measure(parent[side]);
    // A clause would seem to go on into the operator: "whose length is more than 300 divided by 2".
    const isAmbiguous = side === 'left' && phrase.some(({ opensClause }) => opensClause);
    return needsBrackets(parent, side) || isAmbiguous ? bracketed(phrase, this.part) : phrase;
  }

  private aggregate(aggregate: Aggregate): Phrase {
    const { start } = routeOf(aggregate.over);
    const figure = this.figure(aggregate);
    if (start.kind === 'any') return figure;
    return [...figure, ...bracketed([...say('if it is', this.part), ...this.things.oneOf(start)], this.part)];
  }

  private figure(aggregate: Aggregate): Phrase {
    const { part, things } = this;
    const { statistic, over, each } = aggregate;
    const { legs } = routeOf(over);
    if (each) return this.overEach(statistic, legs, bracketed(this.measure(each), part));
    if (legs.length === 0) return say(statistic === 'count' ? '1' : 'its own value', part);
    const named = this.withAdjective(aggregate);
    if (named) return [...say(legs.length === 1 ? 'its' : 'the', part), ...named];
    return [...say(`the ${NOUNS[statistic]} of`, part), ...things.owned(legs)];
  }

  /** `each` says the measure after the comma, in which "its" stands for the marked node. */
  private overEach(statistic: Aggregate['statistic'], legs: readonly Leg[], each: Phrase): Phrase {
    const { part, things } = this;
    if (legs.length === 0) return statistic === 'count' ? [...say('1 if there is', part), ...each] : each;
    if (statistic === 'count') {
      return [...say('the number of', part), ...things.owned(legs), ...say('for which there is', part), ...each];
    }
    return [...say(`the ${NOUNS[statistic]} of`, part), ...each, ...say('over each of', part), ...things.owned(legs)];
  }
}
