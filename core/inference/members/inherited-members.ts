/** Attributes as they are found along the MRO: specialized, but not yet bound. */
import { DefinitionKind, type Scope } from '../../semantic/model';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import { MISSING, present, UNKNOWN } from '../../types/constants';
import { callableType, instanceOf, withDefaultSpecialization } from '../../types/create';
import { intersect } from '../../types/intersections';
import { knownClassType, knownInstance } from '../../types/known';
import {
  Contains,
  Qualifier,
  TypeKind,
  type ClassBase,
  type ClassType,
  type DynamicType,
  type Member,
  type Type,
} from '../../types/model';
import { fixedDefault, parameter, signature } from '../../types/signatures';
import { substitute, substitutionOf, typeVarsIn } from '../../types/substitution';
import { identityClass } from '../../types/views';
import {
  bodyOf,
  classOfBody,
  isEnumClass,
  isForm,
  lacksSlot,
  mroOf,
  propertyOf,
  slotValue,
} from '../classes';
import { selfType } from '../generics';
import { scopeDeclaration } from '../places';
import type { Program } from '../program';
import { mroForName } from './deep-hierarchies';
import { either, isCertain, isMissing, withType } from './member-algebra';
import { withAugmentedValues } from './method-attributes';
import { ownClassMember, ownInstanceDeclaration, ownInstanceMember } from './own-members';

/** Typeshed's description of what every TypedDict class has. */
const TYPED_DICT_FALLBACK = '_typeshed._type_checker_internals.TypedDictFallback';
export const NOTHING_SKIPPED: readonly string[] = [];

/**
 * Applies the owner's arguments and, if `self` is given, replaces `Self`. Both happen in one step,
 * since either may bring in the variables of the other. A method solves its own `Self` when called.
 */
export function specializeMember(db: Program, member: Member, owner: ClassType, self: Type | null): Member {
  const { type } = member;
  const isMethod = type.kind === TypeKind.Function || propertyOf(type) !== null;
  if (!isMethod && !(type.contains & Contains.TypeVar)) return member;
  const specialized = withDefaultSpecialization(db, owner);
  const selves = self && !isMethod ? typeVarsIn(db, type).filter(({ info }) => info.flavor === 'Self') : [];
  if (self && selves.length > 0) {
    const mapping = new Map(specialized.args ? substitutionOf(db, specialized) : []);
    for (const variable of selves) mapping.set(variable, self);
    return withType(member, substitute(db, type, mapping));
  }
  return specialized.args ? withType(member, substitute(db, type, substitutionOf(db, specialized))) : member;
}

/** A tuple of a known shape can be made only from a tuple of that shape. It gives an instance of whatever class is passed. */
function tupleAllocator(db: Program, tuple: ClassType): Member {
  const specialized = withDefaultSpecialization(db, tuple);
  const { prefix, variable, suffix } = specialized.tuple ?? { prefix: [], variable: UNKNOWN, suffix: [] };
  const mayBeEmpty = prefix.length + suffix.length === 0;
  const source =
    variable && mayBeEmpty
      ? knownInstance(db, 'typing.Iterable', specialized.args)
      : instanceOf(db, specialized);
  const kind = ParameterKind.PositionalOnly;
  const parameters = [
    parameter({ kind, name: 'cls', type: UNKNOWN, annotated: false }),
    parameter({
      kind,
      name: 'iterable',
      type: source,
      defaultType: mayBeEmpty ? fixedDefault(UNKNOWN) : null,
    }),
  ];
  return present(callableType(db, [signature(db, { parameters, returnType: UNKNOWN })], 'staticmethod'));
}

/** The first class attribute in a part of an MRO. An unknown class before it might override it. */
export function findInMro(
  db: Program,
  mro: readonly ClassBase[],
  name: string,
  self: Type | null,
  skip: readonly string[] = NOTHING_SKIPPED,
): Member {
  let found = MISSING;
  let dynamic: DynamicType | null = null;
  for (const base of mro) {
    if (base.kind === TypeKind.Dynamic) {
      dynamic ??= base;
      continue;
    }
    const owner =
      base.kind === TypeKind.Class
        ? base
        : isForm(base, 'typing.TypedDict') && knownClassType(db, TYPED_DICT_FALLBACK);
    if (!owner || (skip.length > 0 && owner.info.known && skip.includes(owner.info.known))) continue;
    if (name === '__new__' && owner.info.known === 'builtins.tuple') return tupleAllocator(db, owner);
    const own = ownClassMember(db, owner.info, name);
    if (isMissing(own)) continue;
    found = either(db, found, specializeMember(db, own, owner, self));
    if (isCertain(found)) break;
  }
  if (!dynamic) return found;
  return isMissing(found)
    ? present(dynamic)
    : present(intersect(db, found.type, dynamic), true, found.qualifiers);
}

/** The first class attribute in the MRO, specialized but not bound. Classes named in `skip` are passed over. */
export function classMember(db: Program, cls: ClassType, name: string, skip = NOTHING_SKIPPED): Member {
  return findInMro(db, mroForName(db, cls, name), name, null, skip);
}

/** The nearest declaration of an instance attribute. It infers no assigned value. */
export function instanceDeclaration(db: Program, cls: ClassType, name: string, self: Type | null): Member {
  for (const base of mroForName(db, cls, name)) {
    if (base.kind !== TypeKind.Class) continue;
    const own = ownInstanceDeclaration(db, base.info, name);
    if (isCertain(own)) return specializeMember(db, own, base, self);
  }
  return MISSING;
}

/** What an instance's own dictionary holds: the declared type, or else what all the classes assign. */
export function instanceMember(db: Program, cls: ClassType, name: string, self: Type | null): Member {
  let found = instanceDeclaration(db, cls, name, self);
  if (lacksSlot(db, cls.info, name)) return isMissing(classMember(db, cls, name)) ? MISSING : found;
  if (isCertain(found)) return found;
  for (const base of mroForName(db, cls, name)) {
    if (base.kind !== TypeKind.Class || base.info.known) continue;
    const own = ownInstanceMember(db, base.info, name);
    if (!isMissing(own)) found = either(db, found, specializeMember(db, own, base, self));
  }
  if (!isMissing(found)) return withAugmentedValues(db, cls.info, name, 'instance', found);
  const slot = slotValue(db, cls.info, name);
  return isMissing(slot) || isMissing(classMember(db, cls, name)) ? slot : MISSING;
}

/**
 * What a base declares for a name that a class body assigns without an annotation.
 *
 *     class Base:
 *         limit: int | None
 *     class Child(Base):
 *         limit = 10      # must fit `int | None`, and is read as that
 */
export function inheritedDeclaration(db: Program, body: Scope, name: string): Member {
  const info = body.file.isStub || body.place(name)?.declarationSteps.length ? null : classOfBody(db, body);
  if (!info || info.node.kind !== NodeKind.ClassDef || info.node.bases.length === 0) return MISSING;
  for (const base of mroOf(db, identityClass(db, info)).slice(1)) {
    const baseBody = base.kind === TypeKind.Class ? bodyOf(base.info) : null;
    const definitions = baseBody?.definitionsOf(name) ?? [];
    if (base.kind !== TypeKind.Class || !baseBody || definitions.length === 0) continue;
    if (db.libraries.classMember(db, base.info, name)) return MISSING;
    const isAnnotated = definitions.every(({ kind }) => kind === DefinitionKind.AnnotatedAssignment);
    const declaration = isAnnotated
      ? scopeDeclaration(db, baseBody, name)
      : inheritedDeclaration(db, baseBody, name);
    const isUsable =
      declaration.declared && declaration.type !== UNKNOWN && !(declaration.qualifiers & ~Qualifier.ClassVar);
    // A name in the body of an enum is a member, whatever a mixin calls it.
    if (!isUsable || (!name.startsWith('_') && isEnumClass(db, info))) return MISSING;
    return specializeMember(db, declaration, base, selfType(db, info, null));
  }
  return MISSING;
}
