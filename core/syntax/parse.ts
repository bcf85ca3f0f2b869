/**
 * From text to our syntax tree, in three steps. `scanning/` finds tokens and logical lines.
 * `grammar/` has tree-sitter parse each phrase: a simple statement, an expression, or what is between
 * two brackets. `lowering/` builds the tree from those, and groups lines into blocks.
 * A syntax error therefore never reaches beyond its own phrase.
 */
import { type Block, type Node, NodeKind } from './ast';
import { ModuleNode, type PendingBody, Tree } from './bodies';
import { MAX_SYNTAX_ERRORS } from './limits';
import { BlockReader } from './lowering/blocks';
import { Lowering } from './lowering/context';
import { checkFutureImports } from './lowering/imports';
import type { ParsedModule, SyntaxProblem } from './parsed-module';
import { syntaxError } from './problems';
import { Scanner } from './scanning/scanner';
import { forEachChild } from './walk';

export interface ParseOptions {
  /** Accepts IPython's magics and shell escapes, and `__future__` imports in any cell. */
  readonly isNotebook?: boolean;
  /** Leaves out comments and the text of docstrings, and parses most function bodies only on demand. */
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
export function parseModule(text: string, options: ParseOptions = {}): ParsedModule {
  const module = parseInto(new Tree(), 0, text, options);
  if (options.skims) allowSkippedBodies(module, () => text);
  return module;
}

/** Lets a skimmed tree give the bodies that it lacks. They come from one full parse, so they are the same as in it. */
export function allowSkippedBodies({ root, nodeCount }: ParsedModule, textOf: () => string): void {
  const bodies = new Map<number, Block>();
  const collect = (node: Node): void => {
    if (node.kind === NodeKind.FunctionDef) bodies.set(node.start, node.unwatchedBody);
    const hasBody = node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef;
    if (hasBody) node.unwatchedBody.forEach(collect);
    else forEachChild(node, collect);
  };
  const parseSkipped: PendingBody = ({ start }) => {
    // The new nodes are numbered after those of the skimmed tree.
    if (bodies.size === 0) parseInto(root.tree, nodeCount, textOf(), {}).root.unwatchedBody.forEach(collect);
    return bodies.get(start) ?? [];
  };
  root.tree.parseSkipped = parseSkipped;
}

function parseInto(
  tree: Tree,
  firstId: number,
  text: string,
  { isNotebook = false, skims = false }: ParseOptions,
): ParsedModule {
  const scanner = new Scanner(text, isNotebook);
  scanner.scan();
  const cx = new Lowering(scanner, null);
  cx.nodeCount = firstId;
  const id = cx.id();
  const body = new BlockReader(cx, scanner.lines, tree, skims).module();
  const root = new ModuleNode(id, 0, text.length, tree, body);
  if (!isNotebook) checkFutureImports(cx, body);
  return {
    root,
    nodeCount: cx.nodeCount,
    problems: withinErrorLimit(cx.problems),
    comments: skims ? [] : scanner.comments,
    importedModules: cx.importedModules,
    outerNameOffsets: cx.outerNameOffsets,
    restrictedOffsets: cx.restrictedOffsets.sort((a, b) => a - b),
    testOffsets: cx.testOffsets.sort((a, b) => a - b),
  };
}
