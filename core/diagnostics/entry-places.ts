/** A baseline entry has columns but no line. This finds the lines on which those columns fit the code. */
import { LineIndex } from '../syntax/line-index';
import { Scanner } from '../syntax/scanning/scanner';
import { Token } from '../syntax/scanning/tokens';
import type { SourceText } from '../syntax/source-text';
import type { BaselineEntry } from './baseline';

/** Longer strings are prose, not quoted annotations. */
const MAX_QUOTED_ANNOTATION = 200;

export class EntryPlaces {
  private readonly lines: LineIndex;
  private readonly starts: ReadonlySet<number>;
  private readonly ends: ReadonlySet<number>;
  /** Marks the ignore comments and the short strings, since a finding can be about a part of one. */
  private readonly divisible: Uint8Array;

  constructor({ text, notebook }: SourceText) {
    this.lines = new LineIndex(text);
    const scanner = new Scanner(text, notebook !== null);
    scanner.scan();
    const { kinds, starts, ends, count } = scanner.tokens;
    this.starts = new Set(starts.slice(0, count));
    this.ends = new Set(ends.slice(0, count));
    this.divisible = new Uint8Array(text.length + 1);
    for (const { start, end } of scanner.comments)
      if (text.slice(start, end).includes('ignore')) this.divisible.fill(1, start, end + 1);
    for (let token = 0; token < count; token++)
      if (kinds[token] === Token.String && ends[token] - starts[token] <= MAX_QUOTED_ANNOTATION)
        this.divisible.fill(1, starts[token], ends[token]);
  }

  /** The offsets from `from` to `to` at which the entry could start. */
  *between(
    { startColumn, endColumn, lineCount }: BaselineEntry,
    from: number,
    to: number,
  ): Generator<number> {
    const { lines } = this;
    const last = Math.min(lines.lineOf(Math.min(to, lines.text.length)), lines.lineCount - lineCount + 1);
    for (let line = lines.lineOf(from); line <= last; line++) {
      const [start, end] = [this.offsetOf(line, startColumn), this.offsetOf(line + lineCount - 1, endColumn)];
      if (from <= start && start <= to && start <= end && this.fits(start, end)) yield start;
    }
  }

  /** -1 when the line is too short. */
  private offsetOf(line: number, column: number): number {
    const offset = this.lines.offsetOf({ line, column: column + 1 });
    return this.lines.positionOf(offset).column === column + 1 ? offset : -1;
  }

  private fits(start: number, end: number): boolean {
    if (this.starts.has(start) && this.ends.has(end)) return true;
    const splitsWord = (offset: number): boolean =>
      /^\w\w$/.test(this.lines.text.slice(Math.max(0, offset - 1), offset + 1));
    return [start, end].every((offset) => this.divisible[offset] === 1 && !splitsWord(offset));
  }
}
