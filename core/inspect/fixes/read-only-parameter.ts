import { Access, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild } from '../../syntax/walk';

// prettier-ignore
const READING_FUNCTIONS = new Set([
  'all', 'any', 'bool', 'enumerate', 'frozenset', 'iter', 'len', 'list', 'max', 'min', 'reversed', 'set', 'sorted', 'sum', 'tuple', 'zip',
]);

function onlyReads(parent: ast.Node, use: ast.Name): boolean {
  switch (parent.kind) {
    case NodeKind.For:
    case NodeKind.Comprehension:
      return use.access === Access.Load;
    case NodeKind.Subscript:
      return parent.value === use && parent.access === Access.Load && parent.index.kind !== NodeKind.Slice;
    case NodeKind.Call:
      return parent.callee.kind === NodeKind.Name
        ? READING_FUNCTIONS.has(parent.callee.name)
        : parent.callee.kind === NodeKind.Attribute &&
            parent.callee.value.kind === NodeKind.Str &&
            parent.callee.attribute.name === 'join';
    case NodeKind.Compare:
      return parent.operators.every((operator) => /^(is|is not|in|not in)$/.test(operator));
    case NodeKind.Attribute:
      return parent.attribute.name === 'index' || parent.attribute.name === 'count';
    case NodeKind.UnaryOp:
      return parent.operator === 'not';
    case NodeKind.IfExp:
      return parent.test === use;
    case NodeKind.Starred:
      return parent.access === Access.Load;
    default:
      return [
        NodeKind.If,
        NodeKind.While,
        NodeKind.Assert,
        NodeKind.Interpolation,
        NodeKind.YieldFrom,
      ].includes(parent.kind);
  }
}

/** Whether any sequence would do for a parameter: the body uses it, and never changes it, keeps it or passes it on. */
export function isOnlyRead({ body }: ast.FunctionDef, name: string): boolean {
  const verdicts: boolean[] = [];
  const visit = (parent: ast.Node): void =>
    forEachChild(parent, (child) => {
      if (child.kind === NodeKind.Name && child.name === name) verdicts.push(onlyReads(parent, child));
      else visit(child);
    });
  for (const statement of body) visit(statement);
  return verdicts.length > 0 && !verdicts.includes(false);
}
