/** Long work written as a generator, which yields wherever the window may take a turn. */
export type Work<Result> = Generator<void, Result, void>;

const SLICE_MS = 12;
const SORTED_RUN = 1024;

/** Unlike a timer, a message is not delayed in a window that is in the background. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/** Null when the work was given up. */
export async function runInSlices<Result>(
  work: Work<Result>,
  isWanted: () => boolean,
): Promise<Result | null> {
  let deadline = performance.now() + SLICE_MS;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await nextTask();
    if (!isWanted()) return null;
    deadline = performance.now() + SLICE_MS;
  }
}

/** A stable merge sort: the built-in one cannot be paused, and takes too long on 100,000 rows. */
export function* sortInSlices<Item>(
  items: readonly Item[],
  compare: (a: Item, b: Item) => number,
): Work<Item[]> {
  if (items.length <= SORTED_RUN) return [...items].sort(compare);
  const middle = items.length >> 1;
  const left = yield* sortInSlices(items.slice(0, middle), compare);
  const right = yield* sortInSlices(items.slice(middle), compare);
  const merged: Item[] = [];
  for (let l = 0, r = 0; merged.length < items.length;) {
    const takeLeft = r === right.length || (l < left.length && compare(left[l], right[r]) <= 0);
    merged.push(takeLeft ? left[l++] : right[r++]);
    if (merged.length % SORTED_RUN === 0) yield;
  }
  return merged;
}
