/** Indexing, slicing and unpacking of tuples whose length may be only partly known. */
import type { TupleSpec, Type } from '../../types/model';
import { elementTypeOf } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import type { Program } from '../program';

export interface SliceBounds {
  readonly start: number | null;
  readonly stop: number | null;
  /** Never zero. */
  readonly step: number | null;
}

/** The type of one element of the variable part; that of `*Ts` is `object`. */
function variableElement(db: Program, variable: Type): Type {
  return elementTypeOf(db, { prefix: [], variable, suffix: [] });
}

/** Null when the index is out of range. */
export function tupleElementAt(db: Program, spec: TupleSpec, index: number): Type | null {
  const { prefix, variable, suffix } = spec;
  if (!variable) return prefix[index < 0 ? prefix.length + index : index] ?? null;
  const middle = variableElement(db, variable);
  if (index >= 0)
    return prefix[index] ?? unionOf(db, [middle, ...suffix.slice(0, index - prefix.length + 1)]);
  return suffix[suffix.length + index] ?? unionOf(db, [...prefix.slice(suffix.length + index), middle]);
}

/** Python's slicing. */
export function sliceItems<Item>(items: readonly Item[], { start, stop, step }: SliceBounds): Item[] {
  const stride = step ?? 1;
  const [low, high] = stride > 0 ? [0, items.length] : [-1, items.length - 1];
  const clamp = (bound: number): number =>
    Math.min(high, Math.max(low, bound < 0 ? bound + items.length : bound));
  const first = start === null ? (stride > 0 ? low : high) : clamp(start);
  const last = stop === null ? (stride > 0 ? high : low) : clamp(stop);
  const result: Item[] = [];
  for (let index = first; stride > 0 ? index < last : index > last; index += stride)
    result.push(items[index]);
  return result;
}

/** Bounds beyond this are not followed through a tuple of unknown length. */
const MAX_SLICE_REACH = 32;

/** Slices a tuple of unknown length at every length that can make a difference, and merges the results. */
export function sliceTuple(db: Program, spec: TupleSpec, bounds: SliceBounds): TupleSpec {
  const { prefix, variable, suffix } = spec;
  if (!variable) return { prefix: sliceItems(prefix, bounds), variable: null, suffix: [] };
  const reach = Math.abs(bounds.start ?? 0) + Math.abs(bounds.stop ?? 0) + Math.abs(bounds.step ?? 1);
  if (reach > MAX_SLICE_REACH) return { prefix: [], variable: elementTypeOf(db, spec), suffix: [] };

  // Positions stand in for the elements, so that equal types at different places stay apart.
  const elements = [...prefix, variableElement(db, variable), ...suffix];
  const middle = prefix.length;
  const outcomes = Array.from({ length: reach + 2 }, (_, repeats) =>
    sliceItems(
      elements.flatMap((_type, position) =>
        position === middle ? Array<number>(repeats).fill(position) : [position],
      ),
      bounds,
    ),
  );
  const merge = (positions: number[]): Type =>
    unionOf(
      db,
      [...new Set(positions)].sort((a, b) => a - b).map((position) => elements[position]),
    );
  const [first] = outcomes;
  const shortest = Math.min(...outcomes.map((outcome) => outcome.length));
  if (outcomes.every((outcome) => outcome.length === shortest)) {
    return {
      prefix: first.map((_, index) => merge(outcomes.map((outcome) => outcome[index]))),
      variable: null,
      suffix: [],
    };
  }
  let head = 0;
  while (head < shortest && outcomes.every((outcome) => outcome[head] === first[head])) head++;
  let tail = 0;
  while (head + tail < shortest && outcomes.every((outcome) => outcome.at(-1 - tail) === first.at(-1 - tail)))
    tail++;
  const rest = outcomes.flatMap((outcome) => outcome.slice(head, outcome.length - tail));
  const { start, stop, step } = bounds;
  const startsBefore = start === null || (start >= 0 && start <= prefix.length);
  const stopsAfter = stop === null || (stop < 0 && -stop <= suffix.length);
  const keepsVariable = (step ?? 1) === 1 && startsBefore && stopsAfter;
  return {
    prefix: first.slice(0, head).map((position) => elements[position]),
    variable: keepsVariable ? variable : merge(rest),
    suffix: first.slice(first.length - tail).map((position) => elements[position]),
  };
}

export interface Resized {
  readonly before: readonly Type[];
  /** What a starred target takes. */
  readonly rest: readonly Type[];
  readonly after: readonly Type[];
}

/** Fits the elements to `before` targets, then a starred one and `after` more unless `after` is null. */
export function resizeTuple(
  db: Program,
  spec: TupleSpec,
  before: number,
  after: number | null,
): Resized | 'too many' | 'too few' {
  const { prefix, variable, suffix } = spec;
  const known = prefix.length + suffix.length;
  if (after === null && known > before) return 'too many';
  if (!variable) {
    if (known < before + (after ?? 0)) return 'too few';
    const end = known - (after ?? 0);
    return { before: prefix.slice(0, before), rest: prefix.slice(before, end), after: prefix.slice(end) };
  }
  const middle = variableElement(db, variable);
  const repeat = (count: number): Type[] => Array<Type>(Math.max(0, count)).fill(middle);
  if (after === null)
    return { before: [...prefix, ...repeat(before - known), ...suffix], rest: [], after: [] };
  const spare = Math.max(0, suffix.length - after);
  return {
    before: [...prefix.slice(0, before), ...repeat(before - prefix.length)],
    rest: [...prefix.slice(before), middle, ...suffix.slice(0, spare)],
    after: [...repeat(after - suffix.length), ...suffix.slice(spare)],
  };
}
