/** The calls and decorators that the class model gives a meaning of its own. */
import { ScopeKind } from '../../semantic/model';
import { ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY } from '../../types/constants';
import { callableType, instanceOf } from '../../types/create';
import { isNone } from '../../types/known';
import { TypeKind, type ClassType, type FunctionType, type KnownType, type Type } from '../../types/model';
import { parameter, signature } from '../../types/signatures';
import { argumentOf, hasUnpackedArguments } from '../annotations/named-calls';
import { inferOrdinaryCall } from '../calls/call';
import { report, silent, type Context } from '../context';
import { inferExpression } from '../expressions/expression';
import { GetterWrapper, inferGetCall } from '../members/method-wrappers';
import type { Program } from '../program';
import { isNamedTupleForm } from './bases';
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
  propertyType,
  withAccessor,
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

function inferStandardClassCall(cx: Context, node: ast.Call, callee: ClassType): Type | null {
  if (callee.info.known === 'builtins.super') return inferSuperCall(cx, node);
  if (callee.info.known === 'builtins.type') return inferTypeCall(cx, node);
  if (isPropertyClass(callee)) return inferPropertyCall(cx, node, callee);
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
      return callee.info.known ? inferStandardClassCall(cx, node, callee) : null;
    case TypeKind.Function:
      return inferFunctionCall(cx, node, callee);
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
  if (decorator.kind === TypeKind.Class && isPropertyClass(decorator))
    return propertyType(db, instanceOf(db, decorator), { getter: decorated, setter: null, deleter: null });
  if (decorator.kind === TypeKind.Known && decorator.detail instanceof AccessorDecorator)
    return withAccessor(db, decorator.detail, decorated);
  return dataclassDecoratorOf(decorator)?.isTransform ? decorated : null;
}
