import type { Aggregate } from '../../lisql/tree.ts';
import { Sum } from '../../rdf/sum.ts';

/** Takes in numbers, and gives one statistic of them. It is cleared and used again for each measured node. */
export class Figure {
  private count = 0;
  private least = Number.POSITIVE_INFINITY;
  private most = Number.NEGATIVE_INFINITY;
  private readonly sum = new Sum();

  constructor(private readonly statistic: Aggregate['statistic']) {}

  /** NaN, which stands for no number, is passed over. */
  add(number: number): void {
    if (Number.isNaN(number)) return;
    this.count += 1;
    this.sum.add(number);
    if (number < this.least) this.least = number;
    if (number > this.most) this.most = number;
  }

  /** The statistic of the numbers since the last call. Without any, only a count has a value, and the others are NaN. */
  take(): number {
    const value = this.statistic === 'count' || this.count > 0 ? this.value() : Number.NaN;
    this.count = 0;
    this.least = Number.POSITIVE_INFINITY;
    this.most = Number.NEGATIVE_INFINITY;
    this.sum.clear();
    return value;
  }

  private value(): number {
    switch (this.statistic) {
      case 'count':
        return this.count;
      case 'sum':
        return this.sum.value;
      case 'mean':
        return this.sum.value / this.count;
      case 'min':
        return this.least;
      case 'max':
        return this.most;
    }
  }
}
