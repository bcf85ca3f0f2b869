/** Checks the keys and values that a TypedDict is built from, in a display or in a call. */
import type { FindingName } from '../../diagnostics/finding';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { synthesizedTypedDict } from '../../types/create';
import { display } from '../../types/display';
import { assignabilityHints } from '../../types/explain';
import { objectType, strType } from '../../types/known';
import {
  TypeKind,
  type Type,
  type TypedDictField,
  type TypedDictSchema,
  type TypedDictType,
} from '../../types/model';
import { isAssignable } from '../../types/relations';
import { unionMembers, unionOf } from '../../types/unions';
import { schemaOf, upperBoundOf } from '../../types/views';
import { report, silent, type Context } from '../context';
import { expectedMembers, inferExpression } from '../expressions';
import { mappingItemsOf, stringValue } from '../operations';
import type { Program } from '../program';
import { reportInexactKey, reportUnknownKey } from './keys';
import { declaredExtraItems, itemOf } from './schema';
import { suppliedSchema } from './sources';
import { moved } from '../extents';

/** A key is an expression, a keyword's name, or null for `**value`. */
export interface Supply {
  readonly key: ast.Expression | ast.Identifier | null;
  readonly value: ast.Expression;
  /** Passed as the positional argument, whose undeclared keys do no harm. */
  readonly isPositional?: boolean;
}

export function keywordSupplies({ keywords }: ast.Call): Supply[] {
  return keywords.map(({ name, value }) => ({ key: name, value }));
}

/** Goes through the supplies from last to first, since a later value replaces an earlier one. */
class Construction {
  isValid = true;
  private readonly schema: TypedDictSchema;
  private readonly settled = new Set<string>();
  /** Something of unknown type may have supplied any key. */
  private isOpenEnded = false;

  constructor(
    private readonly cx: Context,
    private readonly target: TypedDictType,
  ) {
    this.schema = schemaOf(cx.db, target);
  }

  run(at: ast.Span, supplies: readonly Supply[]): this {
    this.supplyAll(supplies);
    for (const [name, { required }] of this.isOpenEnded ? [] : this.schema.fields) {
      if (required && !this.settled.has(name))
        this.fail(
          'missing-typed-dict-key',
          at,
          (shown) => `\`${shown}\` needs the key ${JSON.stringify(name)}`,
        );
    }
    return this;
  }

  private fail(
    rule: FindingName,
    at: ast.Span,
    message: (target: string) => string,
    hints: readonly string[] = [],
  ): void {
    this.isValid = false;
    report(this.cx, rule, at, () => message(display(this.cx.db, this.target)), { hints });
  }

  private supplyAll(supplies: readonly Supply[]): void {
    for (let index = supplies.length - 1; index >= 0 && (this.isValid || this.cx.sink); index--) {
      const { key, value, isPositional = false } = supplies[index];
      if (key) this.supplyKey(key, value);
      else if (value.kind === NodeKind.Dict) this.supplyAll(value.items);
      else this.supplyMapping(value, isPositional);
    }
  }

  private supplyKey(key: ast.Expression | ast.Identifier, value: ast.Expression): void {
    const { cx } = this;
    const keyType = key.kind === NodeKind.Identifier ? strType(cx.db) : inferExpression(cx, key);
    const name = key.kind === NodeKind.Identifier ? key.name : stringValue(keyType);
    const item = name === null ? null : itemOf(this.schema, name);
    const type = inferExpression(cx, value, item?.type);
    if (name === null) return this.supplyInexactKey(key, keyType, value, type);
    if (!this.isReplaced(name)) {
      if (item) this.checkValue(value, JSON.stringify(name), item, type, value);
      else
        this.refuseKey(
          key.kind === NodeKind.Identifier ? moved({ start: key.start, end: value.end }, key) : key,
          name,
        );
    }
    this.settled.add(name);
  }

  private isReplaced(name: string): boolean {
    return this.settled.has(name) || (this.isOpenEnded && this.schema.fields.has(name));
  }

  private refuseKey(at: ast.Span, name: string): void {
    this.isValid = false;
    reportUnknownKey(this.cx, at, this.target, name, 'unknown-typed-dict-constructor-key');
  }

  private supplyInexactKey(key: ast.Span, keyType: Type, value: ast.Expression, type: Type): void {
    const { db } = this.cx;
    if (keyType.kind === TypeKind.Dynamic) return;
    if (
      isAssignable(db, keyType, strType(db)) &&
      (declaredExtraItems(this.schema) || !this.schema.extraItems)
    ) {
      if (this.schema.extraItems) this.supplyAnyKey(value, type, () => false);
      return;
    }
    this.isValid = false;
    reportInexactKey(this.cx, key, this.target, keyType, 'unknown-typed-dict-constructor-key');
  }

  private checkValue(
    at: ast.Span,
    label: string,
    item: TypedDictField,
    type: Type,
    node: ast.Expression | null,
  ): void {
    const { db, sink } = this.cx;
    if (isAssignable(db, type, item.type)) return;
    this.isValid = false;
    if (!sink || (node && isReportedDisplay(db, node, item.type))) return;
    const message = (shown: string): string =>
      `Key ${label} of \`${shown}\` holds \`${display(db, item.type)}\`, not \`${display(db, type)}\``;
    this.fail('invalid-argument-type', at, message, assignabilityHints(db, type, item.type));
  }

  /** A value that may arrive under any key but those excluded. */
  private supplyAnyKey(at: ast.Span, type: Type, isExcluded: (name: string) => boolean): void {
    const extra = declaredExtraItems(this.schema);
    if (!extra)
      return this.fail(
        'unknown-typed-dict-constructor-key',
        at,
        (shown) => `This may supply keys that \`${shown}\` does not have`,
      );
    this.checkValue(at, 'of any other name', extra, type, null);
    for (const [name, item] of this.schema.fields) {
      if (!this.isReplaced(name) && !isExcluded(name))
        this.checkValue(at, JSON.stringify(name), item, type, null);
    }
  }

  /** The target, less the need for keys that are supplied already. */
  private remainder(): Type {
    const fields = new Map(
      [...this.schema.fields].map(([name, item]) => [
        name,
        this.isReplaced(name) ? { ...item, required: false } : item,
      ]),
    );
    return synthesizedTypedDict(this.cx.db, { fields, extraItems: this.schema.extraItems });
  }

  private supplyMapping(node: ast.Expression, isPositional: boolean): void {
    const { cx } = this;
    const { db } = cx;
    const type = inferExpression(cx, node, isPositional ? this.remainder() : null);
    const members = unionMembers(db, type);
    if (members.length === 0 || members.some((member) => member.kind === TypeKind.Dynamic)) {
      this.isOpenEnded = true;
      return;
    }
    const source = suppliedSchema(db, type);
    if (source) return this.supplySchema(node, source, isPositional);
    const items = mappingItemsOf(db, type);
    if (!items || !isAssignable(db, items[0], strType(db))) {
      this.fail(
        'invalid-argument-type',
        node,
        (shown) =>
          `\`${shown}\` cannot be built from \`${display(db, type)}\`, which is no mapping from strings`,
      );
    } else if (this.schema.extraItems) {
      this.supplyAnyKey(node, items[1], () => false);
    }
  }

  private supplySchema(at: ast.Span, source: TypedDictSchema, isPositional: boolean): void {
    const extra = declaredExtraItems(source);
    const hidden =
      extra?.type ?? (!source.extraItems && this.schema.extraItems ? objectType(this.cx.db) : null);
    if (hidden) this.supplyAnyKey(at, hidden, (name) => source.fields.has(name));
    for (const [name, supplied] of source.fields) {
      if (this.isReplaced(name) || supplied.type === NEVER) continue;
      const item = itemOf(this.schema, name);
      if (item) this.checkValue(at, JSON.stringify(name), item, supplied.type, null);
      else if (!isPositional || this.schema.extraItems) this.refuseKey(at, name);
      if (supplied.required) this.settled.add(name);
    }
  }
}

/** Visits the supplies, reports what is wrong with them, and tells whether all was well. */
export function construct(
  cx: Context,
  at: ast.Span,
  target: TypedDictType,
  supplies: readonly Supply[],
): boolean {
  return new Construction(cx, target).run(at, supplies).isValid;
}

export function expectedTypedDicts(db: Program, expected: Type): TypedDictType[] {
  return expectedMembers(db, expected).flatMap((member) => {
    const type = member.kind === TypeKind.TypeVar && !member.component ? upperBoundOf(db, member) : member;
    return type.kind === TypeKind.TypedDict ? [type] : [];
  });
}

/** Whether whatever keeps this node from being assignable has been reported key by key already. */
export function isReportedDisplay(db: Program, node: ast.Node, expected: Type): boolean {
  return node.kind === NodeKind.Dict && expectedTypedDicts(db, expected).length === 1;
}

/** A display where TypedDicts are expected; null when none is. `plain` infers it as an ordinary dict. */
export function inferTypedDictDisplay(
  cx: Context,
  node: ast.Dict,
  expected: Type,
  plain: (cx: Context) => Type,
): Type | null {
  const { db } = cx;
  const candidates = expectedTypedDicts(db, expected);
  if (candidates.length === 0) return null;
  const quiet = silent(cx);
  const fitting = candidates.filter((candidate) => construct(quiet, node, candidate, node.items));
  if (fitting.length > 0) {
    if (cx.sink) construct(cx, node, fitting[0], node.items);
    return unionOf(db, fitting);
  }
  const fallback = plain(quiet);
  if (!cx.sink) return fallback;
  if (candidates.length > 1 || isAssignable(db, fallback, expected)) return plain(cx);
  construct(cx, node, candidates[0], node.items);
  return fallback;
}
