/** Instance layouts. Two classes with unrelated layouts of their own can have no common subclass. */
import { LiteralKind, Presence, TypeKind, type ClassInfo } from '../../types/model';
import { defineQuery } from '../../types/query';
import { tupleSpecOf } from '../../types/tuples';
import { ownClassMember } from '../members/own-members';
import { scopeBinding } from '../places/public';
import type { Program } from '../program';
import { isProtocolClass, isTypedDictClass, parentsOf } from './bases';
import { hasClassDecorator } from './class-decorators';
import { bodyOf } from './class-info';
import { derivesFrom, lineageOf } from './mro';

function hasSlots(db: Program, info: ClassInfo): boolean {
  const body = bodyOf(info);
  const slots = body?.place('__slots__')
    ? scopeBinding(db, body, '__slots__')
    : ownClassMember(db, info, '__slots__');
  if (slots.presence !== Presence.Certain) return false;
  if (slots.type.kind === TypeKind.Literal) return slots.type.literalKind === LiteralKind.Str;
  const spec = slots.type.kind === TypeKind.Instance ? tupleSpecOf(db, slots.type) : null;
  return spec !== null && !spec.variable && spec.prefix.length > 0;
}

const hasOwnLayout = defineQuery<Program, ClassInfo, boolean>({
  seed: () => false,
  compute: (db, info) =>
    hasClassDecorator(db, info, 'typing.disjoint_base')
      ? !isProtocolClass(db, info) && !isTypedDictClass(db, info)
      : hasSlots(db, info),
});

/** The nearest class whose instance layout excludes unrelated ones. */
export const disjointBase = defineQuery<Program, ClassInfo, ClassInfo | null>({
  seed: () => null,
  compute: (db, info) => lineageOf(db, info).find((ancestor) => hasOwnLayout(db, ancestor)) ?? null,
});

/** The unrelated layouts that the bases bring together; more than one is a conflict. */
export function inheritedLayouts(db: Program, info: ClassInfo): ClassInfo[] {
  const layouts = [...new Set(parentsOf(db, info).flatMap((parent) => disjointBase(db, parent) ?? []))];
  return layouts.filter(
    (layout) => !layouts.some((other) => other !== layout && derivesFrom(db, other, layout)),
  );
}
