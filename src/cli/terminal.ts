import { SetupError } from '../../core/config/origin';
import { excerpt, paint, printable } from '../../core/diagnostics/formats/text';
import { thisMachine } from '../../core/files/node-file-system';
import { shownFrom } from '../../core/files/paths';
import { LineIndex } from '../../core/syntax/line-index';

export const EXIT = { success: 0, failure: 1, refused: 2, panic: 101 } as const;

/** Where a command writes. */
export interface Terminal {
  out(text: string): void;
  /** A line on standard error. */
  note(line: string): void;
}

export type ColorChoice = 'auto' | 'always' | 'never';

let colorChoice: ColorChoice = 'auto';

export function chooseColor(choice: ColorChoice): void {
  colorChoice = choice;
}

export function hasColor({ isTTY }: NodeJS.WriteStream): boolean {
  if (colorChoice !== 'auto') return colorChoice === 'always';
  const { NO_COLOR, FORCE_COLOR, CLICOLOR_FORCE, CLICOLOR, TERM } = process.env;
  const isForced = [FORCE_COLOR, CLICOLOR_FORCE].some((value) => value && value !== '0');
  return !NO_COLOR && (isForced || (isTTY === true && TERM !== 'dumb' && CLICOLOR !== '0'));
}

function withColoredLabel(line: string): string {
  return line.replace(/^(?:error(?:\[\w+\])?|warning)(?=:)/, (label) =>
    paint({ hasColor: hasColor(process.stderr) }, label === 'warning' ? label : 'error', label),
  );
}

export const processTerminal: Terminal = {
  out: (text) => void process.stdout.write(text),
  note: (line) => void process.stderr.write(`${withColoredLabel(line)}\n`),
};

/**
 * A reader such as `head` may leave before the output ends, which changes nothing about the result.
 * Any other fault, such as a full disk, has lost a report that someone is waiting for.
 */
export function guardOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') return;
    processTerminal.note(`error: The output cannot be written: ${error.message}.`);
    process.exit(EXIT.refused);
  });
}

/** The reason, and under it the line of the file that is at fault. */
function describeRefusal({ reason, place }: SetupError): string {
  if (place === null) return printable(reason);
  const { fs, cwd } = thisMachine();
  const lines = new LineIndex(place.lineText);
  const { line, column } = place;
  const start = lines.offsetOf({ line: 1, column });
  const range = {
    start,
    end: start + place.end - place.start,
    line,
    column,
    endLine: line,
    endColumn: column,
    cell: null,
  };
  const show = (path: string): string => shownFrom(fs.paths, cwd, path);
  const rows = excerpt(place.file, range, 'error', { show, linesOf: () => lines, hasColor: false });
  return [printable(reason), ...rows].join('\n');
}

/** Prints why a command could not do its work, and returns the exit code. */
export function reportFailure(terminal: Terminal, error: unknown): number {
  if (error instanceof SetupError) {
    terminal.note(`error: ${describeRefusal(error)}`);
    return EXIT.refused;
  }
  const detail = error instanceof Error ? (process.env.TYSCOPE_DEBUG ? error.stack : error.message) : error;
  terminal.note(`error[panic]: Tyscope failed: ${detail}`);
  return EXIT.panic;
}

/** "1 file", "2 files". */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
