/** `MISSING = Sentinel("MISSING")`: one object, which in a type stands for itself. */
import { ScopeKind, type Scope } from '../../semantic/model';
import type * as ast from '../../syntax/ast';
import { knownType } from '../../types/create';
import type { ClassType, KnownDetail, Type } from '../../types/model';
import { inferOrdinaryCall } from '../calls';
import { report, silent, type Context } from '../context';
import { aliasInfoOf, outerScope } from '../generics';
import { simpleAssignmentOf, argumentOf, inferGivenName } from './named-calls';
import { NodeKind } from '../../syntax/ast';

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

function qualifiedIn(scope: Scope, name: string): string {
  const { node } = scope;
  return node.kind === NodeKind.ClassDef ? qualifiedIn(outerScope(scope), `${node.name.name}.${name}`) : name;
}

/** In a class body, the name may also have the whole path of classes before it. */
function checkSentinelName(cx: Context, node: ast.Call, variable: string): void {
  const argument = cx.sink ? argumentOf(node, 0, 'name') : null;
  const name = argument && inferGivenName(silent(cx), argument);
  if (!argument || name === null || name === variable || name === qualifiedIn(cx.scope, variable)) return;
  report(
    cx,
    'mismatched-sentinel-name',
    argument,
    `This sentinel is named \`${name}\` but assigned to \`${variable}\``,
  );
}

export function inferSentinelCall(cx: Context, node: ast.Call, callee: ClassType): Type | null {
  const definition = simpleAssignmentOf(cx, node);
  if (!definition || !runsOnce(cx.scope)) return null;
  const { id, name } = aliasInfoOf(cx.db, cx.scope, definition.owner);
  checkSentinelName(cx, node, definition.place);
  return knownType(cx.db, inferOrdinaryCall(cx, node, callee, null), new SentinelObject(id, name));
}
