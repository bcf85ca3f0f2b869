/** The identity of a class, and the entry points to what is inferred about it. */
import { ScopeKind, type Scope } from '../../semantic/model';
import { DETACHED_ID, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { internName } from '../../syntax/names';
import { IdKind } from '../../types/id-map';
import type { ClassBase, ClassInfo, Member, Type, TypeVarType } from '../../types/model';
import { defineTable } from '../../types/query';
import type { Program } from '../program';

/** How to read a class that a call makes. Nothing is inferred until it is asked for. */
export interface ClassRecipe {
  /** The values of the bases, each with the node to blame for it. */
  bases(db: Program, info: ClassInfo): readonly (readonly [node: ast.Expression, value: Type])[];
  /** An attribute of the class's own namespace. */
  member?(db: Program, info: ClassInfo, name: string): Member;
  typeParameters?(db: Program): readonly TypeVarType[];
  /** The MRO after the class itself, where it does not follow from the bases. */
  ancestors?(db: Program): readonly ClassBase[];
}

const infos = defineTable<ast.ClassDef | ast.Call, ClassInfo>();
const recipes = defineTable<ClassInfo, { readonly recipe: ClassRecipe; readonly generation: number }>();

function knownName(scope: Scope, name: string): string | null {
  if (scope.kind !== ScopeKind.Module || !scope.file.isStandardLibrary) return null;
  const { moduleName } = scope.file;
  return internName(`${moduleName === 'typing_extensions' ? 'typing' : moduleName}.${name}`);
}

export function classInfoOf(db: Program, scope: Scope, node: ast.ClassDef): ClassInfo {
  let info = infos(db).get(node);
  if (!info) {
    const { name } = node.name;
    info = { id: db.freshId(IdKind.Class), name, scope, node, known: knownName(scope, name), body: null };
    infos(db).set(node, info);
  }
  return info;
}

/** The class that a call such as `type(...)` or `namedtuple(...)` makes. */
export function dynamicClassOf(
  db: Program,
  scope: Scope,
  node: ast.Call,
  name: string,
  recipe: ClassRecipe,
): ClassInfo {
  const { generation } = db.engine.reads;
  let info = infos(db).get(node);
  // Recipes cannot be compared. A node that is written nowhere stands for all that its recipe holds.
  if (info && node.id !== DETACHED_ID && recipes(db).get(info)?.generation !== generation)
    db.engine.meetDifference();
  if (!info) {
    info = { id: db.freshId(IdKind.Class), name, scope, node, known: null, body: null };
    infos(db).set(node, info);
    recipes(db).set(info, { recipe, generation });
  }
  return info;
}

export function recipeOf(db: Program, info: ClassInfo): ClassRecipe | null {
  return info.node.kind === NodeKind.Call ? (recipes(db).get(info)?.recipe ?? null) : null;
}

/** Null for a class that a call makes. */
export function bodyOf(info: ClassInfo): Scope | null {
  if (info.body !== null || info.node.kind !== NodeKind.ClassDef) return info.body;
  return (info.body = info.scope.file.index.scopeOf(info.node));
}

/** The class that a body belongs to. */
export function classOfBody(db: Program, body: Scope): ClassInfo | null {
  const { node, parent } = body;
  if (body.kind !== ScopeKind.Class || node.kind !== NodeKind.ClassDef || !parent) return null;
  return classInfoOf(db, parent.kind === ScopeKind.TypeParameters ? (parent.parent ?? parent) : parent, node);
}

export function keywordOf(node: ast.ClassDef | ast.Call, name: string): ast.Keyword | null {
  return node.keywords.find((keyword) => keyword.name?.name === name) ?? null;
}
