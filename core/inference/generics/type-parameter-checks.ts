/** Checks the declarations of type variables, and the lists that they are put in. */
import type { RuleName } from '../../diagnostics/registry';
import { type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { display } from '../../types/display';
import type { TypeVarLimits } from '../../types/facts';
import { TypeKind, type Type, type TypeVarInfo, type TypeVarType } from '../../types/model';
import { isAssignable, isEquivalent } from '../../types/relations';
import { typeVarsIn } from '../../types/substitution';
import { upperBoundOf } from '../../types/views';
import { inScope, relatedPlace, report, type Context } from '../context';
import type { Program } from '../program';
import { enclosingBinding, outerScope, typeParametersOfScope } from './binding';
import {
  inferDefault,
  inferLimits,
  limitsOf,
  syntaxOf,
  typeVarDefault,
  typeVarInfoAt,
} from './type-variables';

export function checkTypeParameters(
  cx: Context,
  owner: ast.FunctionDef | ast.ClassDef | ast.TypeAlias,
): void {
  const scope = cx.file.index.typeParameterScopeOf(owner);
  if (!scope) return;
  const inner = inScope(cx, scope);
  const parameters: TypeVarType[] = [];
  for (const node of owner.typeParameters) {
    const info = typeVarInfoAt(cx.db, scope, node, node.name.name, node.flavor);
    if (node.bound?.kind === NodeKind.Tuple && node.bound.elements.length < 2)
      report(cx, 'invalid-type-variable-constraints', node.bound, 'Constraints must list at least two types');
    checkLimitsAndDefault({ ...inner, deferred: true }, info);
    checkShadowing(cx, outerScope(scope), info.name, owner.name);
    const bound = enclosingBinding(inner, info);
    if (bound) parameters.push(bound);
  }
  const variadics = parameters.filter((each) => each.info.flavor === 'TypeVarTuple');
  if (variadics.length > 1 && owner.kind !== NodeKind.FunctionDef) {
    report(
      cx,
      'invalid-type-form',
      variadics[1].info.node,
      'Only one TypeVarTuple is allowed among these type parameters',
    );
  }
  const placeOf = ({ info }: TypeVarType): ast.Span => info.node;
  checkDefaultsAfterVariadic(cx, parameters, placeOf, 'invalid-type-variable-default');
  checkDefaultReferences(
    cx,
    parameters,
    placeOf,
    owner.kind === NodeKind.ClassDef ? 'invalid-generic-class' : 'invalid-type-variable-default',
  );
}

/** Reports a type parameter whose name an enclosing function or class already uses for one of its own. */
export function checkShadowing(cx: Context, start: Scope, name: string, at: ast.Span): void {
  const { db } = cx;
  for (let scope = start; scope.parent; scope = outerScope(scope)) {
    const parameters = typeParametersOfScope(db, scope);
    const shadowed = parameters.find(({ info }) => info.name === name && info.flavor !== 'Self');
    if (shadowed) return reportShadowed(cx, at, shadowed);
  }
}

export function reportShadowed(cx: Context, at: ast.Span, { info, binder }: TypeVarType): void {
  const related = binder ? [relatedPlace(cx.file, binder.node, `\`${binder.name}\` is defined here`)] : [];
  const message = `\`${info.name}\` is already a type parameter of the enclosing \`${binder?.name ?? 'scope'}\``;
  report(cx, 'shadowed-type-variable', at, message, { related });
}

export function checkLimitsAndDefault(cx: Context, info: TypeVarInfo): void {
  const limits = inferLimits(cx, info);
  const fallback = inferDefault(cx, info);
  const at = syntaxOf(info).defaultValue;
  if (!fallback || !at || info.flavor !== 'TypeVar' || fitsLimits(cx.db, fallback, limits)) return;
  const what = limits.constraints ? 'is not among the constraints' : 'does not fit the bound';
  report(
    cx,
    'invalid-type-variable-default',
    at,
    () => `The default \`${display(cx.db, fallback)}\` ${what} of \`${info.name}\``,
  );
}

function fitsLimits(db: Program, fallback: Type, { bound, constraints }: TypeVarLimits): boolean {
  const isVariable = fallback.kind === TypeKind.TypeVar;
  if (bound) return isAssignable(db, isVariable ? upperBoundOf(db, fallback) : fallback, bound);
  if (!constraints || fallback.kind === TypeKind.Dynamic) return true;
  const choices = isVariable ? limitsOf(db, fallback.info).constraints : [fallback];
  return choices?.every((choice) => constraints.some((each) => isEquivalent(db, choice, each))) ?? false;
}

type PlaceOf = (parameter: TypeVarType) => ast.Span;

/** Checks the defaults of a list of old-style variables, whose order no syntax rule guards. */
export function checkDefaultOrder(
  cx: Context,
  parameters: readonly TypeVarType[],
  placeOf: PlaceOf,
  rule: RuleName,
): void {
  const firstDefault = parameters.findIndex((each) => typeVarDefault(cx.db, each) !== null);
  if (firstDefault < 0) return;
  const late = parameters
    .slice(firstDefault)
    .find((each) => each.info.flavor !== 'TypeVarTuple' && typeVarDefault(cx.db, each) === null);
  if (late) {
    const { name } = parameters[firstDefault].info;
    report(
      cx,
      rule,
      placeOf(late),
      `\`${late.info.name}\` has no default, so it cannot follow \`${name}\`, which has one`,
    );
  }
  checkDefaultsAfterVariadic(cx, parameters, placeOf, rule);
  checkDefaultReferences(cx, parameters, placeOf, rule);
}

function checkDefaultsAfterVariadic(
  cx: Context,
  parameters: readonly TypeVarType[],
  placeOf: PlaceOf,
  rule: RuleName,
): void {
  const variadicAt = parameters.findIndex((each) => each.info.flavor === 'TypeVarTuple');
  if (variadicAt < 0) return;
  const late = parameters
    .slice(variadicAt + 1)
    .find((each) => each.info.flavor === 'TypeVar' && typeVarDefault(cx.db, each) !== null);
  if (late)
    report(
      cx,
      rule,
      placeOf(late),
      `\`${late.info.name}\` follows a TypeVarTuple, so its default could never apply`,
    );
}

function checkDefaultReferences(
  cx: Context,
  parameters: readonly TypeVarType[],
  placeOf: PlaceOf,
  rule: RuleName,
): void {
  for (const [index, each] of parameters.entries()) {
    const fallback = typeVarDefault(cx.db, each);
    const earlier = parameters.slice(0, index);
    const stray = fallback && typeVarsIn(cx.db, fallback).find((named) => !earlier.includes(named));
    if (!stray) continue;
    const message = `The default of \`${each.info.name}\` names \`${stray.info.name}\`, which is not an earlier type parameter here`;
    report(cx, rule, placeOf(each), message);
  }
}
