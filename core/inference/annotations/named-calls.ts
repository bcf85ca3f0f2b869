/** What `TypeVar(...)`, `NewType(...)` and `TypeAliasType(...)` share: each makes a named object for one variable. */
import type { RuleName } from '../../diagnostics/registry';
import { DefinitionKind, type AssignmentDefinition } from '../../semantic/model';
import { DETACHED_ID, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { LiteralKind, TypeKind } from '../../types/model';
import { report, type Context, silent } from '../context';
import { inferExpression } from '../expressions';
import { isAssignable } from '../../types/relations';
import { strType } from '../../types/known';

/** The definition of `name` when the call is the whole value of `name = call`. */
export function simpleAssignmentOf(cx: Context, node: ast.Call): AssignmentDefinition | null {
  const definition = node.id === DETACHED_ID ? null : cx.file.index.definitionOfValue(node);
  return definition?.kind === DefinitionKind.Assignment && definition.target.kind === NodeKind.Name
    ? definition
    : null;
}

export function keywordValue(node: ast.Call, name: string): ast.Expression | null {
  return node.keywords.find((keyword) => keyword.name?.name === name)?.value ?? null;
}

/** The argument at a position, or else the keyword argument with this name. */
export function argumentOf(node: ast.Call, position: number, name: string): ast.Expression | null {
  return position < node.args.length ? node.args[position] : keywordValue(node, name);
}

export function hasUnpackedArguments(node: ast.Call): boolean {
  return node.args.some(({ kind }) => kind === NodeKind.Starred) || node.keywords.some(({ name }) => !name);
}

/** Null when the argument is not a known string. */
export function inferGivenName(cx: Context, node: ast.Expression): string | null {
  if (node.kind === NodeKind.Str) return node.value;
  const type = inferExpression(cx, node);
  return type.kind === TypeKind.Literal && type.literalKind === LiteralKind.Str ? type.value : null;
}

const MISMATCHED_NAME_RULES: Readonly<Partial<Record<string, RuleName>>> = {
  TypeVar: 'mismatched-typevar-name',
  ParamSpec: 'mismatched-paramspec-name',
  TypeVarTuple: 'mismatched-typevartuple-name',
  NewType: 'mismatched-newtype-name',
  TypeAliasType: 'mismatched-type-alias-name',
  NamedTuple: 'mismatched-namedtuple-name',
  namedtuple: 'mismatched-namedtuple-name',
};

/** Any other factory is an enum class, as in `IntEnum("Color", "RED GREEN")`. */
export function mismatchedNameRule(factory: string): RuleName {
  return MISMATCHED_NAME_RULES[factory] ?? 'mismatched-enum-name';
}

export function checkNameMatches(
  cx: Context,
  at: ast.Span,
  what: string,
  name: string,
  variable: string,
): void {
  if (name !== variable)
    report(
      cx,
      mismatchedNameRule(what),
      at,
      `This \`${what}\` is named \`${name}\` but assigned to \`${variable}\``,
    );
}

/** Checks the argument that names an object against its variable. False when it is no string at all. */
export function checkGivenName(cx: Context, node: ast.Expression, what: string, variable: string): boolean {
  const name = inferGivenName(cx, node);
  if (name !== null) checkNameMatches(cx, node, what, name, variable);
  else if (!isAssignable(cx.db, inferExpression(silent(cx), node), strType(cx.db))) return false;
  else
    report(
      cx,
      mismatchedNameRule(what),
      node,
      `The name of this \`${what}\` is not known to be \`${variable}\``,
    );
  return true;
}
