/**
 * Spares asking each of very many ancestors for a name that few of them have. Each such question is memoised and
 * recorded as a read, which in a generated chain of subclasses would be most of the work.
 */
import { attributesAssignedBy, forEachStatement } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import { type ClassBase, type ClassInfo, type ClassType, TypeKind } from '../../types/model';
import { defineMemo } from '../../types/tables';
import { identityClass } from '../../types/views';
import { bodyOf, isNamedTupleClass, lineageOf, mroOf } from '../classes';
import type { Program } from '../program';

/** Written code stays below this, and so depends only on the names that it asks for. */
const MAX_SHALLOW_MRO = 40;

/** The names in a class's body and those that its methods assign. Null when it may gain others than special ones. */
const writtenNamesOf = defineMemo((db: Program, info: ClassInfo): ReadonlySet<string> | null => {
  const body = bodyOf(info);
  if (body?.node.kind !== NodeKind.ClassDef || body.starImports.length > 0 || info.known) return null;
  if (isNamedTupleClass(db, info) || db.libraries.mayAddMembers(db, info)) return null;
  const names = new Set(body.names());
  forEachStatement(body.node.body, (node) => {
    if (node.kind === NodeKind.FunctionDef) for (const name of attributesAssignedBy(node)) names.add(name);
  });
  return names;
});

const writtenNamesAlongMro = defineMemo((db: Program, cls: ClassType) =>
  mroOf(db, cls).map((base) => (base.kind === TypeKind.Class ? writtenNamesOf(db, base.info) : null)),
);

/** The MRO, perhaps without some classes that neither have the attribute nor assign it. */
export function mroForName(db: Program, cls: ClassType, name: string): readonly ClassBase[] {
  const mro = mroOf(db, cls);
  // Special names are synthesized, and private ones are mangled.
  if (mro.length <= MAX_SHALLOW_MRO || name.startsWith('__')) return mro;
  const names = writtenNamesAlongMro(db, cls);
  return mro.filter((_, position) => names[position]?.has(name) ?? true);
}

/** The same for `lineageOf`. */
export function lineageForName(db: Program, info: ClassInfo, name: string): ClassInfo[] {
  const lineage = lineageOf(db, info);
  if (lineage.length <= MAX_SHALLOW_MRO) return lineage;
  return mroForName(db, identityClass(db, info), name).flatMap((base) =>
    base.kind === TypeKind.Class ? base.info : [],
  );
}
