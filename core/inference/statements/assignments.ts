/** The values of assignments. Queries and the checking pass share these, so they cannot disagree. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import type { Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { annotationOf, inferTypeUnion } from '../annotations';
import { positional } from '../calls';
import { type Context, silent } from '../context';
import {
  inferAndKeep,
  inferAttribute,
  inferExpression,
  inferSubscript,
  isWrittenOut,
  operandOf,
  settleOperand,
  withUnknownsOf,
} from '../expressions';
import { checkAugmented, expectedOperand } from '../operations';
import { declarationFor, inferName } from '../places';
import { inferTypedDictUpdate, isReportedDisplay } from '../typed-dicts';
import { assignTarget, expectedByTarget } from './targets';
import { tupleType } from '../../types/tuples';

/** In a stub, `...` stands for any value. */
function isPlaceholder(cx: Context, value: ast.Expression): boolean {
  return cx.file.isStub && value.kind === NodeKind.Ellipsis;
}

/** A faulty TypedDict display is reported key by key, and then counts as what was expected. */
function inferStored(cx: Context, value: ast.Expression, expected: Type | null): Type {
  const inferred = inferAndKeep(cx, value, expected);
  const type = expected && isWrittenOut(value) ? withUnknownsOf(cx.db, inferred, expected) : inferred;
  return expected && isReportedDisplay(cx.db, value, expected) && !isAssignable(cx.db, type, expected)
    ? expected
    : type;
}

export function inferAssignedValue(cx: Context, node: ast.Assign, target: ast.Expression): Type {
  if (isPlaceholder(cx, node.value)) return UNKNOWN;
  const type = inferStored(cx, node.value, expectedByTarget(cx, target, node.value));
  return asUnpacked(silent(cx), target, node.value) ?? type;
}

function isSequenceDisplay(node: ast.Expression): node is ast.Tuple | ast.List {
  return (
    (node.kind === NodeKind.Tuple || node.kind === NodeKind.List) &&
    node.elements.every(({ kind }) => kind !== NodeKind.Starred)
  );
}

/** A list that is written out only to be unpacked gives each target its own element, as a tuple does. */
function asUnpacked(cx: Context, target: ast.Expression | undefined, value: ast.Expression): Type | null {
  if ((target?.kind !== NodeKind.Tuple && target?.kind !== NodeKind.List) || !isSequenceDisplay(value))
    return null;
  const targets = target.elements;
  const star = targets.findIndex(({ kind }) => kind === NodeKind.Starred);
  const targetAt = (index: number): ast.Expression | undefined =>
    star < 0 || index < star
      ? targets[index]
      : targets[Math.max(star, index + targets.length - value.elements.length)];
  const parts = value.elements.map((element, index) => asUnpacked(cx, targetAt(index), element));
  if (value.kind === NodeKind.Tuple && parts.every((part) => part === null)) return null;
  return tupleType(
    cx.db,
    value.elements.map((element, index) => parts[index] ?? inferExpression(cx, element)),
  );
}

export function inferAnnotatedValue(cx: Context, node: ast.AnnAssign, value: ast.Expression): Type {
  const annotation = annotationOf(cx.db, cx.scope, node);
  if (isPlaceholder(cx, value)) return annotation.type;
  return inferStored(cx, value, annotation.declared ? annotation.type : null);
}

export function inferNamed(cx: Context, node: ast.Named, expected: Type | null): Type {
  const value = inferAndKeep(cx, node.value, expectedByTarget(cx, node.target, node.value) ?? expected);
  if (cx.sink) assignTarget(cx, node.target, value, node.value);
  return value;
}

/** Visits the target as a value, and the operand, and gives the result of the operation. */
export function inferAugmentedValue(cx: Context, node: ast.AugAssign): Type {
  const { target, operator, value } = node;
  const current =
    target.kind === NodeKind.Name
      ? inferName(cx, target)
      : target.kind === NodeKind.Attribute
        ? inferAttribute(cx, target)
        : target.kind === NodeKind.Subscript
          ? inferSubscript(cx, target)
          : UNKNOWN;
  const updated = operator === '|' ? inferTypedDictUpdate(cx, node, current) : null;
  if (updated) return updated;
  const operand = operandOf(cx, value);
  const settled = settleOperand(cx, value, operand, expectedOperand(cx.db, current, operator, operand));
  const spelled = operator === '|' ? inferTypeUnion(cx, node, current, settled) : null;
  const argument = positional(settled, value, operand.inferExpecting);
  return spelled ?? checkAugmented(cx, node, current, operator, argument, isUndeclaredName(cx, target));
}

function isUndeclaredName({ db, file }: Context, target: ast.Expression): boolean {
  const definition = target.kind === NodeKind.Name ? file.index.definitionOf(target) : null;
  return !!definition && !declarationFor(db, definition)?.declared;
}
