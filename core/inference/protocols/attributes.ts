/** Attributes that a protocol's interface decides, where looking into its class would promise too much. */
import { ParameterKind } from '../../syntax/ast';
import { MISSING, present, UNKNOWN } from '../../types/constants';
import { callableType, instanceOf } from '../../types/create';
import type { ProtocolMember } from '../../types/facts';
import { TypeKind, type ClassType, type Member, type Type } from '../../types/model';
import { parameter, signature } from '../../types/signatures';
import { methodKindOf } from '../functions';
import type { Program } from '../program';
import { protocolMembers, requiredAccess } from './interface';
import { isProtocolClass } from '../classes';
import { classMember } from '../members';

/** The protocol behind `type[P]` or `Top[P]`, and its member of this name. */
function memberBehind(db: Program, type: Type, name: string): readonly [ClassType, ProtocolMember] | null {
  const isMaterialized = type.kind === TypeKind.Instance && type.cls.materialization !== null;
  const cls = isMaterialized ? type.cls : type.kind === TypeKind.SubclassOf ? type.of : null;
  if (cls?.kind !== TypeKind.Class || cls.info.known !== null || !isProtocolClass(db, cls.info)) return null;
  const member = protocolMembers(db, cls.info).get(name);
  return member ? [cls, member] : null;
}

/** Any class may implement the method, so its receiver can have any name and type. */
function unbound(db: Program, method: Type): Type {
  if (method.kind !== TypeKind.Callable) return method;
  const self = parameter({
    kind: ParameterKind.PositionalOnly,
    name: 'self',
    type: UNKNOWN,
    annotated: false,
  });
  return callableType(
    db,
    method.signatures.map((one) => signature(db, { ...one, parameters: [self, ...one.parameters] })),
  );
}

/** `value.name` for a `type[P]` or a `Top[P]`; null when the ordinary rules apply. */
export function protocolAttribute(db: Program, type: Type, name: string): Member | null {
  const found = memberBehind(db, type, name);
  if (!found) return null;
  const [cls, member] = found;
  const { read } = requiredAccess(db, cls, member, instanceOf(db, cls));
  if (!read) return null;
  if (type.kind === TypeKind.Instance || member.isClassVar) return present(read);
  // An implementation need not have its instance attributes and properties on the class.
  if (member.kind !== 'method') return MISSING;
  const method = classMember(db, cls, name).type;
  const takesSelf = method.kind === TypeKind.Function && methodKindOf(db, method.info) === 'instance';
  return present(takesSelf ? unbound(db, read) : read);
}

/** What may be assigned to a writable member of a `Top[P]` or a `Bottom[P]`; null when the ordinary rules apply. */
export function materializedWriteType(db: Program, type: Type, name: string): Type | null {
  const found = memberBehind(db, type, name);
  if (!found?.[0].materialization) return null;
  const [cls, member] = found;
  const isReachable = member.isClassVar === (type.kind === TypeKind.SubclassOf);
  return isReachable ? requiredAccess(db, cls, member, instanceOf(db, cls)).write : null;
}
