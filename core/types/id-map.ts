const PAGE_BITS = 6;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Stands for every page that holds nothing. It is never written. */
const BLANK: undefined[] = Array.from({ length: PAGE_MASK + 1 }, () => undefined);

/**
 * A map from ids, in pages. Things that are made together are mostly asked about together, so a lookup
 * finds its page in the processor's cache, where a hash table would miss three times.
 */
export class IdMap<Value> {
  private readonly pages: (Value | undefined)[][] = [];

  get(id: number): Value | undefined {
    const page = id >> PAGE_BITS;
    return page < this.pages.length ? this.pages[page][id & PAGE_MASK] : undefined;
  }

  set(id: number, value: Value | undefined): void {
    const { pages } = this;
    const page = id >> PAGE_BITS;
    while (pages.length <= page) pages.push(BLANK);
    if (pages[page] === BLANK) pages[page] = BLANK.slice();
    pages[page][id & PAGE_MASK] = value;
  }
}

/** What an id is for. */
export enum IdKind {
  Type,
  Signature,
  Class,
  Function,
  OtherDeclaration,
}

/** Hands out distinct ids, a page at a time to each kind, so that a map of one kind has few gaps. Those of a kind ascend. */
export class IdSource {
  private readonly next = [0, 0, 0, 0, 0];
  /** The first page belongs to the constants. */
  private pageCount = 1;

  fresh(kind: IdKind): number {
    if ((this.next[kind] & PAGE_MASK) === 0) this.next[kind] = this.pageCount++ << PAGE_BITS;
    return this.next[kind]++;
  }
}
