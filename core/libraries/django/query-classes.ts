/**
 * Managers and query sets that know their model.
 *
 *     class ShortBooks(models.Manager): ...     # says nothing of a model
 *     class Book(models.Model):
 *         short = ShortBooks()                  # `ShortBooks[Book]`
 *
 * The class `ShortBooks[...]` is derived here: a subclass of the written one that takes the type
 * parameters of Django's own class, and hands them to every ancestor.
 */
import { type ClassRecipe, dynamicClassOf, lineageOf, mroOf, recipeOf } from '../../inference/classes';
import type { Program } from '../../inference/program';
import { DETACHED_ID, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { classType, instanceOf, withDefaultSpecialization } from '../../types/create';
import { TypeKind } from '../../types/model';
import type { ClassBase, ClassInfo, ClassType, Type, TypeVarType } from '../../types/model';
import { defineTable } from '../../types/query';
import { defineMemo, sameItems } from '../../types/tables';
import { ancestorOf, identityClass } from '../../types/views';
import { isNamed } from '../names';

const MANAGER_ROOTS = ['django.db.models.manager.BaseManager'];
/** Before 5.1, django-stubs called the class `_QuerySet`. */
const QUERY_SET_ROOTS = ['django.db.models.query._QuerySet', 'django.db.models.query.QuerySet'];

function rootAmong(db: Program, info: ClassInfo, names: readonly string[]): ClassInfo | null {
  const isRoot = (each: ClassInfo): boolean =>
    each.node.kind === NodeKind.ClassDef && names.some((name) => isNamed(each, name));
  return lineageOf(db, info).find(isRoot) ?? null;
}

/** Django's generic class, of which the first argument is the model and a query set's second is the row. */
const rootOf = defineMemo((db: Program, info: ClassInfo): ClassInfo | null =>
  rootAmong(db, info, [...MANAGER_ROOTS, ...QUERY_SET_ROOTS]),
);

export function isManagerClass(db: Program, info: ClassInfo): boolean {
  return rootOf(db, info)?.name === 'BaseManager';
}

export function isQuerySetClass(db: Program, info: ClassInfo): boolean {
  return rootOf(db, info) !== null && !isManagerClass(db, info);
}

/** The model, then for a query set the row; empty for any other class. */
export function queryArguments(db: Program, cls: ClassType): readonly Type[] {
  const root = rootOf(db, cls.info);
  return (root && ancestorOf(db, withDefaultSpecialization(db, cls), root)?.args) ?? [];
}

/** Sets those of a class's own arguments that end up as the root's. */
function passingOn(db: Program, cls: ClassType, args: readonly Type[]): ClassType {
  const slots = queryArguments(db, identityClass(db, cls.info));
  const own = withDefaultSpecialization(db, cls).args ?? [];
  const parameters = db.facts.classTypeParameters(cls.info);
  return classType(
    db,
    cls.info,
    parameters.map((parameter, index) => args[slots.indexOf(parameter)] ?? own[index]),
  );
}

interface Additions {
  /** The query set whose methods a manager gains, as from `from_queryset`. */
  readonly querySet?: ClassInfo;
  /** One of Django's related managers, which is put in front of the model's own. */
  readonly related?: ClassInfo;
}

class Derivation implements ClassRecipe {
  constructor(
    readonly origin: ClassType,
    readonly additions: Additions,
  ) {}

  bases(_db: Program, { node }: ClassInfo): [ast.Expression, Type][] {
    return node.kind === NodeKind.Call ? [[node, this.origin]] : [];
  }

  typeParameters(db: Program): readonly TypeVarType[] {
    const root = rootOf(db, this.origin.info);
    return root ? db.facts.classTypeParameters(root) : [];
  }

  ancestors(db: Program): readonly ClassBase[] {
    const { related } = this.additions;
    const inherited = mroOf(db, withDefaultSpecialization(db, this.origin));
    const shared = lineageOf(db, this.origin.info);
    const front = related ? lineageOf(db, related).filter((each) => !shared.includes(each)) : [];
    return [...front.map((each) => classType(db, each)), ...inherited].map((base) =>
      base.kind === TypeKind.Class && rootOf(db, base.info)
        ? passingOn(db, base, this.typeParameters(db))
        : base,
    );
  }
}

/** A class is known by its node, and a derived one has none in any file. */
const standInNodes = defineTable<string, ast.Call>();

export function derivedClass(db: Program, origin: ClassType, additions: Additions = {}): ClassInfo {
  const { querySet, related } = additions;
  const { name, scope, node: written } = origin.info;
  const key = `${origin.id} ${querySet?.id} ${related?.id}`;
  let node = standInNodes(db).get(key);
  if (!node) {
    const place = { id: DETACHED_ID, start: written.start, end: written.end };
    node = {
      kind: NodeKind.Call,
      ...place,
      callee: { kind: NodeKind.Invalid, ...place },
      args: [],
      keywords: [],
    };
    standInNodes(db).set(key, node);
  }
  const shown = related?.name ?? (querySet ? `${name}From${querySet.name}` : name);
  return dynamicClassOf(db, scope, node, shown, new Derivation(origin, additions));
}

/** Null unless the class is a derived one. */
export function additionsOf(db: Program, info: ClassInfo): Additions | null {
  const recipe = recipeOf(db, info);
  return recipe instanceof Derivation ? recipe.additions : null;
}

/** An instance of a manager or query set class for a model, whatever the class itself says of one. */
export function queryInstance(db: Program, cls: ClassType, model: Type, row = model): Type {
  const count = queryArguments(db, cls).length;
  const args = [model, row].slice(0, count);
  if (count === 0) return UNKNOWN;
  const direct = passingOn(db, cls, args);
  const fits = sameItems(queryArguments(db, direct), args);
  return instanceOf(db, fits ? direct : classType(db, derivedClass(db, cls), args));
}
