/** Function bodies that only stand in for an implementation. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';

/** The statements of a body other than its docstring, `pass` and `...`. */
export function effectiveStatements({ body }: ast.FunctionDef): ast.Statement[] {
  return body.filter((statement, index) => {
    if (statement.kind !== NodeKind.ExpressionStatement) return statement.kind !== NodeKind.Pass;
    return statement.value.kind !== NodeKind.Ellipsis && (index > 0 || statement.value.kind !== NodeKind.Str);
  });
}
