// Measures, computed for one node at a time. Like the rest of the reference evaluator, this shares no logic with the product.
import { isNumber, isTime } from './reference-values.ts';

const TURTLE_NUMBER = /^[+-]?(\d+|\d*\.\d+|(\d+\.\d*|\.\d+|\d+)[eE][+-]?\d+)$/;
const MS_PER_DAY = 86_400_000;

const isString = (term) => term.termType === 'Literal' && /#(string|langString)$/.test(term.datatype.value);
export const spellsNumber = (term) => isString(term) && TURTLE_NUMBER.test(term.value.trim());

/** The huge numbers are added apart from the others, so that the sum is rounded once, whatever their order. */
export function sumOf(numbers) {
  const sumWhere = (isHuge) => numbers.filter((one) => Math.abs(one) > 1e15 === isHuge).reduce((a, b) => a + b, 0);
  return sumWhere(true) + sumWhere(false);
}

function amountOf(term) {
  if (isNumber(term) || spellsNumber(term)) return Number(term.value);
  if (!isTime(term)) return undefined;
  const [, year, month = '01', day = '01', clock = '00:00:00'] =
    /^(\d+)(?:-(\d\d)(?!:))?(?:-(\d\d)(?!:))?(?:T([\d:.]+))?/.exec(term.value);
  const start = Date.UTC(Number(year), 0);
  const days = (Date.UTC(Number(year), Number(month) - 1, Number(day)) - start) / MS_PER_DAY;
  const shareOfDay = Date.parse(`1970-01-01T${clock}Z`) / MS_PER_DAY;
  return Number(year) + (days + shareOfDay) / ((Date.UTC(Number(year) + 1, 0) - start) / MS_PER_DAY);
}

/** `marks` gives the pairs of a holder and a marked node in the matches of x, and `termOf` the term of a key. */
export function measureOf(measure, x, graph) {
  const number = calculate(measure, x, graph);
  return Number.isFinite(number) ? number : undefined;
}

function calculate(measure, x, graph) {
  if (measure.kind === 'number') return Number(measure.value.value);
  if (measure.kind === 'aggregate') return aggregate(measure, x, graph);
  const [a, b] = [measure.left, measure.right].map((side) => calculate(side, x, graph));
  if (a === undefined || b === undefined || (measure.operator === '/' && b === 0)) return undefined;
  return { '+': a + b, '-': a - b, '*': a * b, '/': a / b }[measure.operator];
}

function aggregate({ statistic, over, each }, x, graph) {
  const pairs = graph.marks(over, x);
  const marked = [...new Set(pairs.map(([, mark]) => mark))];
  if (statistic === 'count' && !each) return marked.length;
  const read = each
    ? marked.map((mark) => measureOf(each, mark, graph))
    : pairs.map(([, mark]) => amountOf(graph.termOf(mark)));
  const numbers = read.filter((number) => number !== undefined);
  if (statistic === 'count') return numbers.length;
  if (numbers.length === 0) return undefined;
  const sum = sumOf(numbers);
  return { sum, mean: sum / numbers.length, min: Math.min(...numbers), max: Math.max(...numbers) }[statistic];
}

export function passesWhere({ measure, test }, x, graph) {
  const a = measureOf(measure, x, graph);
  if (test.kind === 'range') return a >= Number(test.low.value) && a <= Number(test.high.value);
  const b = measureOf(test.other, x, graph);
  return { '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b, '=': a !== undefined && a === b }[test.operator];
}
