import { filterAsync, uniqueBy } from '../../../collections.ts';
import { type Focused, nodeAt } from '../../../lisql/focus.ts';
import { bareLiteralAt, isImpossibleDate } from '../../../lisql/literals.ts';
import { printPeriod } from '../../../lisql/periods.ts';
import { printTerm } from '../../../lisql/printer.ts';
import { and, type During, inverse, named, not, oneStep, or, type Query, restriction } from '../../../lisql/tree.ts';
import { iri, type Literal, literal } from '../../../rdf/terms.ts';
import { hasNumericType } from '../../../rdf/values.ts';
import { xsd } from '../../../rdf/vocabulary.ts';
import type { Visit } from '../../visit.ts';
import { asTimeTest, isRangeTest, type RangeTest, timeOf } from '../../wording/values.ts';
import { nearNodes } from './near-names.ts';
import { code, contextOf, exists, replacedBy, restrictionAbove, type Slip } from './slip.ts';

const MAX_FIXES = 3;
const PLAIN_WORDS = /^[\p{L}\p{N} ]+$/u;
const MAX_EXAMPLE_LENGTH = 60;
/** A smaller bound is taken for an amount, and the values are not searched for dates. */
const FIRST_LIKELY_YEAR = 1000;

/** The values of one type: a test of that type passes for some of them, and for no other. */
interface ValueType {
  readonly name: string;
  readonly members: Query;
}

const eitherSideOf = (bound: Literal): Query =>
  or({ kind: 'compare', operator: '<', bound }, { kind: 'compare', operator: '>=', bound });

const NUMBERS: ValueType = { name: 'numbers', members: eitherSideOf(literal('0', xsd.integer)) };
const DAYS: ValueType = { name: 'dates with a day', members: eitherSideOf(literal('2000-01-01', xsd.date)) };
const TIMES: ValueType = {
  name: 'dates or years',
  members: or(
    { kind: 'during', operator: '<', period: { year: 0 } },
    { kind: 'during', operator: '>=', period: { year: 0 } },
  ),
};
const LITERALS: ValueType = { name: 'texts', members: { kind: 'match', pattern: '^' } };

function typeTestedBy(node: Query): ValueType | undefined {
  const ofBound = (bound: Literal) => (bound.datatype.value === xsd.date ? DAYS : NUMBERS);
  if (node.kind === 'compare') return ofBound(node.bound);
  if (node.kind === 'range') return ofBound(node.low);
  if (node.kind === 'during') return TIMES;
  if (node.kind === 'match') return LITERALS;
  if (node.kind !== 'term' || node.term.termType !== 'Literal') return undefined;
  return hasNumericType(node.term) || node.term.datatype.value === xsd.date ? ofBound(node.term) : LITERALS;
}

/** A test or a literal that the values of its property cannot pass, or pass only in part, for their type. */
export async function misfitTest(visit: Visit, at: Focused): Promise<Slip | undefined> {
  const node = nodeAt(at);
  const type = typeTestedBy(node);
  const above = restrictionAbove(at);
  if (!type || !above) return undefined;
  const values = restriction(inverse(oneStep(above.property)));
  const finds = (test: Query) => exists(visit, and(values, test));
  if (await finds(node)) return undefined;
  const [fitting, isOfType] = await Promise.all([
    filterAsync(await variantsOf(visit, node, values), finds),
    finds(type.members),
  ]);
  const fixes = uniqueBy(
    fitting.map((one) => replacedBy(visit, one)),
    ({ meant }) => meant,
  ).slice(0, MAX_FIXES);
  // A value of the right type that happens not to occur is no slip.
  if (isOfType && fixes.length === 0) return undefined;
  const name = code(
    printTerm(iri(above.property.iri), visit.names) + (above.property.direction === 'inverse' ? ' of' : ''),
  );
  if (isOfType)
    return { path: at.path, problem: `No value of ${name} fits ${code(visit.print(node))} as it is written.`, fixes };
  const example = await exampleOf(visit, values);
  if (example === undefined) return undefined;
  return { path: at.path, problem: `The values of ${name} are not ${type.name}; one is ${example}.`, fixes };
}

/** `date : 1971 .. 1974` finds the values that are years, and silently leaves out those that are dates. */
export async function partlyFittingTest(visit: Visit, at: Focused): Promise<Slip | undefined> {
  const node = nodeAt(at);
  const time = isRangeTest(node) && node.kind !== 'during' && restrictionAbove(at) ? asTimeTest(node, true) : undefined;
  const isOfYears = time !== undefined && time.period.month === undefined && time.period.year >= FIRST_LIKELY_YEAR;
  if (!isOfYears || !(await exists(visit, and(contextOf(at), time, not(node))))) return undefined;
  const problem = `${code(visit.print(node))} takes numbers and years, and leaves out the dates among the values.`;
  return { path: at.path, problem, fixes: [replacedBy(visit, time)] };
}

async function exampleOf(visit: Visit, items: Query): Promise<string | undefined> {
  const {
    entries: [first],
  } = await visit.graph.items({ items }, { by: 'default' }, { offset: 0, limit: 1 });
  if (!first) return undefined;
  if (first.termType === 'BlankNode') return 'a node without a name';
  const text = [...printTerm(first, visit.names)];
  return code(text.slice(0, MAX_EXAMPLE_LENGTH).join('') + (text.length > MAX_EXAMPLE_LENGTH ? '…' : ''));
}

/** The same test for values of other types. */
async function variantsOf(visit: Visit, node: Query, values: Query): Promise<Query[]> {
  if (node.kind === 'during') return asNumberTest(node);
  if (isRangeTest(node)) return [asTimeTest(node, true) ?? []].flat();
  if (node.kind === 'match') return PLAIN_WORDS.test(node.pattern) ? [{ kind: 'called', words: node.pattern }] : [];
  if (node.kind !== 'term' || node.term.termType !== 'Literal') return [];
  const { value } = node.term;
  const bare = bareLiteralAt(value, 0);
  if (bare?.value !== value || isImpossibleDate(bare)) {
    const truth = /^(?:true|false)$/i.test(value) ? [named(literal(value.toLowerCase(), xsd.boolean))] : [];
    return [...truth, ...(await nearNodes(visit, value, values)).map(({ term }) => named(term))];
  }
  const period = timeOf(bare, true);
  const asTime: Query[] = period ? [{ kind: 'during', period }] : [];
  // `=` compares values, so it finds 200.0 for 200. `during` finds all that `=` does among years, and the dates too.
  return [named(bare), ...asTime, { kind: 'compare', operator: '=', bound: bare }, named(literal(value))];
}

function asNumberTest({ operator, period, until }: During): RangeTest[] {
  if (period.month !== undefined || until?.month !== undefined) return [];
  const low = literal(printPeriod(period), xsd.integer);
  if (until) return [{ kind: 'range', low, high: literal(printPeriod(until), xsd.integer) }];
  return [{ kind: 'compare', operator: operator ?? '=', bound: low }];
}
