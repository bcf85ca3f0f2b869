import type { Program } from '../program';
import type { CallableType, Type } from '../../types/model';

/** What calling a value is like: one callable for each member of a union; null if it is not callable. */
export function callablesOf(db: Program, type: Type): readonly CallableType[] | null {
  return null;
}
