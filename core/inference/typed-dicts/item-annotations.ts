/** The annotations of a TypedDict that are written as values: functional fields and `extra_items`. */
import type * as ast from '../../syntax/ast';
import { Qualifier, type Member } from '../../types/model';
import { inferQualified } from '../annotations';
import { deferred, type Context } from '../context';

export function inferItemAnnotation(cx: Context, node: ast.Expression): Member {
  return inferQualified(
    cx.file.isStub ? deferred(cx) : cx,
    node,
    Qualifier.Required | Qualifier.NotRequired | Qualifier.ReadOnly,
  );
}

export function inferExtraItems(cx: Context, node: ast.Expression): Member {
  return inferQualified(cx.file.isStub ? deferred(cx) : cx, node, Qualifier.ReadOnly);
}
