/** Type expressions where Python sees values: `Ints = list[int]`, `isinstance(x, int | str)`, `TypeVar("T")`. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { isNone } from '../../types/known';
import { Contains, TypeKind, type ClassType, type Type } from '../../types/model';
import { tupleSpecOf } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import { type Context, keepComments, reportingOnly, silent } from '../context';
import { inferExpression } from '../expressions';
import {
  aliasParametersIn,
  bindTypeVar,
  inferGenericBase,
  inferTypeVarCall,
  typeVarInfoOf,
} from '../generics';
import { inferAliasCall } from './alias-calls';
import { invalidForm, QUALIFIER_FORMS, rejectUnbound, subscriptItems } from './forms';
import { inferNewTypeCall } from './new-types';
import { inferSentinelCall } from './sentinels';
import { aliasedClassName } from './special-forms';
import { specialSubscriptForm } from './special-subscripts';
import { spelledForm } from './spelled-type';
import { inferSubclassArgument } from './subclasses';
import { specializeAlias, specializeAliasObject, specializeClass } from './subscripts';
import { inferExplicitTypeForm } from './type-forms';
import { aliasObject, AliasObject, detailOf, Spelling, spelling, type SpellingStyle } from './type-objects';
import { forEachReference } from './references';
import { inferReference } from './type-expression';

/** The object that the expression `node` makes, which spells `type`. */
export function spell(cx: Context, node: ast.Expression, style: SpellingStyle, type: Type): Type {
  const mayBeGeneric = type.contains & (Contains.TypeVar | Contains.Dynamic);
  return spelling(cx.db, style, type, mayBeGeneric ? aliasParametersIn(cx, node) : []);
}

/** `list[int]`, `Optional[int]` or `Alias[int]` as a value. Null, with the index not visited, for an ordinary subscript. */
export function inferTypeSubscript(cx: Context, node: ast.Subscript, value: Type): Type | null {
  if (!cx.sink || value.kind === TypeKind.Instance) return subscriptValue(cx, node, value);
  // Code that inspects types passes `list[T]` around as an object, and nothing has to bind `T` for that.
  return reportingOnly(
    cx,
    ({ rule }) => rule !== 'unbound-type-variable',
    (inner) => subscriptValue(inner, node, value),
  );
}

/** `list[T]()` makes an object of that type, so something has to bind `T`. */
export function checkCalleeIsBound(cx: Context, { callee }: ast.Call, value: Type): void {
  if (!cx.sink || callee.kind !== NodeKind.Subscript || value.kind !== TypeKind.Class) return;
  forEachReference(silent(cx), callee, (inner, reference) => {
    const info = typeVarInfoOf(inferReference(inner, reference));
    if (info && info.flavor !== 'TypeVarTuple' && !bindTypeVar(inner, reference, info))
      rejectUnbound(cx, reference, info);
  });
}

function subscriptValue(cx: Context, node: ast.Subscript, value: Type): Type | null {
  switch (value.kind) {
    case TypeKind.Class:
      return subscriptClass(cx, node, value);
    case TypeKind.SpecialForm:
      return subscriptSpecialForm(cx, node, value.name);
    case TypeKind.Known:
      return subscriptAlias(cx, node, value);
    case TypeKind.Union: {
      // An optional import with a fallback class leaves a dynamic member beside the class.
      const known = value.members.filter(({ kind }) => kind !== TypeKind.Dynamic);
      if (known.length === 0 || !known.every((member) => takesTypeArguments(cx, member))) return null;
      const results = value.members.map((member) =>
        known.includes(member) ? subscriptValue(member === known[0] ? cx : silent(cx), node, member) : member,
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
  if (!takesTypeArguments(cx, cls)) {
    const spelled = cx.db.libraries.subscriptedType(cx, node, cls);
    return spelled && (spelled.kind === TypeKind.Instance ? spelled.cls : spell(cx, node, 'other', spelled));
  }
  if (known === 'dataclasses.InitVar') return subscriptSpecialForm(cx, node, known);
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
  const isComputed = isComputedList(cx, node, name);
  if (!isComputed && (name === 'typing.Generic' || name === 'typing.Protocol'))
    return inferGenericBase(cx, node, name);
  if (name === 'typing.Type') return spell(cx, node, 'subclass', inferSubclassArgument(cx, node));
  if (
    name === 'typing.TypedDict' ||
    name === 'typing.Concatenate' ||
    QUALIFIER_FORMS.has(name) ||
    isComputed
  ) {
    if (isComputed) keepComments(cx, node.index);
    if (cx.sink) inferExpression(cx, node.index);
    return UNKNOWN;
  }
  const form = specialSubscriptForm(cx, node, name);
  if (typeof form.kind !== 'number') return UNKNOWN;
  if (form === UNKNOWN && name === 'typing.Literal') return form;
  if (aliasedClassName(name) !== null) return form.kind === TypeKind.Instance ? form.cls : UNKNOWN;
  const style = STYLES.get(name) ?? 'other';
  if (style === 'union') {
    const items = subscriptItems(node);
    if (items.length === 0) invalidForm(cx, node, '`Union` needs at least one argument');
    if (isNone(form) || (items.length === 1 && form.kind === TypeKind.Dynamic)) return form;
    if (name === 'typing.Union' && items.length === 1 && form.kind === TypeKind.Instance)
      return items[0].kind === NodeKind.Str ? form.cls : inferExpression(silent(cx), items[0]);
  }
  return spell(cx, node, style, form);
}

/** `Union[tuple(types)]` and `Generic[tuple(variables)]` get their arguments at run time. */
function isComputedList(cx: Context, { index }: ast.Subscript, name: string): boolean {
  if ((name !== 'typing.Union' && name !== 'typing.Generic') || index.kind === NodeKind.Tuple) return false;
  return tupleSpecOf(cx.db, inferExpression(silent(cx), index)) !== null;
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
    case 'typing.Sentinel':
    case 'builtins.sentinel':
      return inferSentinelCall(cx, node, cls);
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
