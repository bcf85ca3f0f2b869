/**
 * What an expression in an annotation can spell besides a type. Each of these is valid in a few
 * positions only, so the evaluator hands them up and the position accepts or rejects them.
 */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { Qualifier, TypeKind, type Type, type TypeVarInfo, type TypeVarType } from '../../types/model';
import { report, type Context } from '../context';

/** `*tuple[...]`, `*Ts` or `Unpack[...]`. A TypeVarTuple is held as `tuple[*Ts]`. */
export interface Unpacked {
  readonly kind: 'unpacked';
  readonly type: Type;
}

/** `Final[int]`, or a bare `Final`, whose type is null. */
export interface Qualified {
  readonly kind: 'qualified';
  readonly type: Type | null;
  readonly qualifiers: Qualifier;
}

/** A type variable outside any function, class or alias that could bind it. */
export interface Unbound {
  readonly kind: 'unbound';
  readonly info: TypeVarInfo;
  readonly component: TypeVarType['component'];
}

/** The annotation `TypeAlias`. */
export interface AliasMarker {
  readonly kind: 'alias-marker';
}

/** As a `Type`, it may also be a bare ParamSpec or TypeVarTuple, or the parameters of a `Concatenate`. */
export type Form = Type | Unpacked | Qualified | Unbound | AliasMarker;

export const QUALIFIER_FORMS: ReadonlyMap<string, Qualifier> = new Map([
  ['typing.ClassVar', Qualifier.ClassVar],
  ['typing.Final', Qualifier.Final],
  ['dataclasses.InitVar', Qualifier.InitVar],
  ['typing.Required', Qualifier.Required],
  ['typing.NotRequired', Qualifier.NotRequired],
  ['typing.ReadOnly', Qualifier.ReadOnly],
]);

export function qualifierName(qualifiers: Qualifier): string {
  for (const [name, qualifier] of QUALIFIER_FORMS)
    if (qualifiers & qualifier) return name.slice(name.indexOf('.') + 1);
  return '';
}

export function invalidForm(
  cx: Context,
  at: ast.Span,
  message: string | (() => string),
  hint?: string,
): Type {
  report(cx, 'invalid-type-form', at, message, hint === undefined ? undefined : { hints: [hint] });
  return UNKNOWN;
}

/** The form as an ordinary type; anything else is reported and becomes `Unknown`. */
export function asType(cx: Context, at: ast.Span, form: Form): Type {
  switch (form.kind) {
    case 'unpacked':
      return invalidForm(
        cx,
        at,
        'A type can be unpacked only among type arguments, or on `*args` or `**kwargs`',
      );
    case 'qualified':
      return invalidForm(
        cx,
        at,
        `\`${qualifierName(form.qualifiers)}\` is allowed only at the top of a variable's annotation`,
      );
    case 'alias-marker':
      return invalidForm(cx, at, '`TypeAlias` is allowed only as the whole annotation of an assignment');
    case 'unbound':
      if (form.info.flavor !== 'TypeVar' && !form.component) return rejectBareVariable(cx, at, form.info);
      return rejectUnbound(cx, at, form.info);
    case TypeKind.TypeVar: {
      const { flavor } = form.info;
      const isType = flavor === 'TypeVar' || flavor === 'Self' || form.component !== null;
      return isType ? form : rejectBareVariable(cx, at, form.info);
    }
    case TypeKind.Callable:
      if (form.flavor !== 'parameters') return form;
      return invalidForm(cx, at, '`Concatenate` is allowed only where a list of parameters is expected');
    default:
      return form;
  }
}

export function rejectUnbound(cx: Context, at: ast.Span, { name }: TypeVarInfo): Type {
  report(cx, 'unbound-type-variable', at, `No enclosing function or class is generic in \`${name}\``);
  return UNKNOWN;
}

function rejectBareVariable(cx: Context, at: ast.Span, { flavor, name }: TypeVarInfo): Type {
  return flavor === 'ParamSpec'
    ? invalidForm(cx, at, `ParamSpec \`${name}\` stands for a list of parameters, not for a type`)
    : invalidForm(cx, at, `TypeVarTuple \`${name}\` must be unpacked`, `Write \`*${name}\`.`);
}

/** The comma-separated items between a subscript's brackets. */
export function subscriptItems(node: ast.Subscript): readonly ast.Expression[] {
  return node.index.kind === NodeKind.Tuple ? node.index.elements : [node.index];
}
