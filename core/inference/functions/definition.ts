import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { FunctionDefinition } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import type { Type } from '../../types/model';

/** What a `def` binds, with its decorators applied. */
export function functionValue(db: Program, definition: FunctionDefinition): Type {
  return UNKNOWN;
}

/** Checks decorators, type parameters, annotations and defaults; not the body. */
export function checkFunctionHeader(cx: Context, node: ast.FunctionDef): void {}
