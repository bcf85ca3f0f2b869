/** Type expressions where Python sees values: `Ints = list[int]`, `isinstance(x, int | str)`, `TypeVar("T")`. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { isNone } from '../../types/known';
import { Contains, TypeKind, type ClassType, type Type, type TypeVarType } from '../../types/model';
import { union2, unionOf } from '../../types/unions';
import { silent, type Context } from '../context';
import { inferExpression } from '../expressions/expression';
import { aliasParametersIn, bindTypeVar, isAliasParameter, isBoundAround } from '../generics/binding';
import { inferGenericBase } from '../generics/generic-classes';
import { inferTypeVarCall } from '../generics/legacy-type-variables';
import { TypeVarObject, typeVarInfoOf } from '../generics/type-variable-objects';
import { inferAliasCall } from './alias-calls';
import { asType, invalidForm, subscriptItems } from './forms';
import { inferNewTypeCall } from './new-types';
import { aliasedClassName } from './special-forms';
import { specialSubscriptForm } from './special-subscripts';
import { spelledForm, aliasParametersOf } from './spelled-type';
import { inferSubclassArgument } from './subclasses';
import { specializeAlias, specializeAliasObject, specializeClass } from './subscripts';
import { inferExplicitTypeForm } from './type-forms';
import {
  aliasObject,
  AliasObject,
  detailOf,
  NewTypeObject,
  Spelling,
  spelling,
  unionOperands,
  type SpellingStyle,
} from './type-objects';

export { specialFormOf } from './special-forms';
export { inferTypeFormValue } from './type-forms';

/** The object that the expression `node` makes, which spells `type`. */
export function spell(cx: Context, node: ast.Expression, style: SpellingStyle, type: Type): Type {
  const mayBeGeneric = type.contains & (Contains.TypeVar | Contains.Dynamic);
  return spelling(cx.db, style, type, mayBeGeneric ? aliasParametersIn(cx, node) : []);
}

/** `list[int]`, `Optional[int]` or `Alias[int]` as a value. Null, with the index not visited, for an ordinary subscript. */
export function inferTypeSubscript(cx: Context, node: ast.Subscript, value: Type): Type | null {
  switch (value.kind) {
    case TypeKind.Class:
      return subscriptClass(cx, node, value);
    case TypeKind.SpecialForm:
      return subscriptSpecialForm(cx, node, value.name);
    case TypeKind.Known:
      return subscriptAlias(cx, node, value);
    case TypeKind.Union: {
      if (!value.members.every((member) => takesTypeArguments(cx, member))) return null;
      const results = value.members.map((member, index) =>
        inferTypeSubscript(index === 0 ? cx : silent(cx), node, member),
      );
      return unionOf(
        cx.db,
        results.map((result) => result ?? UNKNOWN),
      );
    }
    default:
      return null;
  }
}

function takesTypeArguments(cx: Context, value: Type): boolean {
  if (value.kind === TypeKind.Class)
    return value.info.known === 'builtins.type' || cx.db.facts.classTypeParameters(value.info).length > 0;
  const detail = detailOf(value);
  return value.kind === TypeKind.SpecialForm || detail instanceof Spelling || detail instanceof AliasObject;
}

function subscriptClass(cx: Context, node: ast.Subscript, cls: ClassType): Type | null {
  const { known } = cls.info;
  if (known === 'builtins.type') return spell(cx, node, 'subclass', inferSubclassArgument(cx, node));
  if (known === 'dataclasses.InitVar' || !takesTypeArguments(cx, cls)) return null;
  return specializeClass(cx, node, cls) ?? UNKNOWN;
}

const STYLES: ReadonlyMap<string, SpellingStyle> = new Map([
  ['typing.Union', 'union'],
  ['typing.Optional', 'union'],
  ['typing.Callable', 'callable'],
  ['collections.abc.Callable', 'callable'],
  ['typing.Annotated', 'annotated'],
]);

function subscriptSpecialForm(cx: Context, node: ast.Subscript, name: string): Type {
  if (name === 'typing.Generic' || name === 'typing.Protocol') return inferGenericBase(cx, node, name);
  if (name === 'typing.Type') return spell(cx, node, 'subclass', inferSubclassArgument(cx, node));
  if (name === 'typing.TypedDict') return UNKNOWN;
  const form = specialSubscriptForm(cx, node, name);
  if (typeof form.kind !== 'number' || name === 'typing.Concatenate') return UNKNOWN;
  if (aliasedClassName(name) !== null) return form.kind === TypeKind.Instance ? form.cls : UNKNOWN;
  const style = STYLES.get(name) ?? 'other';
  if (style === 'union') {
    const items = subscriptItems(node);
    if (items.length === 0) invalidForm(cx, node, '`Union` needs at least one argument');
    if (isNone(form)) return form;
    if (name === 'typing.Union' && items.length === 1 && form.kind === TypeKind.Instance)
      return items[0].kind === NodeKind.Str ? form.cls : inferExpression(silent(cx), items[0]);
  }
  return spell(cx, node, style, form);
}

function subscriptAlias(cx: Context, node: ast.Subscript, value: Type): Type | null {
  const detail = detailOf(value);
  if (detail instanceof Spelling) {
    const type = specializeAlias(cx, node, value, detail.spelled);
    return type ? spell(cx, node, detail.style, type) : UNKNOWN;
  }
  if (!(detail instanceof AliasObject)) return null;
  const alias = specializeAliasObject(cx, node, value, detail);
  return alias?.kind === TypeKind.Alias ? aliasObject(cx.db, alias) : UNKNOWN;
}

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
        detail instanceof AliasObject || detail instanceof NewTypeObject || detail instanceof TypeVarObject
      );
    }
    case TypeKind.Union:
      return value.members.every(isUnionOperand);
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
  const isLeftType = isUnionOperand(left);
  if (!isLeftType && !isNone(left)) return null;
  if (!isUnionOperand(right) && !(isLeftType && isNone(right))) return null;
  if (left === right) return left;
  const quiet = silent(cx);
  const typeOf = (value: Type): Type => asType(quiet, node, spelledForm(quiet, node, value) ?? UNKNOWN);
  const operands = new Set([...(unionOperands(left) ?? [left]), ...(unionOperands(right) ?? [right])]);
  const type = union2(cx.db, typeOf(left), typeOf(right));
  return spelling(cx.db, 'union', type, unionParameters(cx, node, [left, right]), [...operands]);
}

/** The variables of the operands that the enclosing assignment binds; those of other aliases have got their defaults. */
function unionParameters(cx: Context, at: ast.Span, operands: readonly Type[]): TypeVarType[] {
  const variables = operands.flatMap((operand) => {
    const info = typeVarInfoOf(operand);
    return (info ? bindTypeVar(cx, at, info) : aliasParametersOf(cx.db, operand)) ?? [];
  });
  return [...new Set(variables)].filter((each) => isAliasParameter(each) && isBoundAround(cx, at, each));
}

/** `TypeVar(...)`, `NewType(...)` and their kind. Null, with the arguments not visited, for other callees. */
export function inferTypingCall(cx: Context, node: ast.Call, callee: Type): Type | null {
  if (callee.kind === TypeKind.SpecialForm)
    return callee.name === 'typing.TypeForm' ? inferExplicitTypeForm(cx, node) : null;
  // A name that is imported from `typing` or else `typing_extensions` has both classes as its value.
  const cls = callee.kind === TypeKind.Union ? callee.members[0] : callee;
  if (cls.kind !== TypeKind.Class || cls.info.known === null) return null;
  switch (cls.info.known) {
    case 'typing.TypeVar':
      return inferTypeVarCall(cx, node, cls, 'TypeVar');
    case 'typing.ParamSpec':
      return inferTypeVarCall(cx, node, cls, 'ParamSpec');
    case 'typing.TypeVarTuple':
      return inferTypeVarCall(cx, node, cls, 'TypeVarTuple');
    case 'typing.NewType':
      return inferNewTypeCall(cx, node, cls);
    case 'typing.TypeAliasType':
      return inferAliasCall(cx, node, cls);
    default:
      return null;
  }
}

const NOWHERE: ast.Span = { start: -1, end: -1 };

/** The type that a value spells when it is used as one; null if it is not a type. */
export function typeSpelledBy(cx: Context, value: Type): Type | null {
  const quiet = silent(cx);
  const form = spelledForm(quiet, NOWHERE, value);
  return form && typeof form.kind === 'number' ? form : null;
}
