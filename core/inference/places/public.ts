/** A name as it is seen from outside the flow of its scope: at the end of it, or at any time. */
import { DefinitionKind, type Definition, type Scope, type SourceFile } from '../../semantic/model';
import { isBinding, isDeclaration, isSubmoduleBinding, Residence, type Place } from '../../semantic/place';
import { MISSING, NEVER, present, sameMember, UNKNOWN } from '../../types/constants';
import { Presence, Qualifier, type Member } from '../../types/model';
import { widenInCycle } from '../../types/promotion';
import { defineQuery, type QuerySpec } from '../../types/query';
import { defineMemo } from '../../types/tables';
import { union2, unionOf } from '../../types/unions';
import { bindingType } from '../definitions';
import { functionInfoOf, hasDecorator } from '../functions';
import { withPresence, withType } from '../members';
import type { Program } from '../program';
import { combineDeclarations } from './declarations';
import { exportedNames } from './dunder-all';
import { inSourceOrder, reachingDefinitions, type ReachingDefinitions } from './flow-paths';
import { flowTypeOf, presenceOf } from './flow-types';
import { isFinalImport } from './imports';
import { isDefinitionCertain, isDefinitionReachable } from './reachability';
import { visibleNestedWrites } from './residence';
import { starImportOf } from './star-imports';

/**
 * Memoises a lookup that has several definitions to weigh. A lone definition is left to its own
 * query, so that a cycle through it reads that query's seed.
 */
function memberQuery(compute: (db: Program, place: Place) => Member): (db: Program, place: Place) => Member {
  const spec: QuerySpec<Program, Place, Member, void> = {
    compute,
    seed: () => present(NEVER, false),
    equal: sameMember,
    widen: (db, previous, next, round) => withType(next, widenInCycle(db, previous.type, next.type, round)),
  };
  const query = defineQuery(spec);
  const memo = defineMemo(compute);
  return (db, place) => (place.definitions.length > 1 || place.hasNestedWrites ? query : memo)(db, place);
}

function declarationsAtEnd(db: Program, place: Place): ReachingDefinitions {
  return reachingDefinitions(db, place.declarations.at(place.scope.end));
}

function declaredAtEnd(db: Program, place: Place): Member {
  if (place.declarations.events.length === 0) return MISSING;
  const { definitions, mayBeAbsent } = declarationsAtEnd(db, place);
  return combineDeclarations(db, definitions, mayBeAbsent ? Presence.Possible : Presence.Certain);
}

function boundAtEnd(db: Program, place: Place): Member {
  const state = place.values.at(place.scope.end);
  const { type, paths } = flowTypeOf(db, state);
  const presence = presenceOf(paths);
  if (presence === Presence.Missing) return MISSING;
  const isFinal = reachingDefinitions(db, state).definitions.some((each) => isFinalImport(db, each));
  return { type, presence, qualifiers: isFinal ? Qualifier.Final : Qualifier.None, declared: false };
}

/** The declared type where it is certain; otherwise the values that are bound count too. */
function weigh(db: Program, declaration: Member, findBinding: () => Member): Member {
  if (declaration.presence === Presence.Certain && declaration.declared) return declaration;
  const binding = findBinding();
  if (declaration.presence === Presence.Missing) return binding;
  if (binding.presence === Presence.Missing)
    return present(
      declaration.declared ? declaration.type : UNKNOWN,
      declaration.declared,
      declaration.qualifiers,
    );
  if (!declaration.declared)
    return withPresence(present(binding.type, binding.declared, declaration.qualifiers), binding.presence);
  return withPresence(withType(declaration, union2(db, binding.type, declaration.type)), binding.presence);
}

const memberAtEnd = memberQuery((db, place) =>
  weigh(db, declaredAtEnd(db, place), () => boundAtEnd(db, place)),
);

/** A name at the end of a module or class body: the declared type, or else the union of the bindings, not widened. */
export function scopeMember(db: Program, scope: Scope, name: string): Member {
  const place = scope.place(name);
  return place ? memberAtEnd(db, place) : MISSING;
}

/** Only what is declared at the end of the scope. */
export function scopeDeclaration(db: Program, scope: Scope, name: string): Member {
  const place = scope.place(name);
  return place ? declaredAtEnd(db, place) : MISSING;
}

/** Only what is bound at the end of the scope. */
export function scopeBinding(db: Program, scope: Scope, name: string): Member {
  const place = scope.place(name);
  return place ? boundAtEnd(db, place) : MISSING;
}

/** The bindings and declarations that reach the end of the scope, in source order. */
export function liveDefinitions(db: Program, scope: Scope, name: string): readonly Definition[] {
  const place = scope.place(name);
  if (!place) return [];
  const bindings = reachingDefinitions(db, place.values.at(scope.end)).definitions;
  if (place.declarationSteps.length === 0) return bindings;
  if (
    place.definitions.length === 1 &&
    bindings[0] === place.definitions[0] &&
    scope.starImports.length === 0
  )
    return bindings;
  return inSourceOrder([...new Set([...bindings, ...declarationsAtEnd(db, place).definitions])]);
}

/** The bindings of the same place that reach the point just before a definition. */
export function previousBindings(db: Program, definition: Definition): readonly Definition[] {
  const place = definition.scope.place(definition.place);
  if (!place || place.values.writes.length < 2) return [];
  const { definitions } = reachingDefinitions(db, place.values.at(definition.flow));
  return definitions.filter((previous) => previous !== definition);
}

/** Some path reaches the definition with its place still unbound. */
export function mayBeFirstBinding(db: Program, { scope, place, flow }: Definition): boolean {
  const state = scope.place(place)?.values.at(flow);
  return !state || reachingDefinitions(db, state).mayBeAbsent;
}

/** A stub keeps its imports to itself, unless they are written `x as x` or listed in `__all__`. */
function isExported(db: Program, definition: Definition): boolean {
  if (definition.kind !== DefinitionKind.Import && definition.kind !== DefinitionKind.ImportFrom) return true;
  const { file } = definition.scope;
  const { name, asName } = definition.target;
  if (!file.isStub || name.name === '*' || name.name === asName?.name || isSubmoduleBinding(definition))
    return true;
  const isOwnSubmodule =
    file.isPackage &&
    definition.kind === DefinitionKind.ImportFrom &&
    definition.owner.level === 1 &&
    !definition.owner.module;
  return (isOwnSubmodule && !asName) || (exportedNames(db, file)?.has(definition.place) ?? false);
}

function exportsAmong(
  db: Program,
  { definitions, mayBeAbsent }: ReachingDefinitions,
): [Definition[], Presence] {
  const exported = definitions.filter((definition) => isExported(db, definition));
  if (exported.length === 0) return [exported, Presence.Missing];
  return [
    exported,
    mayBeAbsent || exported.length < definitions.length ? Presence.Possible : Presence.Certain,
  ];
}

/** Whether a module binds a name for others to import. It infers no type. */
export function exportPresence(db: Program, file: SourceFile, name: string): Presence {
  const scope = file.index.moduleScope;
  const place = scope.place(name);
  return place && (place.residence === Residence.Local || !place.hasNestedWrites)
    ? exportsAmong(db, reachingDefinitions(db, place.values.at(scope.end)))[1]
    : Presence.Missing;
}

/** A name at the end of a module, as an importer sees it. */
export function exportedMember(db: Program, file: SourceFile, name: string): Member {
  const place = file.index.moduleScope.place(name);
  if (!place) return MISSING;
  if (place.definitions.every((definition) => isExported(db, definition))) return memberAtEnd(db, place);
  const [exported, presence] = exportsAmong(db, reachingDefinitions(db, place.values.at(place.scope.end)));
  if (presence === Presence.Missing) return MISSING;
  if (exported.every(isDeclaration)) return combineDeclarations(db, exported, presence);
  return withPresence(unionOfBindings(db, exported), presence);
}

/** Every definition of a name that can take effect, wherever it stands. */
export function reachableDefinitions(db: Program, place: Place): readonly Definition[] {
  const found = place.definitions.slice();
  for (const star of place.scope.starImports) {
    const imported = starImportOf(db, place.values.at(star));
    if (imported) found.push(imported.definition);
  }
  const reachable = found.filter((definition) => isDefinitionReachable(db, definition));
  if (reachable.length < 2 && !place.hasNestedWrites) return reachable;
  const nested = visibleNestedWrites(db, place, place.nestedWritesBefore(null));
  return inSourceOrder([...withoutEarlierOverloads(db, reachable), ...nested]);
}

/** The last `def` of an overloaded function stands for all of them. */
export function withoutEarlierOverloads(
  db: Program,
  definitions: readonly Definition[],
): readonly Definition[] {
  const functions = definitions.filter((definition) => definition.kind === DefinitionKind.Function);
  if (functions.length < 2) return definitions;
  const continued = new Set(functions.flatMap((definition) => previousBindings(db, definition)));
  return definitions.filter(
    (definition) =>
      definition.kind !== DefinitionKind.Function ||
      !continued.has(definition) ||
      !hasDecorator(db, functionInfoOf(db, definition.scope, definition.owner), 'typing.overload'),
  );
}

function unionOfBindings(db: Program, definitions: readonly Definition[]): Member {
  const bindings = definitions.filter(isBinding);
  if (bindings.length === 0) return MISSING;
  return present(
    unionOf(
      db,
      bindings.map((binding) => bindingType(db, binding)),
    ),
    false,
  );
}

/** The values that a name has at any time, as an annotation that sees forward reads it. */
export const boundAnywhere = memberQuery((db, place) => unionOfBindings(db, reachableDefinitions(db, place)));

/** A name as a function that may run at any time sees it. */
export const memberAnywhere = memberQuery((db, place) => {
  const definitions = reachableDefinitions(db, place);
  const declarations = definitions.filter(
    (definition) => definition.scope === place.scope && isDeclaration(definition),
  );
  const isCertain = declarations.every((declaration) => isDefinitionCertain(db, declaration));
  const declaration = combineDeclarations(db, declarations, isCertain ? Presence.Certain : Presence.Possible);
  return weigh(db, declaration, () => unionOfBindings(db, definitions));
});
