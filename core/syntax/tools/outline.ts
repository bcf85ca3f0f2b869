import { type Node, NodeKind } from '../ast';
import { forEachChild } from '../walk';

/** A tree on one line, for tests: `a + f(1)` is `BinOp+(a Call(f Int))`. */
export function outline(node: Node): string {
  if (node.kind === NodeKind.Name || node.kind === NodeKind.Identifier) return node.name;
  if (node.kind === NodeKind.ExpressionStatement) return outline(node.value);
  const children: string[] = [];
  forEachChild(node, (child) => children.push(outline(child)));
  if (node.kind === NodeKind.Module) return children.join('; ');
  const label = NodeKind[node.kind] + ('operator' in node ? node.operator : '');
  return children.length === 0 ? label : `${label}(${children.join(' ')})`;
}
