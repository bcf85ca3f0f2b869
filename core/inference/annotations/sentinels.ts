/** `MISSING = Sentinel("MISSING")`: one object, which in a type stands for itself. */
import { ScopeKind, type Scope } from '../../semantic/model';
import type * as ast from '../../syntax/ast';
import { knownType } from '../../types/create';
import type { ClassType, KnownDetail, Type } from '../../types/model';
import { inferOrdinaryCall } from '../calls/call';
import type { Context } from '../context';
import { aliasInfoOf, outerScope } from '../generics/binding';
import { simpleAssignmentOf } from './named-calls';

export class SentinelObject implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[] = [];
  readonly isSingleton = true;

  constructor(
    id: number,
    private readonly name: string,
  ) {
    this.key = `SentinelObject ${id}`;
  }

  display(): string {
    return this.name;
  }
}

function runsOnce(scope: Scope): boolean {
  return scope.kind === ScopeKind.Module || (scope.kind === ScopeKind.Class && runsOnce(outerScope(scope)));
}

export function inferSentinelCall(cx: Context, node: ast.Call, callee: ClassType): Type | null {
  const definition = simpleAssignmentOf(cx, node);
  if (!definition || !runsOnce(cx.scope)) return null;
  const { id, name } = aliasInfoOf(cx.db, cx.scope, definition.owner);
  return knownType(cx.db, inferOrdinaryCall(cx, node, callee, null), new SentinelObject(id, name));
}
