import type { Expression, Str } from './ast';

/** The expression that a string annotation holds, or null if it holds none. */
export function parseAnnotationString(_node: Str): Expression | null {
  return null;
}
