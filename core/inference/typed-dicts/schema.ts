/** The keys of a TypedDict, from its class body or its `TypedDict("Name", {...})` call, and from its bases. */
import { DefinitionKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { objectType } from '../../types/known';
import {
  Qualifier,
  TypeKind,
  type ClassInfo,
  type ClassType,
  type Member,
  type Type,
  type TypedDictField,
  type TypedDictSchema,
} from '../../types/model';
import { defineQuery } from '../../types/query';
import { substitute, substitutionOf } from '../../types/substitution';
import { unionOf } from '../../types/unions';
import { annotationOf } from '../annotations';
import { silentContext, type Context } from '../context';
import { typeOfExpression } from '../expressions';
import { stringValue } from '../operations';
import { liveDefinitions } from '../places';
import type { Program } from '../program';
import { inferExtraItems, inferItemAnnotation } from './item-annotations';
import { explicitBases, isTypedDictClass } from '../classes';

const EMPTY: TypedDictSchema = { fields: new Map(), extraItems: null };

export const CLOSED: TypedDictField = { type: NEVER, required: false, readOnly: false };

function sameField(a: TypedDictField | null | undefined, b: TypedDictField | null | undefined): boolean {
  return a && b ? a.type === b.type && a.required === b.required && a.readOnly === b.readOnly : !a && !b;
}

function sameSchema(a: TypedDictSchema, b: TypedDictSchema): boolean {
  return (
    sameField(a.extraItems, b.extraItems) &&
    a.fields.size === b.fields.size &&
    [...a.fields].every(([name, field]) => sameField(field, b.fields.get(name)))
  );
}

export function keywordValue({ keywords }: ast.ClassDef | ast.Call, name: string): ast.Expression | null {
  return keywords.find((keyword) => keyword.name?.name === name)?.value ?? null;
}

/** The value of `total=` or `closed=`; null if it is not given as `True` or `False`. */
export function flagOf(node: ast.ClassDef | ast.Call, name: string): boolean | null {
  const value = keywordValue(node, name);
  return value?.kind === NodeKind.Bool ? value.value : null;
}

/** Where a TypedDict's keywords are evaluated. */
export function headerContext(db: Program, { scope, node }: ClassInfo): Context {
  return silentContext(
    db,
    (node.kind === NodeKind.ClassDef && scope.file.index.typeParameterScopeOf(node)) || scope,
  );
}

function fieldOf({ type, qualifiers }: Member, isTotal: boolean): TypedDictField {
  const required =
    qualifiers & Qualifier.Required ? true : qualifiers & Qualifier.NotRequired ? false : isTotal;
  return { type, required, readOnly: (qualifiers & Qualifier.ReadOnly) !== 0 };
}

/** The statements that declare the keys of a class's own body. */
export function ownItemStatements(db: Program, { scope, node }: ClassInfo): Map<string, ast.AnnAssign> {
  const statements = new Map<string, ast.AnnAssign>();
  if (node.kind !== NodeKind.ClassDef) return statements;
  const body = scope.file.index.scopeOf(node);
  for (const name of body.names()) {
    const declaration = liveDefinitions(db, body, name).findLast(
      (each) => each.kind === DefinitionKind.AnnotatedAssignment,
    );
    if (declaration) statements.set(name, declaration.owner);
  }
  return statements;
}

/** What a TypedDict declares by itself, without its bases. */
export const ownSchema = defineQuery<Program, ClassInfo, TypedDictSchema>({
  seed: () => EMPTY,
  equal: sameSchema,
  compute(db, info) {
    const { node, scope } = info;
    const cx = headerContext(db, info);
    const isTotal = flagOf(node, 'total') ?? true;
    const fields = new Map<string, TypedDictField>();
    if (node.kind === NodeKind.ClassDef) {
      const body = scope.file.index.scopeOf(node);
      for (const [name, statement] of ownItemStatements(db, info))
        fields.set(name, fieldOf(annotationOf(db, body, statement), isTotal));
    } else if (node.args[1]?.kind === NodeKind.Dict) {
      for (const { key, value } of node.args[1].items) {
        const name = key && stringValue(typeOfExpression(db, scope, key));
        if (name !== null) fields.set(name, fieldOf(inferItemAnnotation(cx, value), isTotal));
      }
    }
    const extra = keywordValue(node, 'extra_items');
    return {
      fields,
      extraItems: extra ? fieldOf(inferExtraItems(cx, extra), false) : flagOf(node, 'closed') ? CLOSED : null,
    };
  },
});

export function typedDictBases(db: Program, info: ClassInfo): ClassType[] {
  return explicitBases(db, info).flatMap((base) =>
    base.kind === TypeKind.Class && isTypedDictClass(db, base.info) ? [base] : [],
  );
}

export const typedDictSchema: (db: Program, cls: ClassType) => TypedDictSchema = defineQuery<
  Program,
  ClassType,
  TypedDictSchema
>({
  seed: () => EMPTY,
  equal: sameSchema,
  compute(db, cls) {
    const own = ownSchema(db, cls.info);
    const inherited = typedDictBases(db, cls.info).map((base) => typedDictSchema(db, base));
    const mapping = substitutionOf(db, cls);
    const specialize = (field: TypedDictField): TypedDictField =>
      mapping.size > 0 ? { ...field, type: substitute(db, field.type, mapping) } : field;
    const fields = new Map<string, TypedDictField>();
    for (const schema of inherited)
      for (const [name, field] of schema.fields) if (!fields.has(name)) fields.set(name, specialize(field));
    for (const [name, field] of own.fields) fields.set(name, specialize(field));
    const extraItems = own.extraItems ?? inherited.find((schema) => schema.extraItems)?.extraItems;
    return { fields, extraItems: extraItems ? specialize(extraItems) : null };
  },
});

/** Extra items that were declared, and that can exist. */
export function declaredExtraItems({ extraItems }: TypedDictSchema): TypedDictField | null {
  return extraItems && extraItems.type !== NEVER ? extraItems : null;
}

/** A declared key, or else the extra items that take any other. */
export function itemOf(schema: TypedDictSchema, key: string): TypedDictField | null {
  return schema.fields.get(key) ?? declaredExtraItems(schema);
}

/** Every item that an arbitrary string might name. */
export function allItems(schema: TypedDictSchema): TypedDictField[] {
  const extra = declaredExtraItems(schema);
  return [...schema.fields.values(), ...(extra ? [extra] : [])];
}

/** The type of a value under an arbitrary key. */
export function anyValueType(db: Program, schema: TypedDictSchema): Type {
  return schema.extraItems
    ? unionOf(
        db,
        allItems(schema).map(({ type }) => type),
      )
    : objectType(db);
}

/** Any key may be removed. */
export function isFreelyDeletable(schema: TypedDictSchema): boolean {
  return (
    schema.extraItems !== null && allItems(schema).every(({ required, readOnly }) => !required && !readOnly)
  );
}
