/** Applies a `def`'s decorators. */
import type * as ast from '../../syntax/ast';
import { callableType, functionType } from '../../types/create';
import {
  TypeKind,
  type CallableFlavor,
  type FunctionInfo,
  type Signature,
  type Type,
} from '../../types/model';
import { signaturesOf } from '../../types/signatures';
import { mapUnion } from '../../types/unions';
import { callWith, positional } from '../calls';
import { applyKnownDecorator } from '../classes';
import { reportDecoratorCall, silentContext, type Context, report, wants } from '../context';
import { inferExpression } from '../expressions';
import type { Program } from '../program';
import { decoratorNames, methodKindOf, overloadsOf } from './function-info';
import { ownSignature } from './signature';
import { checkDeprecatedDecorator } from '../deprecation';

/** These mark a function and leave its type alone; `hasDecorator` finds them again. */
const MARKERS: ReadonlySet<string | null> = new Set([
  'abc.abstractclassmethod',
  'abc.abstractmethod',
  'abc.abstractstaticmethod',
  'builtins.classmethod',
  'builtins.staticmethod',
  'typing.final',
  'typing.no_type_check',
  'typing.overload',
  'typing.override',
  'typing.type_check_only',
  'warnings.deprecated',
]);

/** The value after all of the function's decorators, innermost first. */
export function applyDecorators(cx: Context, info: FunctionInfo, undecorated: Type): Type {
  const { decorators } = info.node;
  const names = decoratorNames(cx.db, info);
  let value = undecorated;
  for (let index = decorators.length - 1; index >= 0; index--) {
    if (!MARKERS.has(names[index])) value = applyDecorator(cx, info, decorators[index], value);
    else if (cx.sink) inferExpression(cx, decorators[index]);
  }
  return value;
}

function applyDecorator(cx: Context, info: FunctionInfo, node: ast.Expression, decorated: Type): Type {
  const { db } = cx;
  const decorator = inferExpression(cx, node);
  const known = applyKnownDecorator(db, decorator, decorated);
  if (known && (known === decorated || !cx.sink)) return known;
  const outcome = callWith(db, decorator, [positional(decorated, node)]);
  if (outcome.failure && cx.sink) reportDecoratorCall(cx, node, () => outcome.report(cx, node));
  if (known) return known;
  checkDeprecatedDecorator(cx, node, decorator, decorated);
  if (!outcome.failure) checkKeepsType(cx, info, node, decorated, outcome.returnType);
  const isFunction =
    decorated.kind === TypeKind.Function ||
    (decorated.kind === TypeKind.Callable && decorated.flavor !== 'plain');
  if (!isFunction) return outcome.returnType;
  // A decorator that says it returns a `Callable` nearly always returns a function, which binds as a method.
  return mapUnion(db, outcome.returnType, (member) =>
    member.kind === TypeKind.Callable ? callableType(db, member.signatures, flavorOf(db, info)) : member,
  );
}

function checkKeepsType(
  cx: Context,
  info: FunctionInfo,
  node: ast.Expression,
  before: Type,
  after: Type,
): void {
  if (after.kind !== TypeKind.Dynamic || before.kind === TypeKind.Dynamic) return;
  // Callers of an overloaded function see the overloads, whatever becomes of the implementation.
  if (
    !wants(cx, 'dynamic-function-decorator-return') ||
    overloadsOf(cx.db, info).some((each) => each !== info)
  )
    return;
  const message = `This decorator returns \`${after.flavor}\`, so calls to \`${info.name}\` are not checked`;
  report(cx, 'dynamic-function-decorator-return', node, message, {
    startsBackAt: '@',
    hints: ['Annotate what the decorator returns, or wrap it in one that keeps the type.'],
  });
}

function flavorOf(db: Program, info: FunctionInfo): CallableFlavor {
  const kind = methodKindOf(db, info);
  return kind === 'instance' ? 'function' : kind === 'class' ? 'classmethod' : 'staticmethod';
}

/** What one `def` is after its decorators, without the overloads that lead up to it. */
export function decoratedType(db: Program, info: FunctionInfo): Type {
  return applyDecorators(
    silentContext(db, info.scope),
    info,
    functionType(db, info, [ownSignature(db, info)]),
  );
}

/** The signature of one `@overload`, as its other decorators leave it; null if they leave none. */
export function overloadSignature(db: Program, info: FunctionInfo): Signature | null {
  if (hasOnlyMarkers(db, info)) return ownSignature(db, info);
  const decorated = decoratedType(db, info);
  if (decorated.kind !== TypeKind.Callable && decorated.kind !== TypeKind.Function) return null;
  const signatures = signaturesOf(db, decorated);
  return signatures.length === 1 ? signatures[0] : null;
}

export function hasOnlyMarkers(db: Program, info: FunctionInfo): boolean {
  return decoratorNames(db, info).every((name) => MARKERS.has(name));
}
