// What the reference evaluator knows of literals. Like it, this shares no logic with the product.
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const NUMERIC = /^(integer|decimal|double|float|int|long|short|byte|non\w+Integer|\w+tiveInteger|unsigned\w+)$/;
const DAYS = ['date', 'dateTime', 'dateTimeStamp'];
const TIMES = ['gYear', 'gYearMonth', ...DAYS];
/** Numbers are compared as whole multiples of ten to the minus this. */
const DECIMALS = 400;

const typeOf = (term) => (term.termType === 'Literal' ? term.datatype.value.replace(XSD, '') : '');
export const sign = (a, b) => Number(a > b) - Number(a < b);

export const isNumber = (term) => NUMERIC.test(typeOf(term)) && term.value !== 'NaN';
export const isTime = (term) => TIMES.includes(typeOf(term));

/** A BigInt, or an infinity. */
export function exactValue(text) {
  if (text.endsWith('INF')) return text.startsWith('-') ? -Infinity : Infinity;
  const [, whole, fraction = '', exponent = 0] = /^([+-]?\d*)(?:\.(\d*))?(?:e([+-]?\d+))?/i.exec(text);
  return BigInt(whole + fraction) * 10n ** BigInt(DECIMALS + Number(exponent) - fraction.length);
}

/** The year, month and day on which a time starts, as written. */
function firstDay({ value }) {
  const [, year, month = 1, day = 1] = /^(-?\d+)(?:-(\d\d)(?!:))?(?:-(\d\d)(?!:))?/.exec(value);
  return [year, month, day].map(Number);
}

/** In milliseconds; UTC where no zone is written. */
export function instantOf(term) {
  const [year, month, day] = firstDay(term);
  const [, clock = '00:00:00'] = /T([\d:.]+)/.exec(term.value) ?? [];
  const [zone = 'Z'] = /[+-]\d\d:\d\d$/.exec(term.value) ?? [];
  return new Date(0).setUTCFullYear(year, month - 1, day) + Date.parse(`1970-01-01T${clock}${zone}`);
}

/** Compares as many parts as `parts` has, so a day is level with its month and with its year. */
const compareDay = (day, parts) => parts.map((part, i) => sign(day[i], part)).find((order) => order !== 0) ?? 0;

const satisfies = (order, operator) =>
  ({ '<': order < 0, '<=': order <= 0, '>': order > 0, '>=': order >= 0, '=': order === 0 })[operator];

export function compares(term, operator, bound) {
  if (typeOf(bound) === 'date') {
    return DAYS.includes(typeOf(term)) && satisfies(compareDay(firstDay(term), firstDay(bound)), operator);
  }
  if (!isNumber(term) && typeOf(term) !== 'gYear') return false;
  return satisfies(sign(exactValue(term.value), exactValue(bound.value)), operator);
}

/** Enough for the texts in the tests' graphs. */
export function spellsTime(term) {
  if (term.termType !== 'Literal') return false;
  if (/edtf$|W3CDTF$/.test(term.datatype.value)) return /^\d{4}(-\d\d){0,2}$/.test(term.value);
  return (term.language !== '' || typeOf(term) === 'string') && /^\d{4}-[01]\d(-\d\d)?$/.test(term.value);
}

export function startsDuring(term, { operator, period, until = period }) {
  if (!isTime(term) && !spellsTime(term)) return false;
  const orderTo = ({ year, month, day }) =>
    compareDay(
      firstDay(term),
      [year, month, day].filter((part) => part !== undefined),
    );
  return operator ? satisfies(orderTo(period), operator) : orderTo(period) >= 0 && orderTo(until) <= 0;
}

const sameLetters = new Intl.Collator('en', { sensitivity: 'base' });

/** By the collator's idea of base letters, where the product folds the text. */
export function containsWords(text, words) {
  const letters = [...text.normalize('NFC')];
  const contains = (word) =>
    letters.some((_, at) => sameLetters.compare(letters.slice(at, at + [...word].length).join(''), word) === 0);
  return words.normalize('NFC').split(/\s+/).every(contains);
}
