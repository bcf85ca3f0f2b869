/** Named tuples. */
import { UNKNOWN } from '../../types/constants';
import { intLiteral, strLiteral } from '../../types/create';
import { intType } from '../../types/known';
import { TypeKind, type ClassBase, type ClassInfo, type Type } from '../../types/model';
import { tupleType } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import type { Program } from '../program';

export function versionInfoElements(db: Program): Type[] {
  const levels = ['alpha', 'beta', 'candidate', 'final'].map((level) => strLiteral(db, level, false));
  const [major, minor] = [3, db.pythonVersion % 100].map((part) => intLiteral(db, BigInt(part)));
  return [major, minor, intType(db), unionOf(db, levels), intType(db)];
}

/** The tuple that a named tuple, or the class of `sys.version_info`, derives from. */
export function tupleBaseOf(db: Program, info: ClassInfo): ClassBase {
  const tuple =
    info.known === 'sys._version_info' ? tupleType(db, versionInfoElements(db)) : tupleType(db, [], UNKNOWN);
  return tuple.kind === TypeKind.Instance ? tuple.cls : UNKNOWN;
}
