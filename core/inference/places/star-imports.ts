/** What `from module import *` binds. */
import { StepKind } from '../../semantic/flow-graph';
import type { PlaceState } from '../../semantic/history';
import { DefinitionKind, type ImportFromDefinition } from '../../semantic/model';
import { freshDefinitionId } from '../../semantic/place';
import { Presence } from '../../types/model';
import { defineQuery, defineTable } from '../../types/query';
import type { Program } from '../program';
import { exportedNames } from './dunder-all';
import { starSourceOf } from './imports';
import { fileOf } from './modules';
import { exportPresence } from './public';

export interface StarImport {
  readonly definition: ImportFromDefinition;
  readonly presence: Presence;
}

const definitions = defineTable<PlaceState, ImportFromDefinition>();

const starPresence = defineQuery<Program, PlaceState, Presence>({
  compute(db, { history, node: { step, scope } }) {
    if (step.kind !== StepKind.StarImport) return Presence.Missing;
    const module = starSourceOf(db, scope.file, step.statement);
    const file = module && fileOf(db, module);
    if (!file) return Presence.Missing;
    const name = history.place.key;
    const listed = exportedNames(db, file);
    if (listed ? !listed.has(name) : name.startsWith('_')) return Presence.Missing;
    const presence = exportPresence(db, file, name);
    // A listed name that the module does not bind is a submodule, or is made at run time.
    return listed && presence === Presence.Missing && file.index.moduleScope.definitionsOf(name).length === 0
      ? Presence.Certain
      : presence;
  },
  seed: () => Presence.Missing,
});

/** What the star import that a state follows gives its place; null if the module lacks the name. */
export function starImportOf(db: Program, state: PlaceState): StarImport | null {
  const { step, scope, dominator } = state.node;
  const presence = starPresence(db, state);
  if (presence === Presence.Missing || step.kind !== StepKind.StarImport || !dominator) return null;
  const values = state.history.place.values.at(state.node);
  let definition = definitions(db).get(values);
  if (!definition) {
    definition = {
      id: freshDefinitionId(),
      kind: DefinitionKind.ImportFrom,
      place: state.history.place.key,
      scope,
      owner: step.statement,
      target: step.alias,
      flow: dominator,
      statementFlow: step.statementFlow,
    };
    definitions(db).set(values, definition);
  }
  return { definition, presence };
}
