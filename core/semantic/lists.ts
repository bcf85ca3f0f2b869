import type { Span } from '../syntax/ast';
import { countUpTo } from '../syntax/line-index';

/** Shared by every list that is empty, as most of an index's are. It is never written. */
export const NONE: never[] = [];

/** The list with one more item. Pushing to an empty array would reserve room for seventeen. */
export function appended<Item>(list: Item[], item: Item): Item[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}

/** Whether one of the ascending offsets lies in the span. */
export function holdsAny(offsets: readonly number[], { start, end }: Span): boolean {
  const before = countUpTo(offsets, end - 1);
  return before > 0 && offsets[before - 1] >= start;
}
