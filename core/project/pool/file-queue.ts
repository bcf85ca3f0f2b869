/**
 * Shares a list of files among threads. Neighbours in the list import much the same, so each thread works
 * forwards through a run of its own. When that ends, it takes the second half of the longest run that is left.
 */
const UNCLAIMED = 0;
const WITHDRAWN = -1;

export function createClaims(fileCount: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(fileCount * Int32Array.BYTES_PER_ELEMENT));
}

/** The thread that has taken a file, or null. */
export function claimantOf(claims: Int32Array, position: number): number | null {
  const claim = Atomics.load(claims, position);
  return claim === UNCLAIMED ? null : claim - 1;
}

/** Leaves no file to be taken. */
export function withdrawClaims(claims: Int32Array): void {
  for (let position = 0; position < claims.length; position++) Atomics.store(claims, position, WITHDRAWN);
}

function middleOfLongestRun(claims: Int32Array): number | null {
  let middle: number | null = null;
  let longest = 0;
  for (let position = 0, length = 0; position < claims.length; position++) {
    length = Atomics.load(claims, position) === UNCLAIMED ? length + 1 : 0;
    if (length > longest) [longest, middle] = [length, position - ((length - 1) >> 1)];
  }
  return middle;
}

/** The positions of the files that one of `count` threads is to check. Each is claimed as it is asked for. */
export function* claimFiles(claims: Int32Array, thread: number, count: number): Generator<number> {
  let position: number | null = Math.floor((claims.length * thread) / count);
  while (position !== null) {
    const isMine: boolean =
      position < claims.length &&
      Atomics.compareExchange(claims, position, UNCLAIMED, thread + 1) === UNCLAIMED;
    if (isMine) yield position++;
    else position = middleOfLongestRun(claims);
  }
}
