/**
 * Cuts source text into tokens and logical lines. tree-sitter's own handling of indentation, line
 * ends, numbers and strings is too lenient in some places and too strict in others, so it sees none of them.
 */
import type { Span } from '../ast';
import { MAX_BRACKET_DEPTH, MAX_SYNTAX_ERRORS } from '../limits';
import type { SyntaxProblem } from '../parsed-module';
import { syntaxError } from '../problems';
import {
  afterCharacter,
  Char,
  isAsciiWordCharacter,
  isDigit,
  isLineBreak,
  isQuote,
  lineEnd,
  matchEnd,
} from './characters';
import { escapeEnd, namingMagicEnd, nextNameStart, timedAssignmentStart } from './ipython';
import { scanOperator } from './operators';
import { scanPlainTokens } from './plain-tokens';
import { scanString } from './strings';
import { closerOf, isKeyword, isStatementKeyword, type LogicalLine, Token, TokenList } from './tokens';
import { wordAt, wordOf } from './words';

const NUMBER =
  /0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|(?:\d(?:_?\d)*(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:e[-+]?\d(?:_?\d)*)?j?/iy;
const WORD = /\w*/y;
/** Python lets these follow a number with no space, as in `1if x else 2`. */
const KEYWORD_AFTER_NUMBER = /^(?:and|else|for|i[fns]|not|or)$/;
const UNICODE_NAME = /[_\p{XID_Start}]\p{XID_Continue}*/uy;
const STRING_PREFIX = /^(?:[rubft]|r[bft]|[bft]r)$/;
const NOT_A_STATEMENT = / *=|[\u0080-\uffff]/y;
const TAB_WIDTH = 8;

/** A line break inside brackets at which the statement probably ends, should they never close. */
interface LikelyEnd {
  readonly position: number;
  readonly tokenCount: number;
  readonly commentCount: number;
  readonly problemCount: number;
  readonly open: readonly number[];
}

export class NestingTooDeep extends Error {}

/** Parsing is synchronous and never nests, so every scan can reuse the same arrays. */
const SHARED_TOKENS = new TokenList();

export class Scanner {
  readonly tokens = SHARED_TOKENS;
  readonly lines: LogicalLine[] = [];
  readonly comments: Span[] = [];
  readonly problems: SyntaxProblem[] = [];
  /** The tokens of the brackets and f-strings that are open. */
  readonly open: number[] = [];
  position = 0;
  private errorCount = 0;
  private isLineFaulty = false;
  private likelyEnd: LikelyEnd | null = null;

  constructor(
    readonly text: string,
    private readonly isNotebook: boolean,
  ) {
    this.tokens.count = 0;
  }

  scan(): void {
    try {
      while (this.position < this.text.length && this.errorCount <= MAX_SYNTAX_ERRORS) this.scanLine();
    } catch (error) {
      if (!(error instanceof NestingTooDeep)) throw error;
      const message = `Brackets nest more than ${MAX_BRACKET_DEPTH} deep here, so the rest of the file is not checked`;
      this.problems.push(syntaxError({ start: this.position - 1, end: this.position }, message));
    }
  }

  /** Only the first error of a logical line is reported: the others mostly follow from it. */
  fail(start: number, end: number, message: string): void {
    if (this.isLineFaulty) return;
    this.isLineFaulty = true;
    this.errorCount++;
    this.problems.push(syntaxError({ start, end }, message));
  }

  /** Adds the token that lies between the current position and `end`. */
  take(kind: Token, end: number): number {
    const token = this.tokens.add(kind, this.position, end);
    this.position = end;
    return token;
  }

  takeOpener(kind: Token, end: number): void {
    if (this.open.push(this.take(kind, end)) > MAX_BRACKET_DEPTH) throw new NestingTooDeep();
  }

  /** Closes the innermost opener with the text up to `end`. */
  takeCloser(end: number): void {
    const { tokens } = this;
    const opener = this.open[this.open.length - 1];
    this.open.pop();
    this.take(
      tokens.kinds[opener] === Token.FStringStart ? Token.FStringEnd : closerOf(tokens.kinds[opener]),
      end,
    );
    tokens.next[opener] = tokens.count;
  }

  /** Closes openers with empty tokens, placed right after the last real one, until `depth` remain. */
  closeDownTo(depth: number): void {
    const { position } = this;
    this.position = this.tokens.ends[this.tokens.count - 1];
    while (this.open.length > depth) this.takeCloser(this.position);
    this.position = position;
  }

  /**
   * Scans one token, comment or run of spaces, but no line break. A closing bracket cannot close
   * the first `floor` openers.
   */
  scanToken(code: number, floor: number): void {
    const { text, position } = this;
    if (code === Char.Space || code === Char.Tab || code === Char.FormFeed) this.position++;
    else if (isDigit(code) || (code === Char.Dot && isDigit(text.charCodeAt(position + 1))))
      this.scanNumber();
    else if (isAsciiWordCharacter(code) || code >= Char.FirstNonAscii) this.scanWord();
    else if (isQuote(code)) scanString(this, '');
    else if (code === Char.Hash) {
      this.position = lineEnd(text, position);
      this.comments.push({ start: position, end: this.position });
    } else if (code === Char.Backslash && isLineBreak(text.charCodeAt(position + 1))) {
      this.position = afterCharacter(text, position + 1);
      if (this.position === text.length)
        this.fail(position, position + 1, 'The file ends after a line continuation');
    } else scanOperator(this, code, floor);
  }

  takeJunk(): void {
    const { text, position } = this;
    const point = text.codePointAt(position) ?? 0;
    const character = String.fromCodePoint(point);
    const isVisible = /[^\p{C}\p{Z}`]/u.test(character);
    const shown = isVisible ? `\`${character}\`` : `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
    this.fail(position, position + character.length, `The character ${shown} is not allowed here`);
    this.take(Token.Junk, position + character.length);
  }

  private scanLine(): void {
    const { text, tokens } = this;
    const lineStart = this.position;
    const indent = this.skipIndent();
    const indentCharacters = Math.min(indent, this.position - lineStart);
    const from = tokens.count;
    this.isLineFaulty = false;
    this.likelyEnd = null;
    while (this.position < text.length) {
      if (!this.isNotebook) this.position = scanPlainTokens(text, this.position, tokens, this.open);
      if (this.position === text.length) break;
      const code = text.charCodeAt(this.position);
      if (code === Char.Space) this.position++;
      else if (isLineBreak(code)) {
        if (this.open.length === 0 || !this.continueInBrackets(from, indent)) break;
      } else if (!this.isNotebook || !this.scanEscape(from)) this.scanToken(code, 0);
    }
    if (this.open.length > 0) this.abandonBrackets(from);
    if (tokens.count > from)
      this.lines.push({ from, to: tokens.count, indent, indentCharacters, isFaulty: this.isLineFaulty });
    this.position = afterCharacter(text, this.position);
  }

  /** Passes a line break inside brackets. False if what follows shows that they are never closed. */
  private continueInBrackets(lineFrom: number, indent: number): boolean {
    const { text, position, open } = this;
    this.position = afterCharacter(text, position);
    const isOutdented = this.skipIndent() <= indent && !'\r\n#)]}'.includes(text.charAt(this.position));
    const startsStatement = this.isAtStatementKeyword();
    if (this.likelyEnd?.open[0] !== open[0]) {
      const mayEnd = isOutdented || startsStatement || this.endsLikeHeader(lineFrom);
      this.likelyEnd = mayEnd ? this.likelyEndAt(position) : null;
    }
    // Without the second test, a file of unclosed lines would run into the limit on nesting.
    return !startsStatement && (this.likelyEnd === null || open.length < MAX_BRACKET_DEPTH * 0.9);
  }

  private endsLikeHeader(lineFrom: number): boolean {
    const { kinds, count } = this.tokens;
    return kinds[count - 1] === Token.Colon && isKeyword(kinds[lineFrom]);
  }

  private skipIndent(): number {
    const { text } = this;
    let { position } = this;
    let column = 0;
    for (; position < text.length; position++) {
      const code = text.charCodeAt(position);
      if (code === Char.Space) column++;
      else if (code === Char.Tab) column += TAB_WIDTH - (column % TAB_WIDTH);
      else if (code === Char.FormFeed) column = 0;
      else break;
    }
    this.position = position;
    return column;
  }

  /** A keyword before `=` is a mistaken argument name, as in `f(class="x")`. */
  private isAtStatementKeyword(): boolean {
    const { text, position } = this;
    const end = this.asciiWordEnd();
    if (end === position || !isStatementKeyword(wordAt(text, position, end).kind)) return false;
    return matchEnd(NOT_A_STATEMENT, text, end) === end;
  }

  private likelyEndAt(position: number): LikelyEnd {
    return {
      position,
      tokenCount: this.tokens.count,
      commentCount: this.comments.length,
      problemCount: this.problems.length,
      open: [...this.open],
    };
  }

  private abandonBrackets(lineFrom: number): void {
    const { tokens, open, likelyEnd } = this;
    const rewinds = likelyEnd?.open[0] === open[0];
    if (rewinds) {
      this.position = likelyEnd.position;
      tokens.count = likelyEnd.tokenCount;
      this.comments.length = likelyEnd.commentCount;
      if (this.problems.splice(likelyEnd.problemCount).some(({ since }) => since === null))
        this.isLineFaulty = false;
      open.splice(0, open.length, ...likelyEnd.open);
    }
    const end = tokens.ends[tokens.count - 1];
    const bracket = this.text[tokens.starts[open[open.length - 1]]];
    if (rewinds) this.fail(end, end, `A \`${bracket}\` in this statement is never closed`);
    else this.fail(this.position, this.position, `The file ends while a \`${bracket}\` is still open`);
    // In `def f(a, b:` the colon belongs after the missing bracket.
    const keepsColon = this.endsLikeHeader(lineFrom);
    if (keepsColon) tokens.count--;
    this.closeDownTo(0);
    if (keepsColon) tokens.add(Token.Colon, end - 1, end);
  }

  private scanEscape(lineFrom: number): boolean {
    const { tokens } = this;
    const startsLine = tokens.count === lineFrom;
    if (!startsLine && (this.open.length > 0 || tokens.kinds[tokens.count - 1] !== Token.Equal)) return false;
    if (startsLine && this.scanDefiningMagic()) return true;
    const end = escapeEnd(this.text, this.position, startsLine);
    if (end === this.position) return false;
    this.take(Token.Escape, end);
    return true;
  }

  /** `%time a = f()` is read as `a = f()`, and `%store -r a b` as `a = b = ` and an escape. */
  private scanDefiningMagic(): boolean {
    const { text, position } = this;
    this.position = timedAssignmentStart(text, position);
    if (this.position > position) return true;
    this.position = namingMagicEnd(text, position);
    if (this.position === position) return false;
    while (nextNameStart(text, this.position) > this.position) {
      this.position = nextNameStart(text, this.position);
      this.scanWord();
      this.take(Token.Equal, this.position);
    }
    this.take(Token.Escape, this.position);
    return true;
  }

  private asciiWordEnd(): number {
    const { text } = this;
    let end = this.position;
    while (end < text.length && isAsciiWordCharacter(text.charCodeAt(end))) end++;
    return end;
  }

  private scanWord(): void {
    const { text, position } = this;
    let end = this.asciiWordEnd();
    const following = end < text.length ? text.charCodeAt(end) : 0;
    if (isQuote(following)) {
      const prefix = text.slice(position, end).toLowerCase();
      if (STRING_PREFIX.test(prefix)) return scanString(this, prefix);
    }
    const isAscii = following < Char.FirstNonAscii;
    if (!isAscii) end = matchEnd(UNICODE_NAME, text, position);
    if (end === position) return this.takeJunk();
    const { kind, name } = isAscii
      ? wordAt(text, position, end)
      : wordOf(text.slice(position, end).normalize('NFKC'));
    this.tokens.add(kind, position, end, name);
    this.position = end;
  }

  private scanNumber(): void {
    const { text, position } = this;
    const end = matchEnd(NUMBER, text, position);
    const wordEnd = matchEnd(WORD, text, end);
    if (wordEnd > end && !KEYWORD_AFTER_NUMBER.test(text.slice(end, wordEnd))) {
      this.fail(
        position,
        wordEnd,
        `\`${text.slice(position, Math.min(wordEnd, position + 40))}\` is not a valid number`,
      );
      this.take(Token.Number, end);
      this.position = wordEnd;
      return;
    }
    if (end - position > 1 && /^0[0_]*[1-9][\d_]*$/.test(text.slice(position, end))) {
      this.fail(position, end, 'A decimal integer cannot start with a zero; an octal one starts with `0o`');
    }
    this.take(Token.Number, end);
  }
}
