/** The descriptor protocol: what a class attribute becomes when it is read. */
import { MISSING, UNKNOWN } from '../../types/constants';
import { boundMethod, callableType } from '../../types/create';
import { defineDepthLimit } from '../../types/depth-limit';
import { intersectionOf } from '../../types/intersections';
import { isKnownInstance, noneType } from '../../types/known';
import { TypeKind, type CallableType, type FunctionType, type Member, type Type } from '../../types/model';
import { isSubtype } from '../../types/relations';
import { bindReceiver } from '../../types/signatures';
import { mapUnion, union2 } from '../../types/unions';
import { instanceTypeOf, metaTypeOf, unalias } from '../../types/views';
import { callWith, positional } from '../calls';
import { isKnownFunction, propertyOf, readProperty } from '../classes';
import { methodKindOf } from '../functions';
import type { Program } from '../program';
import { managedAttributeOf } from './managed-attributes';
import { either, isCertain, isMissing, withType } from './member-algebra';
import { GetterWrapper } from './method-wrappers';
import { typeMember } from './type-members';
import { WrappedFunction } from './wrapped-functions';

/** A `__get__` may be an object whose `__call__` is a descriptor, and so on without end. */
const nesting = defineDepthLimit(12);

/** How an attribute is reached: through an instance, or else through the class `owner`. */
export type Access =
  { readonly instance: Type; readonly owner?: Type } | { readonly instance: null; readonly owner: Type };

function ownerOf(db: Program, access: Access): Type {
  return access.instance === null ? access.owner : (access.owner ?? metaTypeOf(db, access.instance));
}

function bindFunction(db: Program, method: FunctionType, access: Access): Type {
  const kind = methodKindOf(db, method.info);
  if (kind === 'class') return boundMethod(db, method, ownerOf(db, access));
  return kind === 'instance' && access.instance ? boundMethod(db, method, access.instance) : method;
}

function bindCallable(db: Program, callable: CallableType, access: Access): Type {
  const { flavor } = callable;
  if (flavor !== 'classmethod' && (flavor !== 'function' || !access.instance)) return callable;
  const self = access.instance ?? instanceTypeOf(db, access.owner);
  const signatures = callable.signatures.map((signature) => bindReceiver(db, signature, self));
  return callableType(db, signatures, 'function');
}

/** A method of the descriptor protocol. One that only an unknown base might supply does not count. */
export function descriptorMethod(
  db: Program,
  descriptor: Type,
  name: '__get__' | '__set__' | '__delete__',
): Member {
  const method = typeMember(db, descriptor, name);
  return method.type.kind === TypeKind.Dynamic && descriptor.kind === TypeKind.Instance ? MISSING : method;
}

function callGet(db: Program, descriptor: Type, access: Access): Type {
  const method = descriptorMethod(db, descriptor, '__get__');
  if (isMissing(method) || !nesting(db).enter()) return descriptor;
  const values = [descriptor, access.instance ?? noneType(db), ownerOf(db, access)];
  const { returnType } = callWith(
    db,
    method.type,
    values.map((value) => positional(value)),
  );
  nesting(db).leave();
  return isCertain(method) ? returnType : union2(db, returnType, descriptor);
}

/** The value that reading a class attribute gives. */
export function applyDescriptor(db: Program, attribute: Type, access: Access): Type {
  switch (attribute.kind) {
    case TypeKind.Function:
      return bindFunction(db, attribute, access);
    case TypeKind.Callable:
      return bindCallable(db, attribute, access);
    case TypeKind.Union:
      return mapUnion(db, attribute, (member) => applyDescriptor(db, member, access));
    case TypeKind.Intersection: {
      const positive = attribute.positive.map((member) => applyDescriptor(db, member, access));
      const isUnchanged = positive.every((member, index) => member === attribute.positive[index]);
      return isUnchanged ? attribute : intersectionOf(db, positive);
    }
    case TypeKind.Alias: {
      const value = unalias(db, attribute);
      const read = applyDescriptor(db, value, access);
      return read === value ? attribute : read;
    }
    case TypeKind.Known: {
      if (attribute.detail instanceof GetterWrapper) return attribute;
      const managed = managedAttributeOf(attribute);
      if (managed) return access.instance ? managed.value : managed.onClass;
      if (attribute.detail instanceof WrappedFunction) {
        const unwrapped = attribute.detail.asAttribute(db);
        return unwrapped.kind === TypeKind.Callable ? bindCallable(db, unwrapped, access) : unwrapped;
      }
      const property = propertyOf(attribute);
      if (!property) return callGet(db, attribute, access);
      return access.instance ? readProperty(db, property, access.instance) : attribute;
    }
    case TypeKind.SubclassOf:
      return attribute.of.kind === TypeKind.Dynamic ? attribute.of : callGet(db, attribute, access);
    case TypeKind.Instance:
      if (!access.instance && isKnownInstance(attribute, 'types.MemberDescriptorType')) return attribute;
      // The getter of this property is not known.
      if (
        access.instance &&
        isKnownFunction(descriptorMethod(db, attribute, '__get__').type, 'builtins.property.__get__')
      )
        return UNKNOWN;
      return callGet(db, attribute, access);
    case TypeKind.Class:
    case TypeKind.TypeVar:
    case TypeKind.NewType:
      return callGet(db, attribute, access);
    default:
      return attribute;
  }
}

export function bindMember(db: Program, member: Member, access: Access): Member {
  return isMissing(member) ? member : withType(member, applyDescriptor(db, member.type, access));
}

/** Whether the attribute outranks an instance's dictionary. An unknown one is taken to. */
export function isDataDescriptor(db: Program, attribute: Type): boolean {
  switch (attribute.kind) {
    case TypeKind.Dynamic:
      return true;
    case TypeKind.Function:
    case TypeKind.Callable:
    case TypeKind.Literal:
    case TypeKind.Never:
      return false;
    case TypeKind.Union:
      return attribute.members.every((member) => isDataDescriptor(db, member));
    case TypeKind.Intersection:
      return attribute.positive.some((member) => isDataDescriptor(db, member));
    default:
      return (
        managedAttributeOf(attribute) !== null ||
        !isMissing(descriptorMethod(db, attribute, '__set__')) ||
        !isMissing(descriptorMethod(db, attribute, '__delete__'))
      );
  }
}

/**
 * Weighs an attribute of an object's type against one of the object itself. An instance may not
 * have run the method that assigns its own, so there the two are joined; a class's own is certain.
 */
export function resolveAttribute(
  db: Program,
  ofType: Member,
  receiver: Type,
  findOwn: () => Member,
  ownShadows: boolean,
): Member {
  if (isMissing(ofType)) return findOwn();
  const bound = (): Member => bindMember(db, ofType, { instance: receiver });
  const isData = isDataDescriptor(db, ofType.type);
  if (isData && isCertain(ofType)) return bound();
  const own = findOwn();
  if (ownShadows && !isData && isCertain(own)) return own;
  const inherited = bound();
  // `self.headers: dict[str, str]` in a subclass narrows the base's `headers: Mapping[str, str]`.
  const isRedeclared =
    own.declared && ofType.declared && isCertain(own) && inherited === ofType && own.type !== ofType.type;
  return isRedeclared && isSubtype(db, own.type, ofType.type) && db.libraries.mayGoBeyondTy(db)
    ? own
    : either(db, inherited, own);
}
