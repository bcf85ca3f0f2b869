/**
 * What a condition or a pattern says about a place. The answer is a type to intersect with what was known before;
 * `places/` decides which conditions lie on the way to a use.
 *
 * ```python
 * def f(x: int | str | None):
 *     if x is not None:              # ~None
 *         if isinstance(x, str): x   # (int | str | None) & ~None & str, which is str
 * ```
 */
export { narrow, narrowByTruthiness } from './narrow';
export { checkPattern } from './pattern-checks';
export { captureType, patternTruthiness, unmatchedSubject } from './patterns';
export { hasStrictEquality } from './subject';
