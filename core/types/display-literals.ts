/** The source form of a literal's value. */
import { LiteralKind, type LiteralType } from './model';

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

function escape(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [prefix, width] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
  return ESCAPES[character] ?? `\\${prefix}${code.toString(16).padStart(width, '0')}`;
}

/** As Python's `repr`, except that it prefers double quotes. */
function quote(text: string, escaped: RegExp): string {
  const body = text.replace(escaped, escape);
  return text.includes('"') && !text.includes("'") ? `'${body}'` : `"${body.replaceAll('"', '\\"')}"`;
}

export function displayLiteralValue(literal: LiteralType): string {
  switch (literal.literalKind) {
    case LiteralKind.Int:
      return literal.value.toString();
    case LiteralKind.Bool:
      return literal.value ? 'True' : 'False';
    case LiteralKind.Str:
      return quote(literal.value, /[\\\p{C}\p{Default_Ignorable_Code_Point}]|(?! )\p{Z}/gu);
    case LiteralKind.Bytes:
      return `b${quote(literal.value, /\\|[^ -~]/g)}`;
    case LiteralKind.Enum:
      return `${literal.enumClass.name}.${literal.value}`;
  }
}
