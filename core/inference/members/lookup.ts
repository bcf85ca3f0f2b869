import type { Program } from '../program';
import { MISSING } from '../../types/constants';
import type { ClassInfo, ClassType, Member, Type } from '../../types/model';

/** `value.name`, with descriptors and `__getattr__` applied. */
export function lookupMember(db: Program, type: Type, name: string): Member {
  return MISSING;
}

/** An implicit lookup, as for an operator: on the value's type alone, and bound to the value. */
export function lookupDunder(db: Program, type: Type, name: string): Member {
  return MISSING;
}

/**
 * The first class attribute in the MRO, specialized but not bound. Classes named in `skip` are passed
 * over.
 */
export function classMember(db: Program, cls: ClassType, name: string, skip: readonly string[] = []): Member {
  return MISSING;
}

/** An attribute of the class's own body, or one that is synthesized for it. */
export function ownClassMember(db: Program, info: ClassInfo, name: string): Member {
  return MISSING;
}

/** An instance attribute that the class itself declares, or assigns in its methods. */
export function ownInstanceMember(db: Program, info: ClassInfo, name: string): Member {
  return MISSING;
}
