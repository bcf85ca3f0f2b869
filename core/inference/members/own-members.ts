/** The attributes that one class contributes, in terms of its own type parameters. */
import { DefinitionKind, type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import { MISSING, present, UNKNOWN } from '../../types/constants';
import { callableType } from '../../types/create';
import {
  ParameterTail,
  Qualifier,
  TypeKind,
  type ClassInfo,
  type Member,
  type Signature,
  type Type,
} from '../../types/model';
import { defineMemberMemo } from '../../types/tables';
import { mapUnion } from '../../types/unions';
import {
  bodyOf,
  dataclassOptionsOf,
  derivedComparison,
  givesValue,
  isKeywordOnlyMarker,
  isNamedTupleClass,
  reachableAnnotations,
  recipeOf,
  synthesizedDataclassMember,
  synthesizedTupleMember,
  tupleFieldMember,
  wrappedBy,
} from '../classes';
import { assignedType } from '../definitions';
import { liveDefinitions, scopeDeclaration, scopeMember } from '../places';
import type { Program } from '../program';
import { descriptorMethod } from './descriptors';
import { inheritedDeclaration } from './inherited-members';
import { either, isCertain, isDunder, isMissing, orElse, withPresence, withType } from './member-algebra';
import {
  declaredInMethods,
  definedInMethods,
  isAssignedInMethods,
  widenAttribute,
} from './method-attributes';
import { getterWrapper } from './method-wrappers';

export function isBoundInBody(db: Program, body: Scope, name: string): boolean {
  return liveDefinitions(db, body, name).some(givesValue);
}

/** A callable that is a special method or a class variable is nearly always a function, which binds. */
function asMethod(db: Program, type: Type): Type {
  const takesReceiver = ({ parameters, tail }: Signature): boolean =>
    parameters.length > (tail === ParameterTail.ParamSpec ? 2 : 0);
  const convert = (member: Type): Type =>
    member.kind === TypeKind.Callable && member.flavor === 'plain' && member.signatures.every(takesReceiver)
      ? callableType(db, member.signatures, 'function')
      : member;
  return type.kind === TypeKind.Union ? mapUnion(db, type, convert) : convert(type);
}

function valueOfBareClassVar(db: Program, body: Scope, name: string): Type {
  const binding = liveDefinitions(db, body, name).filter(givesValue).at(-1);
  const isBare =
    binding?.kind === DefinitionKind.AnnotatedAssignment &&
    binding.owner.annotation.kind !== NodeKind.Subscript;
  return isBare ? assignedType(db, binding) : UNKNOWN;
}

function bodyMember(db: Program, body: Scope, name: string): Member {
  const own = scopeMember(db, body, name);
  const inherited = isMissing(own) || own.declared ? MISSING : inheritedDeclaration(db, body, name);
  const member = isMissing(inherited) ? own : withPresence(inherited, own.presence);
  const { qualifiers, declared } = member;
  if (isMissing(member) || (declared && member.type.kind === TypeKind.Function)) return member;
  if (isKeywordOnlyMarker(member.type) || (qualifiers & Qualifier.InitVar && !isBoundInBody(db, body, name)))
    return MISSING;
  let type = wrappedBy(member.type, 'enum.nonmember') ?? member.type;
  if (qualifiers === Qualifier.ClassVar && type === UNKNOWN)
    type = widenAttribute(db, valueOfBareClassVar(db, body, name));
  else if (!declared && !(qualifiers & Qualifier.Final) && !body.file.isStub && name !== '__slots__')
    type = widenAttribute(db, type);
  return withType(member, isDunder(name) || qualifiers & Qualifier.ClassVar ? asMethod(db, type) : type);
}

/** An attribute that is written in the class's body, or in the namespace given to the call that makes it. */
export function writtenMember(db: Program, info: ClassInfo, name: string): Member {
  const body = bodyOf(info);
  return body ? bodyMember(db, body, name) : (recipeOf(db, info)?.member?.(db, info, name) ?? MISSING);
}

function findOwnMember(db: Program, info: ClassInfo, name: string): Member {
  const byLibrary = db.libraries.classMember(db, info, name);
  if (byLibrary) return byLibrary;
  if (isNamedTupleClass(db, info)) {
    const written = orElse(db, tupleFieldMember(db, info, name), () => writtenMember(db, info, name));
    return isMissing(written) ? synthesizedTupleMember(db, info, name) : written;
  }
  if (name === '__get__' && info.known === 'types.FunctionType') return present(getterWrapper(db, null));
  let member = writtenMember(db, info, name);
  if (isMissing(member)) member = synthesizedDataclassMember(db, info, name);
  if (isMissing(member)) member = derivedComparison(db, info, name);
  return isMissing(member) ? definedInMethods(db, info, name, 'class') : member;
}

/** An attribute of the class's own body, or one that is synthesized for it. */
export const ownClassMember = defineMemberMemo<Program, ClassInfo, Member>(findOwnMember);

/** `__init__` stores a dataclass field on the instance, unless the field's type is a descriptor. */
function isStoredField(db: Program, info: ClassInfo, name: string, type: Type): boolean | null {
  const isField =
    dataclassOptionsOf(db, info) !== null &&
    reachableAnnotations(db, bodyOf(info) ?? info.scope, name).length > 0;
  return isField ? type.kind === TypeKind.Dynamic || isMissing(descriptorMethod(db, type, '__get__')) : null;
}

/** `self.write = self.buffered_write` has to fit the method, so reading it back gives the bound method. */
function isMethod({ type }: Member): boolean {
  return type.kind === TypeKind.Function;
}

/** What a class declares for its instances, in its body or its methods. It infers no assigned value. */
export function ownInstanceDeclaration(db: Program, info: ClassInfo, name: string): Member {
  const body = bodyOf(info);
  if (!body) return MISSING;
  const declaration = scopeDeclaration(db, body, name);
  if (declaration.qualifiers & Qualifier.ClassVar || isKeywordOnlyMarker(declaration.type)) return MISSING;
  if (isMissing(declaration) || !declaration.declared) return declaredInMethods(db, info, name, 'instance');
  if (isNamedTupleClass(db, info) || isMethod(declaration)) return MISSING;
  const isStored =
    !(declaration.qualifiers & Qualifier.InitVar) &&
    (isStoredField(db, info, name, declaration.type) ?? !(body.file.isStub || isBoundInBody(db, body, name)));
  return isStored || isAssignedInMethods(db, info, name, 'instance') ? declaration : MISSING;
}

/** An instance attribute that the class itself declares, or assigns in its methods. */
export function ownInstanceMember(db: Program, info: ClassInfo, name: string): Member {
  const declaration = ownInstanceDeclaration(db, info, name);
  if (isCertain(declaration)) return declaration;
  const body = bodyOf(info);
  const inBody = body && scopeDeclaration(db, body, name);
  if (!inBody || inBody.qualifiers & Qualifier.ClassVar || isMethod(inBody)) return MISSING;
  return either(db, declaration, definedInMethods(db, info, name, 'instance'));
}
