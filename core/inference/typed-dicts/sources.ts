/** What is known about the keys that `**value` supplies. */
import { NEVER } from '../../types/constants';
import { intersect } from '../../types/intersections';
import { TypeKind, type Type, type TypedDictField, type TypedDictSchema } from '../../types/model';
import { unionOf } from '../../types/unions';
import { schemaOf, unalias, upperBoundOf } from '../../types/views';
import type { Program } from '../program';

/** The keys of a TypedDict, or of a union or an intersection of them; null for any other type. */
export function suppliedSchema(db: Program, source: Type): TypedDictSchema | null {
  const type = unalias(db, source);
  switch (type.kind) {
    case TypeKind.TypedDict:
      return schemaOf(db, type);
    case TypeKind.TypeVar:
      return type.component ? null : suppliedSchema(db, upperBoundOf(db, type));
    case TypeKind.Intersection: {
      const parts = type.positive.map((part) => suppliedSchema(db, part)).filter((part) => part !== null);
      return parts.length > 0 ? combine(parts, (items) => bothItems(db, items)) : null;
    }
    case TypeKind.Union: {
      const parts = type.members.map((member) => suppliedSchema(db, member)).filter((part) => part !== null);
      return parts.length === type.members.length
        ? combine(parts, (items) => eitherItem(db, items, parts.length))
        : null;
    }
    default:
      return null;
  }
}

function combine(
  schemas: readonly TypedDictSchema[],
  merge: (items: readonly TypedDictField[]) => TypedDictField,
): TypedDictSchema {
  const names = new Set(schemas.flatMap(({ fields }) => [...fields.keys()]));
  const fields = new Map(
    [...names].map((name) => [name, merge(schemas.flatMap((schema) => schema.fields.get(name) ?? []))]),
  );
  const extras = schemas.flatMap(({ extraItems }) => extraItems ?? []);
  return {
    fields,
    extraItems:
      extras.length === schemas.length || extras.some(({ type }) => type !== NEVER) ? merge(extras) : null,
  };
}

function bothItems(db: Program, items: readonly TypedDictField[]): TypedDictField {
  return {
    type: items.map(({ type }) => type).reduce((a, b) => intersect(db, a, b)),
    required: items.some(({ required }) => required),
    readOnly: true,
  };
}

function eitherItem(db: Program, items: readonly TypedDictField[], count: number): TypedDictField {
  return {
    type: unionOf(
      db,
      items.map(({ type }) => type),
    ),
    required: items.length === count && items.every(({ required }) => required),
    readOnly: true,
  };
}
