import type { Program } from '../program';
import { UNKNOWN } from '../../types/constants';
import type { ClassInfo, EnumLiteral, Type } from '../../types/model';

export function enumMembers(db: Program, info: ClassInfo): readonly string[] | null {
  return null;
}

export function enumMemberValue(db: Program, literal: EnumLiteral): Type {
  return UNKNOWN;
}
