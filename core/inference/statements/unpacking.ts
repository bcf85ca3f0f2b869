import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import type { Type } from '../../types/model';
import { promote, promoteSingletons } from '../../types/promotion';
import { unionMembers, unionOf } from '../../types/unions';
import { report, type Context } from '../context';
import { checkIteration, listOf, resizeTuple } from '../operations';
import { Program } from '../program';

/** What `*rest` takes is a new list, whose elements are widened as in a display. */
function listOfRest(db: Program, elements: readonly Type[]): Type {
  const element = promoteSingletons(db, promote(db, unionOf(db, elements)));
  return listOf(db, elements.length === 0 ? UNKNOWN : element);
}

/** The type that each element of a tuple or list target takes from a value. */
export function unpack(
  cx: Context,
  target: ast.Tuple | ast.List,
  value: Type,
  valueNode: ast.Span | null,
): Type[] {
  const { db } = cx;
  const { elements } = target;
  if (value === NEVER) return elements.map(() => NEVER);
  const star = elements.findIndex((element) => element.kind === NodeKind.Starred);
  const [before, after] = star < 0 ? [elements.length, null] : [star, elements.length - star - 1];
  const starred = (types: readonly Type[]): Type[] => (star < 0 ? [] : [listOfRest(db, types)]);

  // The members of a union are unpacked one by one, so that positions are not mixed up.
  const rows = unionMembers(db, value).map((member) => {
    const spec = checkIteration(cx, valueNode ?? target, member);
    const resized = resizeTuple(db, spec, before, after);
    if (typeof resized !== 'string') return [...resized.before, ...starred(resized.rest), ...resized.after];
    const wanted = after === null ? before : `at least ${before + after}`;
    const found = `${spec.variable ? 'at least ' : ''}${spec.prefix.length + spec.suffix.length}`;
    report(
      cx,
      'invalid-assignment',
      target,
      `There are ${resized} values to unpack: ${found} for ${wanted} targets`,
    );
    return elements.map((_, index) => (index === star ? listOf(db, UNKNOWN) : UNKNOWN));
  });
  return rows.length === 1
    ? rows[0]
    : elements.map((_, index) =>
        unionOf(
          db,
          rows.map((row) => row[index]),
        ),
      );
}

/** The part of `value` that ends up in `leaf`, which is `target` or lies inside it. */
export function partFor(cx: Context, target: ast.Expression, leaf: ast.Node, value: Type): Type {
  if (target.kind === NodeKind.Starred) return partFor(cx, target.value, leaf, value);
  if (target.kind !== NodeKind.Tuple && target.kind !== NodeKind.List) return value;
  const index = target.elements.findIndex(({ start, end }) => start <= leaf.start && leaf.end <= end);
  return index < 0
    ? UNKNOWN
    : partFor(cx, target.elements[index], leaf, unpack(cx, target, value, null)[index]);
}
