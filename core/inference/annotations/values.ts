import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { Definition } from '../../semantic/model';
import type { Type } from '../../types/model';

/** The special form that a definition in `typing` or `ty_extensions` stands for, if any. */
export function specialFormOf(db: Program, definition: Definition): Type | null {
  return null;
}

/**
 * `list[int]`, `Optional[int]` or `Alias[int]` as a value. Null, with the index not visited, for an
 * ordinary subscript.
 */
export function inferTypeSubscript(cx: Context, node: ast.Subscript, value: Type): Type | null {
  return null;
}

/** `int | None` as a value; null when the operands are not types. */
export function inferTypeUnion(cx: Context, node: ast.BinOp, left: Type, right: Type): Type | null {
  return null;
}

/**
 * `TypeVar(...)`, `NewType(...)` and their kind. Null, with the arguments not visited, for other
 * callees.
 */
export function inferTypingCall(cx: Context, node: ast.Call, callee: Type): Type | null {
  return null;
}

/** The type that a value spells when it is used as one; null if it is not a type. */
export function typeSpelledBy(cx: Context, value: Type): Type | null {
  return null;
}

/**
 * A value where a `TypeForm` is expected. Null, with the node not visited, if it is to be read as an
 * ordinary value.
 */
export function inferTypeFormValue(cx: Context, node: ast.Expression, expected: Type): Type | null {
  return null;
}
