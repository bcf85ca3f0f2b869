import type { Substitution, Type, TypeVarType } from '../../types/model';
import type { Program } from '../program';
import { Bounds } from './bounds';
import { constrainArgument } from './constraints';

/** Solves `variables` so that each actual type fits its formal one. Unsolved ones are left out. */
export function solveTypeVariables(
  db: Program,
  variables: readonly TypeVarType[],
  pairs: readonly (readonly [formal: Type, actual: Type])[],
): Substitution {
  const bounds = new Bounds(db, variables);
  for (const [formal, actual] of pairs) constrainArgument(bounds, formal, actual);
  bounds.settle();
  return bounds.solution();
}
