/** Subscripts in annotations that are written for django-stubs, whether or not it is installed. */
import { inferTypeExpression, subscriptItems } from '../../inference/annotations';
import type { Context } from '../../inference/context';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { instanceOf, shapeType } from '../../types/create';
import { intersect } from '../../types/intersections';
import { TypeKind, type ClassType, type Type } from '../../types/model';
import { schemaOf } from '../../types/views';
import { isNamed, packageOf } from '../names';

/** `WithAnnotations[Book, Counts]` is a `Book` that also has each key of the TypedDict as an attribute. */
function annotatedModel(cx: Context, node: ast.Subscript): Type {
  const [model = UNKNOWN, columns] = subscriptItems(node).map((item) => inferTypeExpression(cx, item));
  if (columns?.kind !== TypeKind.TypedDict) return intersect(cx.db, model, UNKNOWN);
  const attributes = [...schemaOf(cx.db, columns).fields].map(([name, { type }]) => [name, type] as const);
  return intersect(cx.db, model, shapeType(cx.db, new Map(attributes)));
}

export function subscriptedType(cx: Context, node: ast.Subscript, head: ClassType): Type | null {
  if (isNamed(head.info, 'django_stubs_ext.annotations.WithAnnotations')) return annotatedModel(cx, node);
  // `ModelAdmin[Book]`: only the stubs make the class generic.
  const { file } = head.info.scope;
  if (file.isStub || !['django', 'rest_framework'].includes(packageOf(file))) return null;
  if (cx.sink) for (const item of subscriptItems(node)) inferTypeExpression(cx, item);
  return instanceOf(cx.db, head);
}
