import type { Program } from '../program';
import { MISSING } from '../../types/constants';
import type { Member, TypedDictType } from '../../types/model';

/** An attribute of a TypedDict value, already bound. */
export function typedDictMember(db: Program, type: TypedDictType, name: string): Member {
  return MISSING;
}
