/**
 * Tagged unions: a test of one attribute or item tells which members the whole can be.
 *
 *     if shape.kind == "circle":
 *         shape   # Circle
 */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { intersectionOf } from '../../types/intersections';
import { LiteralKind, Presence, TypeKind, type Type } from '../../types/model';
import { tupleSpecOf } from '../../types/tuples';
import { filterUnion } from '../../types/unions';
import { schemaOf, unalias } from '../../types/views';
import { lookupMember } from '../members';
import { tupleElementAt } from '../operations';
import type { Program } from '../program';
import { namesPlace, operandType, withoutWalrus, type Subject } from './subject';

function itemOf(db: Program, container: Type, key: Type): Type | null {
  if (key.kind !== TypeKind.Literal) return null;
  if (container.kind === TypeKind.Intersection) {
    const items = container.positive.flatMap((part) => itemOf(db, part, key) ?? []);
    return items.length > 0 ? intersectionOf(db, items) : null;
  }
  if (container.kind === TypeKind.TypedDict)
    return key.literalKind === LiteralKind.Str
      ? (schemaOf(db, container).fields.get(key.value)?.type ?? null)
      : null;
  const spec = key.literalKind === LiteralKind.Int ? tupleSpecOf(db, container) : null;
  return spec && tupleElementAt(db, spec, Number(key.value));
}

/**
 * Keeps the members whose tag passes, when `tested` is an attribute or item of the place. A lone
 * class is left alone unless `isCase`: it may be all that the earlier cases left of a union.
 */
export function narrowByTag(
  subject: Subject,
  type: Type,
  tested: ast.Expression,
  passes: (tag: Type) => boolean,
  isCase = false,
): Type {
  const { db, place } = subject;
  const node = withoutWalrus(tested, place);
  if (node.kind !== NodeKind.Attribute && node.kind !== NodeKind.Subscript) return type;
  const whole = unalias(db, type);
  if (whole.kind === TypeKind.Dynamic || !namesPlace(node.value, place)) return type;
  if (node.kind === NodeKind.Attribute) {
    if (whole.kind !== TypeKind.Union && !isCase) return type;
    return filterUnion(db, whole, (member) => {
      const tag = lookupMember(db, member, node.attribute.name);
      return tag.presence === Presence.Missing || passes(tag.type);
    });
  }
  const key = operandType(subject, node.index);
  const lacksItem = (member: Type): boolean =>
    tupleSpecOf(db, member) !== null && itemOf(db, member, key) === null;
  if (whole.kind === TypeKind.Union ? whole.members.some(lacksItem) : !isCase && tupleSpecOf(db, whole))
    return type;
  return filterUnion(db, whole, (member) => {
    const tag = itemOf(db, member, key);
    return tag === null || passes(tag);
  });
}
