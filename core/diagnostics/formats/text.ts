/** The two formats for people: `concise`, one line each, and `full`, with the source. */
import type { LineIndex } from '../../syntax/line-index';
import type { Diagnostic, Range, Severity } from '../diagnostic';

export interface TextContext {
  /** A path as it should be printed. */
  show(path: string): string;
  /** Null when the file cannot be read. */
  linesOf(path: string): LineIndex | null;
  readonly hasColor: boolean;
}

type Style = Severity | 'success' | 'strong' | 'gutter';

const ESCAPES: Readonly<Record<Style, string>> = {
  error: '1;31',
  warning: '1;33',
  info: '1;36',
  success: '1;32',
  strong: '1',
  gutter: '1;34',
};

/** Lines of a long range that are shown, half from each end. */
const MAX_RANGE_LINES = 6;
const MAX_LINE_WIDTH = 200;
const WIDE = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/gu;

/** Text from a project must not move the cursor or start a line of its own. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, (control) =>
    control === '\n' ? '\\n' : `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function paint({ hasColor }: Pick<TextContext, 'hasColor'>, style: Style, text: string): string {
  return hasColor ? `\x1b[${ESCAPES[style]}m${text}\x1b[0m` : text;
}

/** `path:line:column`, with the cell in a notebook. */
export function locationOf(path: string, range: Range | null): string {
  if (range === null) return path;
  return `${path}:${range.cell === null ? '' : `cell ${range.cell}:`}${range.line}:${range.column}`;
}

export function formatConcise(
  { path, range, severity, rule, message }: Diagnostic,
  context: TextContext,
): string {
  const place =
    path === null ? '' : `${paint(context, 'strong', printable(locationOf(context.show(path), range)))}: `;
  return `${place}${paint(context, severity, `${severity}[${rule}]`)} ${printable(message)}\n`;
}

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '')].length + (text.match(WIDE)?.length ?? 0);
}

/** One source line and the marks under it. A very long line is cut around the marked part. */
function markedLine(text: string, from: number, to: number): [line: string, indent: number, marks: number] {
  const start = text.length > MAX_LINE_WIDTH ? Math.max(0, from - MAX_LINE_WIDTH / 2) : 0;
  const end = start + MAX_LINE_WIDTH;
  const piece = (a: number, b: number): string =>
    printable(text.slice(a, Math.min(b, end))).replaceAll('\t', '    ');
  const before = (start > 0 ? '…' : '') + piece(start, from);
  const line = before + piece(from, end) + (text.length > end ? '…' : '');
  return [line.trimEnd(), widthOf(before), Math.max(1, widthOf(piece(from, to)))];
}

/** The place, and the source there with the range marked. */
export function excerpt(path: string, range: Range | null, style: Style, context: TextContext): string[] {
  const gutter = (label: string): string => paint(context, 'gutter', label);
  const margin = ' '.repeat(String(range?.endLine ?? 1).length);
  const heading = `${margin}${gutter('-->')} ${printable(locationOf(context.show(path), range))}`;
  const lines = range && context.linesOf(path);
  if (!lines?.text || !range) return [heading];
  const rows = [heading, gutter(`${margin} |`)];
  const first = lines.lineOf(range.start);
  const count = lines.lineOf(Math.max(range.start, range.end - 1)) - first + 1;
  for (let step = 0; step < count; step++) {
    if (count > MAX_RANGE_LINES + 1 && step === MAX_RANGE_LINES / 2) {
      rows.push(gutter('...'));
      step = count - MAX_RANGE_LINES / 2;
    }
    const text = lines.lineText(first + step);
    const start = lines.lineStart(first + step);
    const from = step === 0 ? range.start - start : text.length - text.trimStart().length;
    const [line, indent, marks] = markedLine(text, from, range.end - start);
    rows.push(`${gutter(`${String(range.line + step).padStart(margin.length)} |`)} ${line}`.trimEnd());
    if (step === 0 || line !== '')
      rows.push(
        `${gutter(`${margin} |`)} ${' '.repeat(indent)}${paint(context, style, (style === 'gutter' ? '-' : '^').repeat(marks))}`,
      );
  }
  return rows;
}

export function formatFull(diagnostic: Diagnostic, context: TextContext): string {
  const { path, range, severity, rule, message, related = [], hints = [] } = diagnostic;
  const note = (text: string): string => `${paint(context, 'info', 'info')}: ${printable(text)}`;
  const rows = [
    `${paint(context, severity, `${severity}[${rule}]`)}: ${paint(context, 'strong', printable(message))}`,
    ...(path === null ? [] : excerpt(path, range, severity, context)),
    ...hints.map(note),
    ...related.flatMap((place) => [
      note(place.message),
      ...excerpt(place.path, place.range, 'gutter', context),
    ]),
  ];
  return `${rows.join('\n')}\n\n`;
}
