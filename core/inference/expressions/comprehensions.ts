import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild } from '../../syntax/walk';
import { knownClassType, knownInstance, noneType } from '../../types/known';
import type { Type } from '../../types/model';
import { elementTypeOf } from '../../types/tuples';
import { inScope, type Context } from '../context';
import { assignTarget } from '../statements';
import { inferCollection } from './collections';
import { inferTest } from './conditionals';
import { elementExpectations, expectedMembers } from './expectations';
import { inferExpression } from './expression';
import { inferIterated } from './tuple';

/** What a `for` clause binds. `cx` is the comprehension's own, although its first iterable is evaluated outside. */
export function inferClauseElement(cx: Context, clause: ast.Comprehension): Type {
  const { node, parent } = cx.scope;
  const isFirst = 'generators' in node && node.generators[0] === clause;
  return elementTypeOf(
    cx.db,
    inferIterated(isFirst && parent ? inScope(cx, parent) : cx, clause.iterable, clause.isAsync),
  );
}

export function inferComprehension(
  outer: Context,
  node: ast.ComprehensionExpression,
  expected: Type | null,
): Type {
  const cx = inScope(outer, outer.file.index.scopeOf(node));
  if (cx.sink) {
    for (const clause of node.generators) {
      assignTarget(cx, clause.target, inferClauseElement(cx, clause));
      for (const condition of clause.conditions) inferTest(cx, condition);
    }
  }
  switch (node.kind) {
    case NodeKind.ListComp:
      return inferCollection(cx, node, 'builtins.list', [[node.element]], expected);
    case NodeKind.SetComp:
      return inferCollection(cx, node, 'builtins.set', [[node.element]], expected);
    case NodeKind.DictComp:
      return inferCollection(cx, node, 'builtins.dict', [[node.key, node.value]], expected);
    case NodeKind.Generator:
      return inferGenerator(cx, node, expected);
  }
}

function inferGenerator(cx: Context, node: ast.GeneratorExp, expected: Type | null): Type {
  const { db } = cx;
  const isAsync = awaitsInside(node);
  const name = isAsync ? 'types.AsyncGeneratorType' : 'types.GeneratorType';
  const info = knownClassType(db, name)?.info;
  const wanted =
    expected &&
    info &&
    expectedMembers(db, expected)
      .map((member) => elementExpectations(db, info, member)?.[0])
      .find(Boolean);
  const element =
    node.element.kind === NodeKind.Starred
      ? elementTypeOf(db, inferIterated(cx, node.element.value))
      : inferExpression(cx, node.element, wanted?.type);
  return knownInstance(db, name, isAsync ? [element, noneType(db)] : [element, noneType(db), noneType(db)]);
}

/** Whether the comprehension's own scope, which excludes its first iterable, is asynchronous. */
function awaitsInside(node: ast.ComprehensionExpression): boolean {
  const outside = node.generators[0]?.iterable;
  let found = false;
  const visit = (child: ast.Node): void => {
    if (child === outside || child.kind === NodeKind.Lambda) return;
    if (child.kind === NodeKind.Await || (child.kind === NodeKind.Comprehension && child.isAsync))
      found = true;
    else if (child.kind === NodeKind.Generator)
      child.generators.slice(0, 1).forEach(({ iterable }) => visit(iterable));
    else forEachChild(child, visit);
  };
  forEachChild(node, visit);
  return found;
}
