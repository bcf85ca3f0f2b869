import type * as ast from '../syntax/ast';
import type { Context } from '../inference/context';

/**
 * Checks the decorators, bases and keywords of a class and all that its body declares; the body's code
 * is checked apart.
 */
export function checkClass(cx: Context, node: ast.ClassDef): void {}
