import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { Type } from '../../types/model';

/**
 * `super()`, `type(name, bases, body)`, `namedtuple(...)`, `property(...)`, `dataclass(...)` and their
 * kind. Null, with the arguments not visited, for other callees.
 */
export function inferClassCall(
  cx: Context,
  node: ast.Call,
  callee: Type,
  expected: Type | null,
): Type | null {
  return null;
}

/**
 * What a decorator that the class model knows makes of a function: `property`, `x.setter`,
 * `dataclass_transform(...)`. Null for others.
 */
export function applyKnownDecorator(db: Program, decorator: Type, decorated: Type): Type | null {
  return null;
}
