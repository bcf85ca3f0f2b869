/** Attributes whose values are known better than the stubs can say. */
import { ANY, MISSING, UNKNOWN } from '../../types/constants';
import { callableType, classType, instanceOf, intLiteral, knownType } from '../../types/create';
import { intType, knownInstance } from '../../types/known';
import {
  LiteralKind,
  TypeKind,
  type ClassInfo,
  type InstanceType,
  type KnownType,
  type LiteralType,
  type Type,
} from '../../types/model';
import { signature } from '../../types/signatures';
import { tupleSpecOf } from '../../types/tuples';
import { metaTypeOf, upperBoundOf } from '../../types/views';
import {
  AccessorDecorator,
  accessorField,
  derivesFromKnown,
  enumAttribute,
  enumMemberNamed,
  enumMembers,
  enumOf,
  isKnownFunction,
  propertyOf,
  valueRulesOf,
  versionPart,
} from '../classes';
import type { Program } from '../program';
import { classMember } from './inherited-members';
import { classesBehind, lookupMember } from './lookup';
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

/** The `__len__` of a value whose length is known. */
function exactLength(db: Program, length: number): Type {
  return callableType(db, [signature(db, { parameters: [], returnType: intLiteral(db, BigInt(length)) })]);
}

function tupleLength(db: Program, type: InstanceType): Type | null {
  const spec = tupleSpecOf(db, type);
  const { type: method } = spec ? classMember(db, type.cls, '__len__') : MISSING;
  if (!spec || !isKnownFunction(method, 'builtins.tuple.__len__')) return null;
  return spec.variable
    ? callableType(db, [signature(db, { parameters: [], returnType: intType(db) })])
    : exactLength(db, spec.prefix.length);
}

function literalMember(db: Program, type: LiteralType, name: string): Type | null {
  switch (type.literalKind) {
    case LiteralKind.Enum:
      return enumValueMember(db, type.enumClass, [type.value], name);
    case LiteralKind.Str:
    case LiteralKind.Bytes:
      return name === '__len__' ? exactLength(db, [...type.value].length) : null;
    default:
      return name === 'real' || name === 'numerator' ? intLiteral(db, BigInt(type.value)) : null;
  }
}

function instanceAttribute(db: Program, type: InstanceType, name: string, isExact: boolean): Type | null {
  const { info } = type.cls;
  if (name === '__len__') return tupleLength(db, type);
  if (info.known === 'sys._version_info')
    return name === 'major' || name === 'minor' ? versionPart(db, name) : null;
  const model = enumOf(db, info);
  if (!model) return null;
  const declared = !isExact && name === 'value' && valueRulesOf(db, info).declared;
  if (declared) return enumValueMember(db, info, model.names, name);
  // The stubs declare the values of an `IntEnum` as a whole, and an open enum has more values than its members'.
  const isWhole =
    model.isOpen ||
    (name.includes('value') && model.names.length > 1 && derivesFromKnown(db, info, 'enum.IntEnum'));
  const isOpaque = name.includes('value') && model.values.get(model.names[0]) === ANY;
  return enumValueMember(db, info, isExact && (isOpaque || !isWhole) ? model.names : null, name);
}

/** Null for the usual attribute. `receiver` is `type` or something narrower. */
export function preciseMember(
  db: Program,
  type: Type,
  name: string,
  receiver: Type,
  isImplicit: boolean,
): Type | null {
  if (name === '__class__' && type === receiver && type.kind !== TypeKind.TypedDict)
    return metaTypeOf(db, type);
  switch (type.kind) {
    case TypeKind.Callable:
      // Binding a decorated method gives the same kind of callable again, so it may be a bound method.
      if (type.flavor === 'function' && (name === '__func__' || name === '__self__')) return UNKNOWN;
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
    case TypeKind.SubclassOf: {
      if (type.of.kind === TypeKind.Dynamic)
        return db.host.isBareTypeGradual ? attributeOfEveryClass(db, name) : null;
      const classes = isImplicit ? [] : classesBehind(db, type);
      return classes.length === 1 && classes[0].kind === TypeKind.Class
        ? enumConstant(db, classes[0].info, name)
        : null;
    }
    case TypeKind.Literal:
      return literalMember(db, type, name);
    case TypeKind.Instance:
      return instanceAttribute(db, type, name, type === receiver);
    case TypeKind.TypeVar: {
      // `self.name` in an enum's method is the name of one of its members.
      const bound = type === receiver && ENUM_ATTRIBUTES.has(name) ? upperBoundOf(db, type) : null;
      return bound?.kind === TypeKind.Instance ? instanceAttribute(db, bound, name, true) : null;
    }
    default:
      return null;
  }
}

/** Whichever class a `type[Any]` is, these come from `type` itself. */
const CLASS_ATTRIBUTES: ReadonlySet<string> = new Set([
  '__bases__',
  '__module__',
  '__mro__',
  '__name__',
  '__qualname__',
]);

function attributeOfEveryClass(db: Program, name: string): Type | null {
  return CLASS_ATTRIBUTES.has(name) ? lookupMember(db, knownInstance(db, 'builtins.type'), name).type : null;
}
