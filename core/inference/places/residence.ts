/** Which scope a name belongs to. */
import { ScopeKind, type Definition, type Scope } from '../../semantic/model';
import { Residence, type Place } from '../../semantic/place';
import type { Program } from '../program';
import { isDefinitionReachable } from './reachability';

/** The scope whose variable a name means in `scope`: the module when no function binds it. */
export function homeScopeOf(scope: Scope, name: string): Scope {
  let outer = scope;
  for (; outer.parent; outer = outer.parent) {
    if (outer.kind === ScopeKind.Class && outer !== scope) continue;
    const residence = outer.place(name)?.residence;
    if (residence === Residence.Local) return outer;
    if (residence === Residence.Global) return scope.file.index.moduleScope;
  }
  return outer;
}

/** Of the assignments in nested scopes, those that can run and that write to this very variable. */
export function visibleNestedWrites(
  db: Program,
  place: Place,
  writes: readonly Definition[],
): readonly Definition[] {
  if (writes.length === 0) return writes;
  const home = homeScopeOf(place.scope, place.key);
  return writes.filter(
    (write) => homeScopeOf(write.scope, write.place) === home && isDefinitionReachable(db, write),
  );
}
