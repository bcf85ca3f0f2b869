/** A place as people read it: both numbers start at 1, and a column counts Unicode code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

/** How many of some ascending numbers are at most `limit`. */
export function countUpTo(numbers: readonly number[], limit: number): number {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (numbers[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Converts between offsets and positions. Lines end at `\n`, `\r\n` or a lone `\r`. */
export class LineIndex {
  private readonly starts: number[] = [0];
  /** Where each character of two UTF-16 units ends. Found on first use. */
  private pairEnds: number[] | null = null;

  constructor(readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  /** A final line break is followed by one empty line. */
  get lineCount(): number {
    return this.starts.length;
  }

  lineOf(offset: number): number {
    return Math.max(1, countUpTo(this.starts, offset));
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    const end = Math.min(offset, this.text.length);
    const start = this.lineStart(line);
    this.pairEnds ??= Array.from(this.text.matchAll(SURROGATE_PAIR), ({ index }) => index + 2);
    const pairs = countUpTo(this.pairEnds, end) - countUpTo(this.pairEnds, start);
    return { line, column: Math.max(0, end - start) - pairs + 1 };
  }

  /** A position past the end of its line gives the end of that line. */
  offsetOf({ line, column }: Position): number {
    const end = this.lineEnd(line);
    let offset = this.lineStart(line);
    for (let left = column - 1; left > 0 && offset < end; left--) offset += this.widthAt(offset);
    return offset;
  }

  lineStart(line: number): number {
    return line > this.starts.length ? this.text.length : this.starts[Math.max(line, 1) - 1];
  }

  /** The offset of the line's break, or the end of the text. */
  lineEnd(line: number): number {
    if (line >= this.starts.length) return this.text.length;
    const last = this.starts[Math.max(line, 1)] - 1;
    const isPair =
      this.text.charCodeAt(last) === LINE_FEED && this.text.charCodeAt(last - 1) === CARRIAGE_RETURN;
    return isPair ? last - 1 : last;
  }

  /** The line without its break. */
  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }

  private widthAt(offset: number): number {
    return (this.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
}
