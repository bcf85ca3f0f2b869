/**
 * A dict that is written out only to be read at once. Nothing can change it first, so it keeps its literals.
 *
 *     {"asc": "desc", "desc": "asc"}[order]    # Literal["desc", "asc"]
 */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { Type } from '../../types/model';
import { tupleType } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import type { Context } from '../context';
import { typeOfExpression } from './expression';

/** The types of the keys and of the values; null for any other expression. */
export function itemsOfDict(
  { db, scope }: Context,
  node: ast.Expression,
): { keys: Type; values: Type } | null {
  if (node.kind !== NodeKind.Dict || node.items.length === 0 || node.items.some(({ key }) => !key))
    return null;
  const typeOf = (parts: readonly ast.Expression[]): Type =>
    unionOf(
      db,
      parts.map((part) => typeOfExpression(db, scope, part)),
    );
  return {
    keys: typeOf(node.items.flatMap(({ key }) => key ?? [])),
    values: typeOf(node.items.map(({ value }) => value)),
  };
}

/** What iterating over such a dict gives, or over its `keys()`, `values()` or `items()`. */
export function elementOfDict(cx: Context, node: ast.Expression): Type | null {
  const view = node.kind === NodeKind.Call && node.callee.kind === NodeKind.Attribute ? node.callee : null;
  const items = itemsOfDict(cx, view?.value ?? node);
  if (!items) return null;
  switch (view?.attribute.name ?? 'keys') {
    case 'keys':
      return items.keys;
    case 'values':
      return items.values;
    case 'items':
      return tupleType(cx.db, [items.keys, items.values]);
    default:
      return null;
  }
}
