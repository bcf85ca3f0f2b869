/** What the calls that make a class have in common. */
import type * as ast from '../../syntax/ast';
import { display } from '../../types/display';
import type { Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { checkNameMatches, simpleAssignmentOf } from '../annotations';
import { report, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { stringValue } from '../operations';

export const UNKNOWN_NAME = '<unknown>';

export function visitArguments(cx: Context, { args, keywords }: ast.Call): void {
  for (const argument of args) inferExpression(cx, argument);
  for (const { value } of keywords) inferExpression(cx, value);
}

export function checkArgumentType(
  cx: Context,
  at: ast.Span,
  type: Type,
  expected: Type,
  name: string,
): boolean {
  const { db } = cx;
  if (isAssignable(db, type, expected)) return true;
  const message = (): string =>
    `\`${display(db, type)}\` does not fit \`${name}\`, which takes \`${display(db, expected)}\``;
  report(cx, 'invalid-argument-type', at, message);
  return false;
}

/** The name given to the class, which should be that of the variable it is assigned to. Null if it is unknown. */
export function checkClassName(
  cx: Context,
  call: ast.Call,
  node: ast.Expression,
  factory: string,
): string | null {
  const type = inferExpression(silent(cx), node);
  const name = stringValue(type);
  const variable = cx.sink ? simpleAssignmentOf(cx, call)?.place : undefined;
  if (variable === undefined) return name;
  if (name !== null) checkNameMatches(cx, node, factory, name, variable);
  return name;
}
