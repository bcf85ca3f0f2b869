/** IPython's additions to the syntax: `%magic`, `!shell`, `name?`, and `value = %magic`. */
import { matchEnd } from './characters';

const ESCAPED_LINE = /[%!?,;/](?:\\(?:\r\n?|\n)|[^\r\n])*|[\w.*[\]]+\?\??(?=[ \t]*(?:[\r\n#]|$))/y;
const ESCAPED_VALUE = /[%!](?:\\(?:\r\n?|\n)|[^\r\n])*/y;

const TIMED_ASSIGNMENT = /%time[ \t]+(?=[\p{L}_][\p{L}\p{N}_, \t]*=(?!=))/uy;
const NAMING_MAGIC =
  /(?:%%capture(?:[ \t]+--[\w-]+)*|%store[ \t]+-r)(?=(?:[ \t]+[A-Za-z_]\w*)+[ \t]*(?:[\r\n#]|$))/y;
const NEXT_NAME = /[ \t]+(?=[A-Za-z_])/y;

/** Where the Python starts in `%time total = f()`, or `offset` on any other line. */
export function timedAssignmentStart(text: string, offset: number): number {
  return matchEnd(TIMED_ASSIGNMENT, text, offset);
}

/** Where a magic such as `%%capture log` ends and the names that it defines begin, or `offset` if it is none. */
export function namingMagicEnd(text: string, offset: number): number {
  return matchEnd(NAMING_MAGIC, text, offset);
}

/** Where the next of those names starts, or `offset` after the last. */
export function nextNameStart(text: string, offset: number): number {
  return matchEnd(NEXT_NAME, text, offset);
}

/** Where the escape at `offset` ends, or `offset` if there is none. */
export function escapeEnd(text: string, offset: number, startsLine: boolean): number {
  return matchEnd(startsLine ? ESCAPED_LINE : ESCAPED_VALUE, text, offset);
}
