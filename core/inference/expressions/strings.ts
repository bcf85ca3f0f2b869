/** F-strings and template strings. */
import type * as ast from '../../syntax/ast';
import { INFERRED_LITERAL_STRING, NEVER } from '../../types/constants';
import { knownInstance, strType } from '../../types/known';
import { LiteralKind, TypeKind, type Type } from '../../types/model';
import { unionMembers } from '../../types/unions';
import type { Context } from '../context';
import { stringType } from '../operations';
import { inferExpression } from './expression';

function inferField(cx: Context, field: ast.Interpolation): Type {
  const type = inferExpression(cx, field.value);
  for (const part of field.formatSpec ?? []) if (typeof part !== 'string') inferField(cx, part);
  return type;
}

/** What `str()` makes of a literal; null when that is not known. */
function textOf(type: Type): string | null {
  if (type.kind !== TypeKind.Literal) return null;
  switch (type.literalKind) {
    case LiteralKind.Bool:
      return type.value ? 'True' : 'False';
    case LiteralKind.Enum:
      return `${type.enumClass.name}.${type.value}`;
    case LiteralKind.Bytes:
      return null;
    default:
      return String(type.value);
  }
}

export function inferFString(cx: Context, node: ast.FString): Type {
  let text: string | null = '';
  let isLiteral = true;
  for (const part of node.parts) {
    if (typeof part === 'string') {
      if (text !== null) text += part;
      continue;
    }
    if (!isLiteral && !cx.sink) break;
    const type = inferField(cx, part);
    const isPlain = !part.isDebug && !part.conversion && !part.formatSpec;
    const piece: string | null = isPlain ? textOf(type) : null;
    text = text !== null && piece !== null ? text + piece : null;
    isLiteral &&=
      isPlain &&
      type !== NEVER &&
      unionMembers(cx.db, type).every(
        (member) => member.kind === TypeKind.LiteralString || textOf(member) !== null,
      );
  }
  if (text !== null) return stringType(cx.db, text);
  return isLiteral ? INFERRED_LITERAL_STRING : strType(cx.db);
}

export function inferTString(cx: Context, node: ast.TString): Type {
  for (const part of node.parts) if (typeof part !== 'string') inferField(cx, part);
  return knownInstance(cx.db, 'string.templatelib.Template');
}
