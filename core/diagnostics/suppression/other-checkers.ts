/** Comments that silence mypy, Pyright or Pyrefly, which ty passes over. */
import type { Span } from '../../syntax/ast';
import type { LineIndex } from '../../syntax/line-index';

export type OtherChecker = 'mypy' | 'Pyright' | 'Pyrefly';

/** The span is the text that it applies to. */
export interface OtherIgnore extends Span {
  readonly checker: OtherChecker;
}

/** A `type: ignore` without codes, or with one of ty's, is ty's own business. */
const FORMS: readonly (readonly [OtherChecker, RegExp])[] = [
  ['mypy', /#\s*type\s*:\s*ignore\s*\[(?![^\]]*\bty:)\s*\w[^\]]*\]/],
  ['Pyright', /#\s*pyright\s*:\s*ignore\b/],
  ['Pyrefly', /#\s*pyrefly\s*:\s*ignore\b(?!-)/],
];
const WHOLE_FILE = /^#\s*(mypy|pyrefly)\s*:\s*ignore-errors\b/;

export function otherIgnoresOf(lines: LineIndex, comments: readonly Span[]): OtherIgnore[] {
  return comments.flatMap(({ start, end }): OtherIgnore[] => {
    const text = lines.text.slice(start, end);
    const everywhere = WHOLE_FILE.exec(text)?.[1];
    if (everywhere)
      return [{ checker: everywhere === 'mypy' ? 'mypy' : 'Pyrefly', start: 0, end: lines.text.length }];
    const checker = FORMS.find(([, form]) => form.test(text))?.[0];
    if (checker === undefined) return [];
    const line = lines.lineOf(start);
    // Pyrefly's may stand alone above the line that it is for.
    const isAbove =
      checker === 'Pyrefly' && lines.lineText(line).trim() === text.trim() && line < lines.lineCount;
    return [{ checker, start: lines.lineStart(line), end: isAbove ? lines.lineEnd(line + 1) : end }];
  });
}

/** The codes of the other checkers do not match our rules one to one, so a comment covers whatever starts or ends on its line. */
export function otherIgnoreAt(ignores: readonly OtherIgnore[], range: Span): OtherChecker | undefined {
  return ignores.find(({ start, end }) =>
    [range.start, range.end].some((offset) => start <= offset && offset <= end),
  )?.checker;
}
