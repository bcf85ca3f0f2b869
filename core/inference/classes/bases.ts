/** The bases of a class, as they are written. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { specialForm } from '../../types/create';
import { TypeKind, type ClassBase, type ClassInfo, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { sameItems } from '../../types/tables';
import { tupleSpecOf } from '../../types/tuples';
import { silentContext, type Context } from '../context';
import { inferExpression } from '../expressions';
import { baseContext, classBaseOf, inferBaseExpression } from '../generics';
import type { Program } from '../program';
import { recipeOf } from './class-info';
import { tupleBaseOf } from './named-tuples';

export interface BaseEntry {
  readonly node: ast.Expression;
  readonly value: Type;
  /** Null when the value cannot be inherited from. */
  readonly base: ClassBase | null;
}

export function isForm(type: Type | null, name: string): boolean {
  return type?.kind === TypeKind.SpecialForm && type.name === name;
}

/** `typing.NamedTuple` itself. */
export function isNamedTupleForm(type: Type): boolean {
  return type.kind === TypeKind.Class
    ? type.info.known === 'typing.NamedTuple'
    : isForm(type, 'typing.NamedTuple');
}

/** The context in which a class's bases and keywords are inferred. */
export function headerContext(db: Program, info: ClassInfo): Context {
  return baseContext(silentContext(db, info.scope), info);
}

/** The elements of a tuple of bases. One of unknown length stands for one unknown base. */
export function spreadBases(db: Program, node: ast.Expression, tuple: Type): [ast.Expression, Type][] {
  const spec = tupleSpecOf(db, tuple);
  if (!spec || spec.variable) return [[node, UNKNOWN]];
  const nodes =
    node.kind === NodeKind.Tuple && node.elements.length === spec.prefix.length ? node.elements : [];
  return spec.prefix.map((value, index) => [nodes[index] ?? node, value]);
}

function baseValues(db: Program, info: ClassInfo): readonly (readonly [ast.Expression, Type])[] {
  const { node } = info;
  if (node.kind === NodeKind.Call)
    return recipeOf(db, info)?.bases(db, info) ?? [[node, specialForm(db, 'typing.TypedDict')]];
  if (node.bases.length === 0) return [];
  const cx = headerContext(db, info);
  return node.bases.flatMap((base): [ast.Expression, Type][] =>
    base.kind === NodeKind.Starred
      ? spreadBases(db, base.value, inferExpression(cx, base.value))
      : [[base, inferBaseExpression(cx, info, base)]],
  );
}

export const baseEntries = defineQuery<Program, ClassInfo, readonly BaseEntry[]>({
  seed: (_db, { node }) =>
    node.kind === NodeKind.ClassDef
      ? node.bases.map((base) => ({ node: base, value: UNKNOWN, base: UNKNOWN }))
      : [],
  equal: (a, b) => a.length === b.length && a.every((entry, index) => entry.value === b[index].value),
  compute: (db, info) =>
    baseValues(db, info).map(([node, value]) => ({
      node,
      value,
      base: isNamedTupleForm(value) ? UNKNOWN : classBaseOf(db, value),
    })),
});

/** The class names `NamedTuple` among its own bases. */
export const isNamedTupleClass = defineQuery<Program, ClassInfo, boolean>({
  seed: () => false,
  compute: (db, info) =>
    !isPlainBuiltin(info) && baseEntries(db, info).some(({ value }) => isNamedTupleForm(value)),
});

/** The bases as written, before they are put in order. */
export const explicitBases = defineQuery<Program, ClassInfo, readonly ClassBase[]>({
  seed: () => [UNKNOWN],
  equal: sameItems,
  compute: (db, info) =>
    baseEntries(db, info).map(({ value, base }) => {
      const isVersionInfo = info.known === 'sys._version_info' && base?.kind === TypeKind.Class && base.tuple;
      if (isVersionInfo || isNamedTupleForm(value)) return tupleBaseOf(db, info);
      return base ?? UNKNOWN;
    }),
});

/** The classes among the written bases. It needs neither their arguments nor a named tuple's fields. */
export function parentsOf(db: Program, info: ClassInfo): ClassInfo[] {
  return baseEntries(db, info).flatMap(({ base }) => (base?.kind === TypeKind.Class ? [base.info] : []));
}

/** The built-in classes refer to themselves in their bases, and none is a protocol or a TypedDict. */
function isPlainBuiltin({ known, name }: ClassInfo): boolean {
  return known !== null && name[0] !== '_' && known.startsWith('builtins.');
}

export const isProtocolClass = defineQuery<Program, ClassInfo, boolean>({
  seed: () => false,
  compute: (db, info) =>
    !isPlainBuiltin(info) &&
    info.node.kind === NodeKind.ClassDef &&
    baseEntries(db, info).some(({ base }) => isForm(base, 'typing.Protocol')),
});

export const isTypedDictClass: (db: Program, info: ClassInfo) => boolean = defineQuery<
  Program,
  ClassInfo,
  boolean
>({
  seed: () => false,
  compute: (db, info) =>
    !isPlainBuiltin(info) &&
    baseEntries(db, info).some(({ base }) =>
      base?.kind === TypeKind.Class ? isTypedDictClass(db, base.info) : isForm(base, 'typing.TypedDict'),
    ),
});

/** Whether a class is its own ancestor, or has such an ancestor. */
export const inheritanceCycle = defineQuery<Program, ClassInfo, 'own' | 'inherited' | null>({
  seed: () => null,
  compute(db, info) {
    const path = new Set<ClassInfo>();
    const finished = new Set<ClassInfo>();
    let found: 'own' | 'inherited' | null = null;
    const visit = (current: ClassInfo): void => {
      if (path.has(current)) found = current === info || found === 'own' ? 'own' : 'inherited';
      if (path.has(current) || finished.has(current) || current.known) return;
      path.add(current);
      parentsOf(db, current).forEach(visit);
      path.delete(current);
      finished.add(current);
    };
    visit(info);
    return found;
  },
});
