/** Structural typing: whether a type has the members that a protocol asks for. */
import type { TypeDb } from './db';
import { hasFixedMembers, isDisjoint } from './disjointness';
import type { ProtocolMember } from './facts';
import { Presence, TypeKind } from './model';
import type { ClassInfo, ClassType, ShapeType, Type } from './model';
import type { Relation } from './relations';
import { inheritsFrom, nominalClassOf } from './views';

/** The names that a protocol class requires, its protocol bases' included. */
export function protocolMemberNames(db: TypeDb, info: ClassInfo): readonly string[] {
  return [...db.facts.protocolMembers(info).keys()];
}

export function isProtocolInstance(db: TypeDb, type: Type): boolean {
  return type.kind === TypeKind.Instance && db.facts.isProtocolClass(type.cls.info);
}

/** A value is compared with a protocol's `__call__` as a whole, since its class's `__call__` says less. */
export function isCallMember({ name, kind }: ProtocolMember): boolean {
  return name === '__call__' && kind !== 'property';
}

export type MemberProblem = 'missing' | 'type' | 'read-only' | 'class-variable' | 'class-level';

/** Whether a member exists, without the cost of comparing its type. */
function hasMember(db: TypeDb, source: Type, member: ProtocolMember): boolean {
  if (isCallMember(member)) return db.facts.callablesOf(source) !== null;
  return db.facts.offeredMember(source, member.name, member.kind).presence === Presence.Certain;
}

/** An ordinary method, which needs an instance, cannot stand in for a class method. */
function worksOnClass(relation: Relation, source: Type, name: string, wanted: Type): boolean {
  const { db } = relation;
  if (source.kind === TypeKind.Function) return false;
  if (source.kind !== TypeKind.Instance) return true;
  const { type } = db.facts.member(source.cls, name);
  return type.kind !== TypeKind.Function || relation.holds(type, wanted);
}

function memberProblem(
  relation: Relation,
  source: Type,
  protocol: ClassType,
  member: ProtocolMember,
): MemberProblem | null {
  const { facts } = relation.db;
  const { name, kind } = member;
  const { read, write } = facts.requiredAccess(protocol, member, source);
  // A protocol declares `__get__` to say how a function binds, which no stub of `FunctionType` can spell.
  if (name === '__get__' && nominalClassOf(relation.db, source)?.info.known === 'types.FunctionType')
    return null;
  const offered = isCallMember(member) ? source : facts.offeredMember(source, name, kind).type;
  if (read && !relation.holds(offered, read)) return 'type';
  if (read && member.isClassLevel && !worksOnClass(relation, source, name, read)) return 'class-level';
  if (member.isClassVar && !facts.isClassVariable(source, name)) return 'class-variable';
  if (!write || isCallMember(member)) return null;
  const accepted = member.isClassVar ? offered : facts.acceptedWrite(source, name);
  if (!accepted) return 'read-only';
  return relation.holds(write, accepted) ? null : 'type';
}

/** The first member that keeps a type from satisfying a protocol. */
export function protocolMismatch(
  relation: Relation,
  source: Type,
  protocol: ClassType,
): { readonly member: ProtocolMember; readonly problem: MemberProblem } | null {
  const { db } = relation;
  const members = db.facts.protocolMembers(protocol.info);
  for (const member of members.values())
    if (!hasMember(db, source, member)) return { member, problem: 'missing' };
  for (const member of members.values()) {
    const problem = memberProblem(relation, source, protocol, member);
    if (problem) return { member, problem };
  }
  return null;
}

export function satisfiesProtocol(relation: Relation, source: Type, protocol: ClassType): boolean {
  const { db } = relation;
  // The standard library's protocols have the right variance, so inheritance has said all there is.
  const cls = protocol.info.known !== null && protocol.args ? nominalClassOf(db, source) : null;
  if (cls?.info.known && inheritsFrom(db, cls.info, protocol.info)) return false;
  return protocolMismatch(relation, source, protocol) === null;
}

export function satisfiesShape(relation: Relation, source: Type, shape: ShapeType): boolean {
  for (const [name, wanted] of shape.members) {
    const member = relation.db.facts.member(source, name);
    if (member.presence !== Presence.Certain || !relation.holds(member.type, wanted)) return false;
  }
  return true;
}

function lacksMember(db: TypeDb, type: Type, name: string, wanted: () => Type | null): boolean {
  const member = db.facts.member(type, name);
  if (member.presence === Presence.Missing) return hasFixedMembers(db, type);
  const read = member.presence === Presence.Certain ? wanted() : null;
  return read !== null && member.type.kind !== TypeKind.Never && isDisjoint(db, member.type, read);
}

export function isDisjointFromProtocol(db: TypeDb, type: Type, protocol: ClassType): boolean {
  const cls = nominalClassOf(db, type);
  if (cls && inheritsFrom(db, cls.info, protocol.info)) return false;
  for (const member of db.facts.protocolMembers(protocol.info).values()) {
    const wanted = (): Type | null => db.facts.requiredAccess(protocol, member, type).read;
    if (lacksMember(db, type, member.name, wanted)) return true;
  }
  return false;
}

export function isDisjointFromShape(db: TypeDb, type: Type, shape: ShapeType): boolean {
  return [...shape.members].some(([name, wanted]) => lacksMember(db, type, name, () => wanted));
}
