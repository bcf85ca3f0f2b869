/**
 * Lazily evaluated aliases: `type` statements, `TypeAliasType(...)`, and old-style aliases that
 * refer to themselves. The node of such an alias's info is its statement.
 */
import type { Scope, TypeAliasDefinition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { DIVERGENT, NEVER, UNKNOWN } from '../../types/constants';
import { aliasType } from '../../types/create';
import { Contains, TypeKind, type AliasInfo, type Type, type TypeVarType } from '../../types/model';
import { defineQuery } from '../../types/query';
import { inScope, report, silentContext, type Context, deferred } from '../context';
import {
  aliasInfoOf,
  aliasParametersIn,
  checkTypeParameters,
  declaredTypeParameters,
  sameTypeVars,
} from '../generics';
import type { Program } from '../program';
import { listedAliasParameters } from './alias-calls';
import { subscriptItems } from './forms';
import { argumentOf } from './named-calls';
import { isSpecialForm } from './special-forms';
import { inferTypeExpression, parseForwardReference, peekReference } from './type-expression';
import { aliasObject, AliasObject, detailOf } from './type-objects';
import { moved } from '../extents';

export function typeAliasValue(db: Program, definition: TypeAliasDefinition): Type {
  return aliasObject(db, aliasType(db, aliasInfoOf(db, definition.scope, definition.owner), null));
}

export function checkTypeAlias(cx: Context, node: ast.TypeAlias): void {
  checkTypeParameters(cx, node);
  inferTypeExpression(inScope(cx, cx.file.index.scopeOf(node)), node.value);
  checkAliasCycle(cx, aliasInfoOf(cx.db, cx.scope, node), moved(node.value, node));
}

export function checkAliasCycle(cx: Context, info: AliasInfo, at: ast.Span): void {
  const seen = new Set<AliasInfo>();
  const pending = [info];
  for (let next = pending.pop(); next; next = pending.pop())
    for (const alias of topLevelAliases(cx.db, next))
      if (seen.size < seen.add(alias).size) pending.push(alias);
  if (seen.has(info))
    report(cx, 'cyclic-type-alias-definition', at, `Alias \`${info.name}\` is defined in terms of itself`, {
      hints: ['An alias may refer to itself only inside another type, as in `list[...]`.'],
    });
}

/** The lazy aliases that an alias's value is, or is a union of. */
function topLevelAliases(db: Program, info: AliasInfo): AliasInfo[] {
  const found: AliasInfo[] = [];
  const pending: [Context, ast.Expression | null][] = [
    [silentContext(db, valueScope(info)), valueNode(info)],
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [cx, node] = next;
    if (!node) continue;
    if (node.kind === NodeKind.Str) pending.push([deferred(cx), parseForwardReference(cx, node)]);
    if (node.kind === NodeKind.BinOp) pending.push([cx, node.left], [cx, node.right]);
    const value = peekReference(cx, node);
    if (!value) continue;
    const detail = detailOf(value);
    if (detail instanceof AliasObject) found.push(detail.alias.info);
    if (
      node.kind === NodeKind.Subscript &&
      (isSpecialForm(value, 'typing.Union') || isSpecialForm(value, 'typing.Optional'))
    )
      for (const item of subscriptItems(node)) pending.push([cx, item]);
  }
  return found;
}

function valueNode(info: AliasInfo): ast.Expression | null {
  const value = rightSide(info);
  return value?.kind === NodeKind.Call && info.node.kind === NodeKind.Assign
    ? argumentOf(value, 1, 'value')
    : value;
}

function rightSide({ node }: AliasInfo): ast.Expression | null {
  return node.kind === NodeKind.TypeAlias || node.kind === NodeKind.Assign || node.kind === NodeKind.AnnAssign
    ? node.value
    : null;
}

function valueScope({ node, scope }: AliasInfo): Scope {
  return node.kind === NodeKind.TypeAlias ? scope.file.index.scopeOf(node) : scope;
}

export const aliasTypeParameters = defineQuery<Program, AliasInfo, readonly TypeVarType[]>({
  compute(db, info) {
    if (info.node.kind === NodeKind.TypeAlias) return declaredTypeParameters(db, info, info.node);
    const cx = silentContext(db, info.scope);
    const value = rightSide(info);
    if (value?.kind === NodeKind.Call) return listedAliasParameters(cx, info, value) ?? [];
    return value ? aliasParametersIn(cx, value) : [];
  },
  seed: () => [],
  equal: (a, b) => sameTypeVars(a, b),
});

const writtenValue = defineQuery<Program, AliasInfo, Type>({
  compute(db, info) {
    const value = valueNode(info);
    return value ? inferTypeExpression(silentContext(db, valueScope(info)), value) : UNKNOWN;
  },
  // A union expands the aliases among its members, and one that contains itself adds nothing.
  seed: () => NEVER,
  widen: (_db, previous, next, round) => (round > 2 ? previous : next),
});

function leadsBackTo(db: Program, start: AliasInfo, type: Type, seen: Set<AliasInfo>): boolean {
  if (type.kind !== TypeKind.Alias || seen.has(type.info)) return false;
  return type.info === start || leadsBackTo(db, start, writtenValue(db, type.info), seen.add(type.info));
}

export function aliasValue(db: Program, info: AliasInfo): Type {
  const value = writtenValue(db, info);
  return value.contains & Contains.Alias && leadsBackTo(db, info, value, new Set()) ? DIVERGENT : value;
}
