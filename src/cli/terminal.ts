import { SetupError } from '../../core/config/origin';
import { printable } from '../../core/diagnostics/formats/text';

export const EXIT = { success: 0, failure: 1, refused: 2, panic: 101 } as const;

/** Where a command writes. */
export interface Terminal {
  out(text: string): void;
  /** A line on standard error. */
  note(line: string): void;
}

export const processTerminal: Terminal = {
  out: (text) => void process.stdout.write(text),
  note: (line) => void process.stderr.write(`${line}\n`),
};

/** Prints why a command could not do its work, and returns the exit code. */
export function reportFailure(terminal: Terminal, error: unknown): number {
  if (error instanceof SetupError) {
    terminal.note(`error: ${printable(error.message)}`);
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
