import type { Statistic } from '../../graph/questions.ts';
import { Sum } from '../../rdf/sum.ts';
import { VALUE_GROUP } from '../../rdf/value-order.ts';
import type { Work } from '../../runtime/work.ts';
import { type Amounts, amountsOf } from '../measures/amounts.ts';
import type { Memory } from '../memory.ts';
import type { Ranks } from './ranks.ts';

/** One end of the first group of the value order that has values. */
interface End {
  id: number;
  rank: number;
}

/** Takes in values, and keeps their statistics. It is cleared and used again for each item of a list that is sorted. */
export class Summary {
  count = 0;
  private numbers = 0;
  private readonly total = new Sum();
  private group: number = VALUE_GROUP.blank;
  private readonly lowest: End = { id: 0, rank: 0 };
  private readonly highest: End = { id: 0, rank: 0 };

  private constructor(
    private readonly ranks: Ranks | undefined,
    private readonly amounts: Amounts | undefined,
  ) {}

  /** Without `ranks` it has no minimum and maximum. */
  static *create(memory: Memory, ranks: Ranks | undefined, adds: boolean): Work<Summary> {
    return new Summary(ranks, adds ? yield* memory.table(amountsOf) : undefined);
  }

  get sum(): number | undefined {
    const sum = this.total.value;
    return this.numbers > 0 && Number.isFinite(sum) ? sum : undefined;
  }

  get mean(): number | undefined {
    const { sum } = this;
    return sum === undefined ? undefined : sum / this.numbers;
  }

  get min(): Readonly<End> | undefined {
    return this.group === VALUE_GROUP.blank ? undefined : this.lowest;
  }

  get max(): Readonly<End> | undefined {
    return this.group === VALUE_GROUP.blank ? undefined : this.highest;
  }

  /** For MIN and MAX, the rank. */
  statistic(name: Statistic): number | undefined {
    switch (name) {
      case 'COUNT':
        return this.count || undefined;
      case 'SUM':
        return this.sum;
      case 'MEAN':
        return this.mean;
      case 'MIN':
        return this.min?.rank;
      case 'MAX':
        return this.max?.rank;
    }
  }

  clear(): void {
    this.count = 0;
    this.numbers = 0;
    this.total.clear();
    this.group = VALUE_GROUP.blank;
  }

  /** Values that tie must come in rising order of their numbers for `min` and `max` to name the right terms. */
  add(id: number, holders: number): void {
    this.count += holders;
    if (this.amounts) this.addNumber(this.amounts.quantityOf(id), holders);
    if (this.ranks) this.addRank(id, this.ranks);
  }

  private addNumber(number: number, holders: number): void {
    if (Number.isNaN(number)) return;
    this.total.add(number * holders);
    this.numbers += holders;
  }

  private addRank(id: number, ranks: Ranks): void {
    const rank = ranks.of(id);
    const group = ranks.groupOf(rank);
    if (group > this.group) return;
    const isFirst = group < this.group;
    this.group = group;
    if (isFirst || rank < this.lowest.rank) {
      this.lowest.id = id;
      this.lowest.rank = rank;
    }
    if (isFirst || rank >= this.highest.rank) {
      this.highest.id = id;
      this.highest.rank = rank;
    }
  }
}
