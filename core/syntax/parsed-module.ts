import type { Module, Span } from './ast';
import type { PythonVersion } from './python-version';

export interface SyntaxProblem extends Span {
  readonly message: string;
  /** Set for valid syntax that needs this Python version or a later one. */
  readonly since: PythonVersion | null;
}

/** What parsing one text gives. It does not depend on the target version, so it can be cached. */
export interface ParsedModule {
  readonly root: Module;
  /** One more than the largest node id. */
  readonly nodeCount: number;
  readonly problems: readonly SyntaxProblem[];
  /** Every comment, from its `#` to the end of its line, in order. */
  readonly comments: readonly Span[];
}
