import type { Program } from './program';
import type { Definition } from '../semantic/model';
import { UNKNOWN } from '../types/constants';
import type { Member, Type } from '../types/model';

/** The type of the value that a definition binds. */
export function bindingType(db: Program, definition: Definition): Type {
  return UNKNOWN;
}

/**
 * What an annotation, `def`, `class`, import or annotated parameter declares; null for a plain
 * binding.
 */
export function declaredType(db: Program, definition: Definition): Member | null {
  return null;
}

/** The value assigned to a target before any declaration bounds it; for attributes that methods assign. */
export function assignedType(db: Program, definition: Definition): Type {
  return UNKNOWN;
}
