import { getOrCreate } from '../../collections.ts';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/g;
/** A double keeps any 15 digits, so only a text with a longer run of them, or a long exponent, needs a closer look. */
const SUSPECT = /[\d.]{16}|\d[eE][+-]?\d{3}/;
/** The stand-ins are the smallest doubles, which all lie below this one. */
const SMALLEST_ORDINARY = 1e-300;

/** "15" for both `-1.50e3` and `0.015`. */
const significantDigits = (number: string) => number.replace(/[eE].*|\D/g, '').replace(/^0+|0+$/g, '');

function needsStandIn(spelling: string): boolean {
  const value = Number(spelling);
  if (value !== 0 && Math.abs(value) < SMALLEST_ORDINARY) return true;
  return significantDigits(spelling) !== significantDigits(value.toExponential());
}

/**
 * `JSON.parse` rounds 12345678901234567891 to a double, and two such identifiers may become one. A string in its place
 * would mean something else to a context, which may read strings as IRIs. So each such number travels through expansion
 * as another number, which no other in the text is equal to, and is looked up when its literal is written.
 */
export class LongNumbers {
  /** The JSON, with stand-ins. */
  readonly text: string;
  private readonly spellings = new Map<number, string>();

  constructor(json: string) {
    const standIns = new Map<string, number>();
    const replace = (token: string) => {
      if (token.startsWith('"') || !needsStandIn(token)) return token;
      const standIn = getOrCreate(standIns, token, () => (standIns.size + 1) * Number.MIN_VALUE);
      this.spellings.set(standIn, token);
      return String(standIn);
    };
    this.text = SUSPECT.test(json) ? json.replace(STRING_OR_NUMBER, replace) : json;
  }

  /** The number as it was written, if the value stands in for one. */
  spellingOf(value: unknown): string | undefined {
    return typeof value === 'number' ? this.spellings.get(value) : undefined;
  }
}
