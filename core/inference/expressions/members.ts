/** Attributes, subscripts and slices that are read. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { knownInstance, noneType } from '../../types/known';
import type { Type } from '../../types/model';
import { inferTypeSubscript } from '../annotations';
import { silent, type Context } from '../context';
import { checkDeprecatedValue } from '../deprecation';
import { inferAttributeLoad } from '../members';
import { readSubscript } from '../operations';
import { inferMemberPlace } from '../places';
import { itemsOfDict } from './consumed-displays';
import { inferExpression } from './expression';
import { itemOfDisplay } from './display-items';
import { operandOf, settleOperand } from './operands';

export function inferAttribute(
  cx: Context,
  node: ast.Attribute,
  owner = inferExpression(cx, node.value),
): Type {
  const type = inferMemberPlace(cx, node, (assigned) =>
    inferAttributeLoad(assigned ? silent(cx) : cx, node, owner),
  );
  checkDeprecatedValue(cx, node.attribute, type);
  return type;
}

export function inferSubscript(
  cx: Context,
  node: ast.Subscript,
  value = inferExpression(cx, node.value),
): Type {
  const spelled = inferTypeSubscript(cx, node, value);
  if (spelled) return spelled;
  const key = operandOf(cx, node.index);
  if (cx.sink) settleOperand(cx, node.index, key, null);
  const loaded = readSubscript(cx, node, value, key);
  const written = itemsOfDict(cx, node.value);
  if (written) return written.values;
  const mayBePlace = node.index.kind !== NodeKind.Name && node.index.kind !== NodeKind.Slice;
  return mayBePlace ? inferMemberPlace(cx, node, () => itemOfDisplay(cx, node, loaded) ?? loaded) : loaded;
}

export function inferSlice(cx: Context, node: ast.Slice): Type {
  const bounds = [node.lower, node.upper, node.step].map((bound) =>
    bound ? inferExpression(cx, bound) : noneType(cx.db),
  );
  return knownInstance(cx.db, 'builtins.slice', bounds);
}
