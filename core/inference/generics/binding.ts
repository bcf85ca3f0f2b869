/**
 * Which function, class or alias a use of a type variable belongs to.
 *
 *     class Box(Generic[T]):
 *         def pair(self, other: S) -> tuple[T, S]: ...    # T@Box and S@pair
 *
 * A PEP 695 parameter belongs to the statement that lists it. An old-style variable belongs to the
 * enclosing function or class that is already generic in it, or else to the statement being read.
 */
import { ScopeKind, type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { typeVarType } from '../../types/create';
import { IdKind } from '../../types/id-map';
import type {
  AliasInfo,
  ClassInfo,
  Declared,
  FunctionInfo,
  TypeVarInfo,
  TypeVarType,
} from '../../types/model';
import { defineTable } from '../../types/query';
import { forEachReference, inferReference } from '../annotations';
import { classInfoOf } from '../classes';
import { silent, type Context } from '../context';
import { functionInfoOf, ownSignature } from '../functions';
import type { Program } from '../program';
import { classTypeParameters } from './generic-classes';
import { statementAt } from './statements';
import { typeVarInfoOf } from './type-variable-objects';

type AliasStatement = ast.TypeAlias | ast.Assign | ast.AnnAssign;

const aliasInfos = defineTable<AliasStatement, AliasInfo>();

export function aliasInfoOf(db: Program, scope: Scope, node: AliasStatement): AliasInfo {
  const table = aliasInfos(db);
  let info = table.get(node);
  if (!info) {
    const target =
      node.kind === NodeKind.TypeAlias
        ? node.name
        : node.kind === NodeKind.Assign
          ? node.targets[0]
          : node.target;
    info = {
      id: db.freshId(IdKind.OtherDeclaration),
      name: target.kind === NodeKind.Name ? target.name : '',
      scope,
      node,
    };
    table.set(node, info);
  }
  return info;
}

/** The scope in which the statement that opens `scope` is written. */
export function outerScope(scope: Scope): Scope {
  const parent = scope.parent ?? scope;
  return parent.kind === ScopeKind.TypeParameters && parent.node === scope.node ? outerScope(parent) : parent;
}

/** The class whose body this scope is. */
export function classOfScope(db: Program, scope: Scope): ClassInfo | null {
  const { kind, node } = scope;
  return kind === ScopeKind.Class && node.kind === NodeKind.ClassDef
    ? classInfoOf(db, outerScope(scope), node)
    : null;
}

/** The function whose body this scope is. */
export function functionOfScope(db: Program, scope: Scope): FunctionInfo | null {
  const { kind, node } = scope;
  return kind === ScopeKind.Function && node.kind === NodeKind.FunctionDef
    ? functionInfoOf(db, outerScope(scope), node)
    : null;
}

/** The type parameters of the class or function whose body this scope is. */
export function typeParametersOfScope(db: Program, scope: Scope): readonly TypeVarType[] {
  const owner = classOfScope(db, scope);
  if (owner) return classTypeParameters(db, owner);
  const info = functionOfScope(db, scope);
  return info ? ownSignature(db, info).typeParameters : [];
}

/** The function, class or alias that a statement written in `scope` defines. */
function declaredBy(db: Program, scope: Scope, node: ast.Node): Declared<ast.Node> | null {
  if (node.kind === NodeKind.FunctionDef) return functionInfoOf(db, scope, node);
  if (node.kind === NodeKind.ClassDef) return classInfoOf(db, scope, node);
  return node.kind === NodeKind.TypeAlias ? aliasInfoOf(db, scope, node) : null;
}

/** The binding of a variable by a function or class around `cx.scope`. */
export function enclosingBinding({ db, scope: start }: Context, info: TypeVarInfo): TypeVarType | null {
  if (info.node.kind === NodeKind.TypeParameter)
    return typeVarType(db, info, declaredBy(db, outerScope(info.scope), info.scope.node));
  let insideClass = false;
  for (let scope: Scope | null = start; scope; scope = scope.parent) {
    const isClass = scope.kind === ScopeKind.Class;
    // A class's variables do not reach into the body of a class nested in it.
    if (isClass && insideClass) continue;
    insideClass ||= isClass;
    for (const each of typeParametersOfScope(db, scope)) if (each.info === info) return each;
  }
  return null;
}

function binderAt({ db, scope }: Context, offset: number): Declared<ast.Node> | null {
  const statement = statementAt(scope, offset);
  if (!statement || offset < statement.start) return null;
  switch (statement.kind) {
    case NodeKind.Assign:
      return statement.targets[0].kind === NodeKind.Name ? aliasInfoOf(db, scope, statement) : null;
    case NodeKind.AnnAssign:
      return offset >= statement.annotation.end ? aliasInfoOf(db, scope, statement) : null;
    case NodeKind.FunctionDef:
    case NodeKind.ClassDef: {
      if (scope.kind !== ScopeKind.TypeParameters) return declaredBy(db, scope, statement);
      const isInList = statement.typeParameters.some((each) => each.start <= offset && offset < each.end);
      return isInList ? null : declaredBy(db, outerScope(scope), statement);
    }
    default:
      return null;
  }
}

/** The type that a use of a variable at this place stands for; null when nothing can bind it. */
export function bindTypeVar(
  cx: Context,
  at: ast.Span,
  info: TypeVarInfo,
  component: TypeVarType['component'] = null,
): TypeVarType | null {
  const binder = enclosingBinding(cx, info)?.binder ?? binderAt(cx, at.start);
  return binder ? typeVarType(cx.db, info, binder, component) : null;
}

/** The variable is bound by the assignment of an old-style alias. */
export function isAliasParameter({ binder }: TypeVarType): boolean {
  return binder?.node.kind === NodeKind.Assign || binder?.node.kind === NodeKind.AnnAssign;
}

/** Visits each place where an expression names a type variable, without evaluating it as a type. */
export function forEachTypeVarMention(
  cx: Context,
  node: ast.Expression,
  visit: (variable: TypeVarType, at: ast.Span) => void,
): void {
  forEachReference(silent(cx), node, (inner, reference, isSubscripted) => {
    const info = isSubscripted ? null : typeVarInfoOf(inferReference(inner, reference));
    const bound = info && bindTypeVar(inner, reference, info);
    if (bound) visit(bound, reference);
  });
}

/** The type variables that an expression names, in order. */
export function typeVarsWrittenIn(cx: Context, node: ast.Expression): TypeVarType[] {
  const found = new Set<TypeVarType>();
  forEachTypeVarMention(cx, node, (variable) => found.add(variable));
  return [...found];
}

export function aliasParametersIn(cx: Context, node: ast.Expression): TypeVarType[] {
  return typeVarsWrittenIn(cx, node).filter(isAliasParameter);
}

export function sameTypeVars(a: readonly TypeVarType[], b: readonly TypeVarType[]): boolean {
  return a.length === b.length && a.every((each, index) => each === b[index]);
}

/** The place lies inside the statement that binds the variable. */
export function isBoundAround({ scope }: Context, at: ast.Span, { binder }: TypeVarType): boolean {
  return binder?.scope === scope && binder.node.start <= at.start && at.start < binder.node.end;
}
