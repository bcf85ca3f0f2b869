import type { Program } from '../program';
import type { Predicate } from '../../semantic/model';
import type { Type } from '../../types/model';

/** The type of `place` where the predicate is known to have this outcome. */
export function narrow(db: Program, type: Type, place: string, predicate: Predicate, outcome: boolean): Type {
  return type;
}
