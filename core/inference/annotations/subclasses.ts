/** `type[...]`. */
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { subclassOf } from '../../types/create';
import { intersectionOf } from '../../types/intersections';
import { TypeKind, type Type } from '../../types/model';
import { mapUnion, unionMembers } from '../../types/unions';
import { metaTypeOf } from '../../types/views';
import type { Context } from '../context';
import type { Program } from '../program';
import { invalidForm, subscriptItems } from './forms';
import { inferTypeExpression } from './type-expression';
import { isKnownInstance } from '../../types/known';

/** The type between the brackets of `type[...]`. */
export function inferSubclassArgument(cx: Context, node: ast.Subscript): Type {
  const items = subscriptItems(node);
  if (items.length !== 1) return invalidForm(cx, node.index, '`type[...]` takes exactly one argument');
  const type = inferTypeExpression(cx, items[0]);
  const members = type.kind === TypeKind.Alias ? [] : unionMembers(cx.db, type);
  if (!members.some((member) => member.kind === TypeKind.Callable)) return type;
  return invalidForm(cx, node.index, 'The argument of `type[...]` must be a class, not a callable type');
}

/** The class objects whose instances have this type. */
export function subclassesOf(db: Program, instances: Type): Type {
  return mapUnion(db, instances, (member) => {
    switch (member.kind) {
      case TypeKind.Instance:
        return subclassOf(db, member.cls);
      case TypeKind.TypedDict:
        return subclassOf(db, member.cls ?? UNKNOWN);
      case TypeKind.Dynamic:
      case TypeKind.TypeVar:
        return subclassOf(db, member);
      case TypeKind.Never:
        return NEVER;
      case TypeKind.Intersection:
        // Each named tuple has a constructor of its own, which is not that of `tuple`.
        if (member.positive.some((part) => isKnownInstance(part, 'ty_extensions.NamedTupleLike')))
          return subclassOf(db, UNKNOWN);
        return intersectionOf(
          db,
          member.positive.map((part) => subclassesOf(db, part)),
        );
      default:
        return metaTypeOf(db, member);
    }
  });
}
