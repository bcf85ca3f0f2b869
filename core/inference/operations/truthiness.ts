import type * as ast from '../../syntax/ast';
import type { Program } from '../program';
import type { Scope } from '../../semantic/model';
import { Truthiness, type Type } from '../../types/model';

export function truthinessOf(db: Program, type: Type): Truthiness {
  return Truthiness.Ambiguous;
}

/** The truthiness of a test, as control flow sees it. */
export function testTruthiness(db: Program, scope: Scope, test: ast.Expression): Truthiness {
  return Truthiness.Ambiguous;
}
