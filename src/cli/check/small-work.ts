/** So little takes about as long to check as a worker takes to start, and cannot exhaust the memory. */
export const MAX_SMALL_FILES = 20;
const MAX_SMALL_BYTES = 512 * 1024;

/** Whether files of these sizes are checked on the main thread. */
export function isSmallWork(sizes: readonly number[]): boolean {
  return sizes.length <= MAX_SMALL_FILES && sizes.reduce((sum, size) => sum + size, 0) <= MAX_SMALL_BYTES;
}
