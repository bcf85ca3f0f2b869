/** Faults of well-formed patterns that Python's compiler refuses. */
import { type Expression, type Identifier, type MatchCase, type Node, NodeKind, type Pattern } from '../ast';
import { forEachChild } from '../walk';
import type { Lowering } from './context';

/** The part of a pattern that matches every subject, if there is one. */
function catchAllIn(pattern: Pattern): Pattern | null {
  if (pattern.kind === NodeKind.MatchAs)
    return pattern.pattern === null ? pattern : catchAllIn(pattern.pattern);
  if (pattern.kind !== NodeKind.MatchOr) return null;
  return pattern.patterns.map(catchAllIn).find((found) => found !== null) ?? null;
}

function rejectCatchAll(cx: Lowering, pattern: Pattern): void {
  const catchAll = catchAllIn(pattern);
  if (catchAll !== null)
    cx.reject(catchAll, 'This pattern matches everything, so the patterns after it can never match');
}

function literalKey(cx: Lowering, key: Expression): string | null {
  if (key.kind === NodeKind.Attribute || key.kind === NodeKind.Invalid) return null;
  const hasValue = key.kind === NodeKind.Str || key.kind === NodeKind.Bytes || key.kind === NodeKind.Int;
  return hasValue ? `${key.kind} ${key.value}` : cx.text.slice(key.start, key.end).replace(/\s/g, '');
}

function checkKeys(cx: Lowering, keys: readonly Expression[]): void {
  const seen = new Set<string | null>();
  for (const key of keys) {
    const literal = literalKey(cx, key);
    if (literal !== null && seen.has(literal))
      cx.reject(key, 'This key appears more than once in the mapping pattern');
    seen.add(literal);
  }
}

function checkAlternatives(
  cx: Lowering,
  pattern: Pattern,
  alternatives: readonly Pattern[],
): (Identifier | null)[] {
  const captures = alternatives.map((alternative) => checkedCaptures(cx, alternative));
  const spell = (names: (Identifier | null)[]): string =>
    [...new Set(names.flatMap((name) => name?.name ?? []))].sort().join();
  if (new Set(captures.map(spell)).size > 1)
    cx.reject(pattern, 'Every alternative of a pattern must capture the same names');
  else for (const alternative of alternatives.slice(0, -1)) rejectCatchAll(cx, alternative);
  return captures[0];
}

/** Checks a pattern and lists the names that it captures. */
function checkedCaptures(cx: Lowering, node: Node): (Identifier | null)[] {
  if (node.kind === NodeKind.MatchOr) return checkAlternatives(cx, node, node.patterns);
  if (node.kind === NodeKind.MatchValue) return [];
  const captures: (Identifier | null)[] = [];
  forEachChild(node, (child) => captures.push(...checkedCaptures(cx, child)));
  if (node.kind === NodeKind.MatchAs || node.kind === NodeKind.MatchStar) captures.push(node.name);
  if (node.kind === NodeKind.MatchMapping) {
    checkKeys(cx, node.keys);
    captures.push(node.rest);
  }
  return captures;
}

export function checkCases(cx: Lowering, cases: readonly MatchCase[]): void {
  cases.forEach(({ pattern, guard }, index) => {
    cx.rejectRepeats(checkedCaptures(cx, pattern), 'capture');
    if (guard === null && index < cases.length - 1) rejectCatchAll(cx, pattern);
  });
}
