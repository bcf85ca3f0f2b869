import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Definition } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import type { Type } from '../../types/model';

/**
 * The narrowed type of a name that is read, with the findings about it. Handles detached nodes and
 * `cx.deferred`.
 */
export function inferName(cx: Context, node: ast.Name): Type {
  return UNKNOWN;
}

/** The definitions that a use of a name may refer to. */
export function definitionsOfName(cx: Context, node: ast.Name): readonly Definition[] {
  return [];
}

/**
 * An attribute or subscript that is read: what was assigned to it, or else `load()`, narrowed. `load`
 * is told when an assignment certainly reaches, and then reports no missing member.
 */
export function inferMemberPlace(
  cx: Context,
  node: ast.Attribute | ast.Subscript,
  load: (assigned: boolean) => Type,
): Type {
  return load(false);
}

export function checkNameDeletion(cx: Context, node: ast.Name): void {}

export function checkScopeDeclaration(cx: Context, node: ast.Global | ast.Nonlocal): void {}
