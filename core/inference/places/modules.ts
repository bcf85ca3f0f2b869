import type { Program } from '../program';
import { MISSING } from '../../types/constants';
import type { Member, ModuleType } from '../../types/model';

/** An attribute of a module: its exports, submodules, `ModuleType`'s attributes and `__getattr__`. */
export function moduleMember(db: Program, module: ModuleType, name: string): Member {
  return MISSING;
}

/** A name of the standard library, such as `builtins.int`. */
export function knownSymbol(db: Program, qualifiedName: string): Member {
  return MISSING;
}
