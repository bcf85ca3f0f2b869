/**
 * A branch that the types rule out is often there for callers that were never checked:
 *
 *     if not isinstance(size, int):
 *         raise TypeError(size)
 */
import { callCanReturn } from '../../inference/calls';
import type { Context } from '../../inference/context';
import { typeOfExpression } from '../../inference/expressions';
import { testTruthiness } from '../../inference/operations';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { isKnownInstance } from '../../types/known';
import { Truthiness, TypeKind } from '../../types/model';
import type { Excuse } from './tests';

function endsInAll(block: ast.Block, test: (last: ast.Statement) => boolean): boolean {
  const last = block.at(-1);
  if (last?.kind !== NodeKind.If) return last !== undefined && test(last);
  return [...last.branches.map(({ body }) => body), last.orElse].every((inner) => endsInAll(inner, test));
}

function neverReturns({ db, scope }: Context, value: ast.Expression): boolean {
  const call = value.kind === NodeKind.Await ? value.value : value;
  return call.kind === NodeKind.Call && !callCanReturn(db, scope, call, call !== value);
}

function isRefusal(cx: Context, statement: ast.Statement): boolean {
  const { db, scope } = cx;
  switch (statement.kind) {
    case NodeKind.Raise:
      return true;
    case NodeKind.Assert:
      return testTruthiness(db, scope, statement.test) !== Truthiness.AlwaysTrue;
    case NodeKind.ExpressionStatement:
      return neverReturns(cx, statement.value);
    case NodeKind.Return: {
      if (statement.value?.kind !== NodeKind.Name) return false;
      const type = typeOfExpression(db, scope, statement.value);
      return (
        isKnownInstance(type, 'types.NotImplementedType') ||
        (type.kind === TypeKind.Never && statement.value.name === 'NotImplemented')
      );
    }
    default:
      return false;
  }
}

function leavesBlock(cx: Context, statement: ast.Statement): boolean {
  const { kind } = statement;
  return (
    kind === NodeKind.Return ||
    kind === NodeKind.Break ||
    kind === NodeKind.Continue ||
    isRefusal(cx, statement)
  );
}

/** Excuses the outcome of one test of an `if` statement when the other outcome would lead to a refusal. */
export function guardedOutcomes(cx: Context, statement: ast.If, index: number, block: ast.Block): Excuse {
  const refuses = (body: ast.Block): boolean => endsInAll(body, (last) => isRefusal(cx, last));
  return (outcome) => {
    const { branches, orElse } = statement;
    const { body } = branches[index];
    if (!outcome) return refuses(body);
    if (index < branches.length - 1) return false;
    if (orElse.length > 0) return refuses(orElse);
    return (
      endsInAll(body, (last) => leavesBlock(cx, last)) && refuses(block.slice(block.indexOf(statement) + 1))
    );
  };
}
