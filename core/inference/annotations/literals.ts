/** `Literal[...]`. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { boolLiteral, bytesLiteral, enumLiteral, intLiteral, strLiteral } from '../../types/create';
import { isNone, noneType } from '../../types/known';
import { LiteralKind, TypeKind, type Type } from '../../types/model';
import { unionMembers, unionOf } from '../../types/unions';
import type { Context } from '../context';
import { inferExpression } from '../expressions';
import { invalidForm } from './forms';
import { isSpecialForm } from './special-forms';
import { isDottedName, peekReference } from './type-expression';
import { AliasObject, detailOf, spellingOf } from './type-objects';

export function inferLiteralType(cx: Context, { index }: ast.Subscript): Type {
  const items = index.kind === NodeKind.Tuple && !index.parenthesized ? index.elements : [index];
  const members = items.map((item) => literalMember(cx, item));
  for (const [position, member] of members.entries())
    if (member === null)
      invalidForm(
        cx,
        items[position],
        '`Literal` takes only ints, strings, bytes, booleans, enum members and `None`',
      );
  const valid = members.filter((member) => member !== null);
  return valid.length === members.length ? unionOf(cx.db, valid) : UNKNOWN;
}

function literalMember(cx: Context, node: ast.Expression): Type | null {
  const { db } = cx;
  switch (node.kind) {
    case NodeKind.Str:
      return strLiteral(db, node.value, false);
    case NodeKind.Bytes:
      return bytesLiteral(db, node.value, false);
    case NodeKind.Int:
      return intLiteral(db, node.value, false);
    case NodeKind.Bool:
      return boolLiteral(db, node.value, false);
    case NodeKind.None:
      return noneType(db);
    case NodeKind.UnaryOp: {
      const { operator, operand } = node;
      if (operand.kind !== NodeKind.Int || (operator !== '-' && operator !== '+')) return null;
      return intLiteral(db, operator === '-' ? -operand.value : operand.value, false);
    }
    case NodeKind.Subscript: {
      const head = peekReference(cx, node);
      return head && isSpecialForm(head, 'typing.Literal') ? inferLiteralType(cx, node) : null;
    }
    case NodeKind.Invalid:
      return UNKNOWN;
    default:
      return isDottedName(node) ? namedLiteral(cx, inferExpression(cx, node)) : null;
  }
}

/** An enum member, or an alias of literals. */
function namedLiteral(cx: Context, value: Type): Type | null {
  const { db } = cx;
  if (value.kind === TypeKind.Dynamic) return UNKNOWN;
  if (isNone(value)) return value;
  if (value.kind === TypeKind.Literal)
    return value.literalKind === LiteralKind.Enum
      ? enumLiteral(db, value.enumClass, value.value, false)
      : null;
  if (value.kind === TypeKind.Instance)
    return db.facts.enumMembers(value.cls.info)?.length === 1 ? value : null;
  const detail = detailOf(value);
  const aliased = detail instanceof AliasObject ? detail.alias : spellingOf(value)?.spelled;
  if (!aliased) return null;
  const isLiteral = (member: Type): boolean =>
    member.kind === TypeKind.Literal ||
    member.kind === TypeKind.Dynamic ||
    isNone(member) ||
    // The union of all the members of `bool` or of an enum is simplified to the class.
    (member.kind === TypeKind.Instance &&
      (member.cls.info.known === 'builtins.bool' || db.facts.enumMembers(member.cls.info) !== null));
  const members = unionMembers(db, aliased);
  return members.every(isLiteral) ? unionOf(db, members) : null;
}
