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
  /** The dotted names of all `import` statements, which spares looking into every body for them. */
  readonly importedModules: readonly string[];
  /** Where each `global` and `nonlocal` statement starts, in order. */
  readonly outerNameOffsets: readonly number[];
  /** The same for each `await`, `yield`, `:=` and asynchronous comprehension, which only some scopes allow. */
  readonly restrictedOffsets: readonly number[];
  /** The same for what tests a value inside an expression: `not`, a conditional expression and a comprehension's filter. */
  readonly testOffsets: readonly number[];
}
