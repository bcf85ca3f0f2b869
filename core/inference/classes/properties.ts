/** `property` objects, which remember their accessors. */
import { NEVER, UNKNOWN } from '../../types/constants';
import { knownType } from '../../types/create';
import { noneType } from '../../types/known';
import {
  Contains,
  TypeKind,
  type ClassInfo,
  type ClassType,
  type KnownDetail,
  type Type,
} from '../../types/model';
import { defineMemo } from '../../types/tables';
import { callWith, positional } from '../calls';
import type { Program } from '../program';
import { bodyOf } from './class-info';
import { hasDynamicAncestor, lineageOf } from './mro';
import { hasInferredResult, signaturesForCall } from '../functions';

export type Accessor = 'getter' | 'setter' | 'deleter';
export type Accessors = Readonly<Record<Accessor, Type | null>>;

export const ACCESSOR_FIELDS: ReadonlyMap<string, Accessor> = new Map([
  ['fget', 'getter'],
  ['fset', 'setter'],
  ['fdel', 'deleter'],
]);

const PROPERTY_CLASSES: ReadonlySet<string | null> = new Set([
  'abc.abstractproperty',
  'builtins.property',
  'enum.property',
  'types.DynamicClassAttribute',
]);

export class PropertyDetail implements KnownDetail, Accessors {
  readonly key: string;
  readonly parts: readonly Type[];

  constructor(
    readonly getter: Type | null,
    readonly setter: Type | null,
    readonly deleter: Type | null,
  ) {
    this.key = `PropertyDetail ${getter?.id} ${setter?.id} ${deleter?.id}`;
    this.parts = [getter, setter, deleter].flatMap((accessor) => accessor ?? []);
  }

  map(transform: (type: Type) => Type): PropertyDetail {
    const { getter, setter, deleter } = this;
    return new PropertyDetail(
      getter && transform(getter),
      setter && transform(setter),
      deleter && transform(deleter),
    );
  }
}

/** The bound `getter`, `setter` or `deleter` method of a property. */
export class AccessorDecorator implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[];

  constructor(
    readonly property: Type,
    readonly accessor: Accessor,
    private readonly method: Type,
  ) {
    this.key = `AccessorDecorator ${property.id} ${accessor}`;
    this.parts = [property];
  }

  display(show: (type: Type) => string): string {
    return show(this.method);
  }

  callable(): Type {
    return this.method;
  }
}

export function propertyOf(type: Type): PropertyDetail | null {
  return type.kind === TypeKind.Known && type.detail instanceof PropertyDetail ? type.detail : null;
}

/** `instance` is an instance of `property` or of a class that works like it. */
export function propertyType(db: Program, instance: Type, { getter, setter, deleter }: Accessors): Type {
  return knownType(db, instance, new PropertyDetail(getter, setter, deleter));
}

/** A subclass that redefines one of these no longer works as `property` does. */
const PROPERTY_MACHINERY = [
  '__new__',
  '__init__',
  '__get__',
  '__set__',
  '__delete__',
  'getter',
  'setter',
  'deleter',
  ...ACCESSOR_FIELDS.keys(),
];

const worksLikeProperty = defineMemo((db: Program, info: ClassInfo): boolean => {
  const lineage = lineageOf(db, info);
  const redefines = (each: ClassInfo): boolean =>
    PROPERTY_MACHINERY.some((name) => bodyOf(each)?.definitionsOf(name).length);
  return (
    lineage.some(({ known }) => PROPERTY_CLASSES.has(known)) &&
    !lineage.some((each) => !each.known && redefines(each)) &&
    !hasDynamicAncestor(db, info)
  );
});

export function isPropertyClass(db: Program, { info }: ClassType): boolean {
  return info.known ? PROPERTY_CLASSES.has(info.known) : worksLikeProperty(db, info);
}

/** The property that `@x.setter` and its kind make. */
export function withAccessor(db: Program, { property, accessor }: AccessorDecorator, value: Type): Type {
  const detail = propertyOf(property);
  if (!detail || property.kind !== TypeKind.Known) return UNKNOWN;
  const { getter, setter, deleter } = detail;
  return propertyType(db, property.instance, { getter, setter, deleter, [accessor]: value });
}

export function accessorField(db: Program, detail: PropertyDetail, name: string): Type | null {
  const accessor = ACCESSOR_FIELDS.get(name);
  return accessor ? (detail[accessor] ?? noneType(db)) : null;
}

/** What reading the property on an instance gives. */
export function readProperty(db: Program, { getter }: PropertyDetail, instance: Type): Type {
  if (!getter) return NEVER;
  if (getter.kind === TypeKind.Function) {
    const signatures = signaturesForCall(db, getter, instance);
    const returned = signatures.length === 1 ? signatures[0].returnType : null;
    if (returned && (!(returned.contains & Contains.TypeVar) || hasInferredResult(db, getter.info)))
      return returned;
  }
  return callWith(db, getter, [positional(instance)]).returnType;
}
