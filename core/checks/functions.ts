/** A function's body, and what it returns. */
import { type Context, inScope, relatedPlace, report, reportingOnly } from '../inference/context';
import { bindingType } from '../inference/definitions';
import { inferExpression, typeOfExpression } from '../inference/expressions';
import { checkFunctionHeader, hasDecorator, owningClass } from '../inference/functions';
import { canReachEnd, isInTypeCheckingBlock } from '../inference/places';
import { enclosingFunction, enclosingReturnType, expectedReturnType } from '../inference/statements';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { UNKNOWN } from '../types/constants';
import { display, displayPair } from '../types/display';
import { assignabilityHints } from '../types/explain';
import { isKnownInstance, knownInstance, noneType } from '../types/known';
import { TypeKind, type FunctionInfo } from '../types/model';
import { isAssignable } from '../types/relations';
import { filterUnion } from '../types/unions';
import { checkScope } from './statements';
import { isProtocolClass } from '../inference/classes';
import { checkSoundness } from '../inference/soundness';

export function checkFunction(outer: Context, node: ast.FunctionDef): void {
  const unchecked = node.decorators.find((decorator) => {
    const type = typeOfExpression(outer.db, outer.scope, decorator);
    return type.kind === TypeKind.Function && type.info.known === 'typing.no_type_check';
  });
  if (!unchecked) return checkWholeFunction(outer, node);
  reportingOnly(
    outer,
    ({ rule, start }) => start < unchecked.start || rule === 'revealed-type',
    (cx) => checkWholeFunction(cx, node),
  );
}

function checkWholeFunction(outer: Context, node: ast.FunctionDef): void {
  checkFunctionHeader(outer, node);
  const cx = inScope(outer, outer.file.index.scopeOf(node));
  if (cx.sink?.observe) {
    for (const { name } of node.parameters) {
      const definition = cx.file.index.definitionOf(name);
      if (definition) cx.sink.observe(name, bindingType(cx.db, definition));
    }
  }
  checkScope(cx, node.body);
  const info = enclosingFunction(cx);
  if (info && node.returns) checkEnding(outer, cx, info, node.returns);
}

export function checkReturn(cx: Context, node: ast.Return): void {
  const { db } = cx;
  const expected = expectedReturnType(cx);
  const type = node.value ? inferExpression(cx, node.value, expected) : noneType(db);
  if (!expected || type === expected) return;
  // `NotImplemented` tells the interpreter to try something else; no caller sees it.
  const returned = filterUnion(db, type, (member) => !isKnownInstance(member, 'types.NotImplementedType'));
  if (isAssignable(db, returned, expected))
    return checkSoundness(cx, 'unsound-return', node.value ?? node, returned, expected);
  const annotation = enclosingFunction(cx)?.node.returns;
  const [wanted, given] = displayPair(db, expected, type);
  report(
    cx,
    'invalid-explicit-return',
    node.value ?? node,
    `The function is declared to return \`${wanted}\`, but this returns \`${given}\``,
    {
      hints: assignabilityHints(db, returned, expected),
      related: annotation ? [relatedPlace(cx.file, annotation, 'The return type is declared here')] : [],
    },
  );
}

/** Nothing but a docstring, `pass` or `...`. */
export function hasStubBody({ body }: ast.FunctionDef): boolean {
  return body.every(
    (statement, index) =>
      statement.kind === NodeKind.Pass ||
      (statement.kind === NodeKind.ExpressionStatement &&
        (statement.value.kind === NodeKind.Ellipsis ||
          (index === 0 && statement.value.kind === NodeKind.Str))),
  );
}

function mayBeEmpty({ db, file }: Context, info: FunctionInfo): boolean {
  const owner = owningClass(db, info);
  return (
    file.isStub ||
    hasDecorator(db, info, 'typing.overload') ||
    hasDecorator(db, info, 'abc.abstractmethod') ||
    (owner !== null && isProtocolClass(db, owner)) ||
    isInTypeCheckingBlock(info.scope, info.node)
  );
}

/** Checks the return annotation against how the function ends when it meets no `return`. */
function checkEnding(outer: Context, cx: Context, info: FunctionInfo, annotation: ast.Expression): void {
  const { db } = cx;
  const declared = enclosingReturnType(cx);
  if (declared && cx.scope.isGenerator) {
    const generator = info.node.isAsync
      ? knownInstance(db, 'types.AsyncGeneratorType', [UNKNOWN, UNKNOWN])
      : knownInstance(db, 'types.GeneratorType', [UNKNOWN, UNKNOWN, UNKNOWN]);
    if (!isAssignable(db, generator, declared)) {
      const kind = info.node.isAsync ? 'an async generator' : 'a generator';
      return report(
        outer,
        'invalid-generator-return-type',
        annotation,
        `\`${info.name}\` yields, so it returns ${kind}, which does not fit \`${display(db, declared)}\``,
      );
    }
  }
  const expected = expectedReturnType(cx);
  if (!expected || isAssignable(db, noneType(db), expected) || !canReachEnd(db, cx.scope)) return;
  const shown = (): string => display(db, expected);
  if (!hasStubBody(info.node)) {
    report(
      outer,
      'invalid-implicit-return',
      annotation,
      () =>
        `\`${info.name}\` can reach its end and return \`None\`, but is declared to return \`${shown()}\``,
    );
  } else if (!mayBeEmpty(cx, info)) {
    report(
      outer,
      'invalid-implicit-return-in-function-with-stub-body',
      annotation,
      () => `\`${info.name}\` has no body, so it returns \`None\` and not \`${shown()}\``,
      {
        hints: [
          'A body may be left out in a stub, a protocol, an overload, an abstract method or under `if TYPE_CHECKING`.',
        ],
      },
    );
  }
}
