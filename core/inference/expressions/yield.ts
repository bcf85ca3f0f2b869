import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { knownInstance, noneType, isKnownInstance } from '../../types/known';
import type { Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { elementTypeOf } from '../../types/tuples';
import { report, type Context, trial } from '../context';
import { checkIteration, type GeneratorTypes, generatorTypesOf } from '../operations';
import { enclosingReturnType, isUncheckedGenerator } from '../statements';
import { inferExpression } from './expression';
import { checkSoundness } from '../soundness';

function declaredGenerator(cx: Context): GeneratorTypes | null {
  const declared = enclosingReturnType(cx);
  return declared && generatorTypesOf(cx.db, declared);
}

function checkYielded(cx: Context, at: ast.Span, yielded: Type, declared: Type): void {
  if (!cx.sink || isUncheckedGenerator(cx)) return;
  if (isAssignable(cx.db, yielded, declared)) {
    // ty reads no yield type from `Iterable[...]`, so a project's comments and baseline expect nothing there.
    if (!isKnownInstance(enclosingReturnType(cx) ?? UNKNOWN, 'typing.Iterable'))
      checkSoundness(cx, 'unsound-yield', at, yielded, declared);
    return;
  }
  report(
    cx,
    'invalid-yield',
    at,
    `The generator is declared to yield \`${display(cx.db, declared)}\`, but this yields \`${display(cx.db, yielded)}\``,
  );
}

export function inferYield(cx: Context, node: ast.Yield): Type {
  const declared = declaredGenerator(cx);
  const yielded = node.value ? inferExpression(cx, node.value, declared?.yields) : noneType(cx.db);
  if (!declared) return UNKNOWN;
  checkYielded(cx, node.value ?? node, yielded, declared.yields);
  return declared.sends;
}

export function inferYieldFrom(cx: Context, node: ast.YieldFrom): Type {
  const { db } = cx;
  const declared = declaredGenerator(cx);
  const iterable = inferExpression(
    cx,
    node.value,
    declared && knownInstance(db, 'typing.Iterable', [declared.yields]),
  );
  const yielded = elementTypeOf(db, checkIteration(cx, node.value, iterable));
  const inner = generatorTypesOf(db, iterable);
  if (declared && cx.sink) {
    const isReported =
      yielded === UNKNOWN && trial(cx, (quiet) => checkIteration(quiet, node.value, iterable)).failed;
    if (!isReported) checkYielded(cx, node.value, yielded, declared.yields);
    if (inner && !isAssignable(db, declared.sends, inner.sends)) {
      const message = `The generator is sent \`${display(db, declared.sends)}\`, but the one it delegates to takes \`${display(db, inner.sends)}\``;
      report(cx, 'invalid-yield', node.value, message);
    }
  }
  return inner?.returns ?? UNKNOWN;
}
