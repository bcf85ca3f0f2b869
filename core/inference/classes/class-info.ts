import type * as ast from '../../syntax/ast';
import type { Program } from '../program';
import type { ClassDefinition, Scope } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import type { ClassBase, ClassInfo, ClassType, Type } from '../../types/model';

export function classInfoOf(db: Program, scope: Scope, node: ast.ClassDef): ClassInfo {
  throw new Error('Not built yet');
}

/** What a `class` statement binds, with its decorators applied. */
export function classValue(db: Program, definition: ClassDefinition): Type {
  return UNKNOWN;
}

/** The bases as written, before they are put in order. */
export function explicitBases(db: Program, info: ClassInfo): readonly ClassBase[] {
  return [];
}

export function isFinalClass(db: Program, info: ClassInfo): boolean {
  return false;
}

export function isProtocolClass(db: Program, info: ClassInfo): boolean {
  return false;
}

export function isTypedDictClass(db: Program, info: ClassInfo): boolean {
  return false;
}

export function disjointBase(db: Program, info: ClassInfo): ClassInfo | null {
  return null;
}

export function metaclassOf(db: Program, info: ClassInfo): Type {
  return UNKNOWN;
}

/** Starts with the class itself. Entries are specialized with the class's arguments. */
export function mroOf(db: Program, cls: ClassType): readonly ClassBase[] {
  return [cls];
}
