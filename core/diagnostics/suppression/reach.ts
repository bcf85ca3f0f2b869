/** Which text a comment applies to, and where one can be put. */
import type { Span } from '../../syntax/ast';
import { countUpTo, type LineIndex } from '../../syntax/line-index';
import { Scanner } from '../../syntax/scanning/scanner';
import { Token } from '../../syntax/scanning/tokens';

export class CommentReach {
  readonly comments: readonly Span[];
  private readonly statements: readonly Span[];
  private readonly statementEnds: readonly number[];
  /** Lines that end inside a string or in a backslash, and so cannot end in a comment. */
  private readonly joined = new Set<number>();
  private readonly codeLines = new Set<number>();

  constructor(
    private readonly lines: LineIndex,
    isNotebook: boolean,
  ) {
    const scanner = new Scanner(lines.text, isNotebook);
    scanner.scan();
    const { kinds, starts, ends, count } = scanner.tokens;
    this.comments = scanner.comments;
    this.statements = scanner.lines.map(({ from, to }) => ({ start: starts[from], end: ends[to - 1] }));
    this.statementEnds = this.statements.map(({ end }) => end);
    for (let token = 0; token < count; token++) {
      const first = lines.lineOf(starts[token]);
      this.codeLines.add(first);
      if (kinds[token] !== Token.String && kinds[token] !== Token.FStringText) continue;
      for (let line = lines.lineOf(ends[token]) - 1; line >= first; line--) this.joined.add(line);
    }
    const commented = new Set(this.comments.map(({ start }) => lines.lineOf(start)));
    for (const { index = 0 } of lines.text.matchAll(/\\[\r\n]/g))
      if (!commented.has(lines.lineOf(index))) this.joined.add(lines.lineOf(index));
  }

  /** Whether the comment comes before all code, and so applies to the whole file. */
  isAtTop(comment: Span): boolean {
    return comment.start < (this.statements.at(0)?.start ?? Infinity);
  }

  /** The comment's own line, with the lines that are joined to it. */
  ownLine(comment: Span): Span {
    let line = this.lines.lineOf(comment.start);
    while (this.joined.has(line - 1)) line--;
    return { start: this.lines.lineStart(line), end: comment.end };
  }

  /** A comment alone on its line also reaches the next statement, or inside a statement the next line of code. */
  withFollowingCode(comment: Span): Span {
    const own = this.ownLine(comment);
    if (this.lines.text.slice(own.start, comment.start).trim() !== '') return own;
    const statement = this.statements.at(countUpTo(this.statementEnds, comment.start));
    if (statement === undefined) return own;
    if (statement.start > comment.start) return { start: own.start, end: this.endOfLineAt(statement.end) };
    let line = this.lines.lineOf(comment.start);
    while (line < this.lines.lineCount && !this.codeLines.has(line)) line++;
    return { start: own.start, end: this.endOfLineAt(this.lines.lineStart(line)) };
  }

  /** The end of the first line, from an offset on, that can end in a comment. */
  endOfLineAt(offset: number): number {
    let line = this.lines.lineOf(offset);
    while (this.joined.has(line)) line++;
    return this.lines.lineEnd(line);
  }
}
