/** Tells the unused comments that the project's ty may need after all. */
import type { LineIndex } from '../../syntax/line-index';
import type { Diagnostic } from '../diagnostic';
import { isUnusedComment } from '../suppression/remove-unused';

/** The end of a name, a call or a subscript. */
const VALUE_END = /\w\b|[)\]]/g;

/**
 * Where we could not work out a type we report nothing, so our silence there does not show that ty finds nothing.
 * `typeAt` gives the type of the innermost expression at an offset.
 */
export function isDoubtfullyUnused(
  { tyRule, range, isBeyondTy }: Diagnostic,
  lines: LineIndex,
  typeAt: (offset: number) => string | undefined,
): boolean {
  if (!isUnusedComment({ rule: tyRule }) || isBeyondTy || range === null || lines.text[range.start] !== '#')
    return false;
  let line = lines.lineOf(range.start);
  // A comment on a line of its own is about the code below it.
  while (line < lines.lineCount && /^\s*(#|$)/.test(lines.lineText(line))) line++;
  const start = lines.lineStart(line);
  return [...lines.lineText(line).matchAll(VALUE_END)].some(
    ({ index = 0 }) => typeAt(start + index) === 'Unknown',
  );
}
