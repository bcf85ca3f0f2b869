/** The method resolution order, by C3 linearization. */
import { NodeKind } from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { classType, specialForm, withDefaultSpecialization } from '../../types/create';
import { knownClassType } from '../../types/known';
import { Contains, TypeKind, type ClassBase, type ClassInfo, type ClassType } from '../../types/model';
import { defineQuery } from '../../types/query';
import { substitute, substitutionOf } from '../../types/substitution';
import { sameItems } from '../../types/tables';
import type { Program } from '../program';
import { baseEntries, explicitBases, inheritanceCycle, isForm } from './bases';
import { recipeOf } from './class-info';

export type MroFault = 'cycle' | 'invalid-base' | 'duplicate-base' | 'inconsistent';

interface Ancestry {
  /** The MRO without the class itself, in terms of the class's type parameters. */
  readonly ancestors: readonly ClassBase[];
  readonly fault: MroFault | null;
}

/** Two specializations of one class take the same place in an MRO. */
export function mroKey(base: ClassBase): ClassInfo | ClassBase {
  return base.kind === TypeKind.Class ? base.info : base;
}

function objectBase(db: Program): ClassBase {
  return knownClassType(db, 'builtins.object') ?? UNKNOWN;
}

function unknownAncestry(db: Program, fault: MroFault | null): Ancestry {
  return { ancestors: [UNKNOWN, objectBase(db)], fault };
}

function mroOfBase(db: Program, base: ClassBase): readonly ClassBase[] {
  if (base.kind === TypeKind.Class) return mroOf(db, base);
  return isForm(base, 'typing.Protocol')
    ? [base, specialForm(db, 'typing.Generic'), objectBase(db)]
    : [base, objectBase(db)];
}

/** At run time, `Generic[T]` drops out where another base brings it in. */
function effectiveBases(db: Program, info: ClassInfo): readonly ClassBase[] {
  const entries = baseEntries(db, info);
  const hasProtocol = entries.some(({ value }) => isForm(value, 'typing.Protocol'));
  const isSuppliedAfter = (index: number): boolean =>
    entries.slice(index + 1).some(({ value }) => value.kind === TypeKind.Class && value.args !== null);
  const bases = explicitBases(db, info).filter(
    (base, index) => !isForm(base, 'typing.Generic') || !(hasProtocol || isSuppliedAfter(index)),
  );
  const hasParameterList = info.node.kind === NodeKind.ClassDef && info.node.typeParameters.length > 0;
  if (hasParameterList && !hasProtocol && !bases.some((base) => isForm(base, 'typing.Generic')))
    bases.push(specialForm(db, 'typing.Generic'));
  return bases;
}

function merge(lists: readonly (readonly ClassBase[])[]): ClassBase[] | null {
  const merged: ClassBase[] = [];
  const positions = lists.map(() => 0);
  const inTails = new Map<ClassInfo | ClassBase, number>();
  const count = (base: ClassBase, change: number): void =>
    void inTails.set(mroKey(base), (inTails.get(mroKey(base)) ?? 0) + change);
  for (const list of lists) for (const base of list.slice(1)) count(base, 1);
  for (;;) {
    const heads = lists.flatMap((list, index) => list[positions[index]] ?? []);
    if (heads.length === 0) return merged;
    const next = heads.find((head) => !inTails.get(mroKey(head)));
    if (!next) return null;
    merged.push(next);
    lists.forEach((list, index) => {
      if (positions[index] >= list.length || mroKey(list[positions[index]]) !== mroKey(next)) return;
      if (++positions[index] < list.length) count(list[positions[index]], -1);
    });
  }
}

function linearize(db: Program, info: ClassInfo): Ancestry {
  if (info.known === 'builtins.object') return { ancestors: [], fault: null };
  const given = recipeOf(db, info)?.ancestors?.(db);
  if (given) return { ancestors: given, fault: null };
  if (inheritanceCycle(db, info)) return unknownAncestry(db, 'cycle');
  if (baseEntries(db, info).some(({ base }) => !base)) return unknownAncestry(db, 'invalid-base');
  const bases = effectiveBases(db, info);
  if (bases.length === 0) return { ancestors: [objectBase(db)], fault: null };
  if (bases.length === 1) return { ancestors: mroOfBase(db, bases[0]), fault: null };
  const ancestors = merge([...bases.map((base) => mroOfBase(db, base)), bases]);
  if (ancestors) return { ancestors, fault: null };
  const keys = bases.map(mroKey);
  const repeated = bases.filter((base, index) => keys.indexOf(mroKey(base)) < index);
  if (repeated.some((base) => base.kind !== TypeKind.Dynamic)) return unknownAncestry(db, 'duplicate-base');
  // Unknown bases may well be different classes, in an order that works.
  return unknownAncestry(db, repeated.length > 0 ? null : 'inconsistent');
}

export const ancestryOf = defineQuery<Program, ClassInfo, Ancestry>({
  seed: (db) => unknownAncestry(db, null),
  equal: (a, b) => a.fault === b.fault && sameItems(a.ancestors, b.ancestors),
  compute: linearize,
});

/** Starts with the class itself. Entries are specialized with the class's arguments. */
export const mroOf: (db: Program, cls: ClassType) => readonly ClassBase[] = defineQuery<
  Program,
  ClassType,
  readonly ClassBase[]
>({
  seed: (db, cls) => [cls, UNKNOWN, objectBase(db)],
  equal: sameItems,
  compute(db, cls) {
    const { ancestors } = ancestryOf(db, cls.info);
    if (!ancestors.some((base) => base.contains & Contains.TypeVar)) return [cls, ...ancestors];
    const mapping = substitutionOf(db, withDefaultSpecialization(db, cls));
    const specialize = (base: ClassBase): ClassBase => {
      const specialized = substitute(db, base, mapping);
      return specialized.kind === TypeKind.Class ? specialized : base;
    };
    return [cls, ...ancestors.map(specialize)];
  },
});

/** The class and the classes among its ancestors, nearest first. */
export function lineageOf(db: Program, info: ClassInfo): ClassInfo[] {
  const lineage = [info];
  for (const base of ancestryOf(db, info).ancestors)
    if (base.kind === TypeKind.Class) lineage.push(base.info);
  return lineage;
}

export function derivesFrom(db: Program, info: ClassInfo, ancestor: ClassInfo): boolean {
  return info === ancestor || ancestryOf(db, info).ancestors.some((base) => mroKey(base) === ancestor);
}

export function derivesFromKnown(db: Program, info: ClassInfo, known: string): boolean {
  return (
    info.known === known ||
    ancestryOf(db, info).ancestors.some((base) => base.kind === TypeKind.Class && base.info.known === known)
  );
}

export function hasDynamicAncestor(db: Program, info: ClassInfo): boolean {
  return mroOf(db, classType(db, info)).some((base) => base.kind === TypeKind.Dynamic);
}
