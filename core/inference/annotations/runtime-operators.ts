/** Operators that make sense in a type but raise when Python evaluates the annotation. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { TypeKind } from '../../types/model';
import { report, type Context } from '../context';
import { isInTypeCheckingBlock } from '../places';
import { peekReference } from './type-expression';

export function isEvaluatedAtRuntime(cx: Context, at: ast.Span): boolean {
  return !cx.deferred && !cx.file.isStub && !isInTypeCheckingBlock(cx.scope, at);
}

const QUOTE_IT = 'Quote the whole type, so that it is never evaluated.';

/** `A & B` and `~A`. */
export function checkOperatorAtRuntime(cx: Context, node: ast.BinOp | ast.UnaryOp): void {
  if (!cx.sink) return;
  report(
    cx,
    'experimental-syntax',
    node,
    `\`${node.operator}\` in a type is not part of the typing specification`,
  );
  if (isEvaluatedAtRuntime(cx, node))
    report(cx, 'unsupported-operator', node, `Types do not support \`${node.operator}\` at run time`, {
      hints: [QUOTE_IT],
    });
}

/** What an operand of `|` is at run time. Objects from `typing` accept a string beside them, and classes do not. */
type Operand = 'text' | 'none' | 'class' | 'lenient';

function isText({ kind }: ast.Expression): boolean {
  return kind === NodeKind.Str || kind === NodeKind.Bytes || kind === NodeKind.FString;
}

function operandOf(cx: Context, node: ast.Expression): Operand {
  if (isText(node)) return 'text';
  if (node.kind === NodeKind.None) return 'none';
  const value = peekReference(cx, node);
  if (value?.kind !== TypeKind.Class) return 'lenient';
  if (node.kind === NodeKind.Subscript)
    return value.info.known?.startsWith('builtins.') ? 'class' : 'lenient';
  const metaclass = cx.db.facts.metaclass(value.info);
  return metaclass.kind === TypeKind.Class && metaclass.info.known !== null && !value.args
    ? 'class'
    : 'lenient';
}

/** `joints` are the operators of one chain `a | b | c`, from left to right. */
export function checkUnionAtRuntime(cx: Context, joints: readonly ast.BinOp[]): void {
  if (!cx.sink || !isEvaluatedAtRuntime(cx, joints[0])) return;
  if (!joints.some(({ left, right }) => isText(left) || isText(right) || left.kind === NodeKind.None)) return;
  let left = operandOf(cx, joints[0].left);
  for (const joint of joints) {
    const right = operandOf(cx, joint.right);
    if (left === 'lenient' || right === 'lenient') return;
    if (left === 'text' || right === 'text')
      return report(cx, 'unsupported-operator', joint, 'A string cannot be an operand of `|` at run time', {
        hints: [QUOTE_IT],
      });
    if (left === 'none' && right === 'none')
      return report(cx, 'unsupported-operator', joint, '`None | None` fails at run time');
    left = 'class';
  }
}
