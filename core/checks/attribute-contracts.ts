/** What one class promises about an attribute: the values that reading it gives, and those that may be written. */
import {
  bodyOf,
  givesValue,
  isFrozenAttribute,
  isKeywordOnlyMarker,
  isNamedTupleClass,
  propertyOf,
} from '../inference/classes';
import {
  applyDescriptor,
  declaredInMethods,
  descriptorMethod,
  isMissing,
  methodDefinitions,
  ownClassMember,
  specializeMember,
  valueTakenBy,
} from '../inference/members';
import { liveDefinitions, scopeDeclaration } from '../inference/places';
import type { Program } from '../inference/program';
import { isOverlay } from '../libraries/overlays';
import { DefinitionKind, type Definition, type Scope } from '../semantic/model';
import { NEVER, UNKNOWN } from '../types/constants';
import { callableType, subclassOf } from '../types/create';
import { Qualifier, TypeKind, type ClassInfo, type ClassType, type Member, type Type } from '../types/model';
import { signaturesOf } from '../types/signatures';
import { isAssignable } from '../types/relations';

export interface Contract {
  /**
   * `value` is an assignment that nothing declares, which promises no type. `assigned` is declared
   * in a method, as `self.size: int`.
   */
  readonly kind: 'variable' | 'class-variable' | 'assigned' | 'property' | 'method' | 'object' | 'value';
  readonly read: Type;
  /** Null when the attribute is read-only. */
  readonly write: Type | null;
  readonly isFinal: boolean;
  readonly definition: Definition;
}

/** Such a name is mangled with that of its class. */
export function isPrivate(name: string): boolean {
  return name.startsWith('__') && !name.endsWith('__');
}

function isDescriptor(db: Program, type: Type): boolean {
  const canBeOne = type.kind === TypeKind.Instance || type.kind === TypeKind.Known;
  return canBeOne && !isMissing(descriptorMethod(db, type, '__get__'));
}

/** Any callable with the same signatures can stand in for a method, and any subclass for a nested class. */
function widened(db: Program, type: Type): Type {
  if (type.kind === TypeKind.Class) return subclassOf(db, type);
  const isFunction =
    type.kind === TypeKind.Function || type.kind === TypeKind.BoundMethod || type.kind === TypeKind.Callable;
  return isFunction ? callableType(db, signaturesOf(db, type)) : type;
}

type Access = Pick<Contract, 'kind' | 'read' | 'write'>;

/** Null for a value that is stored as it is. */
function accessThrough(db: Program, attribute: Type, instance: Type): Access | null {
  const read = (): Type => applyDescriptor(db, attribute, { instance });
  if (
    attribute.kind === TypeKind.Function ||
    (attribute.kind === TypeKind.Callable && attribute.flavor !== 'plain')
  ) {
    const method = widened(db, read());
    return { kind: 'method', read: method, write: method };
  }
  const property = propertyOf(attribute);
  if (property)
    return {
      kind: 'property',
      read: read(),
      write: property.setter && (valueTakenBy(db, attribute, instance) ?? UNKNOWN),
    };
  if (!isDescriptor(db, attribute)) return null;
  const value = widened(db, read());
  // Without a `__set__`, an assignment hides the descriptor, and has to be of its type.
  const hiding = isAssignable(db, value, attribute) ? attribute : null;
  return { kind: 'object', read: value, write: valueTakenBy(db, attribute, instance) ?? hiding };
}

function declaredAccess(
  db: Program,
  owner: ClassType,
  name: string,
  { type, qualifiers }: Member,
  instance: Type,
): Access {
  const kind = qualifiers & Qualifier.ClassVar ? 'class-variable' : 'variable';
  const through = isDescriptor(db, type) ? accessThrough(db, type, instance) : null;
  if (through) return { ...through, kind };
  // A frozen pydantic field can be written to like any other, but refuses every value.
  if (
    kind === 'variable' &&
    !(qualifiers & Qualifier.Final) &&
    db.libraries.isFrozenAttribute(db, owner.info, name)
  )
    return { kind, read: type, write: NEVER };
  const isReadOnly =
    qualifiers & Qualifier.Final || (kind === 'variable' && isFrozenAttribute(db, owner.info, name));
  return { kind, read: type, write: isReadOnly ? null : type };
}

function assignedContract(db: Program, owner: ClassType, name: string, instance: Type): Contract | null {
  const declared = declaredInMethods(db, owner.info, name, 'instance');
  if (isMissing(declared)) return null;
  const definition = methodDefinitions(db, owner.info, name, 'instance').find(
    ({ kind }) => kind === DefinitionKind.AnnotatedAssignment,
  );
  const { type } = specializeMember(db, declared, owner, instance);
  const isFinal = (declared.qualifiers & Qualifier.Final) !== 0;
  return definition
    ? { kind: 'assigned', read: type, write: isFinal ? null : type, isFinal, definition }
    : null;
}

/** A `def` declares whatever its decorators make of it, such as the wrapper of `functools.cache`. A union comes from one `def` in each branch. */
function storedValue({ kind }: Definition, type: Type): Access {
  return kind === DefinitionKind.Function && type.kind !== TypeKind.Union
    ? { kind: 'object', read: type, write: type }
    : { kind: 'value', read: UNKNOWN, write: UNKNOWN };
}

function bodyContract(
  db: Program,
  owner: ClassType,
  body: Scope,
  name: string,
  instance: Type,
): Contract | null {
  const live = liveDefinitions(db, body, name);
  const annotated = live.find(({ kind }) => kind === DefinitionKind.AnnotatedAssignment);
  if (annotated) {
    const declared = specializeMember(db, scopeDeclaration(db, body, name), owner, instance);
    // These are no attributes, and hiding a named tuple's field has a rule of its own.
    if (
      declared.qualifiers & Qualifier.InitVar ||
      isKeywordOnlyMarker(declared.type) ||
      isNamedTupleClass(db, owner.info)
    )
      return null;
    const isFinal = (declared.qualifiers & Qualifier.Final) !== 0;
    const access = declaredAccess(
      db,
      owner,
      name,
      declared.declared ? declared : { ...declared, type: UNKNOWN },
      instance,
    );
    return {
      ...access,
      ...(!declared.declared && isFinal && { write: UNKNOWN }),
      isFinal,
      definition: annotated,
    };
  }
  const definition = live.findLast(givesValue);
  if (!definition) return null;
  const { type } = specializeMember(db, ownClassMember(db, owner.info, name), owner, instance);
  const access: Access =
    definition.kind === DefinitionKind.Class
      ? { kind: 'object', read: widened(db, type), write: null }
      : (accessThrough(db, type, instance) ?? storedValue(definition, type));
  return { ...access, isFinal: false, definition };
}

/** A library replaces the attribute or reads options from it, or its descriptor is one that only an overlay describes. */
function isLeftToLibrary(db: Program, info: ClassInfo, body: Scope, name: string): boolean {
  if (body.definitionsOf(name).length === 0) return false;
  const { type } = ownClassMember(db, info, name);
  const isOverlaid = type.kind === TypeKind.Instance && isOverlay(type.cls.info.scope.file);
  return (
    isOverlaid ||
    db.libraries.isClassOption(db, info, name) ||
    db.libraries.classMember(db, info, name) !== null
  );
}

/** What `owner` itself says about the attribute of `instance`, which is one of its own or of a subclass. */
export function contractOf(db: Program, owner: ClassType, name: string, instance: Type): Contract | null {
  const body = bodyOf(owner.info);
  if (!body || isLeftToLibrary(db, owner.info, body, name)) return null;
  const written = bodyContract(db, owner, body, name, instance);
  return written && written.kind !== 'value'
    ? written
    : (assignedContract(db, owner, name, instance) ?? written);
}
