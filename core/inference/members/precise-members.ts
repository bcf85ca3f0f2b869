/** Attributes whose values are known better than the stubs can say. */
import { intLiteral, knownType } from '../../types/create';
import { knownInstance } from '../../types/known';
import { LiteralKind, TypeKind, type KnownType, type Type } from '../../types/model';
import { metaTypeOf } from '../../types/views';
import { versionInfoElements } from '../classes/named-tuples';
import { AccessorDecorator, accessorField, propertyOf } from '../classes/properties';
import type { Program } from '../program';
import { lookupMember } from './lookup';

function propertyMember(db: Program, type: KnownType, name: string): Type | null {
  const property = propertyOf(type);
  if (!property) return null;
  if (name !== 'getter' && name !== 'setter' && name !== 'deleter') return accessorField(db, property, name);
  const decorator = new AccessorDecorator(type, name, lookupMember(db, type.instance, name).type);
  return knownType(db, knownInstance(db, 'types.MethodType'), decorator);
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
      return name === '__call__' ? type : null;
    case TypeKind.BoundMethod:
      if (name === '__call__') return type;
      return name === '__self__' ? type.receiver : name === '__func__' ? type.method : null;
    case TypeKind.Known:
      return isImplicit ? null : propertyMember(db, type, name);
    case TypeKind.Literal:
      if (name !== 'real' && name !== 'numerator') return null;
      if (type.literalKind === LiteralKind.Bool) return intLiteral(db, type.value ? 1n : 0n);
      return type.literalKind === LiteralKind.Int ? type : null;
    case TypeKind.Instance:
      if (type.cls.info.known !== 'sys._version_info') return null;
      return name === 'major' || name === 'minor' ? versionInfoElements(db)[name === 'major' ? 0 : 1] : null;
    default:
      return null;
  }
}
