/**
 * Where a name is looked for, from the inside out. Class bodies and comprehensions run at once, so
 * they see the scopes around them as those stand; a function may run at any later time.
 */
import type { FlowNode } from '../../semantic/flow-graph';
import type { PlaceState } from '../../semantic/history';
import { ScopeKind, type Scope } from '../../semantic/model';
import { Residence, type Place } from '../../semantic/place';
import { NodeKind } from '../../syntax/ast';

export type Stop =
  /** The bindings that reach a point of the reading scope. */
  | { readonly kind: 'here'; readonly state: PlaceState }
  /** The same in a scope around it. */
  | { readonly kind: 'around'; readonly state: PlaceState }
  /** A scope whose tests narrow the name, although its bindings are out of sight. */
  | { readonly kind: 'narrowing'; readonly state: PlaceState; readonly isStale: boolean }
  /** Any binding of the reading scope, for an annotation that sees forward. */
  | { readonly kind: 'forward'; readonly place: Place }
  /** Any declaration or binding of a scope around. */
  | { readonly kind: 'anytime'; readonly place: Place }
  /** A function's variable as it was when a nested function was made, or as it is assigned later. */
  | { readonly kind: 'closure'; readonly place: Place; readonly point: FlowNode }
  /** The names that Python itself provides in a class body, a method and a module; then the builtins. */
  | { readonly kind: 'class-body' | 'class-cell' | 'globals'; readonly scope: Scope };

export function runsLater(scope: Scope): boolean {
  return (
    scope.kind === ScopeKind.Function || scope.kind === ScopeKind.Lambda || scope.kind === ScopeKind.TypeAlias
  );
}

function isAnnotationScope(scope: Scope): boolean {
  return scope.kind === ScopeKind.TypeParameters || scope.kind === ScopeKind.TypeAlias;
}

/** `point` is null for a name that sees forward. */
export function routeOf(scope: Scope, name: string, point: FlowNode | null): Stop[] {
  const own = scope.place(name);
  const stops: Stop[] = own
    ? [point ? { kind: 'here', state: own.values.at(point) } : { kind: 'forward', place: own }]
    : [];
  const isLocal = own?.residence === Residence.Local;
  if (scope.kind === ScopeKind.Class) stops.push({ kind: 'class-body', scope });
  else if (isLocal && scope.parent) return stops;

  let isGlobal = isLocal || own?.residence === Residence.Global;
  let isEager = point !== null;
  let seesClass = true;
  let seesCell = false;
  let hasStale = false;
  let inner = scope;
  for (let entry = scope.entry; entry; inner = entry.scope, entry = inner.entry) {
    const outer = entry.scope;
    isEager &&= !runsLater(inner);
    seesClass &&= isAnnotationScope(inner);
    seesCell ||= runsLater(inner) || inner.node.kind === NodeKind.Generator;
    const isClass = outer.kind === ScopeKind.Class;
    if (isClass && seesCell && !isGlobal && name === '__class__')
      stops.push({ kind: 'class-cell', scope: outer });
    const place = outer.place(name);
    if (!place || (isGlobal && outer.parent)) continue;

    const isHidden = isClass && !seesClass;
    const isHome = !outer.parent || (place.residence === Residence.Local && !isHidden);
    if (isEager && !isHidden) stops.push({ kind: 'around', state: place.values.at(entry) });
    else if (isHome)
      stops.push(point && outer.parent && !isClass ? closureStop(place, entry) : { kind: 'anytime', place });
    else if (point && (isEager || place.definitions.length === 0)) {
      stops.push({ kind: 'narrowing', state: place.values.at(entry), isStale: !isEager });
      hasStale ||= !isEager;
    }

    if (isHome && outer.parent && !isClass)
      return !hasStale || isSettled(place, entry) ? stops : withoutStale(stops);
    isGlobal ||= !isClass && place.residence === Residence.Global;
  }
  stops.push({ kind: 'globals', scope: inner });
  return hasStale ? withoutStale(stops) : stops;
}

function closureStop(place: Place, point: FlowNode): Stop {
  return place.hasNestedWrites ? { kind: 'anytime', place } : { kind: 'closure', place, point };
}

/** Nothing assigns to the variable after this point, so a test of it holds in nested functions too. */
function isSettled(place: Place, point: FlowNode): boolean {
  return !place.hasNestedWrites && (place.writes.at(-1)?.order ?? 0) <= point.order;
}

function withoutStale(stops: Stop[]): Stop[] {
  return stops.filter((stop) => stop.kind !== 'narrowing' || !stop.isStale);
}
