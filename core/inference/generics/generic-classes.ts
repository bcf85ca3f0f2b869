/** The type parameters of a class, and what its bases put in the MRO. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { classType, knownType, specialForm } from '../../types/create';
import { knownClassType, objectType } from '../../types/known';
import { TypeKind } from '../../types/model';
import type { ClassBase, ClassInfo, ClassType, Type, TypeVarType } from '../../types/model';
import { defineQuery } from '../../types/query';
import { withDefaultArguments } from '../../types/substitution';
import { tupleSpecOf, tupleType } from '../../types/tuples';
import {
  aliasedClassName,
  aliasParametersOf,
  applyArguments,
  checkMissingArguments,
  detailOf,
  type Form,
  GenericBase,
  inferForm,
  isCallableForm,
  isSpecialForm,
  peekReference,
  reportMissingArguments,
  shortName,
  Spelling,
  subscriptItems,
} from '../annotations';
import { recipeOf } from '../classes';
import { deferred, inScope, report, silentContext, type Context } from '../context';
import { inferExpression } from '../expressions';
import type { Program } from '../program';
import { sameTypeVars, typeVarsWrittenIn } from './binding';
import { declaredTypeParameters } from './type-variables';

/** The context in which a class statement's bases are evaluated. */
export function baseContext(cx: Context, { node, scope }: ClassInfo): Context {
  const parameterScope = node.kind === NodeKind.ClassDef ? scope.file.index.typeParameterScopeOf(node) : null;
  const inner = inScope(cx, parameterScope ?? scope);
  return scope.file.isStub ? deferred(inner) : inner;
}

/** The base is `Generic[...]` or `Protocol[...]`, which lists the class's type parameters. */
export function listsTypeParameters(cx: Context, base: ast.Expression): boolean {
  const head = base.kind === NodeKind.Subscript ? peekReference(cx, base) : null;
  return head !== null && (isSpecialForm(head, 'typing.Generic') || isSpecialForm(head, 'typing.Protocol'));
}

/** Read from the syntax of the bases, since evaluating `class str(Sequence[str])` needs the answer. */
export const classTypeParameters = defineQuery<Program, ClassInfo, readonly TypeVarType[]>({
  compute(db, info) {
    const { node } = info;
    if (node.kind !== NodeKind.ClassDef) return recipeOf(db, info)?.typeParameters?.(db) ?? [];
    if (node.typeParameters.length > 0) return declaredTypeParameters(db, info, node);
    const cx = baseContext(silentContext(db, info.scope), info);
    const subscripts = node.bases.filter((base) => base.kind === NodeKind.Subscript);
    const listing = subscripts.length > 1 ? subscripts.find((base) => listsTypeParameters(cx, base)) : null;
    const written = (listing ? [listing] : subscripts).flatMap((base) => typeVarsWrittenIn(cx, base));
    return [...new Set(written)].filter((each) => each.binder === info);
  },
  seed: () => [],
  equal: (a, b) => sameTypeVars(a, b),
});

/** One entry of a class statement's bases, as a value whose type variables are bound to the class. */
export function inferBaseExpression(cx: Context, info: ClassInfo, node: ast.Expression): Type {
  const value = inferExpression(baseContext(cx, info), node);
  if (cx.sink && value.kind === TypeKind.Class) checkMissingArguments(cx, node, value);
  if (value.kind === TypeKind.SpecialForm && isCallableForm(value.name))
    reportMissingArguments(cx, node, 'Callable');
  return value;
}

/** `Generic[...]` or `Protocol[...]` as a value. */
export function inferGenericBase(cx: Context, node: ast.Subscript, formName: string): Type {
  const { db } = cx;
  const name = shortName(formName);
  const parameters: TypeVarType[] = [];
  let isValid = true;
  for (const item of subscriptItems(node)) {
    const form = inferForm(cx, item);
    const variable = listedVariable(db, form);
    if (!variable) {
      if (form !== UNKNOWN)
        report(cx, 'invalid-argument-type', node, `\`${name}[...]\` takes only type variables`);
      isValid = false;
    } else if (parameters.includes(variable)) {
      report(
        cx,
        'invalid-generic-class',
        node,
        `\`${variable.info.name}\` is listed twice in \`${name}[...]\``,
      );
    } else {
      if (variable.info.flavor === 'TypeVarTuple' && form.kind !== 'unpacked')
        report(cx, 'invalid-generic-class', node, `TypeVarTuple \`${variable.info.name}\` must be unpacked`);
      parameters.push(variable);
    }
  }
  if (parameters.filter((each) => each.info.flavor === 'TypeVarTuple').length > 1)
    report(cx, 'invalid-generic-class', node, `\`${name}[...]\` takes only one TypeVarTuple`);
  if (!isValid && formName === 'typing.Generic') return UNKNOWN;
  return knownType(db, objectType(db), new GenericBase(formName, parameters));
}

function listedVariable(db: Program, form: Form): TypeVarType | null {
  const type = form.kind === 'unpacked' ? tupleSpecOf(db, form.type)?.variable : form;
  return type?.kind === TypeKind.TypeVar && type.info.flavor !== 'Self' ? type : null;
}

function withDefaults(db: Program, cls: ClassType): ClassType {
  if (cls.args) {
    const unfilled = aliasParametersOf(db, cls);
    const filled = applyArguments(db, cls, unfilled, withDefaultArguments(db, unfilled, []));
    return filled.kind === TypeKind.Class ? filled : cls;
  }
  const tuple = cls.info.known === 'builtins.tuple' ? tupleType(db, [], UNKNOWN) : null;
  if (tuple?.kind === TypeKind.Instance) return tuple.cls;
  const parameters = classTypeParameters(db, cls.info);
  return parameters.length === 0 ? cls : classType(db, cls.info, withDefaultArguments(db, parameters, []));
}

/** What a base's value puts in the MRO: `Generic` for `Generic[T]`, `list[int]` for `List[int]`. Null if it is no class. */
export function classBaseOf(db: Program, value: Type): ClassBase | null {
  switch (value.kind) {
    case TypeKind.Class:
      return withDefaults(db, value);
    case TypeKind.Dynamic:
      return value;
    case TypeKind.Never:
      return UNKNOWN;
    case TypeKind.SubclassOf:
      return value.of.kind === TypeKind.Dynamic ? value.of : null;
    case TypeKind.Intersection:
      return value.positive.map((part) => classBaseOf(db, part)).find((base) => base !== null) ?? null;
    case TypeKind.Union: {
      const dynamic = value.members.find((member) => member.kind === TypeKind.Dynamic);
      return dynamic && value.members.every((member) => classBaseOf(db, member)) ? dynamic : null;
    }
    case TypeKind.SpecialForm:
      return specialFormBase(db, value.name);
    default:
  }
  const detail = detailOf(value);
  if (detail instanceof GenericBase) return specialForm(db, detail.formName);
  if (!(detail instanceof Spelling)) return null;
  if (detail.style === 'callable') return UNKNOWN;
  if (detail.style === 'subclass') return knownClassType(db, 'builtins.type');
  if (detail.style !== 'annotated') return null;
  const { spelled } = detail;
  return classBaseOf(db, spelled.kind === TypeKind.Instance ? spelled.cls : spelled);
}

function specialFormBase(db: Program, name: string): ClassBase | null {
  if (name === 'typing.Any') return ANY;
  if (isCallableForm(name) || name === 'ty_extensions.Unknown') return UNKNOWN;
  if (name === 'typing.Generic' || name === 'typing.Protocol' || name === 'typing.TypedDict')
    return specialForm(db, name);
  const className = aliasedClassName(name);
  const cls = className === null ? null : knownClassType(db, className);
  return cls && withDefaults(db, cls);
}
