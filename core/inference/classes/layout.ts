/** Instance layouts. Two classes with unrelated layouts of their own can have no common subclass. */
import { TypeKind, type ClassInfo } from '../../types/model';
import { defineQuery } from '../../types/query';
import { tupleSpecOf } from '../../types/tuples';
import { isCertain, isMissing } from '../members/member-algebra';
import { ownClassMember } from '../members/own-members';
import { stringValue } from '../operations/literal-arithmetic';
import { scopeBinding } from '../places/public';
import type { Program } from '../program';
import { explicitBases, isProtocolClass, isTypedDictClass } from './bases';
import { hasClassDecorator, isFinalClass } from './class-decorators';
import { bodyOf } from './class-info';
import { derivesFrom, hasDynamicAncestor, lineageOf } from './mro';

/** The names in the class's own `__slots__`; null when it has none or they are unknown. */
function slotsOf(db: Program, info: ClassInfo): readonly string[] | null {
  const body = bodyOf(info);
  const slots = body?.place('__slots__')
    ? scopeBinding(db, body, '__slots__')
    : ownClassMember(db, info, '__slots__');
  if (!isCertain(slots)) return null;
  const spec = slots.type.kind === TypeKind.Instance ? tupleSpecOf(db, slots.type) : null;
  const names = (spec && !spec.variable ? spec.prefix : [slots.type]).map(stringValue);
  return names.every((name) => name !== null) ? names : null;
}

/** The instances have slots and no dictionary, and nothing in the class takes a write to this name. */
export function lacksSlot(db: Program, info: ClassInfo, name: string): boolean {
  // A class without slots of its own is usually a mixin, whose subclasses supply them.
  if (!slotsOf(db, info)?.length || hasDynamicAncestor(db, info)) return false;
  return lineageOf(db, info).every((ancestor) => {
    if (ancestor.known === 'builtins.object') return isMissing(ownClassMember(db, ancestor, name));
    const slots = slotsOf(db, ancestor);
    const takesWrite = [name, '__setattr__'].some((each) => !isMissing(ownClassMember(db, ancestor, each)));
    return slots !== null && !slots.includes(name) && !slots.includes('__dict__') && !takesWrite;
  });
}

const hasOwnLayout = defineQuery<Program, ClassInfo, boolean>({
  seed: () => false,
  compute: (db, info) =>
    hasClassDecorator(db, info, 'typing.disjoint_base')
      ? !isProtocolClass(db, info) && !isTypedDictClass(db, info)
      : (slotsOf(db, info)?.some((name) => name !== '__dict__' && name !== '__weakref__') ?? false),
});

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
