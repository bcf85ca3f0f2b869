/** `match` statements: what each case leaves for the next, and what it says about the subject. */
import type { PatternDefinition, Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { Truthiness, type Type } from '../../types/model';
import { defineObjectQuery } from '../../types/query';
import { widenInCycle } from '../../types/promotion';
import { unionOf } from '../../types/unions';
import { testTruthiness } from '../operations';
import type { Program } from '../program';
import { isLiteralTag } from './comparisons';
import { Matcher } from './matcher';
import { alignPatterns } from './sequence-patterns';
import { namesPlace, operandType, type Subject } from './subject';
import { narrowByTag } from './tags';

type CaseSite = readonly [scope: Scope, match: ast.Match, caseIndex: number];

const typeReachingCase = defineObjectQuery<Program, ast.MatchCase, Type, CaseSite>({
  seed: () => NEVER,
  widen: widenInCycle,
  compute(db, _, [scope, match, caseIndex]): Type {
    if (caseIndex === 0) return operandType({ db, scope }, match.subject);
    const previous = match.cases[caseIndex - 1];
    return typeLeftBy(db, scope, previous, typeReachingCase(db, previous, [scope, match, caseIndex - 1]));
  },
});

function typeLeftBy(db: Program, scope: Scope, { pattern, guard }: ast.MatchCase, type: Type): Type {
  if (guard && testTruthiness(db, scope, guard) !== Truthiness.AlwaysTrue) return type;
  return new Matcher(db, scope).unmatched(type, pattern);
}

/** The values of the subject that no case is sure to take. */
export function unmatchedSubject(db: Program, scope: Scope, match: ast.Match): Type {
  const last = match.cases.length - 1;
  return last < 0 ? NEVER : typeLeftBy(db, scope, match.cases[last], subjectAt(db, scope, match, last));
}

/** Going through the cases in strides keeps the recursion shallow. */
const STRIDE = 32;

function subjectAt(db: Program, scope: Scope, match: ast.Match, caseIndex: number): Type {
  for (let index = STRIDE; index < caseIndex; index += STRIDE)
    typeReachingCase(db, match.cases[index], [scope, match, index]);
  return typeReachingCase(db, match.cases[caseIndex], [scope, match, caseIndex]);
}

/** Whether a case's pattern matches what the earlier cases leave. Its guard is a predicate of its own. */
export function patternTruthiness(
  db: Program,
  scope: Scope,
  match: ast.Match,
  caseIndex: number,
): Truthiness {
  const type = subjectAt(db, scope, match, caseIndex);
  const { pattern } = match.cases[caseIndex];
  const matcher = new Matcher(db, scope);
  if (matcher.unmatched(type, pattern) === NEVER) return Truthiness.AlwaysTrue;
  return matcher.matched(type, pattern) === NEVER ? Truthiness.AlwaysFalse : Truthiness.Ambiguous;
}

/** Every alternative of an `or` pattern binds the same names, so each capture has the type of them all. */
export function captureType(db: Program, { scope, owner, target }: PatternDefinition): Type {
  const caseIndex = owner.cases.findIndex(
    ({ pattern }) => pattern.start <= target.start && target.end <= pattern.end,
  );
  const matcher = new Matcher(db, scope, target.name);
  matcher.matched(subjectAt(db, scope, owner, caseIndex), owner.cases[caseIndex].pattern);
  return unionOf(db, matcher.captured);
}

/** The type of a place that is the matched expression, an element of it, or the owner of it. */
export function narrowByPattern(
  subject: Subject,
  type: Type,
  node: ast.Expression,
  pattern: ast.Pattern,
  outcome: boolean,
): Type {
  const { db, scope, place } = subject;
  const matcher = new Matcher(db, scope);
  const apply = (value: Type): Type =>
    outcome ? matcher.matched(value, pattern) : matcher.unmatched(value, pattern);
  if (namesPlace(node, place)) return apply(type);
  if (node.kind === NodeKind.Tuple || node.kind === NodeKind.List)
    return outcome ? narrowElement(subject, type, node.elements, pattern) : type;
  return narrowByTag(subject, type, node, (tag) => !isLiteralTag(db, tag) || apply(tag) !== NEVER, true);
}

/** `match a, b:` narrows `a` and `b` in a case that matches. */
function narrowElement(
  subject: Subject,
  type: Type,
  elements: readonly ast.Expression[],
  pattern: ast.Pattern,
): Type {
  const { db, scope } = subject;
  if (pattern.kind === NodeKind.MatchAs)
    return pattern.pattern ? narrowElement(subject, type, elements, pattern.pattern) : type;
  if (pattern.kind === NodeKind.MatchOr)
    return unionOf(
      db,
      pattern.patterns.map((one) => narrowElement(subject, type, elements, one)),
    );
  if (
    pattern.kind !== NodeKind.MatchSequence ||
    elements.some((element) => element.kind === NodeKind.Starred)
  )
    return type;
  const aligned = alignPatterns(pattern.patterns, elements.length);
  if (!aligned) return NEVER;
  const matcher = new Matcher(db, scope);
  return elements.reduce((narrowed, element, index) => {
    const part = aligned[index];
    if (!part) return narrowed;
    if (matcher.matched(operandType(subject, element), part) === NEVER) return NEVER;
    const isReboundLater = elements
      .slice(index + 1)
      .some((later) => later.kind === NodeKind.Named && namesPlace(later, subject.place));
    return isReboundLater ? narrowed : narrowByPattern(subject, narrowed, element, part, true);
  }, type);
}
