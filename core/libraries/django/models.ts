/** What kind of model a class is, and what its `Meta` says. */
import {
  bodyOf,
  booleanValue,
  classInfoOf,
  hasDynamicAncestor,
  lineageOf,
  metaclassOf,
} from '../../inference/classes';
import type { Program } from '../../inference/program';
import { DefinitionKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import { classType, instanceOf } from '../../types/create';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { defineMemo } from '../../types/tables';
import { inheritsNamed, isNamed, packageOf } from '../names';
import { assignedInBody, classOfInstance, typeOfWritten, type Written } from '../reading';

const MODEL = 'django.db.models.base.Model';

/** One of Django's own classes, as opposed to a project's or another library's. */
export function isDjangos({ scope, node }: ClassInfo): boolean {
  return node.kind === NodeKind.ClassDef && packageOf(scope.file) === 'django';
}

export function isRootModel(info: ClassInfo): boolean {
  return isNamed(info, MODEL);
}

/** A subclass of `Model`, abstract or not. */
export const isModel = defineMemo(
  (db: Program, info: ClassInfo): boolean => !isRootModel(info) && inheritsNamed(db, info, MODEL),
);

/** The model that a value is an instance of. */
export function modelOfInstance(db: Program, type: Type): ClassInfo | null {
  const info = classOfInstance(db, type)?.info;
  return info && isModel(db, info) ? info : null;
}

export function modelInstance(db: Program, model: ClassInfo): Type {
  return instanceOf(db, classType(db, model));
}

/** The class and the models among its ancestors, nearest first. */
export function modelLineage(db: Program, model: ClassInfo): ClassInfo[] {
  return lineageOf(db, model).filter((ancestor) => isModel(db, ancestor));
}

function ownMeta(db: Program, info: ClassInfo): ClassInfo | null {
  const definition = bodyOf(info)?.definitionsOf('Meta').at(-1);
  return definition?.kind === DefinitionKind.Class
    ? classInfoOf(db, definition.scope, definition.owner)
    : null;
}

/** An option of the nearest `Meta`, or of that class's bases. */
export function metaOption(db: Program, info: ClassInfo, name: string): Written | null {
  const meta = lineageOf(db, info)
    .map((ancestor) => ownMeta(db, ancestor))
    .find(Boolean);
  const options = meta ? lineageOf(db, meta).map((each) => assignedInBody(db, each, name)) : [];
  return options.find(Boolean) ?? null;
}

/** Unlike other options, these two are not inherited. */
function hasOwnFlag(db: Program, model: ClassInfo, name: 'abstract' | 'proxy'): boolean {
  const meta = ownMeta(db, model);
  const option = meta && assignedInBody(db, meta, name);
  return option !== null && booleanValue(typeOfWritten(db, option)) !== false;
}

/** Some releases of django-stubs leave `Meta` out. */
const ABSTRACT_IN_DJANGO = /^(Abstract[A-Z]\w+|PermissionsMixin)$/;

export const isAbstract = defineMemo(
  (db: Program, model: ClassInfo): boolean =>
    hasOwnFlag(db, model, 'abstract') || (isDjangos(model) && ABSTRACT_IN_DJANGO.test(model.name)),
);

export function isProxy(db: Program, model: ClassInfo): boolean {
  return hasOwnFlag(db, model, 'proxy');
}

export function hasTable(db: Program, model: ClassInfo): boolean {
  return !isAbstract(db, model) && !isProxy(db, model);
}

/** The model behind a proxy; any other model itself. */
export function concreteModel(db: Program, model: ClassInfo): ClassInfo {
  return isProxy(db, model) ? (modelLineage(db, model).find((each) => hasTable(db, each)) ?? model) : model;
}

/** A metaclass or a base that cannot be read may add any field. */
export function mayGainFields(db: Program, model: ClassInfo): boolean {
  const metaclass = metaclassOf(db, model);
  return metaclass.kind !== TypeKind.Class || !isDjangos(metaclass.info) || hasDynamicAncestor(db, model);
}
