/** Adds numbers, and keeps what rounding takes from the total (Neumaier's summation), so that their order does not show. */
export class Sum {
  private total = 0;
  private lost = 0;

  get value(): number {
    return this.total + this.lost;
  }

  add(number: number): void {
    const total = this.total + number;
    this.lost += Math.abs(this.total) >= Math.abs(number) ? this.total - total + number : number - total + this.total;
    this.total = total;
  }

  clear(): void {
    this.total = 0;
    this.lost = 0;
  }
}
