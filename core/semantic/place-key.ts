import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';

/** Longer paths are not tracked. */
const MAX_SEGMENTS = 16;

/** `x`, `x.y` or `x[0]` for an expression that names a place; a walrus names its target. */
export function placeKey(node: ast.Expression): string | null {
  if (node.kind === NodeKind.Name) return node.name;
  let path = '';
  let current: ast.Expression = node;
  for (let segments = 0; segments < MAX_SEGMENTS; segments++) {
    switch (current.kind) {
      case NodeKind.Name:
        return current.name + path;
      case NodeKind.Named:
        return current.target.name + path;
      case NodeKind.Attribute:
        path = `.${current.attribute.name}${path}`;
        break;
      case NodeKind.Subscript: {
        const segment = subscriptSegment(current.index);
        if (segment === null) return null;
        path = segment + path;
        break;
      }
      default:
        return null;
    }
    current = current.value;
  }
  return null;
}

/** `[0]` or `["key"]` for a literal index. */
export function subscriptSegment(index: ast.Expression): string | null {
  switch (index.kind) {
    case NodeKind.Bool:
      return index.value ? '[1]' : '[0]';
    case NodeKind.Str:
      return `[${JSON.stringify(index.value)}]`;
    case NodeKind.Bytes:
      return `[b${JSON.stringify(index.value)}]`;
    default: {
      const value = integerOf(index);
      return value === null ? null : `[${value}]`;
    }
  }
}

/** The value of an integer literal, with or without a sign. */
export function integerOf(node: ast.Expression): bigint | null {
  if (node.kind === NodeKind.Int) return node.value;
  if (node.kind !== NodeKind.UnaryOp || node.operand.kind !== NodeKind.Int) return null;
  if (node.operator === '-') return -node.operand.value;
  return node.operator === '+' ? node.operand.value : null;
}
