/** Splits a type into the values that a pattern can match and those that it can fail on. */
import type { Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { boolLiteral } from '../../types/create';
import { noneType } from '../../types/known';
import type { Type } from '../../types/model';
import { joinBranches, mapUnion } from '../../types/unions';
import type { Program } from '../program';
import { matchClass, unmatchedByClass } from './class-patterns';
import { narrowByIdentity } from './comparisons';
import { narrowByEquality } from './equality';
import { matchMapping, unmatchedByMapping } from './mapping-patterns';
import { matchSequence, unmatchedBySequence } from './sequence-patterns';
import { hasStrictEquality, operandType, type Site } from './subject';

export class Matcher implements Site {
  /** The types that `wanted` is bound to, on the ways in which the pattern can match. */
  readonly captured: Type[] = [];

  constructor(
    readonly db: Program,
    readonly scope: Scope,
    private readonly wanted: string | null = null,
  ) {}

  capture(name: ast.Identifier | null, type: () => Type): void {
    if (name?.name === this.wanted) this.captured.push(type());
  }

  /** What was captured on the way to a failure is forgotten. */
  attempt(match: () => Type): Type {
    const count = this.captured.length;
    const result = match();
    if (result === NEVER) this.captured.length = count;
    return result;
  }

  matched(type: Type, pattern: ast.Pattern): Type {
    const { db } = this;
    const byMember = (match: (member: Type) => Type): Type =>
      mapUnion(db, type, (member) => this.attempt(() => match(member)));
    switch (pattern.kind) {
      case NodeKind.MatchValue:
      case NodeKind.MatchSingleton:
        return this.compared(type, pattern, true);
      case NodeKind.MatchAs: {
        const narrowed = pattern.pattern ? this.matched(type, pattern.pattern) : type;
        this.capture(pattern.name, () => narrowed);
        return narrowed;
      }
      case NodeKind.MatchOr: {
        let rest = type;
        let result: Type = NEVER;
        for (const alternative of pattern.patterns) {
          result = joinBranches(db, result, this.matched(rest, alternative));
          rest = this.unmatched(rest, alternative);
        }
        return result;
      }
      case NodeKind.MatchSequence:
        return byMember((member) => matchSequence(this, member, pattern));
      case NodeKind.MatchMapping:
        return byMember((member) => matchMapping(this, member, pattern));
      case NodeKind.MatchClass:
        return byMember((member) => matchClass(this, member, pattern));
      case NodeKind.MatchStar:
        return type;
    }
  }

  unmatched(type: Type, pattern: ast.Pattern): Type {
    const { db } = this;
    switch (pattern.kind) {
      case NodeKind.MatchValue:
      case NodeKind.MatchSingleton:
        return this.compared(type, pattern, false);
      case NodeKind.MatchAs:
        return pattern.pattern ? this.unmatched(type, pattern.pattern) : NEVER;
      case NodeKind.MatchOr:
        return pattern.patterns.reduce((rest, alternative) => this.unmatched(rest, alternative), type);
      case NodeKind.MatchSequence:
        return mapUnion(db, type, (member) => unmatchedBySequence(this, member, pattern));
      case NodeKind.MatchMapping:
        return mapUnion(db, type, (member) => unmatchedByMapping(this, member, pattern));
      case NodeKind.MatchClass:
        return mapUnion(db, type, (member) => unmatchedByClass(this, member, pattern));
      case NodeKind.MatchStar:
        return NEVER;
    }
  }

  /** `matched` for a question whose captures do not count. */
  canMatch(type: Type, pattern: ast.Pattern): boolean {
    return new Matcher(this.db, this.scope).matched(type, pattern) !== NEVER;
  }

  alwaysMatches(type: Type, pattern: ast.Pattern): boolean {
    return this.unmatched(type, pattern) === NEVER;
  }

  private compared(type: Type, pattern: ast.MatchValue | ast.MatchSingleton, outcome: boolean): Type {
    const { db } = this;
    if (pattern.kind === NodeKind.MatchSingleton)
      return narrowByIdentity(
        db,
        type,
        pattern.value === null ? noneType(db) : boolLiteral(db, pattern.value),
        outcome,
      );
    const value = operandType(this, pattern.value);
    return narrowByEquality({ db, operator: '==', isStrict: hasStrictEquality(this) }, type, value, outcome);
  }
}
