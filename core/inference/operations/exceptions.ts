/** What `except` catches and what `raise` accepts. */
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { subclassOf } from '../../types/create';
import { display } from '../../types/display';
import { intersectionOf } from '../../types/intersections';
import { isKnownInstance, knownClassType, knownInstance, noneType } from '../../types/known';
import { TypeKind, type Type } from '../../types/model';
import { isAssignable, isSubtype } from '../../types/relations';
import { elementTypeOf, tupleSpecOf, tupleType } from '../../types/tuples';
import { mapUnion, unionOf } from '../../types/unions';
import { instanceTypeOf, upperBoundOf } from '../../types/views';
import { report, type Context, type FindingDetails } from '../context';
import { inferExpression } from '../expressions';
import type { Program } from '../program';

function exceptionClasses(db: Program): Type {
  return subclassOf(db, knownClassType(db, 'builtins.BaseException') ?? UNKNOWN);
}

function notImplementedHint(type: Type): FindingDetails {
  return isKnownInstance(type, 'types.NotImplementedType')
    ? { hints: ['The exception is named `NotImplementedError`.'] }
    : {};
}

/** The instances that a handler's classes catch. Whatever is no exception class goes to `reject`. */
function instancesCaught(db: Program, classes: Type, reject: (type: Type) => void): Type {
  return mapUnion(db, classes, (member) => {
    if (member.kind === TypeKind.Dynamic) return member;
    const tuple = tupleSpecOf(db, member);
    if (tuple && !tuple.variable)
      return unionOf(
        db,
        tuple.prefix.map((element) => instancesCaught(db, element, reject)),
      );
    if (tuple) return instancesCaught(db, elementTypeOf(db, tuple), reject);
    const isClass = isAssignable(db, member, exceptionClasses(db));
    if (
      !isClass &&
      !isAssignable(db, member, unionOf(db, [exceptionClasses(db), tupleType(db, [], exceptionClasses(db))]))
    ) {
      reject(member);
      return UNKNOWN;
    }
    if (member.kind === TypeKind.Intersection) {
      const parts = member.positive.map((part) => instancesCaught(db, part, () => undefined));
      const known = parts.filter((part, index) => part !== UNKNOWN || member.positive[index] === UNKNOWN);
      return known.length > 0 ? intersectionOf(db, known) : UNKNOWN;
    }
    const instance = isClass ? instanceTypeOf(db, member) : null;
    return (
      instance ??
      (member.kind === TypeKind.TypeVar ? instancesCaught(db, upperBoundOf(db, member), reject) : UNKNOWN)
    );
  });
}

/** What `except classes as name` binds. */
export function inferCaught(cx: Context, handler: ast.ExceptHandler): Type {
  const { db } = cx;
  const node = handler.type;
  if (!node) return UNKNOWN;
  const rejected: Type[] = [];
  const caught = instancesCaught(db, inferExpression(cx, node), (type) => rejected.push(type));
  if (rejected.length > 0) {
    const [first] = rejected;
    const message = (): string =>
      `\`${display(db, first)}\` cannot be caught: it is not a class derived from \`BaseException\``;
    report(cx, 'invalid-exception-caught', node, message, notImplementedHint(first));
  }
  if (!handler.isStar) return caught;
  const isOrdinary = isSubtype(db, caught, knownInstance(db, 'builtins.Exception'));
  return knownInstance(db, isOrdinary ? 'builtins.ExceptionGroup' : 'builtins.BaseExceptionGroup', [caught]);
}

export function checkRaise(cx: Context, node: ast.Raise): void {
  const { db } = cx;
  const raisable = [knownInstance(db, 'builtins.BaseException'), exceptionClasses(db)];
  const check = (value: ast.Expression | null, allowed: readonly Type[], role: string): void => {
    if (!value) return;
    const type = inferExpression(cx, value);
    if (isAssignable(db, type, unionOf(db, allowed))) return;
    report(
      cx,
      'invalid-raise',
      value,
      `\`${display(db, type)}\` cannot be ${role}: it is not an exception`,
      notImplementedHint(type),
    );
  };
  check(node.exception, raisable, 'raised');
  check(node.cause, [...raisable, noneType(db)], 'the cause of an exception');
}
