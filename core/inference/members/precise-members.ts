/** Attributes whose values are known better than the stubs can say. */
import { present } from '../../types/constants';
import { classType, instanceOf, intLiteral, knownType } from '../../types/create';
import { knownInstance } from '../../types/known';
import {
  LiteralKind,
  TypeKind,
  type ClassInfo,
  type IntersectionType,
  type KnownType,
  type Type,
} from '../../types/model';
import { metaTypeOf } from '../../types/views';
import { enumAttribute, enumMemberNamed, enumMembers, isEnumClass } from '../classes/enums';
import { versionPart } from '../classes/named-tuples';
import { AccessorDecorator, accessorField, propertyOf } from '../classes/properties';
import type { Program } from '../program';
import { lookupMember } from './lookup';
import { ofIntersection } from './member-algebra';
import { callWrapper, getterWrapper } from './method-wrappers';

function propertyMember(db: Program, type: KnownType, name: string): Type | null {
  const property = propertyOf(type);
  if (!property) return null;
  if (name !== 'getter' && name !== 'setter' && name !== 'deleter') return accessorField(db, property, name);
  const decorator = new AccessorDecorator(type, name, lookupMember(db, type.instance, name).type);
  return knownType(db, knownInstance(db, 'types.MethodType'), decorator);
}

const ENUM_ATTRIBUTES: ReadonlySet<string> = new Set(['name', 'value', '_name_', '_value_']);

/** The only member of an enum is the same as any instance of it. */
function enumConstant(db: Program, info: ClassInfo, name: string): Type | null {
  const member = enumMemberNamed(db, info, name);
  return member && enumMembers(db, info)?.length === 1 ? instanceOf(db, classType(db, info)) : member;
}

/** An attribute of a value that is one of `members`, if those are known. */
function enumValueMember(
  db: Program,
  info: ClassInfo,
  members: readonly string[] | null,
  name: string,
): Type | null {
  if (!ENUM_ATTRIBUTES.has(name)) return enumConstant(db, info, name);
  return members && enumAttribute(db, info, members, name);
}

/** `color.value` after `color is not Color.RED`. */
function remainingEnumAttribute(
  db: Program,
  { positive, negative }: IntersectionType,
  name: string,
): Type | null {
  if (!ENUM_ATTRIBUTES.has(name)) return null;
  const instance = positive.find(
    (member) => member.kind === TypeKind.Instance && enumMembers(db, member.cls.info),
  );
  if (instance?.kind !== TypeKind.Instance) return null;
  const { info } = instance.cls;
  const excluded = negative.flatMap((member) =>
    member.kind === TypeKind.Literal && member.enumClass === info ? member.value : [],
  );
  const known = enumAttribute(
    db,
    info,
    enumMembers(db, info)?.filter((member) => !excluded.includes(member)) ?? [],
    name,
  );
  const others = positive
    .filter((member) => member !== instance && member.kind !== TypeKind.Dynamic)
    .map((member) => lookupMember(db, member, name));
  return known && ofIntersection(db, [present(known), ...others]).type;
}

/** Null for the usual attribute. `receiver` is `type` or something narrower. */
export function preciseMember(
  db: Program,
  type: Type,
  name: string,
  receiver: Type,
  isImplicit: boolean,
): Type | null {
  if (
    name === '__class__' &&
    type === receiver &&
    type.kind !== TypeKind.Dynamic &&
    type.kind !== TypeKind.TypedDict
  )
    return metaTypeOf(db, type);
  switch (type.kind) {
    case TypeKind.Callable:
      return name === '__call__' ? type : null;
    case TypeKind.Function:
      return name === '__call__'
        ? callWrapper(db, type)
        : name === '__get__'
          ? getterWrapper(db, type)
          : null;
    case TypeKind.BoundMethod:
      if (name === '__call__') return type;
      return name === '__self__' ? type.receiver : name === '__func__' ? type.method : null;
    case TypeKind.Known:
      return isImplicit ? null : propertyMember(db, type, name);
    case TypeKind.Class:
      return isImplicit ? null : enumConstant(db, type.info, name);
    case TypeKind.Intersection:
      return isImplicit ? null : remainingEnumAttribute(db, type, name);
    case TypeKind.Literal:
      if (type.literalKind === LiteralKind.Enum)
        return enumValueMember(db, type.enumClass, [type.value], name);
      if (name !== 'real' && name !== 'numerator') return null;
      if (type.literalKind === LiteralKind.Bool) return intLiteral(db, type.value ? 1n : 0n);
      return type.literalKind === LiteralKind.Int ? type : null;
    case TypeKind.Instance:
      if (type.cls.info.known === 'sys._version_info')
        return name === 'major' || name === 'minor' ? versionPart(db, name) : null;
      if (isImplicit || !isEnumClass(db, type.cls.info)) return null;
      return enumValueMember(
        db,
        type.cls.info,
        type === receiver ? enumMembers(db, type.cls.info) : null,
        name,
      );
    default:
      return null;
  }
}
