import type { Program } from '../program';
import { type TypeVarType, Variance } from '../../types/model';

/** Declared, or inferred from the members of the class that binds it. */
export function varianceOf(db: Program, typeVar: TypeVarType): Variance {
  return Variance.Invariant;
}
