/** `|` and `|=` on TypedDicts. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { synthesizedTypedDict } from '../../types/create';
import { TypeKind, type Type, type TypedDictField, type TypedDictType } from '../../types/model';
import { defineQuery } from '../../types/query';
import { isAssignable } from '../../types/relations';
import { schemaOf } from '../../types/views';
import { silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { reportUnsupportedOperator } from '../operations';
import type { Program } from '../program';
import { construct, isReportedDisplay } from './construction';
import { declaredExtraItems } from './schema';
import { suppliedSchema } from './sources';

function withItems(
  db: Program,
  type: TypedDictType,
  change: (item: TypedDictField) => TypedDictField,
): TypedDictType {
  const schema = schemaOf(db, type);
  const extra = declaredExtraItems(schema);
  const fields = new Map([...schema.fields].map(([name, item]) => [name, change(item)]));
  return synthesizedTypedDict(db, { fields, extraItems: extra ? change(extra) : schema.extraItems });
}

/** Any of the keys: what may be merged into a copy. */
const partialOf = defineQuery<Program, TypedDictType, TypedDictType>({
  seed: (_db, type) => type,
  compute: (db, type) =>
    withItems(db, type, (item) => ({ type: item.type, required: false, readOnly: true })),
});

/** Any of the keys that are not read-only: what may be merged in place. */
export const patchOf = defineQuery<Program, TypedDictType, TypedDictType>({
  seed: (_db, type) => type,
  compute: (db, type) =>
    withItems(db, type, (item) => ({
      type: item.readOnly ? NEVER : item.type,
      required: false,
      readOnly: true,
    })),
});

/** Every key that `source` declares fits `patch`. Keys that it may hide are not held against it. */
export function fitsPatch(db: Program, source: Type, patch: TypedDictType): boolean {
  const supplied = suppliedSchema(db, source);
  if (!supplied) return isAssignable(db, source, patch);
  const { fields, extraItems } = schemaOf(db, patch);
  return [...supplied.fields].every(([name, item]) => {
    const wanted = fields.get(name) ?? extraItems;
    return !wanted || isAssignable(db, item.type, wanted.type);
  });
}

/** `left | right` when one is a TypedDict that the other leaves intact; otherwise null. */
export function mergedTypedDict(db: Program, left: Type, right: Type): Type | null {
  if (left.kind !== TypeKind.TypedDict || right.kind !== TypeKind.TypedDict) return null;
  const keeps = (kept: TypedDictType, other: TypedDictType): boolean =>
    [...schemaOf(db, other).fields.keys()].every((name) => schemaOf(db, kept).fields.has(name)) &&
    fitsPatch(db, other, partialOf(db, kept));
  return keeps(left, right) ? left : keeps(right, left) ? right : null;
}

/** Visits a display that is merged with a TypedDict if it holds only keys of that, and tells whether it does. */
export function visitsAsPartOf(cx: Context, node: ast.Expression, type: Type): boolean {
  if (node.kind !== NodeKind.Dict || type.kind !== TypeKind.TypedDict) return false;
  const partial = partialOf(cx.db, type);
  return (
    construct(silent(cx), node, partial, node.items) && (!cx.sink || construct(cx, node, partial, node.items))
  );
}

/** `target |= value`. Null, with the value not visited, when the target is no TypedDict. */
export function inferTypedDictUpdate(cx: Context, node: ast.AugAssign, target: Type): Type | null {
  if (target.kind !== TypeKind.TypedDict) return null;
  const { db } = cx;
  const patch = patchOf(db, target);
  const isWhole = node.value.kind === NodeKind.Dict && construct(silent(cx), node, target, node.value.items);
  const value = inferExpression(cx, node.value, isWhole ? target : patch);
  if (!fitsPatch(db, value, patch) && (isWhole || !isReportedDisplay(db, node.value, patch)))
    reportUnsupportedOperator(cx, node, '|=', target, value);
  return target;
}
