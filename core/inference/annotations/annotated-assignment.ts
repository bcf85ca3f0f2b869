import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { AnnotatedDefinition, Scope } from '../../semantic/model';
import { MISSING } from '../../types/constants';
import type { Member, Type } from '../../types/model';

/**
 * What `target: annotation` declares, with its qualifiers. A bare `Final` has `declared` false; a
 * `TypeAlias` declares its value.
 */
export function annotationOf(db: Program, scope: Scope, node: ast.AnnAssign): Member {
  return MISSING;
}

/** Checks the annotation. Returns true for an explicit `TypeAlias`, whose value it has checked as well. */
export function checkAnnotation(cx: Context, node: ast.AnnAssign): boolean {
  return false;
}

/** The value of `name: TypeAlias = value`; null for any other annotation. */
export function explicitAliasValue(db: Program, definition: AnnotatedDefinition): Type | null {
  return null;
}
