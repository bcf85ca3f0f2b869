import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Some hundred thousand lines' worth. A heap that grows further only makes each collection slower. */
const MAX_GROWTH_BYTES = 768 * 1024 * 1024;
/** Up to twice the growth may be in use at once. */
const MAX_GROWTH_SHARE = 0.3;

const MIN_ROOMY_BYTES = 1024 * 1024 * 1024;

/** Whether a little parsing or checking is safe on the main thread, whose death would end the process. */
export function hasRoomyHeap(): boolean {
  return getHeapStatistics().heap_size_limit >= MIN_ROOMY_BYTES;
}

/** Runs a full collection of this thread's heap. */
export function collectGarbage(): void {
  // The flag gives a `gc` function to each context that is made afterwards.
  setFlagsFromString('--expose-gc');
  runInNewContext('globalThis.gc?.()');
}

/** Tells when to drop trees and types. It watches growth, because findings and sources cannot be dropped. */
export class HeapGauge {
  private floor = 0;

  hasFilled(): boolean {
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    this.floor = Math.min(this.floor, used);
    return used - this.floor > Math.min(MAX_GROWTH_BYTES, limit * MAX_GROWTH_SHARE);
  }

  /**
   * Frees what has just been dropped, and counts from what is left. V8 would wait until the heap is up to four
   * times as large, and a collection is quickest now, while little is alive.
   */
  restart(): void {
    collectGarbage();
    this.floor = getHeapStatistics().used_heap_size;
  }
}
