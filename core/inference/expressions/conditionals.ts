/** `and`, `or` and `a if test else b`. */
import type * as ast from '../../syntax/ast';
import { Truthiness, type Type, TypeKind } from '../../types/model';
import { union2, unionMembers, unionOf } from '../../types/unions';
import { type Context, trial } from '../context';
import { narrowByTruthiness } from '../narrowing';
import { checkTruthiness } from '../operations';
import { inferAndKeep, inferExpression, isWrittenOut } from './expression';
import { peerExpectation, withUnknownsOf } from './expectations';

/** The values that a chain of `and` or `or` can stop at. `infer` is given those found so far. */
export function shortCircuit(
  cx: Context,
  operator: 'and' | 'or',
  operands: readonly ast.Span[],
  infer: (index: number, earlier: readonly Type[]) => Type,
): Type {
  const stopsAt = operator === 'or' ? Truthiness.AlwaysTrue : Truthiness.AlwaysFalse;
  const results: Type[] = [];
  let stopped = false;
  for (let index = 0; index < operands.length && (cx.sink || !stopped); index++) {
    const type = infer(index, results);
    const truthiness = index === operands.length - 1 ? stopsAt : checkTruthiness(cx, operands[index], type);
    if (stopped) continue;
    if (truthiness === stopsAt) {
      results.push(type);
      stopped = true;
    } else if (truthiness === Truthiness.Ambiguous) {
      results.push(narrowByTruthiness(cx.db, type, operator === 'or'));
    }
  }
  return unionOf(cx.db, results);
}

/** With nothing else expected of it, a display takes after the other values that could stand in its place. */
function inferBeside(cx: Context, node: ast.Expression, expected: Type | null, peers: readonly Type[]): Type {
  const model = !expected && isWrittenOut(node) ? peerExpectation(cx.db, peers) : null;
  // A display that does not fit the TypedDict beside it is a plain dict, and no mistake.
  const isPlain =
    model &&
    unionMembers(cx.db, model).some(({ kind }) => kind === TypeKind.TypedDict) &&
    trial(cx, (quiet) => inferExpression(quiet, node, model)).failed;
  return model && !isPlain
    ? withUnknownsOf(cx.db, inferExpression(cx, node, model), model)
    : inferExpression(cx, node, expected);
}

export function inferBoolOp(cx: Context, node: ast.BoolOp, expected: Type | null): Type {
  const peers: Type[] = [];
  return shortCircuit(cx, node.operator, node.values, (index) => {
    const type = inferBeside(cx, node.values[index], expected, peers);
    peers.push(type);
    return type;
  });
}

/** The truthiness of a condition, which flow analysis will ask about too. */
export function inferTest(cx: Context, test: ast.Expression): Truthiness {
  return checkTruthiness(cx, test, inferAndKeep(cx, test));
}

export function inferIfExp(cx: Context, node: ast.IfExp, expected: Type | null): Type {
  const truthiness = inferTest(cx, node.test);
  // A display takes after the other branch, so that goes first.
  const isSwapped = isWrittenOut(node.body) && !isWrittenOut(node.orElse);
  const [firstNode, secondNode] = isSwapped ? [node.orElse, node.body] : [node.body, node.orElse];
  const first = inferExpression(cx, firstNode, expected);
  const second = inferBeside(cx, secondNode, expected, [first]);
  const [body, orElse] = isSwapped ? [second, first] : [first, second];
  if (truthiness === Truthiness.Ambiguous) return union2(cx.db, body, orElse);
  return truthiness === Truthiness.AlwaysTrue ? body : orElse;
}
