const PAGE_BITS = 14;
const PAGE_SIZE = 1 << PAGE_BITS;
const WITHIN_PAGE = PAGE_SIZE - 1;

/** An endless array of whole numbers, 0 at first. It grows by pages, since copying millions of entries would stall. */
export class Column {
  private readonly pages: Uint32Array[] = [];

  get(index: number): number {
    const page = index >>> PAGE_BITS;
    return page < this.pages.length ? ((this.pages[page] as Uint32Array)[index & WITHIN_PAGE] as number) : 0;
  }

  set(index: number, value: number): void {
    const page = index >>> PAGE_BITS;
    while (page >= this.pages.length) this.pages.push(new Uint32Array(PAGE_SIZE));
    (this.pages[page] as Uint32Array)[index & WITHIN_PAGE] = value;
  }
}
