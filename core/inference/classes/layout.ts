/** Instance layouts. Two classes with unrelated layouts of their own can have no common subclass. */
import { TypeKind, type ClassInfo } from '../../types/model';
import { defineQuery } from '../../types/query';
import type { Program } from '../program';
import { explicitBases, isProtocolClass, isTypedDictClass } from './bases';
import { hasClassDecorator, isFinalClass } from './class-decorators';
import { derivesFrom, lineageOf } from './mro';
import { ownSlots } from './slots';
import { tupleSpecOf } from '../../types/tuples';
import { ownClassMember } from '../members';

const hasOwnLayout = defineQuery<Program, ClassInfo, boolean>({
  seed: () => false,
  compute: (db, info) =>
    hasClassDecorator(db, info, 'typing.disjoint_base')
      ? !isProtocolClass(db, info) && !isTypedDictClass(db, info)
      : (ownSlots(db, info)?.some((name) => name !== '__dict__' && name !== '__weakref__') ??
        hasUnknownSlot(db, info)),
});

/** `__slots__ = (name,)` adds a slot, whatever it is called. */
function hasUnknownSlot(db: Program, info: ClassInfo): boolean {
  const spec = tupleSpecOf(db, ownClassMember(db, info, '__slots__').type);
  return spec !== null && spec.prefix.length + spec.suffix.length > 0;
}

/** The nearest class whose instance layout excludes unrelated ones. */
export const disjointBase = defineQuery<Program, ClassInfo, ClassInfo | null>({
  seed: () => null,
  compute: (db, info) => lineageOf(db, info).find((ancestor) => hasOwnLayout(db, ancestor)) ?? null,
});

/** The unrelated layouts that the bases bring together; more than one is a conflict. */
export function inheritedLayouts(db: Program, info: ClassInfo): ClassInfo[] {
  // A final base is reported as such.
  const parents = explicitBases(db, info).flatMap((base) =>
    base.kind === TypeKind.Class && !isFinalClass(db, base.info) ? base.info : [],
  );
  const layouts = [...new Set(parents.flatMap((parent) => disjointBase(db, parent) ?? []))];
  return layouts.filter(
    (layout) => !layouts.some((other) => other !== layout && derivesFrom(db, other, layout)),
  );
}
