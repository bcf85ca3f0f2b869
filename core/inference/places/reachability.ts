import type * as ast from '../../syntax/ast';
import type { Program } from '../program';
import type { Scope } from '../../semantic/model';

/** Whether the code at this span of the scope can run, given the scopes around it too. */
export function isReachable(db: Program, scope: Scope, at: ast.Span): boolean {
  return true;
}

export function canReachEnd(db: Program, scope: Scope): boolean {
  return false;
}

export function isInTypeCheckingBlock(scope: Scope, at: ast.Span): boolean {
  return false;
}
