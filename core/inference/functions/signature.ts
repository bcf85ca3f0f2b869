/** The signature of a `def`, as its callers and its body see it. */
import type { ParameterDefinition } from '../../semantic/model';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { classType, instanceOf, subclassOf } from '../../types/create';
import { knownInstance, strType } from '../../types/known';
import { Contains, TypeKind } from '../../types/model';
import type { FunctionInfo, Parameter, Signature, Type, TypeVarType } from '../../types/model';
import { defineQuery } from '../../types/query';
import { gradualSignature, parameter, signature } from '../../types/signatures';
import { typeVarsIn } from '../../types/substitution';
import { tupleType } from '../../types/tuples';
import { union2 } from '../../types/unions';
import { annotationContext, inferTypeExpression } from '../annotations';
import { inScope, silentContext, type Context } from '../context';
import { typeOfExpression } from '../expressions';
import { classTypeParameters, declaredTypeParameters, outerScope, selfType } from '../generics';
import type { Program } from '../program';
import { overloadSignature } from './decorators';
import { functionInfoOf, methodKindOf, overloadsOf, owningClass } from './function-info';
import {
  conventionallyPositionalCount,
  inferParameterAnnotation,
  keywordsOfTypedDict,
  tailOf,
  type ParameterAnnotation,
} from './parameters';
import { withGenericReturnedCallables } from './returned-callables';

/** The context in which a `def`'s annotations are evaluated. */
export function headerContext(cx: Context, node: ast.FunctionDef): Context {
  const scope = node.typeParameters.length > 0 ? cx.file.index.typeParameterScopeOf(node) : null;
  return annotationContext(scope ? inScope(cx, scope) : cx);
}

interface Annotations {
  readonly parameters: readonly (ParameterAnnotation | null)[];
  readonly returns: Type | null;
}

export const annotationsOf = defineQuery<Program, FunctionInfo, Annotations>({
  compute(db, info) {
    const { node } = info;
    const cx = headerContext(silentContext(db, info.scope), node);
    const parameters = node.parameters.map((each) => inferParameterAnnotation(cx, each));
    return { parameters, returns: node.returns && inferTypeExpression(cx, node.returns) };
  },
  seed: (_db, { node }) => ({ parameters: node.parameters.map(() => null), returns: null }),
  equal: (a, b) =>
    a.returns === b.returns && a.parameters.every((each, index) => each?.type === b.parameters[index]?.type),
});

/** Whether the first parameter takes the instance or the class. Null when the function has no such parameter. */
export function receiverKind(db: Program, info: FunctionInfo): 'instance' | 'class' | null {
  const kind = info.node.parameters[0]?.parameterKind;
  if (
    (kind !== ParameterKind.PositionalOnly && kind !== ParameterKind.PositionalOrKeyword) ||
    !owningClass(db, info)
  )
    return null;
  if (info.name === '__new__') return 'class';
  const methodKind = methodKindOf(db, info);
  return methodKind === 'static' ? null : methodKind;
}

/** The type of an unannotated `self` or `cls`. Unless `Self` is needed, the class itself is cheaper to call with. */
function implicitReceiver(db: Program, info: FunctionInfo, needsSelf: boolean): Type {
  const kind = receiverKind(db, info);
  const owner = owningClass(db, info);
  if (!kind || !owner) return UNKNOWN;
  if (kind === 'class') return subclassOf(db, selfType(db, owner, info));
  // `def build(cls)` is about to be wrapped by hand, as in `build = classmethod(build)`.
  if (!needsSelf && info.node.parameters[0].name.name === 'cls' && isWrappedByHand(info)) return UNKNOWN;
  if (needsSelf || classTypeParameters(db, owner).length > 0) return selfType(db, owner, info);
  return instanceOf(db, classType(db, owner));
}

function isWrappedByHand({ scope, name }: FunctionInfo): boolean {
  if (scope.node.kind !== NodeKind.ClassDef) return false;
  const isNamed = (node: ast.Expression | undefined, wanted: string): boolean =>
    node?.kind === NodeKind.Name && node.name === wanted;
  return scope.node.body.some(
    (statement) =>
      statement.kind === NodeKind.Assign &&
      statement.value.kind === NodeKind.Call &&
      isNamed(statement.value.callee, 'classmethod') &&
      isNamed(statement.value.args.at(0), name),
  );
}

function boundBy(
  db: Program,
  info: FunctionInfo,
  types: readonly (Type | null | undefined)[],
): TypeVarType[] {
  const variables: TypeVarType[] = [];
  for (const type of types) {
    if (!type || !(type.contains & Contains.TypeVar)) continue;
    for (const each of typeVarsIn(db, type))
      if (each.binder === info && !variables.includes(each)) variables.push(each);
  }
  return variables;
}

/** The type variables that a `def`'s annotations bind, in order of appearance. */
export function writtenTypeParameters(db: Program, info: FunctionInfo): TypeVarType[] {
  const { parameters, returns } = annotationsOf(db, info);
  const types: (Type | null | undefined)[] = parameters.map((each) => each?.type);
  types.push(returns);
  return boundBy(db, info, types);
}

function parametersOf(db: Program, info: FunctionInfo, mentionsSelf: boolean): Parameter[] {
  const nodes = info.node.parameters;
  const annotations = annotationsOf(db, info).parameters;
  const positionalCount = conventionallyPositionalCount(nodes, receiverKind(db, info) !== null);
  const parameters: Parameter[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const annotation = annotations[index];
    if (annotation?.unpacked && node.parameterKind === ParameterKind.KeywordVariadic) {
      const named = nodes.filter(
        ({ parameterKind: kind }) =>
          kind === ParameterKind.PositionalOrKeyword || kind === ParameterKind.KeywordOnly,
      );
      parameters.push(
        ...keywordsOfTypedDict(db, node, annotation.type, new Set(named.map(({ name }) => name.name))),
      );
      continue;
    }
    const { defaultValue } = node;
    parameters.push(
      parameter({
        kind: index < positionalCount ? ParameterKind.PositionalOnly : node.parameterKind,
        name: node.name.name,
        type: annotation?.type ?? (index === 0 ? implicitReceiver(db, info, mentionsSelf) : UNKNOWN),
        annotated: annotation !== null,
        defaultType: defaultValue && ((): Type => typeOfExpression(db, info.scope, defaultValue)),
        unpacked: annotation?.unpacked ?? false,
        node,
      }),
    );
  }
  return parameters;
}

/** The signature of one `def`. An `async def` returns a coroutine here. */
export const ownSignature = defineQuery<Program, FunctionInfo, Signature>({
  compute(db, info) {
    const { node } = info;
    const written = writtenTypeParameters(db, info);
    const isSelf = (each: TypeVarType): boolean => each.info.flavor === 'Self';
    const parameters = parametersOf(db, info, written.some(isSelf));
    const inParameters = boundBy(
      db,
      info,
      parameters.map((each) => each.type),
    );
    const all = new Set([
      ...inParameters.filter(isSelf),
      ...declaredTypeParameters(db, info, node),
      ...written,
    ]);
    let returnType = annotationsOf(db, info).returns ?? UNKNOWN;
    const returnOnly = written.filter((each) => !isSelf(each) && !inParameters.includes(each));
    if (returnOnly.length > 0) {
      returnType = withGenericReturnedCallables(db, returnType, returnOnly);
      const remaining = boundBy(db, info, [returnType]);
      for (const each of returnOnly) if (!remaining.includes(each)) all.delete(each);
    }
    if (node.isAsync && !info.scope.file.index.isGenerator(node))
      returnType = knownInstance(db, 'types.CoroutineType', [ANY, ANY, returnType]);
    return signature(db, {
      parameters,
      returnType,
      typeParameters: [...all],
      tail: tailOf(parameters),
      origin: info,
    });
  },
  seed: (db) => gradualSignature(db, UNKNOWN),
  equal: (a, b) => sameSignature(a, b),
});

function sameSignature(a: Signature, b: Signature): boolean {
  return (
    a.origin === b.origin &&
    a.returnType === b.returnType &&
    a.parameters.length === b.parameters.length &&
    a.parameters.every((each, index) => each.type === b.parameters[index].type)
  );
}

/** The signatures that callers see: those of the overloads if there are any. */
export const callSignatures = defineQuery<Program, FunctionInfo, readonly Signature[]>({
  compute(db, info) {
    const overloads = overloadsOf(db, info);
    return overloads.length === 0
      ? [ownSignature(db, info)]
      : overloads.map((each) => overloadSignature(db, each) ?? ownSignature(db, each));
  },
  seed: (db) => [gradualSignature(db, UNKNOWN)],
  equal: (a, b) => a.length === b.length && a.every((each, index) => sameSignature(each, b[index])),
});

/** The return annotation as the body sees it; null if there is none. */
export function declaredReturnType(db: Program, info: FunctionInfo): Type | null {
  return annotationsOf(db, info).returns;
}

/** The type of a `def`'s parameter inside the body. */
export function parameterType(db: Program, { scope, owner }: ParameterDefinition): Type {
  if (scope.node.kind !== NodeKind.FunctionDef) return UNKNOWN;
  const info = functionInfoOf(db, outerScope(scope), scope.node);
  const index = scope.node.parameters.indexOf(owner);
  const annotation = annotationsOf(db, info).parameters[index];
  const type = annotation?.type ?? UNKNOWN;
  if (annotation?.unpacked) return type;
  const component = type.kind === TypeKind.TypeVar ? type.component : null;
  if (owner.parameterKind === ParameterKind.Variadic)
    return component === 'args' ? type : tupleType(db, [], component ? UNKNOWN : type);
  if (owner.parameterKind === ParameterKind.KeywordVariadic)
    return component === 'kwargs'
      ? type
      : knownInstance(db, 'builtins.dict', [strType(db), component ? UNKNOWN : type]);
  if (annotation) return type;
  if (owner.defaultValue) return union2(db, UNKNOWN, typeOfExpression(db, info.scope, owner.defaultValue));
  return index === 0 ? implicitReceiver(db, info, true) : UNKNOWN;
}
