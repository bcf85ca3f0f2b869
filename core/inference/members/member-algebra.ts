/** Ways to combine the outcomes of lookups. */
import { MISSING } from '../../types/constants';
import { intersectionOf } from '../../types/intersections';
import { Presence, Qualifier, type Member, type Type } from '../../types/model';
import { union2, unionOf } from '../../types/unions';
import type { Program } from '../program';

export function isMissing(member: Member): boolean {
  return member.presence === Presence.Missing;
}

export function isCertain(member: Member): boolean {
  return member.presence === Presence.Certain;
}

export function isDunder(name: string): boolean {
  return name.length > 4 && name.startsWith('__') && name.endsWith('__');
}

export function withType(member: Member, type: Type): Member {
  if (type === member.type) return member;
  return { type, presence: member.presence, qualifiers: member.qualifiers, declared: member.declared };
}

export function withPresence(member: Member, presence: Presence): Member {
  if (presence === member.presence) return member;
  return { type: member.type, presence, qualifiers: member.qualifiers, declared: member.declared };
}

/** Either may be found; the attribute exists if one of them does. */
export function either(db: Program, first: Member, second: Member): Member {
  if (isMissing(first)) return second;
  if (isMissing(second)) return first;
  return {
    type: union2(db, first.type, second.type),
    presence: Math.max(first.presence, second.presence),
    qualifiers: first.qualifiers | second.qualifiers,
    declared: first.declared && second.declared,
  };
}

/** `first`, and where that may be absent, the fallback. */
export function orElse(db: Program, first: Member, fallback: () => Member): Member {
  return isCertain(first) ? first : either(db, first, fallback());
}

function combine(members: readonly Member[], presence: Presence, join: (types: Type[]) => Type): Member {
  const found = members.filter((member) => !isMissing(member));
  if (found.length === 0) return MISSING;
  return {
    type: join(found.map((member) => member.type)),
    presence,
    qualifiers: found.reduce((all, member) => all | member.qualifiers, Qualifier.None),
    declared: found.every((member) => member.declared),
  };
}

/** The attribute of a union, from those of its members. */
export function ofUnion(db: Program, members: readonly Member[]): Member {
  const presence = members.every(isCertain) ? Presence.Certain : Presence.Possible;
  return combine(members, presence, (types) => unionOf(db, types));
}

/** The attribute of an intersection, from those of its positive members. */
export function ofIntersection(db: Program, members: readonly Member[]): Member {
  const presence = members.some(isCertain) ? Presence.Certain : Presence.Possible;
  return combine(members, presence, (types) => (types.length === 1 ? types[0] : intersectionOf(db, types)));
}
