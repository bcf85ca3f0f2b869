/** Bytes to text and back, by Python's rules: UTF-8 unless a coding line (PEP 263) says otherwise. */
import type * as Iconv from 'iconv-lite';

export interface TextEncoding {
  /** As the coding line spells it, or `utf-8`. */
  readonly name: string;
  readonly hasBom: boolean;
}

/** Its message completes "This file cannot be read: ". */
export class UnreadableSource extends Error {}

const UTF8_BOM = [0xef, 0xbb, 0xbf];
const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;
const HEADER_BYTES = 2048;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The code tables are large and few projects need them. */
function iconv(): typeof Iconv {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('iconv-lite');
}

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

function isUtf8(name: string): boolean {
  return /^(utf[-_]?8([-_].*)?|u8|utf|cp65001)$/i.test(name);
}

/** Python and Emacs spellings that iconv lacks. */
function codecName(name: string): string {
  return name
    .toLowerCase()
    .replace(/[-_](unix|dos|mac)$/, '')
    .replace(/^(iso[-_])?latin([-_]1)?$|^8859$/, 'latin1')
    .replace(/^mac[-_]?roman$/, 'macintosh');
}

function wideEncoding(bytes: Uint8Array): string | null {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff])) return 'UTF-32';
  if (startsWith(bytes, [0xff, 0xfe]) || startsWith(bytes, [0xfe, 0xff])) return 'UTF-16';
  const alternates =
    bytes.length >= 4 && !bytes[0] === !bytes[2] && !bytes[1] === !bytes[3] && !bytes[0] !== !bytes[1];
  return alternates ? 'UTF-16' : null;
}

function lineOfFirstBadCharacter(text: string): number {
  return text.slice(0, text.indexOf('\uFFFD')).split(/\r\n?|\n/).length;
}

function decodeUtf8(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    const line = lineOfFirstBadCharacter(bufferOf(bytes).toString('utf8'));
    throw new UnreadableSource(`line ${line} is not valid UTF-8. Save the file as UTF-8`);
  }
}

function decodeNamed(bytes: Uint8Array, name: string): string {
  const codec = codecName(name);
  // Only encodings that agree with ASCII can have a readable coding line.
  if (!iconv().encodingExists(codec) || iconv().decode(Buffer.from('#a'), codec) !== '#a') {
    throw new UnreadableSource(`its coding line names \`${name}\`, which is not a known source encoding`);
  }
  const text = iconv().decode(bufferOf(bytes), codec);
  if (!text.includes('\uFFFD')) return text;
  const line = lineOfFirstBadCharacter(text);
  throw new UnreadableSource(
    `line ${line} is not valid \`${name}\`, the encoding that its coding line names`,
  );
}

/** Throws `UnreadableSource`. The text has no byte order mark. */
export function decodeText(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  const wide = wideEncoding(bytes);
  if (wide !== null)
    throw new UnreadableSource(`it is saved as ${wide}, which Python does not accept. Save it as UTF-8`);
  const hasBom = startsWith(bytes, UTF8_BOM);
  const body = hasBom ? bytes.subarray(UTF8_BOM.length) : bytes;
  const declared = hasBom ? null : CODING_LINE.exec(bufferOf(body).toString('latin1', 0, HEADER_BYTES));
  const name = declared?.[1] ?? 'utf-8';
  return { text: isUtf8(name) ? decodeUtf8(body) : decodeNamed(body, name), encoding: { name, hasBom } };
}

/** The inverse of `decodeText`. Throws rather than lose a character that the encoding lacks. */
export function encodeText(text: string, { name, hasBom }: TextEncoding): Uint8Array {
  if (isUtf8(name)) return Buffer.from(hasBom ? `\uFEFF${text}` : text, 'utf8');
  const bytes = iconv().encode(text, codecName(name));
  if (iconv().decode(bytes, codecName(name)) === text) return bytes;
  throw new Error(`The text has characters that \`${name}\`, the file's encoding, cannot hold.`);
}
