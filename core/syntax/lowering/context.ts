import { DETACHED_ID, type Identifier, type Invalid, NodeKind, type Span, type Statement } from '../ast';
import { cutPieces } from '../grammar/pieces';
import { repairPhrase } from '../grammar/repair';
import { Frame, PIECE_SIZE, type Shape, shapeOf } from '../grammar/shapes';
import { internName } from '../names';
import type { SyntaxProblem } from '../parsed-module';
import { syntaxError, versionProblem } from '../problems';
import type { PythonVersion } from '../python-version';
import type { Scanner } from '../scanning/scanner';
import { isKeyword, type LogicalLine, Token, type TokenList } from '../scanning/tokens';

export const NOTHING: readonly never[] = [];

/** An array that grew by pushing has spare room, which adds up over a whole project's trees. */
export function trimmed<Item>(items: Item[]): readonly Item[] {
  return items.length === 0 ? NOTHING : items.slice();
}

/** A run of tokens with its tree. */
export class Phrase {
  constructor(
    private readonly pieces: readonly number[],
    readonly roots: readonly Shape[],
  ) {}

  /** The first token of a node. */
  from(shape: Shape): number {
    return this.pieces[shape.from * PIECE_SIZE + 1];
  }

  /** The token after a node. */
  to(shape: Shape): number {
    return this.pieces[shape.to * PIECE_SIZE - 1];
  }

  /** The first token of a piece. */
  tokenOf(piece: number): number {
    return this.pieces[piece * PIECE_SIZE + 1];
  }

  symbolOf(piece: number): Token | undefined {
    return this.pieces[piece * PIECE_SIZE];
  }
}

/** The state of lowering one text. */
export class Lowering {
  readonly text: string;
  readonly tokens: TokenList;
  readonly problems: SyntaxProblem[];
  errorCount = 0;
  nodeCount = 0;
  expressionDepth = 0;
  chainLength = 0;
  /** Names the construct being lowered if it forbids `yield`, `await` and `:=`. */
  restriction: string | null = null;
  hasFutureAnnotations = false;
  readonly futureImports: Statement[] = [];
  readonly importedModules: string[] = [];
  readonly outerNameOffsets: number[] = [];
  readonly restrictedOffsets: number[] = [];
  readonly testOffsets: number[] = [];
  private line: LogicalLine = { from: 0, to: 0, indent: 0, indentCharacters: 0, isFaulty: false };
  private hasLineFailed = false;

  /** With `detachedAt`, the text is a string annotation that starts at that offset of its file. */
  constructor(
    scanner: Scanner,
    private readonly detachedAt: number | null,
  ) {
    this.text = scanner.text;
    this.tokens = scanner.tokens;
    this.problems = scanner.problems;
  }

  enterLine(line: LogicalLine): void {
    this.line = line;
    this.hasLineFailed = line.isFaulty;
  }

  id(): number {
    return this.detachedAt === null ? this.nodeCount++ : DETACHED_ID;
  }

  kind(token: number): Token {
    return this.tokens.kinds[token];
  }

  spelling(token: number): string {
    return this.text.slice(this.tokens.starts[token], this.tokens.ends[token]);
  }

  /** The interned text of an operator token, which the caller knows to be of this type. */
  operator<Operator extends string>(token: number, trailing = 0): Operator {
    return internName(
      this.text.slice(this.tokens.starts[token], this.tokens.ends[token] - trailing),
    ) as Operator;
  }

  /** Where the tokens `from` up to `to` start. An empty run lies at the end of the token before it. */
  start(from: number, to: number): number {
    return from < to ? this.tokens.starts[from] + (this.detachedAt ?? 0) : this.end(to);
  }

  end(to: number): number {
    const offset = to > this.line.from ? this.tokens.ends[to - 1] : this.tokens.starts[to];
    return offset + (this.detachedAt ?? 0);
  }

  span(from: number, to: number): Span {
    return { start: this.start(from, to), end: this.end(to) };
  }

  /** Reports a fault of grammar. Only a line's first is reported: the others mostly follow from it. */
  fail(span: Span, message: string): void {
    if (!this.hasLineFailed) this.reject(span, message);
    this.hasLineFailed = true;
  }

  /** Reports code that is well formed but that Python refuses to compile. */
  reject(span: Span, message: string): void {
    this.errorCount++;
    this.problems.push(syntaxError(span, message));
  }

  needs(since: PythonVersion, span: Span, feature: string): void {
    this.problems.push(versionProblem(span, feature, since));
  }

  /** Reports the token as out of place, where `expected` or nothing in particular should be. */
  unexpected(token: number, expected: string | null): void {
    const isAtEnd = token >= this.line.to;
    const spelling = isAtEnd ? '' : this.spelling(token);
    const shown = /^[^\r\n`]{1,30}$/.test(spelling) ? `\`${spelling}\`` : 'this';
    const found = isAtEnd
      ? 'the end of the line'
      : isKeyword(this.kind(token))
        ? `the keyword ${shown}`
        : shown;
    const message =
      expected === null ? `Did not expect ${found} here` : `Expected ${expected}, but found ${found}`;
    this.fail(this.span(token, isAtEnd ? token : token + 1), message);
  }

  /** Parses some tokens, reporting and mending them if need be. */
  parse(frame: Frame, from: number, to: number): Phrase {
    if (from === to) return new Phrase(NOTHING, NOTHING);
    if (frame < Frame.Parameters) {
      const folded = cutPieces(this.tokens, frame, from, to, true);
      const roots = shapeOf(frame, folded);
      if (roots !== null && roots.length > 0) return new Phrase(folded, roots);
    }
    const pieces = cutPieces(this.tokens, frame, from, to, false);
    const roots = shapeOf(frame, pieces);
    if (roots !== null && roots.length > 0) return new Phrase(pieces, roots);
    const repair = repairPhrase(frame, pieces, to);
    if (repair.fault !== null) this.unexpected(repair.fault.token, repair.fault.expected);
    return new Phrase(repair.pieces, repair.roots);
  }

  invalid(from: number, to: number): Invalid {
    return { kind: NodeKind.Invalid, id: this.id(), start: this.start(from, to), end: this.end(to) };
  }

  /** The tokens should be one name. After an error the name may be a keyword, or empty. */
  nameIn(from: number, to: number): string {
    if (from === to || this.kind(from) !== Token.Name) this.unexpected(from, 'a name');
    else if (to > from + 1) this.fail(this.span(from, to), 'Only a plain name is allowed here');
    return to === from + 1 ? this.tokens.names[from] : '';
  }

  identifier(from: number, to: number): Identifier {
    const name = this.nameIn(from, to);
    return { kind: NodeKind.Identifier, id: this.id(), start: this.start(from, to), end: this.end(to), name };
  }

  /** An identifier that is given a value. */
  boundName(from: number, to: number): Identifier {
    const identifier = this.identifier(from, to);
    this.checkBindable(identifier);
    return identifier;
  }

  checkBindable(node: Span & { readonly name: string }): void {
    if (node.name === '__debug__')
      this.reject(node, '`__debug__` is a constant: it cannot be assigned or deleted');
  }

  /** Reports each name that an earlier one in the list already has. */
  rejectRepeats(names: readonly (Identifier | null)[], what: string): void {
    const seen = new Set<string>();
    for (const name of names) {
      if (name === null || name.name === '') continue;
      if (seen.has(name.name)) this.reject(name, `The ${what} \`${name.name}\` appears more than once`);
      seen.add(name.name);
    }
  }

  restricted<Result>(restriction: string | null, lower: () => Result): Result {
    const outer = this.restriction;
    this.restriction = restriction;
    const result = lower();
    this.restriction = outer;
    return result;
  }
}
