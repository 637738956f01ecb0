const NAMES_SHOWN = 10;

/** Counts things of one kind, and keeps the first few names for a notice. */
export class NoticeCounter {
  count = 0;
  private readonly names = new Set<string>();
  private hasOtherNames = false;

  add(name: string): void {
    this.count += 1;
    if (this.names.size < NAMES_SHOWN) this.names.add(name);
    else if (!this.names.has(name)) this.hasOtherNames = true;
  }

  get list(): string {
    return [...this.names].join(', ') + (this.hasOtherNames ? ' and others' : '');
  }

  /** A sentence that starts with `what`, such as "dropped keys". */
  notice(what: string): string {
    return `${what}, ${this.count.toLocaleString('en')} in all: ${this.list}.`;
  }
}
