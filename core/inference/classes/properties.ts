/** `property` objects, which remember their accessors. */
import { UNKNOWN } from '../../types/constants';
import { knownType } from '../../types/create';
import { noneType } from '../../types/known';
import { Contains, TypeKind, type KnownDetail, type Type } from '../../types/model';
import { signaturesOf } from '../../types/signatures';
import { positional } from '../calls/arguments';
import { callWith } from '../calls/call';
import type { Program } from '../program';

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

export function isPropertyClass(type: Type): boolean {
  return type.kind === TypeKind.Class && PROPERTY_CLASSES.has(type.info.known);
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
  if (!getter) return UNKNOWN;
  if (getter.kind === TypeKind.Function) {
    const signatures = signaturesOf(db, getter);
    const returned = signatures.length === 1 ? signatures[0].returnType : null;
    if (returned && !(returned.contains & Contains.TypeVar)) return returned;
  }
  return callWith(db, getter, [positional(instance)]).returnType;
}
