/** The source form of a literal's value. */
import { LiteralKind, type LiteralType } from './model';

const ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '"': '\\"',
  '\\': '\\\\',
};

function escapeCharacter(character: string): string {
  if (character === '\0') return '\\0';
  return ESCAPES[character] ?? `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
}

function escapeByte(byte: string): string {
  return ESCAPES[byte] ?? `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`;
}

export function displayLiteralValue(literal: LiteralType): string {
  switch (literal.literalKind) {
    case LiteralKind.Int:
      return literal.value.toString();
    case LiteralKind.Bool:
      return literal.value ? 'True' : 'False';
    case LiteralKind.Str:
      return `"${literal.value.replace(/["\\\p{C}\p{Grapheme_Extend}]|(?! )\p{Z}/gu, escapeCharacter)}"`;
    case LiteralKind.Bytes:
      if (literal.value.includes('"') && !literal.value.includes("'"))
        return `b'${literal.value.replace(/\\|[^ -~]/g, escapeByte)}'`;
      return `b"${literal.value.replace(/["\\]|[^ -~]/g, escapeByte)}"`;
    case LiteralKind.Enum:
      return `${literal.enumClass.name}.${literal.value}`;
  }
}
