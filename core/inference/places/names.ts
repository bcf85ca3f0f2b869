/** Reads names. */
import { DefinitionKind, ScopeKind, type Definition, type Scope } from '../../semantic/model';
import { type FlowNode, StepKind } from '../../semantic/flow-graph';
import type { PlaceState } from '../../semantic/history';
import { isBinding, Residence, type Place } from '../../semantic/place';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { MISSING, NEVER, present, UNKNOWN } from '../../types/constants';
import { classType } from '../../types/create';
import { intersect } from '../../types/intersections';
import { Presence, type Member, type Type } from '../../types/model';
import { union2, unionOf } from '../../types/unions';
import { classInfoOf } from '../classes';
import { report, type Context } from '../context';
import { bindingType } from '../definitions';
import { checkDeprecatedValue } from '../deprecation';
import { withPresence, withType } from '../members';
import type { Program } from '../program';
import { reachingDefinitions } from './flow-paths';
import { flowTypeOf, Paths, presenceOf } from './flow-types';
import { builtinDefinitions, builtinMember, classBodyName, moduleGlobal } from './implicit-names';
import { knownSymbol } from './modules';
import { routeOf, type Stop } from './name-routes';
import { boundAnywhere, memberAnywhere, reachableDefinitions } from './public';
import { isInTypeCheckingBlock } from './reachability';
import { unresolvedNameHints } from './unresolved-names';

function pointOf(cx: Context, node: ast.Name): FlowNode | null {
  return cx.deferred ? null : cx.file.index.flowOfUse(node);
}

/** The narrowed type of a name that is read, with the findings about it. Handles detached nodes and `cx.deferred`. */
export function inferName(cx: Context, node: ast.Name): Type {
  const { db } = cx;
  const { name } = node;
  const point = pointOf(cx, node);
  if (point?.isDead && name !== 'reveal_type') return NEVER;
  const scope = point?.scope ?? cx.scope;
  const assigned = point && lastAssigned(db, name, point);
  if (assigned) {
    checkDeprecatedValue(cx, node, assigned);
    return assigned;
  }
  const watch = db.engine.beginWatch();
  const route = routeOf(scope, name, point);
  let found = follow(db, name, route, 0);
  const isSettled = db.engine.endIsStable(watch);
  // A later round of the loop may yet bind it.
  if (found.presence === Presence.Missing && point?.loop && !isSettled) return NEVER;
  if (found.presence === Presence.Missing && point && cx.file.isStub)
    found = follow(db, name, routeOf(scope, name, null), 0);

  if (found.presence === Presence.Missing)
    return route.some(isBoundElsewhere) ? NEVER : unresolvedName(cx, node);
  if (found.presence === Presence.Possible)
    report(cx, 'possibly-unresolved-reference', node, `\`${name}\` may not be defined here`);
  checkDeprecatedValue(cx, node, found.type);
  return found.type;
}

/** Half of all names are read with no test or join since their assignment, and need no route. */
function lastAssigned(db: Program, name: string, point: FlowNode): Type | null {
  const place = point.scope.place(name);
  if (place?.residence !== Residence.Local) return null;
  const state = place.values.at(point);
  return state.node.step.kind === StepKind.Define && !place.hasNestedWrites
    ? flowTypeOf(db, state).type
    : null;
}

/** A scope around binds the name only in code that cannot run here, such as on another platform, where the reader is meant to run. */
function isBoundElsewhere(stop: Stop): boolean {
  return (stop.kind === 'anytime' || stop.kind === 'closure') && stop.place.definitions.some(isBinding);
}

function unresolvedName(cx: Context, node: ast.Name): Type {
  if (
    node.name === 'reveal_type' &&
    cx.scope.definitionsOf(node.name).every((each) => each.kind === DefinitionKind.ImportFrom)
  ) {
    if (cx.sink && !cx.file.isStub && !isInTypeCheckingBlock(cx.scope, node))
      report(cx, 'undefined-reveal', node, '`reveal_type` is not imported, so this call fails at run time', {
        hints: ['Import it from `typing` or `typing_extensions`, or remove the call.'],
      });
    return knownSymbol(cx.db, 'typing_extensions.reveal_type').type;
  }
  if (cx.sink)
    report(cx, 'unresolved-reference', node, `\`${node.name}\` is not defined here`, {
      hints: unresolvedNameHints(cx, node.name),
    });
  return UNKNOWN;
}

/** What the stops of a route find, from the one at `index` on. */
function follow(db: Program, name: string, route: readonly Stop[], index: number): Member {
  if (index >= route.length) return MISSING;
  const stop = route[index];
  if (stop.kind === 'narrowing') {
    const outer = follow(db, name, route, index + 1);
    return outer.presence === Presence.Missing
      ? outer
      : withType(outer, narrowedOnly(db, stop.state, outer.type));
  }
  if (stop.kind === 'here' || stop.kind === 'around') {
    const { type, paths } = flowTypeOf(db, stop.state);
    const presence = presenceOf(paths);
    if (
      presence === Presence.Certain ||
      (presence === Presence.Possible &&
        stop.kind === 'around' &&
        stop.state.history.place.residence !== Residence.Global)
    )
      return present(type, false);
    const outer = follow(db, name, route, index + 1);
    if (outer.presence === Presence.Missing) return withPresence(present(type, false), presence);
    return withType(outer, flowTypeOf(db, stop.state, outer.type).type);
  }
  const found = findAt(db, name, stop);
  return found.presence === Presence.Certain ? found : orElse(db, found, follow(db, name, route, index + 1));
}

/** Applies the tests of a scope whose own bindings are out of sight: those before it bound the name. */
function narrowedOnly(db: Program, from: PlaceState, type: Type): Type {
  let state = from;
  while (!(flowTypeOf(db, state).paths & Paths.Unbound) && state !== state.history.initial)
    state = state.history.before(state);
  const narrowed = flowTypeOf(db, state, type);
  return narrowed.paths & Paths.Bound ? intersect(db, type, narrowed.type) : narrowed.type;
}

function orElse(db: Program, first: Member, second: Member): Member {
  if (first.presence === Presence.Missing) return second;
  return second.presence === Presence.Missing ? first : withType(second, union2(db, first.type, second.type));
}

function findAt(db: Program, name: string, stop: Exclude<Stop, { state: unknown }>): Member {
  switch (stop.kind) {
    case 'forward':
      return boundAnywhere(db, stop.place);
    case 'anytime':
      return memberAnywhere(db, stop.place);
    case 'closure':
      return capturedVariable(db, stop.place, stop.point);
    case 'class-body':
      return classBodyName(db, name);
    case 'class-cell':
      return enclosingClass(db, stop.scope);
    case 'globals': {
      const implicit = moduleGlobal(db, stop.scope.file, name);
      return implicit.presence === Presence.Missing ? builtinMember(db, stop.scope.file, name) : implicit;
    }
  }
}

function enclosingClass(db: Program, { node, parent }: Scope): Member {
  if (node.kind !== NodeKind.ClassDef || !parent) return MISSING;
  const owner = parent.kind === ScopeKind.TypeParameters ? (parent.parent ?? parent) : parent;
  return present(classType(db, classInfoOf(db, owner, node)));
}

function capturedVariable(db: Program, place: Place, point: FlowNode): Member {
  const { type, paths } = flowTypeOf(db, place.values.at(point));
  if (!(paths & Paths.Bound)) return memberAnywhere(db, place);
  if ((place.writes.at(-1)?.order ?? 0) <= point.order) return present(type, false);
  const later = reachableDefinitions(db, place).filter(
    (definition) => isBinding(definition) && definition.flow.order >= point.order,
  );
  return present(unionOf(db, [type, ...later.map((definition) => bindingType(db, definition))]), false);
}

/** The definitions that a use of a name may refer to. */
export function definitionsOfName(cx: Context, node: ast.Name): readonly Definition[] {
  const point = pointOf(cx, node);
  const scope = point?.scope ?? cx.scope;
  const found = definitionsOn(cx.db, node.name, routeOf(scope, node.name, point));
  return found.length === 0 && point && cx.file.isStub
    ? definitionsOn(cx.db, node.name, routeOf(scope, node.name, null))
    : found;
}

function definitionsOn(db: Program, name: string, route: readonly Stop[]): readonly Definition[] {
  for (const stop of route) {
    let found: readonly Definition[] = [];
    if (stop.kind === 'here' || stop.kind === 'around')
      found = reachingDefinitions(db, stop.state).definitions;
    else if (stop.kind === 'forward') found = reachableDefinitions(db, stop.place).filter(isBinding);
    else if (stop.kind === 'anytime' || stop.kind === 'closure') found = reachableDefinitions(db, stop.place);
    else if (stop.kind === 'globals') found = builtinDefinitions(db, name);
    if (found.length > 0) return found;
  }
  return [];
}

export function checkNameDeletion(cx: Context, node: ast.Name): void {
  inferName(cx, node);
}

export function checkScopeDeclaration(cx: Context, node: ast.Global | ast.Nonlocal): void {
  if (node.kind !== NodeKind.Global || cx.scope.kind === ScopeKind.Module) return;
  for (const identifier of node.names) {
    const { name } = identifier;
    const place = cx.file.index.moduleScope.place(name);
    if (place?.residence === Residence.Local) continue;
    if (moduleGlobal(cx.db, cx.file, name).presence !== Presence.Missing) continue;
    if (place && reachableDefinitions(cx.db, place).some(({ scope }) => scope === place.scope)) continue;
    report(cx, 'unresolved-global', identifier, `The module neither defines nor declares \`${name}\``, {
      hints: [`Give it a value or an annotation, such as \`${name}: int\`, at the top level.`],
    });
  }
}
