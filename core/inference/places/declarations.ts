/** The declarations that bound a binding, and the checks between the two. */
import { DefinitionKind, ScopeKind, type AnnotatedDefinition, type Definition } from '../../semantic/model';
import type { PlaceState } from '../../semantic/history';
import { appended, NONE } from '../../semantic/lists';
import { isBinding, isDeclaration, type Place, Residence } from '../../semantic/place';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { MISSING, NEVER, UNKNOWN } from '../../types/constants';
import { display, displayPair } from '../../types/display';
import { assignabilityHints } from '../../types/explain';
import { boolType } from '../../types/known';
import { Presence, Qualifier, TypeKind, type Member, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { isAssignable, isEquivalent } from '../../types/relations';
import { defineMemo } from '../../types/tables';
import { unionOf } from '../../types/unions';
import { annotationOf } from '../annotations';
import { relatedPlace, report, type Context, wants } from '../context';
import { assignedType, declaredType } from '../definitions';
import { inheritedDeclaration, withPresence } from '../members';
import type { Program } from '../program';
import { reachingDefinitions } from './flow-paths';
import { flowTypeOf } from './flow-types';
import { declaredModuleGlobal } from './implicit-names';
import { isFinalImport } from './imports';
import { withoutEarlierOverloads } from './public';
import { homeScopeOf } from './residence';
import { isProtocolForItself } from '../calls';
import { checkSoundness, describesFields } from '../soundness';
import { moved } from '../extents';
import type { Extent } from '../../diagnostics/finding';

/** The union of what the definitions declare. `declared` is false when none of them names a type. */
export function combineDeclarations(
  db: Program,
  definitions: readonly Definition[],
  presence: Presence,
): Member {
  let members: Member[] = NONE;
  for (const definition of definitions) {
    const member = declaredType(db, definition);
    if (member) members = appended(members, member);
  }
  if (members.length === 0) return MISSING;
  if (members.length === 1) return withPresence(members[0], presence);
  const typed = members.filter((member) => member.declared);
  return {
    type:
      typed.length > 0
        ? unionOf(
            db,
            typed.map((member) => member.type),
          )
        : UNKNOWN,
    presence: typed.length > 0 && typed.length < members.length ? Presence.Possible : presence,
    qualifiers: members.reduce((all, member) => all | member.qualifiers, Qualifier.None),
    declared: typed.length > 0,
  };
}

function declarationsBounding(db: Program, binding: Definition): readonly Definition[] {
  const { scope, place: name } = binding;
  const own = scope.place(name);
  if (!own) return [];
  if (own.residence === Residence.Local || own.base) {
    const { declarations } = own;
    if (declarations.events.length === 0) return [];
    return reachingDefinitions(db, declarations.at(binding.flow)).definitions;
  }
  const home = homeScopeOf(scope, name).place(name);
  if (!home || home.declarations.events.length === 0) return [];
  const { definitions } = reachingDefinitions(db, home.declarations.at(home.scope.end));
  return withoutEarlierOverloads(db, definitions);
}

/** The declarations that bound a binding of a name, also through `global` and `nonlocal`. Null if there are none. */
export function declarationFor(db: Program, binding: Definition): Member | null {
  const declarations = declarationsBounding(db, binding);
  const member =
    declarations.length > 0
      ? combineDeclarations(db, declarations, Presence.Certain)
      : binding.scope.kind === ScopeKind.Class &&
          binding.scope.place(binding.place)?.residence === Residence.Local
        ? inheritedDeclaration(db, binding.scope, binding.place)
        : implicitDeclaration(db, binding);
  return member.presence === Presence.Missing ? null : member;
}

function implicitDeclaration(db: Program, { scope, place }: Definition): Member {
  const isGlobal = place.startsWith('__') && homeScopeOf(scope, place).kind === ScopeKind.Module;
  return isGlobal ? declaredModuleGlobal(db, place) : MISSING;
}

/** Reports what is wrong with a definition of a name: a value that does not fit, a `Final` reassigned, a conflicting declaration. */
export function checkDefinition(
  cx: Context,
  definition: Definition,
  value: Type | null,
  valueNode: ast.Expression | null,
): void {
  if (!cx.sink) return;
  if (definition.place === 'TYPE_CHECKING' && checkTypeCheckingFlag(cx, definition, valueNode)) return;
  if (definition.kind === DefinitionKind.AnnotatedAssignment)
    checkAnnotated(cx, definition, value, valueNode);
  else if (!isDeclaration(definition)) checkBinding(cx, definition, value, valueNode);
}

function checkAnnotated(
  cx: Context,
  definition: AnnotatedDefinition,
  value: Type | null,
  valueNode: ast.Expression | null,
): void {
  const { db } = cx;
  const declaration = annotationOf(db, definition.scope, definition.owner);
  if (!declaration.declared) return;
  const { type } = declaration;
  const implicit = implicitDeclaration(db, definition);
  if (implicit.presence !== Presence.Missing && !isAssignable(db, type, implicit.type))
    report(
      cx,
      'invalid-declaration',
      definition.target,
      () =>
        `\`${definition.place}\` is \`${display(db, implicit.type)}\` in every module, so it cannot be declared as \`${display(db, type)}\``,
    );
  if (value && !(cx.file.isStub && valueNode?.kind === NodeKind.Ellipsis))
    checkValue(cx, definition, [definition], type, value, valueNode);

  const earlier = isBinding(definition) ? null : conflictingValue(db, definition, type);
  if (earlier)
    report(
      cx,
      'invalid-declaration',
      definition.target,
      () =>
        `\`${definition.place}\` cannot be declared as \`${display(db, type)}\` while it holds \`${display(db, earlier)}\``,
    );
}

/** The type that a name holds before a bare declaration, if it does not fit the declared one. */
export function conflictingValue(db: Program, declaration: Definition, declared: Type): Type | null {
  const place = declaration.scope.place(declaration.place);
  if (!place || place.base || (place.writes.at(0)?.order ?? Infinity) > declaration.flow.order) return null;
  const type = heldValue(db, place.values.at(declaration.flow));
  return isAssignable(db, type, declared) ? null : type;
}

const heldValue = defineQuery<Program, PlaceState, Type>({
  compute(db, state) {
    if (!state.history.place.hasNestedWrites) return flowTypeOf(db, state).type;
    // The assignments of nested functions are bounded by the declaration itself, so they count as written.
    return unionOf(
      db,
      reachingDefinitions(db, state).definitions.map((each) => assignedType(db, each)),
    );
  },
  seed: () => NEVER,
});

function checkBinding(
  cx: Context,
  binding: Definition,
  value: Type | null,
  valueNode: ast.Expression | null,
): void {
  const { db } = cx;
  const declaration = declarationFor(db, binding);
  if (!declaration) return checkFinalImports(cx, binding);
  const declarations = declarationsBounding(db, binding);
  checkAgreement(cx, binding, declarations);
  if (declaration.qualifiers & Qualifier.Final) {
    const place = binding.scope.place(binding.place);
    const isFirst =
      place?.residence === Residence.Local &&
      reachingDefinitions(db, place.values.at(binding.flow)).definitions.length === 0;
    if (!isFirst) reportFinalReassigned(cx, binding, declarations, 'Declared `Final` here');
  }
  if (value && declaration.declared)
    checkValue(cx, binding, declarations, declaration.type, value, valueNode);
}

/** Memoised, since each of a name's assignments asks. */
const isImportedByName = defineMemo((_: Program, place: Place): boolean =>
  place.definitions.some(({ kind }) => kind === DefinitionKind.ImportFrom),
);

/** An imported `Final` stays one, although it may be imported again. */
function checkFinalImports(cx: Context, binding: Definition): void {
  const { db } = cx;
  const home = homeScopeOf(binding.scope, binding.place).place(binding.place);
  if (!home || binding.kind === DefinitionKind.ImportFrom) return;
  if (home.scope.starImports.length === 0 && !isImportedByName(db, home)) return;
  const point = home.scope === binding.scope ? binding.flow : home.scope.end;
  const imports = reachingDefinitions(db, home.values.at(point)).definitions.filter((each) =>
    isFinalImport(db, each),
  );
  if (imports.length > 0) reportFinalReassigned(cx, binding, imports, 'Imported here');
}

function reportFinalReassigned(
  cx: Context,
  binding: Definition,
  origins: readonly Definition[],
  label: string,
): void {
  const isStatement = binding.owner.kind === NodeKind.Assign || binding.owner.kind === NodeKind.AnnAssign;
  report(
    cx,
    'invalid-assignment',
    isStatement ? moved(binding.owner, binding.target) : binding.target,
    `\`${binding.place}\` is \`Final\`, so it cannot be assigned again`,
    {
      related: origins.map(({ scope, target }) => relatedPlace(scope.file, target, label)),
    },
  );
}

function checkAgreement(cx: Context, binding: Definition, declarations: readonly Definition[]): void {
  if (declarations.length < 2) return;
  const { db } = cx;
  const types: Type[] = [];
  for (const declaration of declarations) {
    const member = declaredType(db, declaration);
    if (member?.declared && !types.some((type) => isEquivalent(db, type, member.type)))
      types.push(member.type);
  }
  if (types.length < 2) return;
  const list = (): string => types.map((type) => `\`${display(db, type)}\``).join(' and as ');
  report(
    cx,
    'conflicting-declarations',
    binding.target,
    () => `\`${binding.place}\` is declared as ${list()}`,
    {
      related: declarations.map(({ scope, target }) => relatedPlace(scope.file, target, 'Declared here')),
    },
  );
}

function checkValue(
  cx: Context,
  binding: Definition,
  declarations: readonly Definition[],
  declared: Type,
  value: Type,
  valueNode: ast.Expression | null,
): void {
  const { db } = cx;
  const isAbstract = isProtocolForItself(db, value, declared);
  const written =
    valueNode ??
    (binding.kind === DefinitionKind.Assignment || binding.kind === DefinitionKind.AugmentedAssignment
      ? binding.owner.value
      : null);
  const wrapped = valueNode && withParentheses(binding, valueNode);
  if (!isAbstract && isAssignable(db, value, declared)) {
    const at = wrapped ?? written ?? binding.target;
    if (wants(cx, 'unsound-assignment') && !describesFields(db, binding.scope))
      checkSoundness(cx, 'unsound-assignment', at, value, declared, wrapped ? { startsAt: '(' } : {});
    return;
  }
  const hints = isAbstract
    ? ['A protocol cannot be instantiated: assign a class that implements it.']
    : assignabilityHints(db, value, declared);
  if (
    declarations.every(({ kind }) => kind !== DefinitionKind.AnnotatedAssignment) &&
    isDefinedObject(declared)
  )
    hints.push(`To reuse the name on purpose, annotate this assignment: \`${binding.place}: ... = ...\`.`);
  report(
    cx,
    'invalid-assignment',
    wrapped ?? valueNode ?? unpackedValue(binding) ?? binding.target,
    () => {
      const [given, wanted] = displayPair(db, value, declared);
      return `\`${given}\` cannot be assigned to \`${binding.place}\`, which is declared as \`${wanted}\``;
    },
    {
      ...(wrapped && { startsAt: '(' }),
      hints,
      related: declarations.map((each) =>
        relatedPlace(each.scope.file, annotationOrName(each), 'Declared here'),
      ),
    },
  );
}

/** In `a, b = 1, 2`, the value for the target. In `a, b = pair()`, the whole value. */
function unpackedValue({ owner, target }: Definition): Extent | null {
  if (owner.kind !== NodeKind.Assign) return null;
  const { targets, value } = owner;
  const [first] = targets;
  const position = first.kind === NodeKind.Tuple ? first.elements.findIndex((each) => each === target) : -1;
  if (first.kind !== NodeKind.Tuple || position < 0) return null;
  const isPaired = value.kind === NodeKind.Tuple && value.elements.length === first.elements.length;
  return moved(isPaired ? value.elements[position] : value, target);
}

/** A formatter wraps a long value in parentheses, and a suppression comment may stand beside either. */
function withParentheses(binding: Definition, value: ast.Expression): ast.Span | null {
  if (binding.kind !== DefinitionKind.Assignment && binding.kind !== DefinitionKind.AnnotatedAssignment)
    return null;
  const { owner } = binding;
  const before = owner.kind === NodeKind.Assign ? owner.targets.at(-1) : owner.annotation;
  return before && owner.value === value && owner.end > value.end
    ? { start: before.end, end: owner.end }
    : null;
}

function isDefinedObject({ kind }: Type): boolean {
  return kind === TypeKind.Class || kind === TypeKind.Function || kind === TypeKind.Module;
}

function annotationOrName(definition: Definition): ast.Span {
  const isAnnotated =
    definition.kind === DefinitionKind.AnnotatedAssignment || definition.kind === DefinitionKind.Parameter;
  return (isAnnotated ? definition.owner.annotation : null) ?? definition.target;
}

/** Returns true when the definition is one of the flag's own, which no other check applies to. */
function checkTypeCheckingFlag(
  cx: Context,
  definition: Definition,
  valueNode: ast.Expression | null,
): boolean {
  if (definition.kind !== DefinitionKind.Assignment && definition.kind !== DefinitionKind.AnnotatedAssignment)
    return false;
  const declared =
    definition.kind === DefinitionKind.AnnotatedAssignment
      ? annotationOf(cx.db, definition.scope, definition.owner)
      : null;
  const isValidValue =
    !valueNode ||
    (valueNode.kind === NodeKind.Bool && !valueNode.value) ||
    (valueNode.kind === NodeKind.Ellipsis && cx.file.isStub);
  if (!isValidValue || (declared?.declared && !isAssignable(cx.db, boolType(cx.db), declared.type)))
    report(
      cx,
      'invalid-type-checking-constant',
      definition.target,
      '`TYPE_CHECKING` can only be a `bool` that is set to `False`',
    );
  return true;
}
