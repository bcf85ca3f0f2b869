import type { Program } from '../program';
import type { Definition, Scope } from '../../semantic/model';
import { MISSING } from '../../types/constants';
import type { Member } from '../../types/model';

/**
 * A name at the end of a module or class body: the declared type, or else the union of the bindings,
 * not widened.
 */
export function scopeMember(db: Program, scope: Scope, name: string): Member {
  return MISSING;
}

/** Only what is declared at the end of the scope. */
export function scopeDeclaration(db: Program, scope: Scope, name: string): Member {
  return MISSING;
}

/** Only what is bound at the end of the scope. */
export function scopeBinding(db: Program, scope: Scope, name: string): Member {
  return MISSING;
}

/** The bindings and declarations that reach the end of the scope. */
export function liveDefinitions(db: Program, scope: Scope, name: string): readonly Definition[] {
  return [];
}

/** The bindings of the same place that reach the point just before a definition. */
export function previousBindings(db: Program, definition: Definition): readonly Definition[] {
  return [];
}
