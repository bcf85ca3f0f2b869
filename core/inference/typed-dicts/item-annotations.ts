/** The annotations of a TypedDict that are written as values: functional fields and `extra_items`. */
import type * as ast from '../../syntax/ast';
import { present } from '../../types/constants';
import type { ClassInfo, Member } from '../../types/model';
import { defineTable } from '../../types/query';
import { inferTypeExpression } from '../annotations/type-expression';
import type { Context } from '../context';

export function inferItemAnnotation(cx: Context, node: ast.Expression): Member {
  return present(inferTypeExpression(cx, node));
}

export function inferExtraItems(cx: Context, _info: ClassInfo, node: ast.Expression): Member {
  return present(inferTypeExpression(cx, node));
}

const infos = defineTable<ast.Call, ClassInfo>();

export function functionalTypedDictInfo({ db, scope }: Context, node: ast.Call, name: string): ClassInfo {
  let info = infos(db).get(node);
  if (!info) infos(db).set(node, (info = { id: db.freshId(), name, scope, node, known: null }));
  return info;
}
