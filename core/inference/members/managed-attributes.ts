/**
 * A data descriptor that is described by its three types, as the columns of an ORM are.
 *
 *     Book.pages                   # `onClass`
 *     book.pages                   # `value`: int | None
 *     book.pages = F("pages") + 1  # `accepted`: int | None | Combinable
 */
import { knownType } from '../../types/create';
import { objectType } from '../../types/known';
import { TypeKind, type KnownDetail, type Type } from '../../types/model';
import type { Program } from '../program';

export class ManagedAttribute implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[];

  constructor(
    readonly onClass: Type,
    readonly value: Type,
    readonly accepted: Type,
  ) {
    this.key = `ManagedAttribute ${onClass.id} ${value.id} ${accepted.id}`;
    this.parts = [onClass, value, accepted];
  }

  display(show: (type: Type) => string): string {
    return show(this.value);
  }

  map(transform: (type: Type) => Type): KnownDetail {
    return new ManagedAttribute(transform(this.onClass), transform(this.value), transform(this.accepted));
  }
}

export function managedAttribute(db: Program, onClass: Type, value: Type, accepted = value): Type {
  return knownType(db, objectType(db), new ManagedAttribute(onClass, value, accepted));
}

export function managedAttributeOf(type: Type): ManagedAttribute | null {
  return type.kind === TypeKind.Known && type.detail instanceof ManagedAttribute ? type.detail : null;
}
