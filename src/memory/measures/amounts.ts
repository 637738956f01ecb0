import { amountOf } from '../../rdf/amounts.ts';
import type { Work } from '../../runtime/work.ts';
import type { Dictionary } from '../index/dictionary.ts';
import type { Memory } from '../memory.ts';

/** No amount is infinite, so this can stand for a literal that has not been read. */
const UNREAD = Number.POSITIVE_INFINITY;

/** The `amountOf` each term. A literal is read when it is first asked for, as a measure meets few of a graph's texts. */
export class Amounts {
  private readonly amounts: Float64Array;

  constructor(private readonly dictionary: Dictionary) {
    this.amounts = new Float64Array(dictionary.firstBlank - dictionary.firstLiteral).fill(UNREAD);
  }

  get bytes(): number {
    return this.amounts.byteLength;
  }

  /** NaN if it has none. */
  of(id: number): number {
    const { dictionary, amounts } = this;
    if (!dictionary.isLiteral(id)) return Number.NaN;
    const position = id - dictionary.firstLiteral;
    if (amounts[position] === UNREAD) amounts[position] = amountOf(dictionary.termOf(id)) ?? Number.NaN;
    return amounts[position] as number;
  }
}

export function* amountsOf({ index }: Memory): Work<Amounts> {
  yield;
  return new Amounts(index.dictionary);
}
