/**
 * `return-type-inference = "always"`: what a call to a function without a return annotation gives.
 *
 *     def port(secure: bool):
 *         return 443 if secure else 80  # a call gives `Literal[443, 80]`
 *
 * Only calls see the result. The signature still returns `Unknown`, so overrides and assignments to a
 * `Callable` are judged by what was written. The setting of the file that defines the function counts.
 */
import { forEachStatement } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild } from '../../syntax/walk';
import { ANY, NEVER, UNKNOWN } from '../../types/constants';
import { callableType } from '../../types/create';
import { knownInstance, noneType } from '../../types/known';
import { TypeKind } from '../../types/model';
import type { ClassInfo, FunctionInfo, FunctionType, Signature, Type, TypeVarType } from '../../types/model';
import { widenInCycle } from '../../types/promotion';
import { defineQuery } from '../../types/query';
import { signature, signaturesOf } from '../../types/signatures';
import { substitute, substitutionOf, typeVarsIn } from '../../types/substitution';
import { elementTypeOf } from '../../types/tuples';
import { mapUnion, unionOf } from '../../types/unions';
import { ancestorOf, identityClass, instanceTypeOf, nominalClassOf } from '../../types/views';
import { silentContext, type Context } from '../context';
import { inferExpression, inferIterated } from '../expressions';
import { isConstructor } from '../generics';
import { classMember } from '../members';
import { canReachEnd, isReachableInScope } from '../places';
import type { Program } from '../program';
import { hasDecorator, methodKindOf, overloadsOf, owningClass } from './function-info';

export function hasInferredResult(db: Program, info: FunctionInfo): boolean {
  const { file } = info.scope;
  return (
    info.node.returns === null &&
    !file.isStub &&
    db.host.analysisFor(file.path).infersReturnTypes &&
    !isConstructor(info.name) &&
    overloadsOf(db, info).length === 0
  );
}

function returnedTypes(cx: Context, { body }: ast.FunctionDef): Type[] {
  const { db, scope } = cx;
  const types: Type[] = [];
  forEachStatement(body, (statement) => {
    if (statement.kind !== NodeKind.Return || !isReachableInScope(db, scope, statement)) return;
    types.push(statement.value ? inferExpression(cx, statement.value) : noneType(db));
  });
  return canReachEnd(db, scope) ? [...types, noneType(db)] : types;
}

function yieldedTypes(cx: Context, { body }: ast.FunctionDef): Type[] {
  const { db, scope } = cx;
  const types: Type[] = [];
  const visit = (node: ast.Node): void => {
    if (
      node.kind === NodeKind.FunctionDef ||
      node.kind === NodeKind.ClassDef ||
      node.kind === NodeKind.Lambda
    )
      return;
    forEachChild(node, visit);
    if (
      (node.kind !== NodeKind.Yield && node.kind !== NodeKind.YieldFrom) ||
      !isReachableInScope(db, scope, node)
    )
      return;
    if (node.kind === NodeKind.YieldFrom) types.push(elementTypeOf(db, inferIterated(cx, node.value)));
    else types.push(node.value ? inferExpression(cx, node.value) : noneType(db));
  };
  body.forEach(visit);
  return types;
}

/** A nested `def` makes a new function at each call, so it is known by its signature alone. */
function asNewFunction(db: Program, outer: FunctionInfo, type: Type): Type {
  const isNested = type.kind === TypeKind.Function && type.info.scope.node === outer.node;
  return isNested ? callableType(db, signaturesForCall(db, type, null), 'function') : type;
}

/** A subclass may override a method with one that returns something else. */
function canBeOverridden(db: Program, info: FunctionInfo): boolean {
  const owner = owningClass(db, info);
  return owner !== null && !db.facts.isFinalClass(owner) && !hasDecorator(db, info, 'typing.final');
}

function resultOfBody(db: Program, info: FunctionInfo): Type {
  const { node } = info;
  const cx = silentContext(db, info.scope.file.index.scopeOf(node));
  const others = canBeOverridden(db, info) ? [UNKNOWN] : [];
  const returned = mapUnion(db, unionOf(db, [...returnedTypes(cx, node), ...others]), (member) =>
    asNewFunction(db, info, member),
  );
  if (!cx.scope.isGenerator)
    return node.isAsync ? knownInstance(db, 'types.CoroutineType', [ANY, ANY, returned]) : returned;
  const yielded = unionOf(db, [...yieldedTypes(cx, node), ...others]);
  return node.isAsync
    ? knownInstance(db, 'types.AsyncGeneratorType', [yielded, ANY])
    : knownInstance(db, 'types.GeneratorType', [yielded, ANY, returned]);
}

/** An override keeps the promise of the nearest annotated method above it. Null when there is none. */
function inheritedResult(db: Program, owner: ClassInfo, { name }: FunctionInfo): Type | null {
  for (const base of db.facts.mro(identityClass(db, owner)).slice(1)) {
    const method = base.kind === TypeKind.Class ? classMember(db, base, name).type : null;
    if (method?.kind !== TypeKind.Function || method.info.node.returns === null) continue;
    const [first, ...others] = signaturesOf(db, method);
    const isSolved = (each: TypeVarType): boolean =>
      each.binder === method.info && each.info.flavor !== 'Self';
    return others.length > 0 || typeVarsIn(db, first.returnType).some(isSolved) ? UNKNOWN : first.returnType;
  }
  return null;
}

/** In terms of the type variables of the function and of its class. */
const inferredResult = defineQuery<Program, FunctionInfo, Type>({
  seed: () => NEVER,
  widen: (db, previous, next, round) => widenInCycle(db, previous, next, round),
  compute(db, info) {
    const owner = owningClass(db, info);
    const inherited = owner && inheritedResult(db, owner, info);
    return inherited ?? (hasDecorator(db, info, 'abc.abstractmethod') ? UNKNOWN : resultOfBody(db, info));
  },
});

/** Replaces `Self` and the class's type variables by what the receiver says of them. */
function forReceiver(db: Program, info: FunctionInfo, result: Type, receiver: Type | null): Type {
  const owner = owningClass(db, info);
  if (!owner) return result;
  const self = receiver && methodKindOf(db, info) === 'class' ? instanceTypeOf(db, receiver) : receiver;
  const cls = self && nominalClassOf(db, self);
  const ancestor = cls && ancestorOf(db, cls, owner);
  const known = ancestor && substitutionOf(db, ancestor);
  const open = typeVarsIn(db, result).filter((each) => each.info.flavor === 'Self' || each.binder === owner);
  const valueOf = (each: TypeVarType): Type =>
    (each.info.flavor === 'Self' ? self : known?.get(each)) ?? UNKNOWN;
  return substitute(db, result, new Map(open.map((each) => [each, valueOf(each)])));
}

/** The signatures that a call binds, with the inferred result where there is one. */
export function signaturesForCall(
  db: Program,
  callee: FunctionType,
  receiver: Type | null,
): readonly Signature[] {
  const written = signaturesOf(db, callee);
  if (!hasInferredResult(db, callee.info)) return written;
  const returnType = forReceiver(db, callee.info, inferredResult(db, callee.info), receiver);
  return written.map((each) => signature(db, { ...each, returnType }));
}
