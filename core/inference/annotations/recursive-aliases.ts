/**
 * Old-style aliases that refer to themselves.
 *
 *     Json = Union[int, list["Json"]]
 *
 * Inside such a cycle a forward reference stands for a lazy alias, which keeps the type finite.
 */
import {
  DefinitionKind,
  type AnnotatedDefinition,
  type AssignmentDefinition,
  type Scope,
} from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { aliasType } from '../../types/create';
import type { Type } from '../../types/model';
import { defineMemo } from '../../types/tables';
import { type Context, deferred, silentContext } from '../context';
import type { Program } from '../program';
import { aliasInfoOf, statementAt } from '../generics';
import { forEachReference } from './references';
import { aliasObject } from './type-objects';

type AliasDefinition = AssignmentDefinition | AnnotatedDefinition;

/** The one definition of a name, if its value could be a type with parts. */
function compoundAlias(scope: Scope, name: string): AliasDefinition | null {
  const definitions = scope.definitionsOf(name);
  if (definitions.length !== 1) return null;
  const definition = definitions[0];
  if (definition.kind !== DefinitionKind.Assignment && definition.kind !== DefinitionKind.AnnotatedAssignment)
    return null;
  const kind = definition.owner.value?.kind;
  const isQuoted = kind === NodeKind.Str && definition.kind === DefinitionKind.AnnotatedAssignment;
  return kind === NodeKind.Subscript || kind === NodeKind.BinOp || isQuoted ? definition : null;
}

/** The alias statements of the same scope that an alias's value leads to. */
const statementsReachedFrom = defineMemo(
  (db: Program, start: AliasDefinition): ReadonlySet<ast.Statement> => {
    const cx = deferred(silentContext(db, start.scope));
    const reached = new Set<ast.Statement>();
    const pending = [start];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (!next.owner.value) continue;
      forEachReference(cx, next.owner.value, (_, reference) => {
        const alias = reference.kind === NodeKind.Name ? compoundAlias(start.scope, reference.name) : null;
        if (!alias || reached.has(alias.owner)) return;
        reached.add(alias.owner);
        pending.push(alias);
      });
    }
    return reached;
  },
);

/** The lazy alias that a name stands for, if the name leads back to the statement in which it is written. */
export function recursiveAliasReference(cx: Context, node: ast.Name): Type | null {
  if (!cx.deferred && !cx.file.isStub) return null;
  const alias = compoundAlias(cx.scope, node.name);
  if (!alias) return null;
  const statement = statementAt(cx.scope, node.start);
  if (statement?.kind !== NodeKind.Assign && statement?.kind !== NodeKind.AnnAssign) return null;
  if (!statementsReachedFrom(cx.db, alias).has(statement)) return null;
  return aliasObject(cx.db, aliasType(cx.db, aliasInfoOf(cx.db, cx.scope, alias.owner), null));
}
