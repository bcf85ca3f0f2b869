import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { PatternDefinition, Scope } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import { Truthiness, type Type } from '../../types/model';

/** Whether a case's pattern matches what the earlier cases leave. Its guard is a predicate of its own. */
export function patternTruthiness(
  db: Program,
  scope: Scope,
  match: ast.Match,
  caseIndex: number,
): Truthiness {
  return Truthiness.Ambiguous;
}

export function captureType(db: Program, definition: PatternDefinition): Type {
  return UNKNOWN;
}

/** Infers and checks the expressions inside a pattern. */
export function checkPattern(cx: Context, pattern: ast.Pattern): void {}
