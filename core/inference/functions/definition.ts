/** What a `def` statement binds, and the checks of its header. */
import type { FunctionDefinition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { functionType } from '../../types/create';
import { display } from '../../types/display';
import { assignabilityHints } from '../../types/explain';
import type { FunctionInfo, Type, TypeVarType } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { substitute, typeVarsIn } from '../../types/substitution';
import { inferTypeExpression } from '../annotations';
import { keepComments, report, silentContext, type Context } from '../context';
import { inferExpression } from '../expressions';
import { checkTypeParameters } from '../generics';
import { isInTypeCheckingBlock } from '../places';
import type { Program } from '../program';
import { applyDecorators, decoratedType, hasOnlyMarkers, overloadSignature } from './decorators';
import { functionInfoOf, hasDecorator, overloadsOf, owningClass } from './function-info';
import { inferParameterAnnotation } from './parameters';
import { headerContext, ownSignature } from './signature';
import { checkSignature } from './signature-checks';

/** What a `def` binds, with its decorators applied. */
export function functionValue(db: Program, { scope, owner }: FunctionDefinition): Type {
  const info = functionInfoOf(db, scope, owner);
  const plain = functionType(db, info);
  const overloads = overloadsOf(db, info);
  if (overloads.length === 0)
    return owner.decorators.length === 0 ? plain : applyDecorators(silentContext(db, scope), info, plain);
  // Callers see the overloads, each with its own decorators, unless one of those hides a signature.
  const areVisible = overloads.every((each) => hasOnlyMarkers(db, each) || overloadSignature(db, each));
  return areVisible ? plain : decoratedType(db, info);
}

/** Checks decorators, type parameters, annotations and defaults; not the body. */
export function checkFunctionHeader(cx: Context, node: ast.FunctionDef): void {
  const { db } = cx;
  const info = functionInfoOf(db, cx.scope, node);
  if (node.decorators.length > 0) {
    const alone = overloadsOf(db, info).length > 0 ? [ownSignature(db, info)] : null;
    applyDecorators(cx, info, functionType(db, info, alone));
  }
  if (hasDecorator(db, info, 'typing.no_type_check')) return;
  checkTypeParameters(cx, node);
  const header = headerContext(cx, node);
  for (const each of node.parameters) {
    const annotation = inferParameterAnnotation(header, each);
    if (each.defaultValue) checkDefault(cx, info, each, each.defaultValue, annotation?.type ?? null);
  }
  if (node.returns) inferTypeExpression(header, node.returns);
  checkSignature(cx, info);
}

function checkDefault(
  cx: Context,
  info: FunctionInfo,
  node: ast.Parameter,
  value: ast.Expression,
  declared: Type | null,
): void {
  const { db } = cx;
  const type = inferExpression(cx, value, declared);
  if (!declared || isAssignable(db, type, declared)) return;
  if (isAssignable(db, type, withOwnDefaults(db, info, declared))) return keepComments(cx, node);
  if (value.kind === NodeKind.Ellipsis && isDeclarationOnly(cx, info)) return;
  const message = (): string =>
    `The default of \`${node.name.name}\` has type \`${display(db, type)}\`, which does not fit \`${display(db, declared)}\``;
  report(cx, 'invalid-parameter-default', node, message, { hints: assignabilityHints(db, type, declared) });
}

/** A call that leaves out the `x` of `def f[T = None](x: T = None)` gets the default of `T` too. */
function withOwnDefaults(db: Program, info: FunctionInfo, declared: Type): Type {
  const isOwn = ({ binder }: TypeVarType): boolean =>
    binder === info || (info.name === '__init__' && binder === owningClass(db, info));
  const defaults = typeVarsIn(db, declared).flatMap((variable) => {
    const fallback = isOwn(variable) ? db.facts.typeVarDefault(variable) : null;
    return fallback ? [[variable, fallback] as const] : [];
  });
  return substitute(db, declared, new Map(defaults));
}

/** The `def` only describes a function, so `...` may stand for a default. */
function isDeclarationOnly({ db, file, scope }: Context, info: FunctionInfo): boolean {
  if (file.isStub || isInTypeCheckingBlock(scope, info.node)) return true;
  if (hasDecorator(db, info, 'typing.overload') || hasDecorator(db, info, 'abc.abstractmethod')) return true;
  const owner = owningClass(db, info);
  return owner !== null && db.facts.isProtocolClass(owner);
}
