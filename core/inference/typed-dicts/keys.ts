/** Reading, writing and deleting one key of a TypedDict. */
import type { RuleName } from '../../diagnostics/registry';
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { assignabilityHints } from '../../types/explain';
import { strType } from '../../types/known';
import { TypeKind, type Type, type TypedDictField, type TypedDictType } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { unionMembers } from '../../types/unions';
import { schemaOf } from '../../types/views';
import type { CallArgument } from '../calls';
import { report, type Context } from '../context';
import { stringValue } from '../operations';
import type { Program } from '../program';
import { isReportedDisplay } from './construction';
import { allItems, anyValueType, declaredExtraItems, isFreelyDeletable, itemOf } from './schema';

/** Enough to recognise the TypedDict by; a long list helps nobody. */
const MAX_LISTED_KEYS = 12;

export function reportUnknownKey(
  cx: Context,
  at: ast.Span,
  type: TypedDictType,
  key: string,
  rule: RuleName = 'invalid-typed-dict-key',
): void {
  if (!cx.sink) return;
  const keys = [...schemaOf(cx.db, type).fields.keys()];
  const hints =
    keys.length > 0 && keys.length <= MAX_LISTED_KEYS
      ? [`Its keys are ${keys.map((each) => JSON.stringify(each)).join(', ')}.`]
      : [];
  report(cx, rule, at, () => `\`${display(cx.db, type)}\` has no key ${JSON.stringify(key)}`, {
    hints,
  });
}

export function reportInexactKey(
  cx: Context,
  at: ast.Span,
  type: TypedDictType,
  key: Type,
  rule: RuleName = isAssignable(cx.db, key, strType(cx.db))
    ? 'non-literal-typed-dict-key'
    : 'invalid-typed-dict-key',
): void {
  report(
    cx,
    rule,
    at,
    () => `A key of \`${display(cx.db, type)}\` must be a string literal, not \`${display(cx.db, key)}\``,
  );
}

function isUnknowable(key: Type): boolean {
  return (
    key.kind === TypeKind.Dynamic ||
    key === NEVER ||
    (key.kind === TypeKind.Intersection && key.positive.some(isUnknowable))
  );
}

export function readTypedDictKey(cx: Context, node: ast.Subscript, type: TypedDictType, key: Type): Type {
  const schema = schemaOf(cx.db, type);
  const name = stringValue(key);
  if (name !== null) {
    const item = itemOf(schema, name);
    if (!item) reportUnknownKey(cx, node.index, type, name);
    return item?.type ?? UNKNOWN;
  }
  if (isUnknowable(key)) return UNKNOWN;
  const isString = isAssignable(cx.db, key, strType(cx.db));
  if (!isString || !declaredExtraItems(schema)) reportInexactKey(cx, node.index, type, key);
  return isString && schema.extraItems ? anyValueType(cx.db, schema) : UNKNOWN;
}

export function expectedTypedDictItem(db: Program, type: TypedDictType, key: Type): Type | null {
  const name = stringValue(key);
  return name === null ? null : (itemOf(schemaOf(db, type), name)?.type ?? null);
}

export function writeTypedDictKey(
  cx: Context,
  node: ast.Subscript,
  type: TypedDictType,
  keys: Type,
  value: CallArgument,
): void {
  const { db } = cx;
  const schema = schemaOf(db, type);
  const store = (item: TypedDictField, label: string): void => {
    if (item.readOnly)
      return report(
        cx,
        'invalid-assignment',
        node.index,
        () => `${label} of \`${display(db, type)}\` is read-only`,
      );
    const stored = value.inferExpecting?.(item.type) ?? value.type;
    if (isAssignable(db, stored, item.type) || (value.node && isReportedDisplay(db, value.node, item.type)))
      return;
    const message = (): string =>
      `${label} of \`${display(db, type)}\` holds \`${display(db, item.type)}\`, not \`${display(db, stored)}\``;
    report(cx, 'invalid-assignment', value.node ?? node, message, {
      hints: assignabilityHints(db, stored, item.type),
    });
  };
  for (const key of unionMembers(db, keys)) {
    const name = stringValue(key);
    const item = name === null ? null : itemOf(schema, name);
    if (item) store(item, `Key ${JSON.stringify(name)}`);
    else if (name !== null) reportUnknownKey(cx, node.index, type, name);
    else if (isUnknowable(key)) continue;
    else if (!isAssignable(db, key, strType(db))) {
      report(
        cx,
        'invalid-typed-dict-key',
        node.index,
        () => `A key of \`${display(db, type)}\` must be a string, not \`${display(db, key)}\``,
      );
    } else if (declaredExtraItems(schema)) allItems(schema).forEach((each) => store(each, 'A key'));
    else reportInexactKey(cx, node.index, type, key);
  }
}

/** Why an item cannot be removed; null if it can. */
export function reasonToKeep(item: TypedDictField): string | null {
  return item.required ? 'is required' : item.readOnly ? 'is read-only' : null;
}

export function deleteTypedDictKey(cx: Context, node: ast.Subscript, type: TypedDictType, keys: Type): void {
  const { db } = cx;
  const schema = schemaOf(db, type);
  for (const key of unionMembers(db, keys)) {
    const name = stringValue(key);
    if (
      isUnknowable(key) ||
      (name === null && isFreelyDeletable(schema) && isAssignable(db, key, strType(db)))
    )
      continue;
    const item = name === null ? null : itemOf(schema, name);
    const reason = item ? reasonToKeep(item) : 'is not known to be an optional key';
    const shown = name === null ? `A key of type \`${display(db, key)}\`` : JSON.stringify(name);
    if (reason)
      report(
        cx,
        'invalid-argument-type',
        node.index,
        () => `${shown} cannot be deleted from \`${display(db, type)}\`: it ${reason}`,
      );
  }
}
