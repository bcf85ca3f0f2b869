import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { deferred, type Context } from '../context';
import { subscriptItems } from './forms';
import { isDottedName, parseForwardReference } from './type-expression';

function lastName(node: ast.Expression): string | null {
  if (node.kind === NodeKind.Attribute) return node.attribute.name;
  return node.kind === NodeKind.Name ? node.name : null;
}

/**
 * Visits, in order, the dotted names that a type expression mentions, also inside quotes. It goes by
 * syntax alone, so it can serve questions that evaluating the expression would itself ask.
 */
export function forEachReference(
  cx: Context,
  root: ast.Expression,
  visit: (cx: Context, reference: ast.Expression, isSubscripted: boolean) => void,
): void {
  const pending = [root];
  const pushAll = (nodes: readonly ast.Expression[]): void => {
    for (let index = nodes.length - 1; index >= 0; index--) pending.push(nodes[index]);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    switch (node.kind) {
      case NodeKind.Name:
      case NodeKind.Attribute:
        if (isDottedName(node)) visit(cx, node, false);
        break;
      case NodeKind.Subscript: {
        if (isDottedName(node.value)) visit(cx, node.value, true);
        const head = lastName(node.value);
        if (head !== 'Literal') pushAll(subscriptItems(node).slice(0, head === 'Annotated' ? 1 : undefined));
        break;
      }
      case NodeKind.BinOp:
        pending.push(node.right, node.left);
        break;
      case NodeKind.List:
      case NodeKind.Tuple:
        pushAll(node.elements);
        break;
      case NodeKind.Starred:
        pending.push(node.value);
        break;
      case NodeKind.Str: {
        const inner = parseForwardReference(cx, node);
        if (inner) forEachReference(deferred(cx), inner, visit);
        break;
      }
      default:
    }
  }
}
