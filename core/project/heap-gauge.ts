import { getHeapStatistics } from 'node:v8';

/** Some hundred thousand lines' worth. A heap that grows further only makes each collection slower. */
const MAX_GROWTH_BYTES = 768 * 1024 * 1024;
/** Up to twice the growth may be in use at once. */
const MAX_GROWTH_SHARE = 0.3;

/** Tells when to drop trees and types. It watches growth, because what was dropped stays in the heap for a while. */
export class HeapGauge {
  private floor = 0;

  /** After a true answer it counts from the present size. */
  hasFilled(): boolean {
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    const isFull = used - this.floor > Math.min(MAX_GROWTH_BYTES, limit * MAX_GROWTH_SHARE);
    if (isFull || used < this.floor) this.floor = used;
    return isFull;
  }
}
