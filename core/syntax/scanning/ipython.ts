/** IPython's additions to the syntax: `%magic`, `!shell`, `name?`, and `value = %magic`. */
import { matchEnd } from './characters';

const ESCAPED_LINE = /[%!?,;/](?:\\(?:\r\n?|\n)|[^\r\n])*|[\w.*[\]]+\?\??(?=[ \t]*(?:[\r\n#]|$))/y;
const ESCAPED_VALUE = /[%!](?:\\(?:\r\n?|\n)|[^\r\n])*/y;

/** Where the escape at `offset` ends, or `offset` if there is none. */
export function escapeEnd(text: string, offset: number, startsLine: boolean): number {
  return matchEnd(startsLine ? ESCAPED_LINE : ESCAPED_VALUE, text, offset);
}
