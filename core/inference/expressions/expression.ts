/** The entry to the inference of expressions: it memoises, and hands each kind of node to its own module. */
import { appended, NONE } from '../../semantic/lists';
import type { Scope } from '../../semantic/model';
import { Access, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { boolLiteral, bytesLiteral } from '../../types/create';
import { knownInstance, noneType } from '../../types/known';
import { TypeKind, type Type } from '../../types/model';
import { widenInCycle } from '../../types/promotion';
import { defineObjectQuery, defineTable } from '../../types/query';
import { tupleType } from '../../types/tuples';
import { silentContext, type Context } from '../context';
import { checkAwait, checkIteration, checkUnary, integerType, stringType } from '../operations';
import { inferName } from '../places';
import { isPrivateScope } from '../private-scopes';
import type { Program } from '../program';
import { inferNamed } from '../statements';
import { inferCall } from './call';
import { inferDict, inferListOrSet } from './collections';
import { inferComprehension } from './comprehensions';
import { inferBoolOp, inferIfExp } from './conditionals';
import { inferLambda } from './lambda';
import { inferAttribute, inferSlice, inferSubscript } from './members';
import { inferBinOp, inferCompare } from './operators';
import { inferFString, inferTString } from './strings';
import { inferTuple } from './tuple';
import { inferYield, inferYieldFrom } from './yield';
import { inferTypeFormValue } from '../annotations';

/** The type of an expression. `expected` guides literals, lambdas and generic calls, and is not checked here. */
export function inferExpression(cx: Context, node: ast.Expression, expected: Type | null = null): Type {
  if (cx.sink) {
    const type = inferAgainst(cx, node, expected);
    cx.sink.observe?.(node, type);
    return type;
  }
  if (cx.deferred || !isWorthKeeping(node)) return inferAgainst(cx, node, expected);
  return keptType(cx.db, keyOf(cx.db, node, expected), cx.scope);
}

/** Silent and memoised. */
export function typeOfExpression(db: Program, scope: Scope, node: ast.Expression): Type {
  return inferExpression(silentContext(db, scope), node);
}

/** Infers an expression that queries will ask about too, such as an assigned value or a test, and spares them the work. */
export function inferAndKeep(cx: Context, node: ast.Expression, expected: Type | null = null): Type {
  const type = inferExpression(cx, node, expected);
  // Elsewhere another file may ask first, and must get the same type and the same reads.
  if (cx.sink && isWorthKeeping(node) && isPrivateScope(cx.db, cx.scope))
    keptType.offer(cx.db, keyOf(cx.db, node, expected), type);
  return type;
}

/** Whether an expected type can change the type of this expression. */
export function dependsOnExpectedType(node: ast.Expression): boolean {
  switch (node.kind) {
    case NodeKind.List:
    case NodeKind.Set:
    case NodeKind.Dict:
    case NodeKind.ListComp:
    case NodeKind.SetComp:
    case NodeKind.DictComp:
    case NodeKind.Generator:
    case NodeKind.Lambda:
    case NodeKind.Call:
      return true;
    case NodeKind.Tuple:
      return node.elements.some(dependsOnExpectedType);
    case NodeKind.BoolOp:
      return node.values.some(dependsOnExpectedType);
    case NodeKind.IfExp:
      return dependsOnExpectedType(node.body) || dependsOnExpectedType(node.orElse);
    case NodeKind.BinOp:
      return holdsDisplay(node);
    case NodeKind.Await:
    case NodeKind.Named:
    case NodeKind.Starred:
      return dependsOnExpectedType(node.value);
    default:
      return false;
  }
}

/** A list, set or dict whose elements are written out. */
export function isWrittenOut({ kind }: ast.Expression): boolean {
  return kind === NodeKind.List || kind === NodeKind.Set || kind === NodeKind.Dict;
}

/** The same, or one that a comprehension makes. */
function isDisplay(node: ast.Expression): boolean {
  const { kind } = node;
  return (
    isWrittenOut(node) ||
    kind === NodeKind.ListComp ||
    kind === NodeKind.SetComp ||
    kind === NodeKind.DictComp
  );
}

/** A display, or operators applied to one. */
export function holdsDisplay(node: ast.Expression): boolean {
  let rest = node;
  for (; rest.kind === NodeKind.BinOp; rest = rest.left) if (holdsDisplay(rest.right)) return true;
  return isDisplay(rest);
}

function isWorthKeeping(node: ast.Expression): boolean {
  const { kind } = node;
  return (
    kind === NodeKind.Call ||
    kind === NodeKind.Compare ||
    kind === NodeKind.BoolOp ||
    kind === NodeKind.BinOp ||
    kind === NodeKind.Subscript ||
    kind === NodeKind.Lambda ||
    kind === NodeKind.Generator ||
    kind === NodeKind.Tuple ||
    isDisplay(node)
  );
}

class Expectation {
  constructor(
    readonly node: ast.Expression,
    readonly expected: Type,
  ) {}
}

const expectations = defineTable<ast.Expression, Expectation[]>();

function keyOf(db: Program, node: ast.Expression, expected: Type | null): ast.Expression | Expectation {
  if (!expected) return node;
  const table = expectations(db);
  const known = table.get(node) ?? NONE;
  for (const key of known) if (key.expected === expected) return key;
  const key = new Expectation(node, expected);
  table.set(node, appended(known, key));
  return key;
}

const keptType = defineObjectQuery<Program, ast.Expression | Expectation, Type, Scope>({
  seed: () => NEVER,
  widen: (db, previous, next, round) => widenInCycle(db, previous, next, round),
  compute: (db, key, scope) =>
    key instanceof Expectation
      ? inferAgainst(silentContext(db, scope), key.node, key.expected)
      : inferNode(silentContext(db, scope), key, null),
});

function inferAgainst(cx: Context, node: ast.Expression, expected: Type | null): Type {
  if (!expected || expected.kind === TypeKind.Dynamic) return inferNode(cx, node, null);
  return inferTypeFormValue(cx, node, expected) ?? inferNode(cx, node, expected);
}

function inferNode(cx: Context, node: ast.Expression, expected: Type | null): Type {
  const { db } = cx;
  switch (node.kind) {
    case NodeKind.Name:
      return node.access === Access.Load ? inferName(cx, node) : UNKNOWN;
    case NodeKind.Attribute:
      return inferAttribute(cx, node);
    case NodeKind.Call:
      return inferCall(cx, node, expected);
    case NodeKind.Str:
      return stringType(db, node.value);
    case NodeKind.Int:
      return integerType(db, node.value);
    case NodeKind.Bool:
      return boolLiteral(db, node.value);
    case NodeKind.None:
      return noneType(db);
    case NodeKind.Bytes:
      return bytesLiteral(db, node.value);
    case NodeKind.Float:
      return knownInstance(db, 'builtins.float');
    case NodeKind.Complex:
      return knownInstance(db, 'builtins.complex');
    case NodeKind.Ellipsis:
      return knownInstance(db, db.pythonVersion >= 310 ? 'types.EllipsisType' : 'builtins.ellipsis');
    case NodeKind.FString:
      return inferFString(cx, node);
    case NodeKind.TString:
      return inferTString(cx, node);
    case NodeKind.Subscript:
      return inferSubscript(cx, node);
    case NodeKind.Slice:
      return inferSlice(cx, node);
    case NodeKind.Compare:
      return inferCompare(cx, node);
    case NodeKind.BinOp:
      return inferBinOp(cx, node, expected);
    case NodeKind.UnaryOp:
      return checkUnary(cx, node, inferExpression(cx, node.operand));
    case NodeKind.BoolOp:
      return inferBoolOp(cx, node, expected);
    case NodeKind.IfExp:
      return inferIfExp(cx, node, expected);
    case NodeKind.Tuple:
      return inferTuple(cx, node, expected);
    case NodeKind.List:
    case NodeKind.Set:
      return inferListOrSet(cx, node, expected);
    case NodeKind.Dict:
      return inferDict(cx, node, expected);
    case NodeKind.ListComp:
    case NodeKind.SetComp:
    case NodeKind.DictComp:
    case NodeKind.Generator:
      return inferComprehension(cx, node, expected);
    case NodeKind.Lambda:
      return inferLambda(cx, node, expected);
    case NodeKind.Named:
      return inferNamed(cx, node, expected);
    case NodeKind.Await:
      return checkAwait(
        cx,
        node.value,
        inferExpression(cx, node.value, expected && knownInstance(db, 'typing.Awaitable', [expected])),
      );
    case NodeKind.Yield:
      return inferYield(cx, node);
    case NodeKind.YieldFrom:
      return inferYieldFrom(cx, node);
    case NodeKind.Starred: {
      const { prefix, variable, suffix } = checkIteration(cx, node.value, inferExpression(cx, node.value));
      return tupleType(db, prefix, variable, suffix);
    }
    case NodeKind.Invalid:
      return UNKNOWN;
  }
}
