import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import { UNKNOWN } from '../../types/constants';
import type { Type } from '../../types/model';

/** The type that an expression spells. */
export function inferTypeExpression(cx: Context, node: ast.Expression): Type {
  return UNKNOWN;
}
