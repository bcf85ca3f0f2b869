/** The calls and decorators that the class model gives a meaning of its own. */
import { ScopeKind } from '../../semantic/model';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, NEVER, UNKNOWN } from '../../types/constants';
import { callableType, instanceOf } from '../../types/create';
import { isNone, noneType } from '../../types/known';
import { TypeKind, type ClassType, type FunctionType, type KnownType, type Type } from '../../types/model';
import { parameter, signature } from '../../types/signatures';
import { argumentOf, hasUnpackedArguments } from '../annotations';
import { callWith, inferOrdinaryCall, positional } from '../calls';
import { report, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { GetterWrapper, inferGetCall, inferWrapperCall } from '../members';
import type { Program } from '../program';
import { isNamedTupleForm } from './bases';
import { visitArguments } from './class-factories';
import { inferDataclassCall } from './dataclasses/calls';
import { dataclassDecoratorOf } from './dataclasses/options';
import { inferSpecifierCall } from './dataclasses/specifiers';
import { inferNewClassCall, inferTypeCall } from './dynamic-classes';
import { inferEnumCall, isEnumFactory } from './enum-calls';
import { inferNamedTupleCall } from './named-tuple-calls';
import {
  ACCESSOR_FIELDS,
  AccessorDecorator,
  isPropertyClass,
  propertyOf,
  propertyType,
  withAccessor,
  type Accessor,
} from './properties';
import { inferSuperCall } from './super';
import { checkTotalOrdering } from './total-ordering';

function inferPropertyCall(cx: Context, node: ast.Call, callee: ClassType): Type | null {
  if (hasUnpackedArguments(node)) return null;
  if (cx.sink) inferOrdinaryCall(cx, node, callee, null);
  const [getter, setter, deleter] = [...ACCESSOR_FIELDS.keys()].map((name, position) => {
    const argument = argumentOf(node, position, name);
    const takes = Array.from({ length: name === 'fset' ? 2 : 1 }, () =>
      parameter({ kind: ParameterKind.PositionalOnly, name: null, type: ANY }),
    );
    const expected = callableType(cx.db, [signature(cx.db, { parameters: takes, returnType: ANY })]);
    const type = argument && inferExpression(silent(cx), argument, expected);
    return type && !isNone(type) ? type : null;
  });
  return propertyType(cx.db, instanceOf(cx.db, callee), { getter, setter, deleter });
}

const ACCESSORS_BY_METHOD: ReadonlyMap<string | null, Accessor> = new Map([
  ['builtins.property.__get__', 'getter'],
  ['builtins.property.__set__', 'setter'],
  ['builtins.property.__delete__', 'deleter'],
]);

/** `prop.__get__(obj)` and `property.__set__(prop, obj, value)` run the property's own accessor. */
function inferAccessorCall(cx: Context, node: ast.Call, method: FunctionType, isBound: boolean): Type | null {
  const { db } = cx;
  const kind = ACCESSORS_BY_METHOD.get(method.info.known);
  if (
    !kind ||
    node.callee.kind !== NodeKind.Attribute ||
    node.keywords.length > 0 ||
    hasUnpackedArguments(node)
  )
    return null;
  const [self, ...args] = (isBound ? [node.callee.value, ...node.args] : node.args).map((each) =>
    positional(inferExpression(silent(cx), each), each),
  );
  const property = args.length > 0 && !isNone(args[0].type) ? propertyOf(self.type) : null;
  if (!property) return null;
  if (cx.sink) visitArguments(cx, node);
  const accessor = property[kind];
  if (!accessor) {
    report(cx, 'not-callable', node, `This property has no ${kind}`);
    return UNKNOWN;
  }
  const outcome = callWith(db, accessor, kind === 'getter' ? args.slice(0, 1) : args);
  if (outcome.failure && cx.sink) outcome.report(cx, node);
  return kind === 'getter' || outcome.returnType === NEVER ? outcome.returnType : noneType(db);
}

function inferStandardClassCall(cx: Context, node: ast.Call, callee: ClassType): Type | null {
  if (callee.info.known === 'builtins.super') return inferSuperCall(cx, node);
  if (callee.info.known === 'builtins.type') return inferTypeCall(cx, node);

  return isEnumFactory(callee) ? inferEnumCall(cx, node, callee) : null;
}

/** `final(C)` and `total_ordering(C)`, which only need a look at their argument. */
function checkMarkerCall(cx: Context, node: ast.Call, known: string): void {
  const marked = cx.sink && node.args.length === 1 ? inferExpression(silent(cx), node.args[0]) : null;
  if (marked?.kind !== TypeKind.Class) return;
  if (known === 'functools.total_ordering') checkTotalOrdering(cx, node, marked.info);
  else
    report(
      cx,
      'ineffective-final',
      node,
      '`final` forbids subclasses only when it is written as a decorator',
    );
}

function inferFunctionCall(cx: Context, node: ast.Call, callee: FunctionType): Type | null {
  const { known } = callee.info;
  if (known === 'collections.namedtuple') return inferNamedTupleCall(cx, node, callee);
  if (known === 'types.new_class') return inferNewClassCall(cx, node, callee);
  if (known === 'functools.total_ordering' || known === 'typing.final') checkMarkerCall(cx, node, known);
  return inferDataclassCall(cx, node, callee);
}

function inferKnownObjectCall(cx: Context, node: ast.Call, callee: KnownType): Type | null {
  const { detail } = callee;
  if (detail instanceof GetterWrapper) return inferGetCall(cx, node, callee, detail);
  if (!(detail instanceof AccessorDecorator)) return inferDataclassCall(cx, node, callee);
  if (node.args.length !== 1) return null;
  if (cx.sink) inferOrdinaryCall(cx, node, callee, null);
  return withAccessor(cx.db, detail, inferExpression(silent(cx), node.args[0]));
}

/**
 * `super()`, `type(name, bases, body)`, `namedtuple(...)`, `property(...)`, `dataclass(...)` and
 * their kind. Null, with the arguments not visited, for other callees.
 */
export function inferClassCall(
  cx: Context,
  node: ast.Call,
  callee: Type,
  expected: Type | null,
): Type | null {
  const field = cx.scope.kind === ScopeKind.Class ? inferSpecifierCall(cx, node, callee, expected) : null;
  if (field) return field;
  if (isNamedTupleForm(callee)) return inferNamedTupleCall(cx, node, callee);
  switch (callee.kind) {
    case TypeKind.Class:
      if (isPropertyClass(cx.db, callee)) return inferPropertyCall(cx, node, callee);
      if (!callee.info.known) return null;
      return (
        inferStandardClassCall(cx, node, callee) ??
        (expected?.kind === TypeKind.Instance ? null : inferWrapperCall(cx, node, callee))
      );
    case TypeKind.Function:
      return inferAccessorCall(cx, node, callee, false) ?? inferFunctionCall(cx, node, callee);
    case TypeKind.BoundMethod:
      return inferAccessorCall(cx, node, callee.method, true);
    case TypeKind.Known:
      return inferKnownObjectCall(cx, node, callee);
    default:
      return null;
  }
}

/**
 * What a decorator that the class model knows makes of a function: `property`, `x.setter`,
 * `dataclass_transform(...)`. Null for others.
 */
export function applyKnownDecorator(db: Program, decorator: Type, decorated: Type): Type | null {
  if (decorator.kind === TypeKind.Class && isPropertyClass(db, decorator))
    return propertyType(db, instanceOf(db, decorator), { getter: decorated, setter: null, deleter: null });
  if (decorator.kind === TypeKind.Known && decorator.detail instanceof AccessorDecorator)
    return withAccessor(db, decorator.detail, decorated);
  return dataclassDecoratorOf(decorator)?.isTransform ? decorated : null;
}
