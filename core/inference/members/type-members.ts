/** The attributes of a value's type, before they are bound to the value. */
import { DefinitionKind, type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { MISSING, present } from '../../types/constants';
import { knownClassType } from '../../types/known';
import {
  Qualifier,
  TypeKind,
  type ClassInfo,
  type ClassType,
  type Member,
  type Type,
} from '../../types/model';
import { defineMemberMemo } from '../../types/tables';
import { unionMembers } from '../../types/unions';
import { instanceTypeOf, metaTypeOf, nominalClassOf, unalias, upperBoundOf } from '../../types/views';
import { newTypeBase } from '../annotations';
import {
  baseEntries,
  bodyOf,
  isForm,
  isTypedDictClass,
  lineageOf,
  metaclassOf,
  mroOf,
  slotDescriptor,
} from '../classes';
import { silentContext } from '../context';
import { typeOfExpression } from '../expressions';
import { definitionsOfName } from '../places';
import type { Program } from '../program';
import { mroForName } from './deep-hierarchies';
import { findInMro, instanceMember, NOTHING_SKIPPED, specializeMember } from './inherited-members';
import { either, isCertain, isDunder, isMissing, ofIntersection, ofUnion, orElse } from './member-algebra';
import { withAugmentedValues } from './method-attributes';
import { isBoundInBody, ownClassMember } from './own-members';

/** The class that a value is an instance of; `object` when nothing better is known. */
export function classOfValue(db: Program, type: Type): ClassType | null {
  if (type.kind === TypeKind.Instance) return type.cls;
  if (type.kind === TypeKind.Callable)
    return knownClassType(db, type.flavor === 'plain' ? 'builtins.object' : 'types.FunctionType');
  return nominalClassOf(db, type) ?? knownClassType(db, 'builtins.object');
}

/** What the metaclass declares for its instances or assigns on them, which ends up in the class's namespace. */
export function storedByMetaclass(db: Program, cls: ClassType, name: string): Member {
  const metaclass = metaclassOf(db, cls.info);
  if (metaclass.kind !== TypeKind.Class || metaclass.info.known) return MISSING;
  return instanceMember(db, metaclass, name, null);
}

function isDeclaredInMetaclassBody(db: Program, cls: ClassType, name: string): boolean {
  const metaclass = metaclassOf(db, cls.info);
  return metaclass.kind === TypeKind.Class && !isMissing(findInMro(db, mroOf(db, metaclass), name, null));
}

function isFromTypingExtensions(db: Program, scope: Scope, node: ast.Expression): boolean {
  if (node.kind === NodeKind.Call) return isFromTypingExtensions(db, scope, node.callee);
  if (node.kind === NodeKind.Attribute) {
    const owner = typeOfExpression(db, scope, node.value);
    return owner.kind === TypeKind.Module && owner.module.name === 'typing_extensions';
  }
  const definitions = node.kind === NodeKind.Name ? definitionsOfName(silentContext(db, scope), node) : [];
  return definitions.some(
    (each) => each.kind === DefinitionKind.ImportFrom && each.owner.module?.name === 'typing_extensions',
  );
}

/** The TypedDict classes of `typing_extensions` have the attributes of the newest Python. */
function backportedMember(db: Program, info: ClassInfo, name: string): Member {
  if (!isDunder(name) || !isTypedDictClass(db, info)) return MISSING;
  const isBackport = lineageOf(db, info).some((ancestor) =>
    baseEntries(db, ancestor).some(
      ({ node, base }) =>
        isForm(base, 'typing.TypedDict') && isFromTypingExtensions(db, ancestor.scope, node),
    ),
  );
  const backport = isBackport ? knownClassType(db, 'typing_extensions._TypedDict') : null;
  return backport ? ownClassMember(db, backport.info, name) : MISSING;
}

/** A class attribute, as the class object sees it. */
export function namespaceMember(db: Program, cls: ClassType, name: string, self: Type | null): Member {
  const slot = slotDescriptor(db, cls.info, name);
  if (!isMissing(slot)) return slot;
  const stored = storedByMetaclass(db, cls, name);
  if (isMissing(stored)) {
    const found = withAugmentedValues(
      db,
      cls.info,
      name,
      'class',
      findInMro(db, mroForName(db, cls, name), name, self),
    );
    return orElse(db, found, () => backportedMember(db, cls.info, name));
  }
  const own = specializeMember(db, ownClassMember(db, cls.info, name), cls, self);
  return own.declared || isDeclaredInMetaclassBody(db, cls, name) ? orElse(db, own, () => stored) : stored;
}

/** A class attribute, as the instances see it. */
export function attributeOfClass(
  db: Program,
  cls: ClassType,
  name: string,
  self: Type | null,
  skip = NOTHING_SKIPPED,
): Member {
  const mro = mroOf(db, cls);
  const stored = storedByMetaclass(db, cls, name);
  if (isMissing(stored)) return findInMro(db, mroForName(db, cls, name), name, self, skip);
  const body = bodyOf(cls.info);
  const own = specializeMember(db, ownClassMember(db, cls.info, name), cls, self);
  const isInNamespace = own.qualifiers & Qualifier.ClassVar || !body || isBoundInBody(db, body, name);
  if (isInNamespace && isCertain(own)) return own;
  const found = isInNamespace ? either(db, own, stored) : stored;
  // The method of the metaclass that assigns the attribute may never run.
  return isDeclaredInMetaclassBody(db, cls, name)
    ? found
    : either(db, found, findInMro(db, mro.slice(1), name, self, skip));
}

/** An attribute of the metaclass of a class object. */
export function metaclassMember(db: Program, type: Type, name: string, skip = NOTHING_SKIPPED): Member {
  const members = unionMembers(db, metaTypeOf(db, type)).map((metaclass) => {
    const cls = metaclass.kind === TypeKind.SubclassOf ? metaclass.of : metaclass;
    if (cls.kind === TypeKind.Class) return attributeOfClass(db, cls, name, type, skip);
    if (cls.kind === TypeKind.TypeVar)
      return findTypeMember(db, instanceTypeOf(db, metaclass) ?? cls, name, skip);
    const plain = knownClassType(db, 'builtins.type');
    const member = plain ? attributeOfClass(db, plain, name, type, skip) : MISSING;
    return isMissing(member) && cls.kind === TypeKind.Dynamic && skip.length === 0 ? present(cls) : member;
  });
  return members.length === 1 ? members[0] : ofUnion(db, members);
}

/** `type(value).name`, unbound. Classes named in `skip` are passed over. */
export function findTypeMember(
  db: Program,
  type: Type,
  name: string,
  skip: readonly string[],
  self = type,
): Member {
  switch (type.kind) {
    case TypeKind.Dynamic:
    case TypeKind.Never:
      return present(type);
    case TypeKind.Union:
      return ofUnion(
        db,
        type.members.map((member) => findTypeMember(db, member, name, skip)),
      );
    case TypeKind.Intersection:
      if (type.positive.length === 0) break;
      return ofIntersection(
        db,
        type.positive.map((member) => findTypeMember(db, member, name, skip, self)),
      );
    case TypeKind.Alias:
      return findTypeMember(db, unalias(db, type), name, skip);
    case TypeKind.TypeVar:
      return findTypeMember(db, upperBoundOf(db, type), name, skip, self);
    case TypeKind.NewType:
      return findTypeMember(db, newTypeBase(db, type.info), name, skip, self);
    case TypeKind.Class:
    case TypeKind.SubclassOf:
      return metaclassMember(db, type, name, skip);
  }
  const cls = classOfValue(db, type);
  return cls ? attributeOfClass(db, cls, name, self, skip) : MISSING;
}

export const typeMember = defineMemberMemo<Program, Type, Member>((db, type, name) =>
  findTypeMember(db, type, name, NOTHING_SKIPPED),
);
