import { ScopeKind, type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';

function innerBlocks(node: ast.Statement): readonly ast.Block[] {
  switch (node.kind) {
    case NodeKind.If:
      return [...node.branches.map((branch) => branch.body), node.orElse];
    case NodeKind.For:
    case NodeKind.While:
      return [node.body, node.orElse];
    case NodeKind.With:
      return [node.body];
    case NodeKind.Match:
      return node.cases.map((each) => each.body);
    case NodeKind.Try:
      return [node.body, ...node.handlers.map((handler) => handler.body), node.orElse, node.finalBody];
    default:
      return [];
  }
}

function statementInBlock(block: ast.Block, offset: number): ast.Statement | null {
  // Searching by the end also finds a definition from within its decorators, which precede its start.
  let low = 0;
  for (let high = block.length; low < high;) {
    const middle = (low + high) >> 1;
    if (block[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  if (low === block.length) return null;
  const statement = block[low];
  const inner = innerBlocks(statement).find((each) => each.length > 0 && offset < each[each.length - 1].end);
  const nested = inner && statementInBlock(inner, offset);
  return nested && nested.start <= offset ? nested : statement;
}

/** The innermost statement of a scope's own code that holds an offset. Whoever has the offset has read it already. */
export function statementAt({ kind, node }: Scope, offset: number): ast.Statement | null {
  if (offset < 0) return null;
  if (node.kind === NodeKind.TypeAlias) return node;
  if (node.kind === NodeKind.Module) return statementInBlock(node.unwatchedBody, offset);
  if (node.kind !== NodeKind.FunctionDef && node.kind !== NodeKind.ClassDef) return null;
  return kind === ScopeKind.TypeParameters ? node : statementInBlock(node.unwatchedBody, offset);
}
