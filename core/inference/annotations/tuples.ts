/** `tuple[...]`, and unpacking with `*` or `Unpack`. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { TypeKind, type TupleSpec, type Type } from '../../types/model';
import { concatenateTuples, tupleOfSpec, tupleSpecOf, tupleType } from '../../types/tuples';
import { unalias } from '../../types/views';
import type { Context } from '../context';
import { asType, invalidForm, subscriptItems, type Form, type Unpacked, rejectUnbound } from './forms';
import { inferForm } from './type-expression';
import { typeVarType } from '../../types/create';

const UNKNOWN_ELEMENTS: TupleSpec = { prefix: [], variable: UNKNOWN, suffix: [] };

export function unpack(cx: Context, operand: ast.Expression): Unpacked {
  const form = inferForm(cx, operand);
  if (form.kind === TypeKind.TypeVar && form.info.flavor === 'TypeVarTuple')
    return { kind: 'unpacked', type: tupleType(cx.db, [], form) };
  if (form.kind === 'unbound') {
    const element = rejectUnbound(cx, operand, form.info);
    return {
      kind: 'unpacked',
      type:
        form.info.flavor === 'TypeVarTuple'
          ? tupleType(cx.db, [], typeVarType(cx.db, form.info, null))
          : element,
    };
  }
  return { kind: 'unpacked', type: unalias(cx.db, asType(cx, operand, form)) };
}

/** The elements that an unpacked type stands for among positional things. */
export function unpackedElements(cx: Context, at: ast.Span, { type }: Unpacked): TupleSpec {
  const spec = tupleSpecOf(cx.db, type);
  if (spec) return spec;
  if (type.kind !== TypeKind.Dynamic)
    invalidForm(cx, at, 'Only a tuple type or a TypeVarTuple can be unpacked here');
  return UNKNOWN_ELEMENTS;
}

/** Joins a list of types, some of them unpacked, into one tuple's shape. */
export function joinElements(
  cx: Context,
  nodes: readonly ast.Expression[],
  forms: readonly Form[],
): TupleSpec {
  const prefix: Type[] = [];
  let joined: TupleSpec | null = null;
  let isOpen = false;
  for (const [index, form] of forms.entries()) {
    const node = nodes[index];
    let next: TupleSpec;
    if (form.kind === 'unpacked') {
      next = unpackedElements(cx, node, form);
      if (next.variable && next !== UNKNOWN_ELEMENTS) {
        if (isOpen)
          invalidForm(cx, node, 'Only one unpacked part of a list of types can have an unknown length');
        isOpen = true;
      }
    } else if (form.kind === TypeKind.TypeVar && form.info.flavor === 'TypeVarTuple') {
      asType(cx, node, form);
      next = UNKNOWN_ELEMENTS;
    } else if (joined) {
      next = { prefix: [asType(cx, node, form)], variable: null, suffix: [] };
    } else {
      prefix.push(asType(cx, node, form));
      continue;
    }
    joined = concatenateTuples(cx.db, joined ?? { prefix, variable: null, suffix: [] }, next);
  }
  return joined ?? { prefix, variable: null, suffix: [] };
}

export function inferTupleType(cx: Context, node: ast.Subscript): Type {
  const items = subscriptItems(node);
  if (items.length === 2 && items[1].kind === NodeKind.Ellipsis) {
    const form = inferForm(cx, items[0]);
    const element =
      form.kind === 'unpacked'
        ? invalidForm(cx, items[1], '`...` cannot follow an unpacked type')
        : asType(cx, items[0], form);
    return tupleType(cx.db, [], element);
  }
  const forms = items.map((item) =>
    item.kind === NodeKind.Ellipsis
      ? invalidForm(cx, item, '`...` can only be the second of exactly two arguments of `tuple`')
      : inferForm(cx, item),
  );
  return tupleOfSpec(cx.db, joinElements(cx, items, forms));
}
