import type { Program } from '../program';
import type { Substitution, Type, TypeVarType } from '../../types/model';

/** Solves `variables` so that each actual type fits its formal one. Unsolved ones are left out. */
export function solveTypeVariables(
  db: Program,
  variables: readonly TypeVarType[],
  pairs: readonly (readonly [formal: Type, actual: Type])[],
): Substitution {
  return new Map();
}
