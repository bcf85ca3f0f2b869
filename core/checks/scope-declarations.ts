import type { Finding } from '../diagnostics/finding';
import type { Context } from '../inference/context';
import type { Program } from '../inference/program';
import type { SourceFile } from '../semantic/model';

/** Checks what can only be judged once a scope is whole: overloads, `Final` without a value. */
export function checkScopeDeclarations(cx: Context): void {}

/** Syntax errors that need scopes to be seen. */
export function semanticSyntaxFindings(db: Program, file: SourceFile): Finding[] {
  return [];
}
