/** The code that a finding is about, and the declarations that its values come from. */
import { silentContext } from '../../inference/context';
import { typeOfExpression } from '../../inference/expressions';
import { definitionsOfName } from '../../inference/places';
import type { Program } from '../../inference/program';
import {
  type Definition,
  DefinitionKind,
  type Scope,
  ScopeKind,
  type SourceFile,
} from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { nodesAt } from '../../syntax/walk';
import { unionMembers } from '../../types/unions';
import { importedDefinitions, memberDefinitions, scopeAt } from '../navigation';

export interface Site {
  readonly db: Program;
  readonly scope: Scope;
  /** The nodes that cover the whole range, the innermost first. */
  readonly around: readonly ast.Node[];
}

/** Assignments and imports are followed this far. */
export const MAX_HOPS = 8;

export function siteOf(db: Program, file: SourceFile, { start, end }: ast.Span): Site {
  const path = nodesAt(file.parsed.root, start);
  const around = path.filter((node) => node.end >= end && node.kind !== NodeKind.Identifier).reverse();
  return { db, scope: scopeAt(file, path, start), around };
}

export function isExpression(node: ast.Node | undefined): node is ast.Expression {
  return node !== undefined && node.kind >= NodeKind.BoolOp && node.kind <= NodeKind.Invalid;
}

function throughImports(db: Program, definition: Definition, hops = 0): readonly Definition[] {
  if (definition.kind !== DefinitionKind.ImportFrom || hops >= MAX_HOPS) return [definition];
  const sources = importedDefinitions(db, definition);
  return sources.length === 0
    ? [definition]
    : sources.flatMap((source) => throughImports(db, source, hops + 1));
}

/** What a name or an attribute refers to. Any other expression refers to nothing. */
export function definitionsOf(db: Program, scope: Scope, node: ast.Expression): Definition[] {
  const direct =
    node.kind === NodeKind.Name
      ? definitionsOfName(silentContext(db, scope), node)
      : node.kind === NodeKind.Attribute
        ? unionMembers(db, typeOfExpression(db, scope, node.value)).flatMap((owner) =>
            memberDefinitions(db, owner, node.attribute.name),
          )
        : [];
  return direct.flatMap((each) => throughImports(db, each));
}

/** The value of `target = value`, when nothing is unpacked on the way. */
export function assignedValue({ kind, owner, target }: Definition): ast.Expression | null {
  if (kind === DefinitionKind.Named) return owner.value;
  return kind === DefinitionKind.Assignment && owner.targets.includes(target) ? owner.value : null;
}

/** `Cart.total` for a method's scope, and empty for a module's. */
export function scopeName({ node, parent, kind }: Scope): string {
  const outer = parent ? scopeName(parent) : '';
  const isNamed =
    kind !== ScopeKind.TypeParameters &&
    (node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef);
  return isNamed ? [outer, node.name.name].filter(Boolean).join('.') : outer;
}

export function enclosingClass(scope: Scope | null): Scope | null {
  return scope === null || scope.kind === ScopeKind.Class ? scope : enclosingClass(scope.parent);
}

/** In words that can follow "from". */
export function describeDefinition({ kind, place, scope }: Definition): string {
  const owner = scopeName(scope);
  if (kind === DefinitionKind.Parameter)
    return owner ? `\`${owner}\`’s parameter \`${place}\`` : `the parameter \`${place}\``;
  const cls = place.includes('.') && enclosingClass(scope);
  if (cls) return `\`${scopeName(cls)}${place.slice(place.indexOf('.'))}\``;
  if (scope.kind === ScopeKind.Function && kind !== DefinitionKind.Function)
    return `\`${place}\` in \`${owner}\``;
  return `\`${owner ? `${owner}.` : ''}${place}\``;
}
