/** The value of the text between a string's quotes. */

const ESCAPE = /\\(\n|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[^}]+\}|[^])/g;
const MAX_CODE_POINT = 0x10ffff;

// prettier-ignore
const SINGLE: Readonly<Record<string, string | undefined>> = {
  '\n': '', '\\': '\\', "'": "'", '"': '"', a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v',
};

/** Python reads every line end in a string as `\n`. */
export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function unescapeOne(body: string, isBytes: boolean): string | null {
  const [letter] = body;
  if (letter >= '0' && letter <= '7')
    return String.fromCharCode(parseInt(body, 8) & (isBytes ? 0xff : 0xffff));
  if (letter !== 'x' && (isBytes || !'uUN'.includes(letter))) return SINGLE[letter] ?? `\\${body}`;
  if (body.length === 1) return null;
  // The table of Unicode names is not shipped. One replacement character keeps the length right.
  if (letter === 'N') return '\uFFFD';
  const point = parseInt(body.slice(1), 16);
  return point <= MAX_CODE_POINT ? String.fromCodePoint(point) : null;
}

export function unescape(text: string, isBytes: boolean, onMalformed: (escape: string) => void): string {
  return text.replace(ESCAPE, (escape, body: string) => {
    const value = unescapeOne(body, isBytes);
    if (value === null) onMalformed(escape);
    return value ?? escape;
  });
}
