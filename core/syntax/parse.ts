/**
 * From text to our syntax tree, in three steps. `scanning/` finds tokens and logical lines.
 * `grammar/` has tree-sitter parse each phrase: a simple statement, an expression, or what is between
 * two brackets. `lowering/` builds the tree from those, and groups lines into blocks.
 * A syntax error therefore never reaches beyond its own phrase.
 */
import { type Module, NodeKind } from './ast';
import { MAX_SYNTAX_ERRORS } from './limits';
import { BlockReader } from './lowering/blocks';
import { Lowering } from './lowering/context';
import { checkFutureImports } from './lowering/imports';
import type { ParsedModule, SyntaxProblem } from './parsed-module';
import { syntaxError } from './problems';
import { Scanner } from './scanning/scanner';

export interface ParseOptions {
  /** Accepts IPython's magics and shell escapes, and `__future__` imports in any cell. */
  readonly isNotebook?: boolean;
  /** Leaves out what cannot matter to another file: comments, the text of docstrings and most function bodies. */
  readonly skims?: boolean;
}

function withinErrorLimit(problems: SyntaxProblem[]): SyntaxProblem[] {
  problems.sort((a, b) => a.start - b.start);
  const excess = problems.filter(({ since }) => since === null).at(MAX_SYNTAX_ERRORS);
  if (excess === undefined) return problems;
  const message = `This file has more than ${MAX_SYNTAX_ERRORS} syntax errors, so the rest of it is not checked`;
  return [...problems.slice(0, problems.indexOf(excess)), syntaxError(excess, message)];
}

/** Never throws: whatever the text, the result is a tree and the problems found. */
export function parseModule(
  text: string,
  { isNotebook = false, skims = false }: ParseOptions = {},
): ParsedModule {
  const scanner = new Scanner(text, isNotebook);
  scanner.scan();
  const cx = new Lowering(scanner, null);
  const id = cx.id();
  const root: Module = {
    kind: NodeKind.Module,
    id,
    start: 0,
    end: text.length,
    body: new BlockReader(cx, scanner.lines, skims).module(),
  };
  if (!isNotebook) checkFutureImports(cx, root.body);
  return {
    root,
    nodeCount: cx.nodeCount,
    problems: withinErrorLimit(cx.problems),
    comments: skims ? [] : scanner.comments,
    importedModules: cx.importedModules,
    outerNameOffsets: cx.outerNameOffsets,
    restrictedOffsets: cx.restrictedOffsets.sort((a, b) => a - b),
  };
}
