import type * as ast from '../../syntax/ast';
import type { Program } from '../program';
import type { Scope } from '../../semantic/model';
import type { ClassInfo, FunctionInfo } from '../../types/model';

export function functionInfoOf(db: Program, scope: Scope, node: ast.FunctionDef): FunctionInfo {
  throw new Error('Not built yet');
}

/** The class whose body holds the `def`. */
export function owningClass(db: Program, info: FunctionInfo): ClassInfo | null {
  return null;
}

/**
 * The known name of one of its decorators, such as `typing.final`, `abc.abstractmethod` or
 * `builtins.property`.
 */
export function hasDecorator(db: Program, info: FunctionInfo, known: string): boolean {
  return false;
}

/** How the function binds; `__new__` and `__init_subclass__` need no decorator. */
export function methodKindOf(db: Program, info: FunctionInfo): 'instance' | 'class' | 'static' {
  return 'instance';
}

/** The `@overload`s that lead up to this `def`, itself included if it is one. */
export function overloadsOf(db: Program, info: FunctionInfo): readonly FunctionInfo[] {
  return [];
}
