import type * as ast from '../../syntax/ast';
import type { Type } from '../../types/model';
import { checkCalleeIsBound, inferTypingCall } from '../annotations';
import { inferOrdinaryCall, inferPartialCall } from '../calls';
import { checkAbstractCall, inferClassCall } from '../classes';
import type { Context } from '../context';
import { inferTypedDictCall } from '../typed-dicts';
import { inferEmptyCollectionCall } from './collections';
import { inferExpression } from './expression';

/** Offers a call to each feature that gives some callees a meaning of their own. */
export function inferCall(cx: Context, node: ast.Call, expected: Type | null): Type {
  const callee = inferExpression(cx, node.callee);
  checkAbstractCall(cx, node, callee);
  checkCalleeIsBound(cx, node, callee);
  return (
    cx.db.libraries.callType(cx, node, callee, expected) ??
    inferTypedDictCall(cx, node, callee, expected) ??
    inferTypingCall(cx, node, callee) ??
    inferClassCall(cx, node, callee, expected) ??
    inferPartialCall(cx, node, callee) ??
    inferEmptyCollectionCall(cx, node, callee, expected) ??
    inferOrdinaryCall(cx, node, callee, expected)
  );
}
