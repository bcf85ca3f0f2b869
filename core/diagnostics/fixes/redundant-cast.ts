/** The edit that replaces `cast(int, size)` with `size`. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { ParsedModule } from '../../syntax/parsed-module';
import type { TextEdit } from '../../syntax/source-text';
import { nodesAt } from '../../syntax/walk';

/** These bind as tightly as the call that they replace. */
const PRIMARIES: ReadonlySet<NodeKind> = new Set([
  NodeKind.Name,
  NodeKind.Attribute,
  NodeKind.Subscript,
  NodeKind.Call,
  NodeKind.List,
  NodeKind.ListComp,
  NodeKind.Str,
  NodeKind.Bytes,
  NodeKind.FString,
  NodeKind.Bool,
  NodeKind.None,
]);

/** These need parentheses wherever they stand. */
const LOOSEST: ReadonlySet<NodeKind> = new Set([
  NodeKind.Named,
  NodeKind.Yield,
  NodeKind.YieldFrom,
  NodeKind.Tuple,
  NodeKind.Generator,
]);

/** Any other expression can be the whole value of these. */
const STATEMENTS: ReadonlySet<NodeKind> = new Set([
  NodeKind.Assign,
  NodeKind.AnnAssign,
  NodeKind.AugAssign,
  NodeKind.Return,
  NodeKind.ExpressionStatement,
]);

function needsParentheses(text: string, value: ast.Expression, call: ast.Call, parent: ast.Node): boolean {
  const own = text.slice(value.start, value.end);
  // The tree gives a tuple or a generator its own parentheses, but `(a), (b)` only looks as if it had them.
  if (LOOSEST.has(value.kind))
    return !(own.startsWith('(') && (value.kind === NodeKind.Tuple || value.kind === NodeKind.Generator));
  const isArgument =
    parent.kind === NodeKind.Keyword || (parent.kind === NodeKind.Call && parent.callee !== call);
  if (isArgument) return false;
  if (/[\r\n]/.test(own) || /\w/.test(text[call.end] ?? '')) return true;
  return !STATEMENTS.has(parent.kind) && !PRIMARIES.has(value.kind);
}

/** Null when the cast cannot be taken out without losing something, such as a comment inside it. */
export function castRemoval(text: string, tree: ParsedModule, cast: ast.Span): TextEdit | null {
  const path = nodesAt(tree.root, cast.start);
  const depth = path.findIndex(
    ({ kind, start, end }) => kind === NodeKind.Call && start === cast.start && end === cast.end,
  );
  const call = path.at(depth);
  if (depth < 1 || call?.kind !== NodeKind.Call) return null;
  // `f"{cast(int, n)=}"` prints its own source.
  if (path.some(({ kind }) => kind === NodeKind.Interpolation)) return null;
  const value = call.args.at(1) ?? call.keywords.find(({ name }) => name?.name === 'val')?.value;
  if (value === undefined || call.args.some(({ kind }) => kind === NodeKind.Starred)) return null;
  if (tree.comments.some(({ start }) => call.start < start && start < call.end)) return null;
  const own = text.slice(value.start, value.end);
  return {
    start: call.start,
    end: call.end,
    text: needsParentheses(text, value, call, path[depth - 1]) ? `(${own})` : own,
  };
}
