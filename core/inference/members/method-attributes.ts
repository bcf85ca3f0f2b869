/**
 * The attributes that methods define on their first parameter.
 *
 *     def __init__(self):
 *         self.count = 0            # `int`: the values of all methods, widened
 *         self.name: str | None     # a declaration wins over every value
 */
import { DefinitionKind, type AugmentedDefinition, type Definition, type Scope } from '../../semantic/model';
import type * as ast from '../../syntax/ast';
import { DIVERGENT, MISSING, NEVER, present, sameMember, UNKNOWN } from '../../types/constants';
import { Qualifier, TypeKind, type ClassInfo, type Member, type Type } from '../../types/model';
import { promote, promoteSingletons, widenInCycle } from '../../types/promotion';
import { defineObjectQuery, defineQuery, defineTable } from '../../types/query';
import { sameItems } from '../../types/tables';
import { elementTypeOf, tupleType } from '../../types/tuples';
import { filterUnion, mapUnion, union2, unionOf } from '../../types/unions';
import { annotationOf } from '../annotations';
import { positional } from '../calls';
import { bodyOf, valueNodeOf } from '../classes';
import { silentContext, trial } from '../context';
import { assignedType } from '../definitions';
import { typeOfExpression } from '../expressions';
import { functionInfoOf, methodKindOf } from '../functions';
import { checkAugmented } from '../operations';
import { isDefinitionReachable } from '../places';
import type { Program } from '../program';
import { lineageForName } from './deep-hierarchies';
import { isMissing, withType } from './member-algebra';

/** Instance methods define attributes of the instance, and class methods those of the class. */
export type ReceiverKind = 'instance' | 'class';

/** One attribute name, with the methods of one kind that may define it. */
interface Site {
  /** The body of the class. */
  readonly scope: Scope;
  readonly name: string;
  readonly kind: ReceiverKind;
  readonly methods: readonly ast.FunctionDef[];
  /** The first of the methods, by which a cycle orders its members. */
  readonly node: ast.FunctionDef;
}

/** By the list of methods, which is one object for each attribute. */
const sites = defineTable<readonly ast.FunctionDef[], Record<ReceiverKind, Site>>();

function siteOf(db: Program, info: ClassInfo, name: string, kind: ReceiverKind): Site | null {
  const scope = info.scope.file.isStandardLibrary ? null : bodyOf(info);
  const methods = scope?.methodsAssigning(name);
  if (!scope || !methods?.length) return null;
  let pair = sites(db).get(methods);
  if (!pair) sites(db).set(methods, (pair = newSites(scope, name, methods)));
  return kind === 'instance' ? pair.instance : pair.class;
}

function newSites(
  scope: Scope,
  name: string,
  methods: readonly ast.FunctionDef[],
): Record<ReceiverKind, Site> {
  const site = (kind: ReceiverKind): Site => ({ scope, name, kind, methods, node: methods[0] });
  return { instance: site('instance'), class: site('class') };
}

function definitionsAt(db: Program, { scope: body, name, kind, methods }: Site): Definition[] {
  const { index } = body.file;
  return methods.flatMap((method): readonly Definition[] => {
    const methodKind =
      method.name.name === '__new__' ? 'class' : methodKindOf(db, functionInfoOf(db, body, method));
    const definition = index.definitionOf(method.name);
    if (methodKind !== kind || (definition && !isDefinitionReachable(db, definition))) return [];
    return index.scopeOf(method).definitionsOf(`${method.parameters[0].name.name}.${name}`);
  });
}

/** Whether a statement can be reached is not asked, since that often depends on the attribute itself. */
export function methodDefinitions(
  db: Program,
  info: ClassInfo,
  name: string,
  kind: ReceiverKind,
): Definition[] {
  const site = siteOf(db, info, name, kind);
  return site ? definitionsAt(db, site) : [];
}

/** Whether there are any `methodDefinitions`, without depending on what else their bodies hold. */
export function isAssignedInMethods(db: Program, info: ClassInfo, name: string, kind: ReceiverKind): boolean {
  const site = siteOf(db, info, name, kind);
  return site !== null && site.scope.inferAttribute(name, () => definitionsAt(db, site).length > 0);
}

/** The type of an undeclared attribute: other values of the same classes may be stored in it later. */
export function widenAttribute(db: Program, type: Type): Type {
  // `old_name = parse` is still the static method or class method that `parse` is.
  if (type.kind === TypeKind.Function && methodKindOf(db, type.info) !== 'instance') return type;
  const widened = promote(db, type);
  return widened.kind === TypeKind.Instance && !widened.cls.tuple ? promoteSingletons(db, widened) : widened;
}

const declaredAt = defineObjectQuery<Program, Site, Member>({
  seed: () => present(UNKNOWN),
  equal: sameMember,
  compute(db, site) {
    for (const definition of definitionsAt(db, site)) {
      if (definition.kind !== DefinitionKind.AnnotatedAssignment) continue;
      const annotation = annotationOf(db, definition.scope, definition.owner);
      if (annotation.declared) return annotation;
      if (definition.owner.value && annotation.qualifiers & Qualifier.Final)
        return present(assignedType(db, definition), true, annotation.qualifiers);
    }
    return MISSING;
  },
});

/** A value that only repeats the attribute adds nothing to the others. */
function withoutDivergence(db: Program, type: Type): Type {
  return type.kind === TypeKind.Union ? filterUnion(db, type, (member) => member !== DIVERGENT) : type;
}

/** The value on its own, since the attribute's type cannot guide what it is inferred from. */
function ownValue(db: Program, definition: Definition): Type {
  const node = valueNodeOf(definition);
  return node ? typeOfExpression(db, definition.scope, node) : assignedType(db, definition);
}

const assignedAt = defineObjectQuery<Program, Site, Member>({
  seed: () => present(DIVERGENT, false),
  equal: sameMember,
  widen: (db, previous, next, round) =>
    withType(next, withoutDivergence(db, widenInCycle(db, previous.type, next.type, round))),
  compute(db, site) {
    const values = definitionsAt(db, site)
      .filter((definition) => definition.kind !== DefinitionKind.AugmentedAssignment)
      .map((definition) => ownValue(db, definition));
    if (values.length === 0) return MISSING;
    const type = withoutDivergence(db, unionOf(db, values));
    return present(type === NEVER ? UNKNOWN : widenAttribute(db, type), false);
  },
});

/** A query, since in `self.text += self.text` the operand is the attribute itself. */
const augmentingOperand = defineQuery<Program, AugmentedDefinition, Type>({
  seed: () => NEVER,
  widen: (db, previous, next, round) => widenInCycle(db, previous, next, round),
  compute: (db, { scope, owner }) => typeOfExpression(db, scope, owner.value),
});

/** What `target op= value` makes of the values that support it. */
function augmentedValue(db: Program, definition: AugmentedDefinition, current: Type): Type {
  const { scope, owner } = definition;
  const operand = positional(augmentingOperand(db, definition));
  return mapUnion(db, current, (member) => {
    const { result, failed } = trial(silentContext(db, scope), (cx) =>
      checkAugmented(cx, owner, member, owner.operator, operand),
    );
    if (failed || result === DIVERGENT) return NEVER;
    // The statement may run any number of times, and add to a tuple each time.
    const spec = result.kind === TypeKind.Instance ? result.cls.tuple : null;
    return promote(db, spec ? tupleType(db, [], elementTypeOf(db, spec)) : result);
  });
}

const augmentationsAt = defineObjectQuery<Program, Site, readonly AugmentedDefinition[]>({
  seed: () => [],
  equal: sameItems,
  compute: (db, site) =>
    definitionsAt(db, site).filter((each) => each.kind === DefinitionKind.AugmentedAssignment),
});

/** Use only the operator and the type of the operand of each, since that is all that `attributeSummary` describes. */
export function augmentationsInMethods(
  db: Program,
  info: ClassInfo,
  name: string,
  kind: ReceiverKind,
): readonly AugmentedDefinition[] {
  const site = siteOf(db, info, name, kind);
  return site ? site.scope.inferAttribute(name, () => augmentationsAt(db, site)) : [];
}

/** An undeclared attribute also holds what `self.total += 0.5` makes of its other values. */
export function withAugmentedValues(
  db: Program,
  info: ClassInfo,
  name: string,
  kind: ReceiverKind,
  member: Member,
): Member {
  if (member.declared || isMissing(member) || member.qualifiers & Qualifier.Final) return member;
  let { type } = member;
  for (const ancestor of lineageForName(db, info, name)) {
    for (const definition of augmentationsInMethods(db, ancestor, name, kind))
      type = union2(db, type, augmentedValue(db, definition, member.type));
  }
  return withType(member, type);
}

/** What `self.name: T` declares. It infers no assigned value. */
export function declaredInMethods(db: Program, info: ClassInfo, name: string, kind: ReceiverKind): Member {
  const site = siteOf(db, info, name, kind);
  return site ? site.scope.inferAttribute(name, () => declaredAt(db, site)) : MISSING;
}

export function definedInMethods(db: Program, info: ClassInfo, name: string, kind: ReceiverKind): Member {
  const site = siteOf(db, info, name, kind);
  if (!site) return MISSING;
  return site.scope.inferAttribute(name, () => {
    const declared = declaredAt(db, site);
    return declared.declared ? declared : assignedAt(db, site);
  });
}
