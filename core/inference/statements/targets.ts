/** What a target expects of a value, and whether it accepts one. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { Type } from '../../types/model';
import { positional } from '../calls';
import { silent, type Context } from '../context';
import { dependsOnExpectedType, inferExpression, operandOf, settleOperand } from '../expressions';
import { checkAttributeAssignment, checkAttributeDeletion, expectedAttributeType } from '../members';
import { deleteSubscript, expectedKeyAndItem, writeSubscript } from '../operations';
import { checkDefinition, checkNameDeletion, declarationFor } from '../places';
import { unpack } from './unpacking';

/** The type that `value` is inferred against when it is assigned to `target`. */
export function expectedByTarget(
  context: Context,
  target: ast.Expression,
  value: ast.Expression,
): Type | null {
  const cx = silent(context);
  const { db } = cx;
  if (target.kind === NodeKind.Name) {
    const definition = cx.file.index.definitionOf(target);
    const declaration = definition && declarationFor(db, definition);
    return declaration?.declared ? declaration.type : null;
  }
  if (!dependsOnExpectedType(value)) return null;
  if (target.kind === NodeKind.Attribute)
    return expectedAttributeType(db, inferExpression(cx, target.value), target.attribute.name);
  if (target.kind !== NodeKind.Subscript) return null;
  return expectedKeyAndItem(
    db,
    inferExpression(cx, target.value),
    operandOf(cx, target.index),
    operandOf(cx, value),
  )[1];
}

/** Visits a target and checks that it accepts the value. */
export function assignTarget(
  cx: Context,
  target: ast.Expression,
  value: Type,
  valueNode: ast.Expression | null = null,
): void {
  switch (target.kind) {
    case NodeKind.Name: {
      const definition = cx.file.index.definitionOf(target);
      if (definition) checkDefinition(cx, definition, value, valueNode);
      return cx.sink?.observe?.(target, value);
    }
    case NodeKind.Attribute:
      checkAttributeAssignment(cx, target, inferExpression(cx, target.value), value);
      return cx.sink?.observe?.(target, value);
    case NodeKind.Subscript: {
      const container = inferExpression(cx, target.value);
      const key = operandOf(cx, target.index);
      const retry =
        valueNode && dependsOnExpectedType(valueNode)
          ? operandOf(silent(cx), valueNode).inferExpecting
          : null;
      const item = positional(value, valueNode, retry);
      if (key.inferExpecting)
        settleOperand(cx, target.index, key, expectedKeyAndItem(cx.db, container, key, item)[0]);
      return writeSubscript(cx, target, container, key, item);
    }
    case NodeKind.Starred:
      return assignTarget(cx, target.value, value);
    case NodeKind.Tuple:
    case NodeKind.List:
      return unpack(cx, target, value, valueNode).forEach((part, index) =>
        assignTarget(cx, target.elements[index], part),
      );
    default:
      inferExpression(cx, target);
  }
}

export function deleteTarget(cx: Context, target: ast.Expression): void {
  switch (target.kind) {
    case NodeKind.Name:
      return checkNameDeletion(cx, target);
    case NodeKind.Attribute:
      return checkAttributeDeletion(cx, target, inferExpression(cx, target.value));
    case NodeKind.Subscript: {
      const container = inferExpression(cx, target.value);
      return deleteSubscript(
        cx,
        target,
        container,
        positional(inferExpression(cx, target.index), target.index),
      );
    }
    case NodeKind.Tuple:
    case NodeKind.List:
      return target.elements.forEach((element) => deleteTarget(cx, element));
    default:
      inferExpression(cx, target);
  }
}
