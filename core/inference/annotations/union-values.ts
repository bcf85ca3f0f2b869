/** The operator `|` between values that spell types. */
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { isNone } from '../../types/known';
import { Contains, TypeKind, type Type, type TypeVarType } from '../../types/model';
import { mapUnion, union2 } from '../../types/unions';
import { callDunder, positional } from '../calls';
import { silent, type Context, report } from '../context';
import { bindTypeVar, isAliasParameter, isBoundAround, typeVarInfoOf, TypeVarObject } from '../generics';
import { lookupDunder } from '../members';
import { asType } from './forms';
import { SentinelObject } from './sentinels';
import { spelledForm, aliasParametersOf } from './spelled-type';
import { AliasObject, NewTypeObject, Spelling, spelling, spellingOf, unionOperands } from './type-objects';

function isUnionOperand(value: Type): boolean {
  switch (value.kind) {
    case TypeKind.Class:
    case TypeKind.SubclassOf:
    case TypeKind.SpecialForm:
      return true;
    case TypeKind.Known: {
      const { detail } = value;
      if (detail instanceof Spelling) return detail.style !== 'string';
      return (
        detail instanceof AliasObject ||
        detail instanceof NewTypeObject ||
        detail instanceof SentinelObject ||
        detail instanceof TypeVarObject
      );
    }
    case TypeKind.Union:
      return value.members.every((member) => member.kind === TypeKind.Dynamic || isUnionOperand(member));
    default:
      return false;
  }
}

/** `int | None` as a value; null when the operands are not types. */
export function inferTypeUnion(
  cx: Context,
  node: ast.BinOp | ast.AugAssign,
  left: Type,
  right: Type,
): Type | null {
  // In a loop, `alias |= other` meets its own earlier results.
  if (
    left.kind === TypeKind.Union &&
    left.members.some(spellingOf) &&
    isUnionOperand(left) &&
    isUnionOperand(right)
  )
    return mapUnion(cx.db, left, (member) => inferTypeUnion(cx, node, member, right) ?? UNKNOWN);
  const isLeftType = isUnionOperand(left);
  const isRightType = isUnionOperand(right);
  if (!isLeftType && !isRightType) return null;
  if (!isLeftType && !isNone(left)) return joinClassWithValue(cx, node, right, left, '__or__');
  if (!isRightType && !isNone(right)) return joinClassWithValue(cx, node, left, right, '__ror__');
  if (left === right) return left;
  const quiet = silent(cx);
  const typeOf = (value: Type): Type => asType(quiet, node, spelledForm(quiet, node, value) ?? UNKNOWN);
  const operands = new Set([...(unionOperands(left) ?? [left]), ...(unionOperands(right) ?? [right])]);
  const type = union2(cx.db, typeOf(left), typeOf(right));
  return spelling(cx.db, 'union', type, unionParameters(cx, node, [left, right]), [...operands]);
}

/** The stubs let `type.__or__` take anything, but at run time it leaves a value that is no type to that value's own method. */
function joinClassWithValue(cx: Context, at: ast.Span, cls: Type, value: Type, method: string): Type | null {
  const { db } = cx;
  if (cls.kind !== TypeKind.Class || value.contains & Contains.Dynamic) return null;
  const own = lookupDunder(db, cls, method === '__or__' ? '__ror__' : '__or__').type;
  if (own.kind !== TypeKind.BoundMethod || !own.method.info.known?.startsWith('builtins.type.')) return null;
  const outcome = callDunder(db, value, method, [positional(cls)]);
  if (outcome && !outcome.failure) return outcome.returnType;
  report(
    cx,
    'unsupported-operator',
    at,
    () => `\`|\` cannot join class \`${cls.info.name}\` with a value of type \`${display(db, value)}\``,
  );
  return UNKNOWN;
}

/** The variables of the operands that the enclosing assignment binds; those of other aliases have got their defaults. */
function unionParameters(cx: Context, at: ast.Span, operands: readonly Type[]): TypeVarType[] {
  const variables = operands.flatMap((operand) => {
    const info = typeVarInfoOf(operand);
    return (info ? bindTypeVar(cx, at, info) : aliasParametersOf(cx.db, operand)) ?? [];
  });
  return [...new Set(variables)].filter((each) => isAliasParameter(each) && isBoundAround(cx, at, each));
}
