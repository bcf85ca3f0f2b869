/** The fields of a model, as they are written. `field-values.ts` says what they hold. */
import { annotationOf } from '../../inference/annotations';
import { bodyOf, lineageOf, valueNodeOf } from '../../inference/classes';
import { typeOfExpression } from '../../inference/expressions';
import { liveDefinitions } from '../../inference/places';
import type { Program } from '../../inference/program';
import { DefinitionKind, type Definition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { defineMemo } from '../../types/tables';
import { inheritsNamed } from '../names';
import { classOfInstance, flagOf, hasInBody, writerOf, type Written } from '../reading';
import { isManagerClass } from './query-classes';
import { hasTable, isDjangos, modelLineage } from './models';

const FIELD = 'django.db.models.fields.Field';
const GENERIC_KEY = 'django.contrib.contenttypes.fields.GenericForeignKey';

export interface FieldDeclaration {
  readonly name: string;
  readonly definition: Definition;
  /** Null for a value that may be any field, such as one from a package that is not installed. */
  readonly cls: ClassInfo | null;
  /** Null when the field is made elsewhere, so that its options cannot be read. */
  readonly call: Written<ast.Call> | null;
  /** The `str` of `title: str = CharField()`. */
  readonly annotatedValue: Type | null;
}

export interface ModelField extends FieldDeclaration {
  /** The model whose table has it. A field of an abstract model is copied to each heir. */
  readonly holder: ClassInfo;
}

export function isFieldClass(db: Program, info: ClassInfo): boolean {
  return inheritsNamed(db, info, FIELD) || inheritsNamed(db, info, GENERIC_KEY);
}

/** Django lets such an object put whatever it likes on the model. */
function contributesItself(db: Program, info: ClassInfo): boolean {
  return !isManagerClass(db, info) && writerOf(db, info, 'contribute_to_class') !== null;
}

function declarationOf(db: Program, definition: Definition): FieldDeclaration | null {
  const { scope, place: name } = definition;
  const node = valueNodeOf(definition);
  const annotation =
    definition.kind === DefinitionKind.AnnotatedAssignment
      ? annotationOf(db, scope, definition.owner).type
      : null;
  const annotated = annotation && classOfInstance(db, annotation)?.info;
  const isAnnotatedAsField = annotated ? isFieldClass(db, annotated) : false;
  const annotatedValue = isAnnotatedAsField || annotation?.kind === TypeKind.Dynamic ? null : annotation;
  const declare = (cls: ClassInfo | null, call: Written<ast.Call> | null): FieldDeclaration => {
    return { name, definition, cls, call, annotatedValue };
  };
  if (node?.kind !== NodeKind.Call && node?.kind !== NodeKind.Name && node?.kind !== NodeKind.Attribute)
    return annotated && isAnnotatedAsField ? declare(annotated, null) : null;
  const callee = node.kind === NodeKind.Call ? typeOfExpression(db, scope, node.callee) : null;
  const value = callee?.kind === TypeKind.Class ? callee : typeOfExpression(db, scope, node);
  const cls = callee?.kind === TypeKind.Class ? callee.info : classOfInstance(db, value)?.info;
  if (!cls) return value.kind === TypeKind.Dynamic ? declare(null, null) : null;
  if (!isFieldClass(db, cls)) return contributesItself(db, cls) ? declare(null, null) : null;
  return declare(cls, node.kind === NodeKind.Call && callee === value ? { scope, node } : null);
}

const declaredFields = defineQuery<Program, ClassInfo, readonly FieldDeclaration[]>({
  seed: () => [],
  equal: (a, b) => a.length === b.length && a.every(({ cls }, index) => cls === b[index].cls),
  compute(db, model) {
    const body = bodyOf(model);
    if (!body) return [];
    return body.names().flatMap((name) => {
      // Constants are many, and are not worth inferring.
      const definition = /^[A-Z_]+$|^__/.test(name) ? null : lastAssignment(db, model, name);
      return (definition && declarationOf(db, definition)) ?? [];
    });
  },
});

/** A bare annotation beside the assignment, as under `TYPE_CHECKING`, does not hide it. */
function lastAssignment(db: Program, model: ClassInfo, name: string): Definition | null {
  const body = bodyOf(model);
  const written = body?.definitionsOf(name) ?? [];
  if (!body || written.every(({ kind }) => kind === DefinitionKind.Function)) return null;
  const live = liveDefinitions(db, body, name);
  return (
    live.findLast((each) => valueNodeOf(each)) ??
    written.findLast((each) => valueNodeOf(each)) ??
    live.at(-1) ??
    null
  );
}

/** By name, inherited ones included. */
export const fieldsOf = defineMemo((db: Program, model: ClassInfo): ReadonlyMap<string, ModelField> => {
  const fields = new Map<string, ModelField>();
  const lineage = modelLineage(db, model);
  const tables = lineage.filter((each) => hasTable(db, each)).reverse();
  for (const owner of lineage) {
    const holder = tables.find((table) => lineageOf(db, table).includes(owner)) ?? model;
    const heirs = lineage.slice(0, lineage.indexOf(owner));
    for (const field of declaredFields(db, owner))
      if (!fields.has(field.name) && !heirs.some((heir) => removes(db, heir, field.name)))
        fields.set(field.name, { ...field, holder });
  }
  return fields;
});

/** `name = None` takes away the field of an abstract base. */
function removes(db: Program, model: ClassInfo, name: string): boolean {
  return hasInBody(model, name) && valueNodeOf(lastAssignment(db, model, name))?.kind === NodeKind.None;
}

/** The class of the field and those of its bases that are not Django's. */
export function customClassesOf(db: Program, { cls }: FieldDeclaration): ClassInfo[] {
  return cls ? lineageOf(db, cls).filter((each) => !isDjangos(each) && !each.known) : [];
}

/** Null when it cannot be told: the constructor of a custom field may set any option. */
export function fieldFlag(db: Program, field: FieldDeclaration, name: string): boolean | null {
  const given = field.call && flagOf(db, field.call, name, false);
  return given === false && customClassesOf(db, field).some((each) => hasInBody(each, '__init__'))
    ? null
    : given;
}

/** Null when Django adds an `id`. */
export function primaryKeyOf(db: Program, model: ClassInfo): ModelField | null {
  const fields = fieldsOf(db, model);
  return (
    fields.get('pk') ?? [...fields.values()].find((field) => fieldFlag(db, field, 'primary_key')) ?? null
  );
}
