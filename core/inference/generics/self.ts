/** `Self`: a type variable, bounded by the class, that each method binds anew. */
import { ScopeKind, type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { classType, typeVarType } from '../../types/create';
import { IdKind } from '../../types/id-map';
import { TypeKind } from '../../types/model';
import type { ClassInfo, FunctionInfo, Type, TypeVarInfo, TypeVarType } from '../../types/model';
import { defineTable } from '../../types/query';
import { forEachReference, invalidForm, isSpecialForm, peekReference } from '../annotations';
import { silent, type Context } from '../context';
import { functionInfoOf, methodKindOf } from '../functions';
import type { Program } from '../program';
import { classOfScope, outerScope } from './binding';
import { statementAt } from './statements';

const selfInfos = defineTable<ClassInfo, TypeVarInfo>();
const selfOwners = defineTable<TypeVarInfo, ClassInfo>();

/** `Self` as a method sees it, or as the class body does when `method` is null. */
export function selfType(db: Program, owner: ClassInfo, method: FunctionInfo | null): TypeVarType {
  let info = selfInfos(db).get(owner);
  if (!info) {
    info = {
      id: db.freshId(IdKind.OtherDeclaration),
      name: 'Self',
      flavor: 'Self',
      scope: owner.scope,
      node: owner.node,
    };
    selfInfos(db).set(owner, info);
    selfOwners(db).set(info, owner);
  }
  return typeVarType(db, info, method ?? owner);
}

/** The class that a `Self` belongs to; null for any other variable. */
export function classOfSelf(db: Program, info: TypeVarInfo): ClassInfo | null {
  return selfOwners(db).get(info) ?? null;
}

/** What `Self` means at a place. */
export function selfTypeAt(cx: Context, at: ast.Span): Type {
  const { db } = cx;
  const statement = statementAt(cx.scope, at.start);
  if (statement && isAliasValue(cx, statement, at))
    return invalidForm(cx, at, '`Self` is not allowed in an alias');
  let method = statement?.kind === NodeKind.FunctionDef ? statement : null;
  for (let scope: Scope = cx.scope; scope.parent; scope = outerScope(scope)) {
    const owner = classOfScope(db, scope);
    if (owner) return selfOfClass(cx, at, owner, method && functionInfoOf(db, scope, method));
    if (scope.kind === ScopeKind.Function && scope.node.kind === NodeKind.FunctionDef) method = scope.node;
  }
  return invalidForm(cx, at, '`Self` is allowed only inside a class');
}

/** The place is a part of the type that an explicit alias spells, as opposed to its metadata. */
function isAliasValue(cx: Context, statement: ast.Statement, at: ast.Span): boolean {
  if ((statement.kind !== NodeKind.TypeAlias && statement.kind !== NodeKind.AnnAssign) || !statement.value)
    return false;
  if (at.start < statement.value.start) return false;
  const marker = statement.kind === NodeKind.AnnAssign ? peekReference(cx, statement.annotation) : null;
  if (statement.kind === NodeKind.AnnAssign && !(marker && isSpecialForm(marker, 'typing.TypeAlias')))
    return false;
  const starts: number[] = [];
  forEachReference(silent(cx), statement.value, (_, reference) => starts.push(reference.start));
  return starts.includes(at.start);
}

function selfOfClass(cx: Context, at: ast.Span, owner: ClassInfo, method: FunctionInfo | null): Type {
  const { db } = cx;
  if (method && method.name !== '__new__' && methodKindOf(db, method) === 'static')
    return invalidForm(cx, at, '`Self` is not allowed in a static method');
  if (!cx.file.isStandardLibrary && isMetaclass(db, owner))
    return invalidForm(cx, at, '`Self` is not allowed in a metaclass');
  return selfType(db, owner, method);
}

function isMetaclass(db: Program, info: ClassInfo): boolean {
  const mro = db.facts.mro(classType(db, info));
  return mro.some((base) => base.kind === TypeKind.Class && base.info.known === 'builtins.type');
}
