import { amountOf, quantityOf } from '../../rdf/amounts.ts';
import type { Work } from '../../runtime/work.ts';
import type { Dictionary } from '../index/dictionary.ts';
import type { Memory } from '../memory.ts';

const READ_AS = { unread: 0, quantity: 1, other: 2 } as const;

/** The numbers of terms; NaN stands for none. A literal is read when it is first asked for, as most never are. */
export class Amounts {
  private readonly numbers: Float64Array;
  private readonly readAs: Uint8Array;

  constructor(private readonly dictionary: Dictionary) {
    const count = dictionary.firstBlank - dictionary.firstLiteral;
    this.numbers = new Float64Array(count);
    this.readAs = new Uint8Array(count);
  }

  get bytes(): number {
    return this.numbers.byteLength + this.readAs.byteLength;
  }

  /** As `amountOf`. */
  amountOf(id: number): number {
    const number = this.dictionary.isLiteral(id) ? (this.numbers[this.read(id)] as number) : Number.NaN;
    return Number.isFinite(number) ? number : Number.NaN;
  }

  /** As `quantityOf`. */
  quantityOf(id: number): number {
    if (!this.dictionary.isLiteral(id)) return Number.NaN;
    const position = this.read(id);
    return this.readAs[position] === READ_AS.quantity ? (this.numbers[position] as number) : Number.NaN;
  }

  /** Returns the literal's position in the arrays. */
  private read(id: number): number {
    const position = id - this.dictionary.firstLiteral;
    if (this.readAs[position] !== READ_AS.unread) return position;
    const term = this.dictionary.termOf(id);
    const quantity = quantityOf(term);
    this.numbers[position] = quantity ?? amountOf(term) ?? Number.NaN;
    this.readAs[position] = quantity === undefined ? READ_AS.other : READ_AS.quantity;
    return position;
  }
}

export function* amountsOf({ index }: Memory): Work<Amounts> {
  yield;
  return new Amounts(index.dictionary);
}
