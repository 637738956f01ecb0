import { RRegex } from 'rregex';
import { once } from '../../collections.ts';
import { GatewayError, messageOf } from '../../errors.ts';
import { daysOf } from '../../lisql/periods.ts';
import type { Comparison, LiteralTest } from '../../lisql/tree.ts';
import type { Literal } from '../../rdf/terms.ts';
import { asTime } from '../../rdf/time-texts.ts';
import { compareNumbers, dayNumber, dayOf, firstDayOf, numberOf } from '../../rdf/values.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { between, filter, filterInSlices, type IdSet } from '../id-set.ts';
import type { Memory } from '../memory.ts';

/** The length of the text in `reserveMemory`. It makes the matcher allocate a few megabytes. */
const RESERVED_CHARACTERS = 1 << 20;

/** What each literal stands for, by its distance from the first literal. NaN, which passes no test, means none. */
export interface LiteralValues {
  /** Of numbers and years. */
  readonly numbers: Float64Array;
  /** The `dayNumber` on which a time starts, even one that is stored as text. */
  readonly firstDays: Float64Array;
  /** 1 for an XSD time that names its day, unlike a year or a month. */
  readonly hasDay: Uint8Array;
  readonly bytes: number;
}

export function* literalValuesOf({ index: { dictionary } }: Memory): Work<LiteralValues> {
  const count = dictionary.firstBlank - dictionary.firstLiteral;
  const numbers = new Float64Array(count).fill(Number.NaN);
  const firstDays = new Float64Array(count).fill(Number.NaN);
  const hasDay = new Uint8Array(count);
  yield* inSlices(count, SLICE.costly, (from, to) => {
    for (let i = from; i < to; i++) {
      const id = dictionary.firstLiteral + i;
      if (!dictionary.isTyped(id) && !dictionary.startsLikeNumber(id)) continue;
      const term = dictionary.termOf(id);
      const firstDay = firstDayOf(asTime(term));
      numbers[i] = numberOf(term) ?? Number.NaN;
      if (firstDay) firstDays[i] = dayNumber(firstDay);
      if (dayOf(term)) hasDay[i] = 1;
    }
  });
  return { numbers, firstDays, hasDay, bytes: numbers.byteLength + firstDays.byteLength + hasDay.byteLength };
}

/** The signs of a comparison with the bound that each operator lets through. */
const SIGNS: Readonly<Record<Comparison, readonly [lowest: number, highest: number]>> = {
  '<': [-1, -1],
  '<=': [-1, 0],
  '=': [0, 0],
  '>=': [0, 1],
  '>': [1, 1],
};

/** The members of the set that are literals and pass the test. */
export function* passing(memory: Memory, test: LiteralTest, set: IdSet): Work<IdSet> {
  const { firstLiteral, firstBlank } = memory.index.dictionary;
  const literals = between(set, firstLiteral, firstBlank);
  if (test.kind === 'match') return yield* matching(memory, test.pattern, literals);
  const values = yield* memory.table(literalValuesOf);
  const compared = (some: IdSet, operator: Comparison, bound: Literal) => {
    const [lowest, highest] = SIGNS[operator];
    const signOf = comparisonWith(memory, values, bound);
    return filter(some, (id) => {
      const sign = signOf(id);
      return sign >= lowest && sign <= highest;
    });
  };
  if (test.kind === 'compare') return compared(literals, test.operator, test.bound);
  if (test.kind === 'range') return compared(compared(literals, '>=', test.low), '<=', test.high);
  const { first, last } = daysOf(test);
  return filter(literals, (id) => {
    const day = values.firstDays[id - firstLiteral] as number;
    return day >= first && day <= last;
  });
}

/** Gives -1, 0 or 1 for a literal below, at or above the bound, and NaN for one of another kind. */
function comparisonWith(memory: Memory, values: LiteralValues, bound: Literal): (id: number) => number {
  const { dictionary } = memory.index;
  const { firstLiteral } = dictionary;
  const day = dayOf(bound);
  if (day) {
    const limit = dayNumber(day);
    return (id) =>
      values.hasDay[id - firstLiteral]
        ? Math.sign((values.firstDays[id - firstLiteral] as number) - limit)
        : Number.NaN;
  }
  const limit = numberOf(bound) ?? Number.NaN;
  return (id) => {
    const number = values.numbers[id - firstLiteral] as number;
    // Two numbers with the same nearest double may still differ in their last digits.
    return number === limit ? compareNumbers(dictionary.termOf(id) as Literal, bound) : Math.sign(number - limit);
  };
}

/** JavaScript's own regular expressions can take exponential time, and cannot be interrupted. These take linear time. */
function* matching({ index: { dictionary } }: Memory, pattern: string, literals: IdSet): Work<IdSet> {
  const regex = compiled(pattern);
  try {
    return yield* filterInSlices(literals, SLICE.open, (id) => regex.isMatch(dictionary.valueOf(id)));
  } finally {
    regex.free();
  }
}

/**
 * The matcher's memory grows by 64 KB at a time, and each step can start a garbage collection. One long text makes it grow
 * once, by enough for most expressions.
 */
const reserveMemory = once(() => {
  const regex = new RRegex('^');
  regex.isMatch('é'.repeat(RESERVED_CHARACTERS));
  regex.free();
});

function compiled(pattern: string): RRegex {
  reserveMemory();
  try {
    return new RRegex(pattern);
  } catch (error) {
    const reason = messageOf(error)
      .trim()
      .split('\n')
      .at(-1)
      ?.replace(/^error: /, '');
    throw new GatewayError(
      'BAD_ARGUMENT',
      `The regular expression ${JSON.stringify(pattern)} cannot be used: ${reason}`,
    );
  }
}
