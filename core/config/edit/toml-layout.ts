/** Where things stand in the text of a TOML file. */
import { parseTOML, type AST } from 'toml-eslint-parser';
import { startsWith, type Quote, type TomlPath } from './toml-values';

export type Range = readonly [start: number, end: number];

/** A header with the pairs below it; the pairs before the first header have no header. */
export interface Section {
  readonly path: TomlPath;
  readonly header: AST.TOMLTable | null;
  readonly pairs: readonly AST.TOMLKeyValue[];
}

/** A value that is written after `=`, or inside such a value. */
export interface WrittenValue {
  readonly path: TomlPath;
  readonly node: AST.TOMLContentNode;
}

export function keyOf({ key }: AST.TOMLKeyValue): string[] {
  return key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value));
}

export class TomlLayout {
  readonly sections: readonly Section[];
  readonly newline: string;
  private readonly program: AST.TOMLProgram;

  constructor(readonly text: string) {
    this.program = parseTOML(text, { tomlVersion: '1.1' });
    const { body } = this.program.body[0];
    const headers = body.filter((node) => node.type === 'TOMLTable');
    this.sections = [
      { path: [], header: null, pairs: body.filter((node) => node.type === 'TOMLKeyValue') },
      ...headers.map((header) => ({ path: header.resolvedKey, header, pairs: header.body })),
    ];
    this.newline = /\r?\n/.exec(text)?.[0] ?? '\n';
  }

  /** The quotes that most strings of the file have. */
  get quote(): Quote {
    const count = (type: string): number => this.program.tokens.filter((token) => token.type === type).length;
    return count('LiteralString') > count('BasicString') ? "'" : '"';
  }

  /** The deepest written value on the way to `path`. */
  writtenOnPath(path: TomlPath): WrittenValue | null {
    const among = (base: TomlPath, pairs: readonly AST.TOMLKeyValue[]): WrittenValue | null => {
      const pair = pairs.find((each) => startsWith(path, [...base, ...keyOf(each)]));
      return pair ? descend({ path: [...base, ...keyOf(pair)], node: pair.value }) : null;
    };
    const descend = (written: WrittenValue): WrittenValue => {
      const { node } = written;
      const next = path[written.path.length];
      if (node.type === 'TOMLInlineTable') return among(written.path, node.body) ?? written;
      const element = node.type === 'TOMLArray' && typeof next === 'number' ? node.elements[next] : undefined;
      return element ? descend({ path: [...written.path, next], node: element }) : written;
    };
    return (
      this.sections
        .map((section) => among(section.path, section.pairs))
        .find((written) => written !== null) ?? null
    );
  }

  commentsIn([start, end]: Range): string[] {
    return this.program.comments
      .filter(({ range }) => range[0] >= start && range[1] <= end)
      .map(({ range }) => this.text.slice(...range));
  }

  /** The comma that follows an item of an array or an inline table. */
  commaAfter(offset: number): Range | null {
    const next = this.program.tokens.find(({ range }) => range[0] >= offset);
    return next?.type === 'Punctuator' && next.value === ',' ? next.range : null;
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }

  /** Before the line break. */
  lineEnd(offset: number): number {
    const end = this.text.indexOf('\n', offset);
    return end < 0 ? this.text.length : this.text[end - 1] === '\r' ? end - 1 : end;
  }

  /** The blanks before `offset` if nothing else is before it on its line, and otherwise null. */
  indentAt(offset: number): string | null {
    const before = this.text.slice(this.lineStart(offset), offset);
    return /^[ \t]*$/.test(before) ? before : null;
  }

  /** Nothing but a comment follows `offset` on its line. */
  endsLine(offset: number): boolean {
    return /^[ \t]*(#|$)/.test(this.text.slice(offset, this.lineEnd(offset)));
  }

  /** The start of the comment lines directly above the line at `offset`, or of that line. */
  startWithComments(offset: number): number {
    const start = this.lineStart(offset);
    const above = start > 0 ? this.lineStart(start - 1) : start;
    const comment = this.program.comments.find(({ range }) => range[0] >= above && range[0] < start);
    return comment && this.indentAt(comment.range[0]) !== null ? this.startWithComments(above) : start;
  }

  /** From a section's header to the end of its last pair's line. */
  rangeOf({ header, pairs }: Section): Range {
    const last = pairs.at(-1) ?? header?.key;
    return [header ? this.lineStart(header.range[0]) : 0, last ? this.lineEnd(last.range[1]) : 0];
  }

  /** The text with ranges replaced; they must not overlap. */
  replacing(...changes: readonly (readonly [Range, string])[]): string {
    const fromLast = changes
      .map((change, order) => ({ change, order }))
      .sort((a, b) => b.change[0][0] - a.change[0][0] || b.order - a.order);
    return fromLast.reduce(
      (text, { change: [[start, end], replacement] }) => text.slice(0, start) + replacement + text.slice(end),
      this.text,
    );
  }

  /** The change that removes whole lines but keeps their comments, each on a line of its own. */
  linesRemoved([from, to]: Range): readonly [Range, string] {
    const [start, end] = [this.lineStart(from), this.lineEnd(to)];
    const comments = this.commentsIn([start, end]);
    if (comments.length > 0)
      return [
        [start, end],
        comments.map((comment) => (this.indentAt(from) ?? '') + comment).join(this.newline),
      ];
    if (end < this.text.length) return [[start, this.text.indexOf('\n', end) + 1], ''];
    return [[start === 0 ? 0 : this.lineEnd(start - 1), end], ''];
  }
}
