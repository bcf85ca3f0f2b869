import type * as ast from '../../syntax/ast';
import type { CallArgument, CallOutcome } from './arguments';
import type { Context } from '../context';
import type { Program } from '../program';
import type { Scope } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import type { Type } from '../../types/model';

/** An ordinary call: visits each argument once, reports what is wrong, and gives the result. */
export function inferOrdinaryCall(cx: Context, node: ast.Call, callee: Type, expected: Type | null): Type {
  return UNKNOWN;
}

/** Calls silently. */
export function callWith(
  db: Program,
  callee: Type,
  args: readonly CallArgument[],
  expected: Type | null = null,
): CallOutcome {
  throw new Error('Not built yet');
}

/** Calls `type(receiver).name(receiver, *args)` silently. Null when there is no such method. */
export function callDunder(
  db: Program,
  receiver: Type,
  name: string,
  args: readonly CallArgument[],
  expected: Type | null = null,
): CallOutcome | null {
  return null;
}

/**
 * Whether a call statement can finish, which it cannot if it returns `Never`. Cheap for the usual
 * callee.
 */
export function callCanReturn(db: Program, scope: Scope, node: ast.Call, awaited: boolean): boolean {
  return true;
}
