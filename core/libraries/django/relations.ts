/** Where a relation leads, and what it adds to the model at its other end. */
import { argumentOf } from '../../inference/annotations';
import { lineageOf, parentsOf } from '../../inference/classes';
import { stringValue } from '../../inference/operations';
import type { Program } from '../../inference/program';
import type { Definition, SourceFile } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import { TypeKind, type ClassInfo } from '../../types/model';
import { defineMemo, defineNameMemo } from '../../types/tables';
import { instanceTypeOf } from '../../types/views';
import {
  classesIn,
  forEachNode,
  hasInBody,
  lastName,
  optionOf,
  textOf,
  typeOfWritten,
  type Written,
} from '../reading';
import { appLabel, isUserClass, modelFiles, modelNamed, userModel } from './apps';
import { customClassesOf, fieldsOf, type FieldDeclaration, type ModelField } from './fields';
import {
  concreteModel,
  hasTable,
  isAbstract,
  isDjangos,
  isModel,
  metaOption,
  modelLineage,
  modelOfInstance,
} from './models';

export type RelationKind = 'many-to-one' | 'one-to-one' | 'many-to-many' | 'generic';

const KINDS: ReadonlyMap<string, RelationKind> = new Map([
  ['OneToOneField', 'one-to-one'],
  ['ForeignObject', 'many-to-one'],
  ['ForeignKey', 'many-to-one'],
  ['ManyToManyField', 'many-to-many'],
  ['GenericRelation', 'generic'],
]);

export function relationKindOf(db: Program, { cls }: FieldDeclaration): RelationKind | null {
  const classes = cls ? lineageOf(db, cls).filter(isDjangos) : [];
  return classes.map(({ name }) => KINDS.get(name)).find(Boolean) ?? null;
}

function writtenTarget({ call }: FieldDeclaration): Written | null {
  const node = call && argumentOf(call.node, 0, 'to');
  return node && { scope: call.scope, node };
}

/** `settings.AUTH_USER_MODEL`, `getattr(settings, "AUTH_USER_MODEL", ...)` or `get_user_model()`. */
function namesUserModel({ node: root }: Written): boolean {
  let found = false;
  forEachNode(root, (node) => {
    const isName = node.kind === NodeKind.Name || node.kind === NodeKind.Attribute;
    const name = isName ? lastName(node) : node.kind === NodeKind.Str ? node.value : null;
    found ||= name === 'AUTH_USER_MODEL' || name === 'get_user_model';
  });
  return found;
}

/** Null when it cannot be told. */
export function targetOf(db: Program, field: ModelField): ClassInfo | null {
  const written = writtenTarget(field);
  if (!written) return null;
  if (namesUserModel(written)) return userModel(db);
  const type = typeOfWritten(db, written);
  const reference = stringValue(type);
  if (reference !== null)
    return reference === 'self' ? field.holder : modelNamed(db, reference, field.holder);
  const instance = type.kind === TypeKind.Dynamic ? null : instanceTypeOf(db, type);
  return instance && modelOfInstance(db, instance);
}

/** A relation as the model at its other end sees it. */
export interface ReverseRelation {
  /** The attribute; null when `related_name` hides it. */
  readonly accessor: string | null;
  /** The name in lookups; null when it is hidden too. */
  readonly queryName: string | null;
  readonly kind: RelationKind;
  /** The model that has the field. */
  readonly source: ClassInfo;
  /** Null when it cannot be told, so that the relation may lead to any model for which `mayReach` holds. */
  readonly target: ClassInfo | null;
  readonly mayReach: (model: ClassInfo) => boolean;
  /** A name could not be read, so the target may have any other. */
  readonly hasUnknownName: boolean;
  readonly cause: Definition | null;
}

function withPlaceholders(db: Program, source: ClassInfo, name: string): string {
  return name.replace(/%\((class|model_name|app_label)\)s/g, (_, key) =>
    (key === 'app_label' ? appLabel(db, source) : source.name).toLowerCase(),
  );
}

function nameOption(field: ModelField, kind: RelationKind, name: string, index: number): Written | null {
  const { call } = field;
  // Only a foreign key has `on_delete` before these two.
  const position = kind === 'many-to-one' ? index + 2 : kind === 'many-to-many' ? index + 1 : Infinity;
  const node = call && argumentOf(call.node, position, name);
  return node && node.kind !== NodeKind.None ? { scope: call.scope, node } : null;
}

function reachOfUnknown(db: Program, field: ModelField): (model: ClassInfo) => boolean {
  const written = writtenTarget(field);
  if (written && namesUserModel(written)) return (model) => isUserClass(db, model);
  const name = textOf(db, written)?.split('.').at(-1)?.toLowerCase();
  return (model) => name === undefined || model.name.toLowerCase() === name;
}

function reverseOf(db: Program, field: ModelField, kind: RelationKind): ReverseRelation {
  const source = field.holder;
  const found = targetOf(db, field);
  const target = found && concreteModel(db, found);
  const options = [
    nameOption(field, kind, 'related_name', 0) ?? metaOption(db, source, 'default_related_name'),
    nameOption(field, kind, 'related_query_name', 1),
  ];
  const [relatedName, relatedQueryName] = options.map((option) => {
    const text = textOf(db, option);
    return text && withPlaceholders(db, source, text);
  });
  const isSymmetrical =
    kind === 'many-to-many' &&
    textOf(db, writtenTarget(field)) === 'self' &&
    !optionOf(field.call, 'symmetrical');
  const isHidden = kind === 'generic' || isSymmetrical || (relatedName?.endsWith('+') ?? false);
  const modelName = source.name.toLowerCase();
  const mayHideName =
    field.call?.node.keywords.some(({ name }) => !name) ||
    customClassesOf(db, field).some((each) => hasInBody(each, '__init__'));
  return {
    accessor: isHidden ? null : (relatedName ?? (kind === 'one-to-one' ? modelName : `${modelName}_set`)),
    queryName: relatedQueryName ?? (isHidden ? null : (relatedName ?? modelName)),
    kind,
    source,
    target,
    mayReach: target ? (model) => model === target : reachOfUnknown(db, field),
    hasUnknownName: options[0] ? relatedName === null : Boolean(mayHideName),
    cause: field.definition,
  };
}

/** The models with a table that a model inherits from directly, or through abstract ones. */
export function parentTables(db: Program, model: ClassInfo): ClassInfo[] {
  return parentsOf(db, model)
    .filter((parent) => isModel(db, parent) && modelLineage(db, model).includes(parent))
    .flatMap((parent) => (isAbstract(db, parent) ? parentTables(db, parent) : concreteModel(db, parent)));
}

/** `class Atlas(Book)` is a one-to-one relation, which gives `book.atlas`. */
function reverseOfInheritance(source: ClassInfo, target: ClassInfo): ReverseRelation {
  const name = source.name.toLowerCase();
  const cause =
    source.node.kind === NodeKind.ClassDef ? source.scope.file.index.definitionOf(source.node.name) : null;
  const mayReach = (model: ClassInfo): boolean => model === target;
  return {
    accessor: name,
    queryName: name,
    kind: 'one-to-one',
    source,
    target,
    mayReach,
    hasUnknownName: false,
    cause,
  };
}

const relationsInFile = defineNameMemo((db: Program, path: string): readonly ReverseRelation[] => {
  const file = db.file(path);
  const models = file ? classesIn(db, file).filter((each) => isModel(db, each) && hasTable(db, each)) : [];
  return models.flatMap((source) => [
    ...[...fieldsOf(db, source).values()].flatMap((field) => {
      const kind = field.holder === source ? relationKindOf(db, field) : null;
      return kind ? reverseOf(db, field, kind) : [];
    }),
    ...parentTables(db, source).map((parent) => reverseOfInheritance(source, parent)),
  ]);
});

/** The relations in some files that lead to a model or to one that it inherits from. The certain ones come first. */
export function relationsTo(db: Program, model: ClassInfo, files: Iterable<SourceFile>): ReverseRelation[] {
  const lineage = modelLineage(db, model);
  return [...files]
    .flatMap(({ path }) => relationsInFile(db, path))
    .filter((relation) => lineage.some(relation.mayReach))
    .sort((a, b) => Number(a.target === null) - Number(b.target === null));
}

export const reverseRelations = defineMemo((db: Program, model: ClassInfo): readonly ReverseRelation[] =>
  relationsTo(
    db,
    model,
    new Set([...modelFiles(db), ...modelLineage(db, model).map(({ scope }) => scope.file)]),
  ),
);
