/** The edits that remove unused suppression comments, or their unused rules. */
import type { Span } from '../../syntax/ast';
import { cellAt } from '../../syntax/notebook';
import type { SourceText, TextEdit } from '../../syntax/source-text';
import type { Diagnostic } from '../diagnostic';

export function isUnusedComment({ rule }: Pick<Diagnostic, 'rule'>): boolean {
  return rule === 'unused-ignore-comment' || rule === 'unused-type-ignore-comment';
}

function removal(text: string, { start, end }: Span): Span {
  const lineStart = Math.max(text.lastIndexOf('\n', start), text.lastIndexOf('\r', start)) + 1;
  const before = text.slice(lineStart, start);
  const after = /[^\r\n]*(?:\r\n?|\n)?/y;
  after.lastIndex = end;
  const rest = after.exec(text)?.[0] ?? '';
  const lengthOf = (pattern: RegExp, part: string): number => pattern.exec(part)?.[0].length ?? 0;
  if (text[start] !== '#') {
    const following = lengthOf(/^\s*,\s*(?=[^\s\]])/, rest);
    return following > 0
      ? { start, end: end + following }
      : { start: start - lengthOf(/\s*,\s*$/, before), end };
  }
  if (rest.trim() !== '') return { start, end: end + lengthOf(/^[ \t]*/, rest) };
  if (before.trim() === '') return { start: lineStart, end: end + rest.length };
  return { start: start - lengthOf(/[ \t]*$/, before), end: end + lengthOf(/^[ \t]*/, rest) };
}

export function unusedCommentEdits(source: SourceText, diagnostics: readonly Diagnostic[]): TextEdit[] {
  return commentRemoval(
    source,
    diagnostics.filter(isUnusedComment).flatMap(({ range }) => range ?? []),
  );
}

/** Each part is a whole suppression comment, or some of the rules in one. */
export function commentRemoval({ text, notebook }: SourceText, parts: readonly Span[]): TextEdit[] {
  // The line break after a cell is not the cell's own.
  const limit = (offset: number): number => (notebook && cellAt(notebook, offset)?.end) ?? text.length;
  const spans = parts.map((part) => removal(text, part));
  let reached = 0;
  return spans
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }) => ({
      start: Math.max(start, reached),
      end: (reached = Math.min(end, limit(start))),
      text: '',
    }));
}
