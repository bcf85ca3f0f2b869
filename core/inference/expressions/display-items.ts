/**
 * A key of a dict that was written out has the type of its own value, not that of all the values.
 *
 *     options = {"retries": 3, "name": "x"}
 *     options["retries"]          # Literal[3], although `options` is a dict[str, int | str]
 */
import { DefinitionKind } from '../../semantic/model';
import { placeKey } from '../../semantic/place-key';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { silent, type Context } from '../context';
import { assignedType, bindingType } from '../definitions';
import { reachingBinding } from '../statements/reaching-binding';
import { inferExpression } from './expression';

function literalKey(node: ast.Expression | null): string | bigint | null {
  return node?.kind === NodeKind.Str || node?.kind === NodeKind.Int ? node.value : null;
}

/** The display that a place holds, as far as the text of its scope tells. */
function displayAt(cx: Context, node: ast.Expression): ast.Expression | null {
  const place = placeKey(node);
  if (place === null) return null;
  const definitions = cx.scope.definitionsOf(place);
  if (definitions.length === 0)
    return node.kind === NodeKind.Subscript ? (writtenItem(cx, node)?.value ?? null) : null;
  const holdsDisplay = definitions.some(
    ({ owner }) =>
      (owner.kind === NodeKind.Assign || owner.kind === NodeKind.AnnAssign) && containsDict(owner.value),
  );
  const binding = holdsDisplay ? reachingBinding(cx, node) : null;
  if (binding?.kind === DefinitionKind.Assignment) {
    if (binding.owner.targets.length !== 1 || binding.owner.targets[0] !== binding.target) return null;
  } else if (binding?.kind !== DefinitionKind.AnnotatedAssignment) {
    return null;
  }
  // A value that its target refuses says nothing about the target.
  return isAssignable(cx.db, assignedType(cx.db, binding), bindingType(cx.db, binding))
    ? binding.owner.value
    : null;
}

function containsDict(node: ast.Expression | null): boolean {
  if (node?.kind === NodeKind.List || node?.kind === NodeKind.Tuple) return node.elements.some(containsDict);
  return node?.kind === NodeKind.Dict && node.items.length > 0;
}

function writtenItem(cx: Context, node: ast.Subscript): { value: ast.Expression; inDict: boolean } | null {
  const key = literalKey(node.index);
  const container = key === null ? null : displayAt(cx, node.value);
  if (container?.kind === NodeKind.Dict) {
    const item = container.items.findLast((each) => literalKey(each.key) === key);
    return item ? { value: item.value, inDict: true } : null;
  }
  if (typeof key !== 'bigint' || (container?.kind !== NodeKind.List && container?.kind !== NodeKind.Tuple))
    return null;
  const upToKey = container.elements.slice(0, Number(key) + 1);
  const isPlain = upToKey.length > key && upToKey.every((element) => element.kind !== NodeKind.Starred);
  return isPlain ? { value: upToKey[Number(key)], inDict: false } : null;
}

/** The type of the value written for this key; `general` is the type of any item. Null if there is none. */
export function itemOfDisplay(cx: Context, node: ast.Subscript, general: Type): Type | null {
  const item = writtenItem(cx, node);
  if (!item?.inDict) return null;
  const type = inferExpression(silent(cx), item.value, general);
  return isAssignable(cx.db, type, general) ? type : null;
}

/** The types of the keys that are known to be in the dict that `**node` unpacks. */
export function knownItemsOf(cx: Context, node: ast.Expression, general: Type): Map<string, Type> {
  const items = new Map<string, Type>();
  const written = node.kind === NodeKind.Dict ? node : displayAt(cx, node);
  for (const { key, value } of written?.kind === NodeKind.Dict ? written.items : []) {
    if (key?.kind === NodeKind.Str) items.set(key.value, inferExpression(silent(cx), value, general));
  }
  return items;
}
