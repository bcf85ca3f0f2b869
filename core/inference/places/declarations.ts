import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { Definition } from '../../semantic/model';
import type { Member, Type } from '../../types/model';

/**
 * The declarations that bound a binding of a name, also through `global` and `nonlocal`. Null if there
 * are none.
 */
export function declarationFor(db: Program, binding: Definition): Member | null {
  return null;
}

/**
 * Reports what is wrong with a definition of a name: a value that does not fit, a `Final` reassigned,
 * a conflicting declaration.
 */
export function checkDefinition(
  cx: Context,
  definition: Definition,
  value: Type | null,
  valueNode: ast.Expression | null,
): void {}
