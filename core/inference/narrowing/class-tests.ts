/** The second argument of `isinstance` and `issubclass`, and the class of a class pattern. */
import { callableType, classType, instanceOf } from '../../types/create';
import { intersectionOf } from '../../types/intersections';
import { isNone, objectType } from '../../types/known';
import { materializeSpelled } from '../../types/materialization';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { topSignature } from '../../types/signatures';
import { unknownArgumentFor } from '../../types/substitution';
import { defineMemo } from '../../types/tables';
import { tupleSpecOf } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import { unalias, upperBoundOf } from '../../types/views';
import { classBaseOf, classTypeParameters } from '../generics';
import { spellingOf, unionOperands } from '../annotations';
import type { Program } from '../program';
import { NEVER } from '../../types/constants';
import { isTypedDictClass } from '../classes';

/** An instance of the class with `Unknown` arguments, whatever their defaults. */
export function unknownInstanceOf(db: Program, info: ClassInfo): Type {
  const args = classTypeParameters(db, info).map((typeVar) => unknownArgumentFor(db, typeVar));
  return instanceOf(db, classType(db, info, args));
}

/** The instances of the class at any specialization: a check at run time cannot see the arguments. */
export const anyInstanceOf = defineMemo((db: Program, info: ClassInfo): Type =>
  materializeSpelled(db, unknownInstanceOf(db, info), 'Top'),
);

export function isCallableForm(value: Type): boolean {
  return value.kind === TypeKind.SpecialForm && value.name.endsWith('.Callable');
}

/**
 * The instances that pass the test against `value`; null when that is not known. With `isExact`,
 * all of them must be certain to pass, which a `type[A]` that may be a subclass does not promise.
 */
export function instancesPassing(
  db: Program,
  classInfo: Type,
  isExact: boolean,
  open: readonly Type[] = [],
): Type | null {
  const value = unalias(db, classInfo);
  // A recursive alias, such as the stubs' own for nested tuples of classes, adds nothing the second time.
  if (open.includes(value)) return NEVER;
  const anyOf = (values: readonly Type[]): Type | null => {
    const types = values.flatMap((one) => instancesPassing(db, one, isExact, [...open, value]) ?? []);
    return types.length === values.length ? unionOf(db, types) : null;
  };
  switch (value.kind) {
    case TypeKind.Dynamic:
      return value;
    case TypeKind.Class:
      return value.args || isTypedDictClass(db, value.info) ? null : anyInstanceOf(db, value.info);
    case TypeKind.SubclassOf: {
      const { of } = value;
      if (isExact) return null;
      if (of.kind !== TypeKind.Class) return of;
      return of.args?.some((argument) => argument.kind !== TypeKind.Dynamic)
        ? null
        : anyInstanceOf(db, of.info);
    }
    case TypeKind.Union:
      return anyOf(value.members);
    case TypeKind.Intersection: {
      const parts = value.positive.flatMap((part) => instancesPassing(db, part, isExact) ?? []);
      return parts.length > 0 ? intersectionOf(db, parts) : null;
    }
    case TypeKind.TypeVar:
      return instancesPassing(db, upperBoundOf(db, value), isExact);
    case TypeKind.Instance: {
      const spec = tupleSpecOf(db, value);
      if (!spec || (spec.variable && isExact && spec.variable.kind !== TypeKind.Dynamic)) return null;
      return anyOf([...spec.prefix, ...(spec.variable ? [spec.variable] : []), ...spec.suffix]);
    }
    case TypeKind.SpecialForm: {
      if (isCallableForm(value)) return callableType(db, [topSignature(db, objectType(db))]);
      const base = classBaseOf(db, value);
      return base?.kind === TypeKind.Class ? anyInstanceOf(db, base.info) : null;
    }
    case TypeKind.Known:
      return unionInstances(db, value, isExact);
    default:
      return null;
  }
}

function unionInstances(db: Program, value: Type, isExact: boolean): Type | null {
  const operands = unionOperands(value);
  if (!operands) return null;
  // `Union[list[int], str]` has no operands of its own, and is taken at its word.
  const isSubscripted = spellingOf(value)?.operands === null;
  const types = operands.flatMap((operand) => {
    if (isNone(operand)) return operand;
    if (isSubscripted && operand.kind === TypeKind.Class) return anyInstanceOf(db, operand.info);
    return operand.kind === TypeKind.Dynamic ? [] : (instancesPassing(db, operand, isExact) ?? []);
  });
  return types.length === operands.length ? unionOf(db, types) : null;
}
