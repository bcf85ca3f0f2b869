/** Groups logical lines into blocks by their indentation. */
import { type Block, type Statement } from '../ast';
import type { Tree } from '../bodies';
import { MAX_BLOCK_DEPTH, MAX_SYNTAX_ERRORS } from '../limits';
import { type LogicalLine, Token } from '../scanning/tokens';
import { lowerCompoundStatement } from './compound-statements';
import { type Lowering, NOTHING, trimmed } from './context';
import { blankDocstring, type FunctionHead, canWait } from './skimming';
import { addSimpleStatements } from './simple-statements';

/** The line that opens a clause. Its tokens after the keyword are `from` up to `colon`. */
export interface Header {
  readonly line: LogicalLine;
  readonly from: number;
  readonly colon: number;
  readonly start: number;
}

const MIXED_TABS = 'The indentation here mixes tabs and spaces in a way that depends on the width of a tab';

export class BlockReader {
  /** Where the last line that was read ends, which is where every statement around it ends. */
  end = 0;
  private next = 0;
  private depth = 0;

  constructor(
    readonly cx: Lowering,
    private readonly lines: readonly LogicalLine[],
    readonly tree: Tree,
    private readonly skims: boolean,
  ) {}

  /** The next line, if it is indented as `sibling` is. */
  peekBeside(sibling: LogicalLine): LogicalLine | null {
    const line = this.peek();
    return line?.indent === sibling.indent ? line : null;
  }

  peek(): LogicalLine | null {
    return this.next < this.lines.length ? this.lines[this.next] : null;
  }

  takeLine(): LogicalLine {
    const line = this.lines[this.next++];
    this.cx.enterLine(line);
    this.end = this.cx.end(line.to);
    return line;
  }

  /** Reads a line that opens a clause with this many keywords. */
  takeHeader(keywords = 1): Header {
    const line = this.takeLine();
    const from = line.from + keywords;
    return {
      line,
      from,
      colon: this.cx.tokens.find(Token.Colon, from, line.to),
      start: this.cx.start(line.from, from),
    };
  }

  /** Reads the statements of a clause, once its header has been lowered. */
  body(header: Header): Block {
    const statements: Statement[] = [];
    if (header.colon + 1 < header.line.to)
      addSimpleStatements(this.cx, header.colon + 1, header.line.to, statements);
    else this.indented(header, () => this.addStatement(statements));
    return trimmed(statements);
  }

  /** Null when skimming leaves the body for later. */
  functionBody(header: Header, head: FunctionHead): Block | null {
    if (!this.skims || header.colon + 1 !== header.line.to) return this.body(header);
    let after = this.next;
    while (after < this.lines.length && this.lines[after].indent > header.line.indent) after++;
    if (!canWait(this.cx.tokens, this.lines.slice(this.next, after), head)) return this.body(header);
    this.next = after - 1;
    this.takeLine();
    return null;
  }

  /** Calls `read` for each statement that is indented below a header. */
  indented({ line, colon }: Header, read: () => void): void {
    const { cx } = this;
    if (colon === line.to) cx.unexpected(colon, '`:`');
    const first = this.peek();
    if (first === null || first.indent <= line.indent) {
      const place = first === null ? cx.span(line.to, line.to) : cx.span(first.from, first.from + 1);
      return cx.fail(place, `Expected an indented block after the \`${cx.spelling(line.from)}\` line`);
    }
    if (first.indentCharacters <= line.indentCharacters) this.rejectIndent(first, MIXED_TABS);
    if (this.depth === MAX_BLOCK_DEPTH) {
      this.rejectIndent(
        first,
        `Blocks nest more than ${MAX_BLOCK_DEPTH} deep here, so this one is not checked`,
      );
      while ((this.peek()?.indent ?? 0) > line.indent) this.takeLine();
      return;
    }
    this.depth++;
    this.readLines(line.indent, first, read);
    this.depth--;
  }

  module(): Block {
    const first = this.peek();
    if (first === null) return NOTHING;
    const statements: Statement[] = [];
    this.readLines(-1, { ...first, indent: 0, indentCharacters: 0 }, () => this.addStatement(statements));
    return statements;
  }

  addStatement(into: Statement[]): void {
    if (lowerCompoundStatement(this, into)) return;
    const line = this.takeLine();
    const isDocstring = line.to === line.from + 1 && this.cx.kind(line.from) === Token.String;
    if (this.skims && isDocstring) into.push(blankDocstring(this.cx, line));
    else addSimpleStatements(this.cx, line.from, line.to, into);
  }

  /** A wrongly indented run of lines is reported once, and stays in the block. */
  private readLines(outerIndent: number, first: LogicalLine, read: () => void): void {
    let accepted = first;
    for (let line = this.peek(); line !== null && line.indent > outerIndent; line = this.peek()) {
      if (this.cx.errorCount > MAX_SYNTAX_ERRORS) return;
      const model = line.indent === first.indent ? first : accepted;
      if (line.indent !== model.indent) {
        const previous = this.lines[this.next - 1];
        const isDedent = this.next > 0 && line.indent < previous.indent;
        if (!isDedent || !previous.isFaulty) {
          this.rejectIndent(
            line,
            isDedent
              ? 'This indentation matches no enclosing block'
              : 'This line is indented, but no block starts here',
          );
        }
      } else if (line.indentCharacters !== model.indentCharacters) this.rejectIndent(line, MIXED_TABS);
      accepted = line;
      read();
    }
  }

  private rejectIndent(line: LogicalLine, message: string): void {
    const end = this.cx.tokens.starts[line.from];
    this.cx.reject({ start: end - line.indentCharacters, end }, message);
  }
}
