/**
 * A key of a dict that was written out has the type of its own value, not that of all the values.
 *
 *     options = {"retries": 3, "name": "x"}
 *     options["retries"]          # Literal[3], although `options` is a dict[str, int | str]
 */
import { DefinitionKind } from '../../semantic/model';
import { placeKey } from '../../semantic/place-key';
import { Access, DETACHED_ID, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { silent, type Context } from '../context';
import { assignedType, bindingType } from '../definitions';
import { flowTypeOf } from '../places';
import { latestWrite } from '../statements';
import { inferExpression } from './expression';
import { storedKeys } from './later-uses';

function literalKey(node: ast.Expression | null): string | bigint | null {
  return node?.kind === NodeKind.Str || node?.kind === NodeKind.Int ? node.value : null;
}

/** The display that a place holds, as far as the text of its scope tells. */
function displayAt(cx: Context, node: ast.Expression): ast.Expression | null {
  const write = latestWrite(cx, node);
  if (write?.place !== placeKey(node))
    return node.kind === NodeKind.Subscript ? (writtenItem(cx, node)?.value ?? null) : null;
  if (write.kind === DefinitionKind.Assignment) {
    if (write.owner.targets.length !== 1 || write.owner.targets[0] !== write.target) return null;
  } else if (write.kind !== DefinitionKind.AnnotatedAssignment) {
    return null;
  }
  if (!containsDict(write.owner.value)) return null;
  // A value that its target refuses or transforms says nothing about the target.
  const [value, bound] = [assignedType(cx.db, write), bindingType(cx.db, write)];
  const isKept =
    write.kind === DefinitionKind.Assignment ? value === bound : isAssignable(cx.db, value, bound);
  return isKept ? write.owner.value : null;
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
  const place = placeKey(node);
  const point = cx.file.index.flowOfUse(node);
  if (place === null || !point) return items;
  for (const index of storedKeys(cx, place)) {
    const item: ast.Subscript = {
      kind: NodeKind.Subscript,
      id: DETACHED_ID,
      start: node.start,
      end: node.end,
      value: node,
      index,
      access: Access.Load,
    };
    const state = cx.scope.memberPlace(item)?.values.at(point);
    if (state) items.set(index.value, flowTypeOf(cx.db, state, items.get(index.value) ?? general).type);
  }
  return items;
}
