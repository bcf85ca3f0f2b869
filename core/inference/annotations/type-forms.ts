/** `TypeForm`: where one is expected, a value is read as a type expression. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { typeFormType } from '../../types/create';
import { TypeKind, type Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { defineMemo } from '../../types/tables';
import { filterUnion, unionMembers, unionOf } from '../../types/unions';
import { upperBoundOf } from '../../types/views';
import { silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import type { Program } from '../program';
import { invalidForm } from './forms';
import { inferTypeExpression, isDottedName, peekReference } from './type-expression';

/** These pass the expected type on to their parts, or can only be values. */
const VALUE_SYNTAX: ReadonlySet<NodeKind> = new Set([
  NodeKind.IfExp,
  NodeKind.BoolOp,
  NodeKind.Named,
  NodeKind.Await,
  NodeKind.Call,
]);

const isTypeForm = (member: Type): boolean => member.kind === TypeKind.TypeForm;

/** Memoised, since each argument for a long union of literals asks. */
const holdsTypeForm = defineMemo((db: Program, type: Type): boolean =>
  unionMembers(db, type).some(isTypeForm),
);

/** A value where a `TypeForm` is expected. Null, with the node not visited, if it is to be read as an ordinary value. */
export function inferTypeFormValue(cx: Context, node: ast.Expression, expected: Type): Type | null {
  const { db } = cx;
  if (
    expected.kind !== TypeKind.TypeForm &&
    expected.kind !== TypeKind.Union &&
    expected.kind !== TypeKind.Alias
  )
    return null;
  if (VALUE_SYNTAX.has(node.kind) || !holdsTypeForm(db, expected)) return null;
  const others = filterUnion(db, expected, (member) => !isTypeForm(member));
  const value = inferExpression(silent(cx), node, others);
  const isSpecial = value.kind === TypeKind.Dynamic && peekReference(cx, node)?.kind === TypeKind.SpecialForm;
  if (!isSpecial && (holdsType(db, value) || isAssignable(db, value, others))) return null;
  return typeFormType(db, inferTypeExpression(cx, node));
}

/** The value is a variable that holds some type, as opposed to the spelling of one. */
function holdsType(db: Program, value: Type): boolean {
  return unionMembers(db, value).some((member) => {
    switch (member.kind) {
      case TypeKind.TypeForm:
      case TypeKind.SubclassOf:
        return true;
      case TypeKind.Instance:
        return member.cls.info.known === 'builtins.type';
      case TypeKind.Intersection:
        return member.positive.some((part) => holdsType(db, part));
      case TypeKind.TypeVar:
        return holdsType(db, upperBoundOf(db, member));
      default:
        return false;
    }
  });
}

/** `TypeForm(int | str)`. */
export function inferExplicitTypeForm(cx: Context, node: ast.Call): Type {
  if (node.args.length === 1 && node.keywords.length === 0)
    return typeFormType(cx.db, inferTypeExpression(cx, node.args[0]));
  invalidForm(cx, node, '`TypeForm` takes exactly one positional argument');
  return UNKNOWN;
}

/** The type argument of `cast` or `assert_type`, which may also be a variable that holds a `TypeForm`. */
export function inferTypeOrForm(cx: Context, node: ast.Expression): Type {
  const held = isDottedName(node) ? heldForm(cx.db, inferExpression(silent(cx), node)) : null;
  return held ?? inferTypeExpression(cx, node);
}

function heldForm(db: Program, value: Type): Type | null {
  switch (value.kind) {
    case TypeKind.TypeForm:
      return value.of;
    case TypeKind.TypeVar:
      return heldForm(db, upperBoundOf(db, value));
    case TypeKind.Intersection:
      return value.positive.map((part) => heldForm(db, part)).find((held) => held !== null) ?? null;
    case TypeKind.Alias:
    case TypeKind.Union: {
      const members = unionMembers(db, value);
      const held = members.flatMap((member) => heldForm(db, member) ?? []);
      return held.length === members.length ? unionOf(db, held) : null;
    }
    default:
      return null;
  }
}
