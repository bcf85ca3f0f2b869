/**
 * What a test says about a place.
 *
 *     if isinstance(x, str) and x:
 *         x   # (declared type) & str & ~AlwaysFalsy
 */
import type { Predicate } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ALWAYS_FALSY, ALWAYS_TRUTHY, NEVER } from '../../types/constants';
import { subtract } from '../../types/intersections';
import type { Type } from '../../types/model';
import { joinBranches, unionOf } from '../../types/unions';
import { testTruthiness, truthinessFrom, truthinessOf } from '../operations';
import type { Program } from '../program';
import { narrowByCall } from './calls';
import { narrowByComparison } from './comparisons';
import { narrowByPattern } from './patterns';
import { isRebound, namesPlace, type Subject } from './subject';
import { narrowByTag } from './tags';

/** The type of `place` where the predicate is known to have this outcome. */
export function narrow(db: Program, type: Type, place: string, predicate: Predicate, outcome: boolean): Type {
  const subject: Subject = { db, scope: predicate.scope, place };
  if (predicate.kind === 'test') return narrowByTest(subject, type, predicate.test, outcome);
  const { subject: matched, cases } = predicate.match;
  return narrowByPattern(subject, type, matched, cases[predicate.caseIndex].pattern, outcome);
}

export function narrowByTruthiness(db: Program, type: Type, outcome: boolean): Type {
  return subtract(db, type, outcome ? ALWAYS_FALSY : ALWAYS_TRUTHY);
}

export function narrowByTest(subject: Subject, type: Type, test: ast.Expression, outcome: boolean): Type {
  const { db, scope, place } = subject;
  switch (test.kind) {
    case NodeKind.Name: {
      if (test.name === place) return narrowByTruthiness(db, type, outcome);
      const aliased = scope.file.index.aliasedTest(test);
      return aliased ? narrowByTest(subject, type, aliased, outcome) : type;
    }
    case NodeKind.Attribute:
    case NodeKind.Subscript:
      if (namesPlace(test, place)) return narrowByTruthiness(db, type, outcome);
      return narrowByTag(subject, type, test, (tag) => truthinessOf(db, tag) !== truthinessFrom(!outcome));
    case NodeKind.Named:
      if (test.target.name === place) return narrowByTruthiness(db, type, outcome);
      return isRebound(test, place) ? type : narrowByTest(subject, type, test.value, outcome);
    case NodeKind.UnaryOp:
      return test.operator === 'not' ? narrowByTest(subject, type, test.operand, !outcome) : type;
    case NodeKind.BoolOp:
      if ((test.operator === 'and') !== outcome)
        return narrowByAnyOperand(subject, type, test.values, outcome);
      return test.values.reduce((rest, value) => narrowByTest(subject, rest, value, outcome), type);
    case NodeKind.IfExp: {
      const truthiness = testTruthiness(db, scope, test.test);
      const through = (branch: ast.Expression, taken: boolean): Type =>
        truthiness === truthinessFrom(!taken)
          ? NEVER
          : narrowByTest(subject, narrowByTest(subject, type, test.test, taken), branch, outcome);
      return joinBranches(db, through(test.body, true), through(test.orElse, false));
    }
    case NodeKind.Compare:
      return narrowByComparison(subject, type, test, outcome);
    case NodeKind.Call:
    case NodeKind.Await:
      return narrowByCall(subject, type, test, outcome);
    default:
      return type;
  }
}

/** At least one of the operands had this outcome. */
function narrowByAnyOperand(
  subject: Subject,
  type: Type,
  operands: readonly ast.Expression[],
  outcome: boolean,
): Type {
  const { db, scope } = subject;
  const possibilities: Type[] = [];
  for (const operand of operands) {
    const narrowed = narrowByTest(subject, type, operand, outcome);
    if (narrowed !== type) possibilities.push(narrowed);
    else if (testTruthiness(db, scope, operand) !== truthinessFrom(!outcome)) return type;
  }
  return unionOf(db, possibilities);
}
