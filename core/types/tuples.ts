/** Tuple types and their shapes. */
import { UNKNOWN } from './constants';
import { nominalInstance, tupleClass } from './create';
import type { TypeDb } from './db';
import { objectType } from './known';
import { TypeKind } from './model';
import type { ClassType, TupleSpec, Type, TypeVarType } from './model';
import { defineMemo } from './tables';
import { unionOf } from './unions';
import { unalias, upperBoundOf } from './views';
import { MAX_JOINED_ELEMENTS } from './limits';

export function tupleType(
  db: TypeDb,
  prefix: readonly Type[],
  variable: Type | null = null,
  suffix: readonly Type[] = [],
): Type {
  const cls = tupleClassOf(db, { prefix, variable, suffix });
  return cls ? nominalInstance(db, cls) : UNKNOWN;
}

export function tupleOfSpec(db: TypeDb, spec: TupleSpec): Type {
  return tupleType(db, spec.prefix, spec.variable, spec.suffix);
}

/** The class object `tuple[...]` with this shape; null if the stubs lack `tuple`. */
export function tupleClassOf(db: TypeDb, shape: TupleSpec): ClassType | null {
  const info = db.facts.knownClass('builtins.tuple');
  if (!info) return null;
  const isFixed = shape.variable === null ? shape.suffix.length > 0 : shape.variable.kind === TypeKind.Never;
  const spec = isFixed ? { prefix: [...shape.prefix, ...shape.suffix], variable: null, suffix: [] } : shape;
  return tupleClass(db, info, spec, () => elementTypeOf(db, spec));
}

const inheritedSpec = defineMemo((db: TypeDb, cls: ClassType): TupleSpec | null => {
  for (const base of db.facts.mro(cls))
    if (base.kind === TypeKind.Class && base.info.known === 'builtins.tuple')
      return base.tuple ?? { prefix: [], variable: UNKNOWN, suffix: [] };
  return null;
});

/** The shape of a tuple, or of an instance of a subclass of one. */
export function tupleSpecOf(db: TypeDb, type: Type): TupleSpec | null {
  switch (type.kind) {
    case TypeKind.Instance:
      return type.cls.tuple ?? inheritedSpec(db, type.cls);
    case TypeKind.Alias:
      return tupleSpecOf(db, unalias(db, type));
    case TypeKind.NewType:
      return tupleSpecOf(db, db.facts.newTypeBase(type.info));
    case TypeKind.TypeVar: {
      const bound = upperBoundOf(db, type);
      return bound.kind === TypeKind.Instance ? tupleSpecOf(db, bound) : null;
    }
    default:
      return null;
  }
}

export function isTypeVarTuple(type: Type | null): type is TypeVarType {
  return type?.kind === TypeKind.TypeVar && type.info.flavor === 'TypeVarTuple';
}

/** The type of one element of the variable part. */
export function variableElementOf(db: TypeDb, variable: Type): Type {
  return variable.kind === TypeKind.TypeVar && variable.info.flavor === 'TypeVarTuple'
    ? objectType(db)
    : variable;
}

/** The union of all the elements. */
export function elementTypeOf(db: TypeDb, spec: TupleSpec): Type {
  if (spec.variable === null) return unionOf(db, spec.prefix);
  return unionOf(db, [...spec.prefix, variableElementOf(db, spec.variable), ...spec.suffix]);
}

export function concatenateTuples(db: TypeDb, left: TupleSpec, right: TupleSpec): TupleSpec {
  if (minimumLength(left) + minimumLength(right) > MAX_JOINED_ELEMENTS) {
    const elements = [left, right].flatMap(({ prefix, variable, suffix }) => [
      ...prefix,
      ...(variable ? [variableElementOf(db, variable)] : []),
      ...suffix,
    ]);
    return { prefix: [], variable: unionOf(db, elements), suffix: [] };
  }
  if (left.variable === null)
    return { prefix: [...left.prefix, ...right.prefix], variable: right.variable, suffix: right.suffix };
  if (right.variable === null)
    return { prefix: left.prefix, variable: left.variable, suffix: [...left.suffix, ...right.prefix] };
  const middle = [
    variableElementOf(db, left.variable),
    ...left.suffix,
    ...right.prefix,
    variableElementOf(db, right.variable),
  ];
  return { prefix: left.prefix, variable: unionOf(db, middle), suffix: right.suffix };
}

export function minimumLength(spec: TupleSpec): number {
  return spec.prefix.length + spec.suffix.length;
}

/** The elements of those tuples of this shape that have a given length; null if there are none. */
export function elementsAtLength(db: TypeDb, spec: TupleSpec, length: number): readonly Type[] | null {
  const spare = length - minimumLength(spec);
  if (spec.variable === null) return spare === 0 ? spec.prefix : null;
  if (spare < 0) return null;
  const middle = new Array<Type>(spare).fill(variableElementOf(db, spec.variable));
  return [...spec.prefix, ...middle, ...spec.suffix];
}
