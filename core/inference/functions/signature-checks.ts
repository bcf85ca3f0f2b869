/** Checks that the parts of a `def`'s signature make sense together. */
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import {
  TypeKind,
  type FunctionInfo,
  type Type,
  type TypeVarType,
  Contains,
  Variance,
  type Signature,
} from '../../types/model';
import { isAssignable } from '../../types/relations';
import { typeVarsIn } from '../../types/substitution';
import { someType } from '../../types/traverse';
import { schemaOf, unalias } from '../../types/views';
import { invalidForm } from '../annotations';
import { report, silent, type Context } from '../context';
import { bindingType } from '../definitions';
import {
  checkDefaultOrder,
  declaredVariance,
  forEachTypeVarMention,
  functionOfScope,
  isConstructor,
  outerScope,
  typeVarsWrittenIn,
  varianceInSignature,
} from '../generics';
import { owningClass, overloadsOf } from './function-info';
import { conventionallyPositionalCount, looksPositionalOnly } from './parameters';
import { annotationsOf, headerContext, receiverKind, writtenTypeParameters, ownSignature } from './signature';
import { isDisjoint } from '../../types/disjointness';

export function checkSignature(cx: Context, info: FunctionInfo): void {
  checkConventionalPositions(cx, info);
  checkParamSpecComponents(cx, info);
  checkUnpackedKeywords(cx, info);
  checkTypeGuard(cx, info);
  if (info.name === '__init__') checkInitializerReceiver(cx, info);
  checkDeclaredVariance(cx, info);
  const variables = writtenTypeParameters(cx.db, info);
  if (variables.some((each) => each.info.flavor === 'Self')) checkReceiverAllowsSelf(cx, info);
  const oldStyle = variables.filter((each) => each.info.node.kind === NodeKind.Call);
  if (oldStyle.length === 0) return;
  const placeOf = (variable: TypeVarType): ast.Span => firstMention(cx, info.node, variable);
  if (info.node.typeParameters.length === 0)
    checkDefaultOrder(cx, oldStyle, placeOf, 'invalid-type-variable-default');
  else
    for (const each of oldStyle)
      report(
        cx,
        'unbound-type-variable',
        placeOf(each),
        `\`${each.info.name}\` is not in the function's type parameter list`,
      );
}

function firstMention(cx: Context, node: ast.FunctionDef, variable: TypeVarType): ast.Span {
  const header = headerContext(silent(cx), node);
  const annotations = [...node.parameters.map((each) => each.annotation), node.returns];
  return annotations.find((each) => each && typeVarsWrittenIn(header, each).includes(variable)) ?? node.name;
}

function checkConventionalPositions(cx: Context, info: FunctionInfo): void {
  const nodes = info.node.parameters;
  if (!nodes.some(looksPositionalOnly) || nodes[0].parameterKind === ParameterKind.PositionalOnly) return;
  const count = conventionallyPositionalCount(nodes, receiverKind(cx.db, info) !== null);
  for (const node of nodes.slice(count))
    if (node.parameterKind === ParameterKind.PositionalOrKeyword && looksPositionalOnly(node)) {
      const message = `\`${node.name.name}\` is named as positional-only but follows a parameter that is not`;
      report(cx, 'invalid-legacy-positional-parameter', node.name, message);
    }
}

function checkParamSpecComponents(cx: Context, info: FunctionInfo): void {
  const { parameters } = annotationsOf(cx.db, info);
  if (!parameters.some((each) => each?.type.kind === TypeKind.TypeVar)) return;
  const nodes = info.node.parameters;
  const types = parameters.map((each) => each?.type);
  const componentAt = (index: number): TypeVarType | null => {
    const type = types[index];
    return type?.kind === TypeKind.TypeVar && type.component ? type : null;
  };
  for (const [index, { annotation, parameterKind }] of nodes.entries()) {
    const type = componentAt(index);
    if (!type || !annotation) continue;
    const { name } = type.info;
    const complain = (at: ast.Span, message: string): void => report(cx, 'invalid-paramspec', at, message);
    const together = `\`*args: ${name}.args\` must be followed directly by \`**kwargs: ${name}.kwargs\``;
    const isArgs = parameterKind === ParameterKind.Variadic;
    if (!isArgs && parameterKind !== ParameterKind.KeywordVariadic) {
      complain(annotation, `\`${name}.${type.component}\` can only annotate \`*args\` or \`**kwargs\``);
    } else if (isArgs !== (type.component === 'args')) {
      invalidForm(cx, annotation, `This parameter needs \`${name}.${isArgs ? 'args' : 'kwargs'}\``);
    } else if (isArgs) {
      const next = index + 1 < nodes.length ? nodes[index + 1] : null;
      if (next?.parameterKind !== ParameterKind.KeywordVariadic || componentAt(index + 1)?.info !== type.info)
        complain(next?.annotation ?? annotation, together);
      else if (type.binder === info && !isIntroduced(cx, info, type, index))
        report(
          cx,
          'unbound-type-variable',
          annotation,
          `No earlier parameter or enclosing scope binds \`${name}\``,
        );
    } else if (!nodes.some((_, other) => componentAt(other)?.component === 'args')) {
      complain(annotation, together);
    }
  }
}

/** `P.args` cannot itself make a function generic in an old-style `P`. */
function isIntroduced(
  { db }: Context,
  info: FunctionInfo,
  { info: variable }: TypeVarType,
  argsAt: number,
): boolean {
  if (variable.node.kind === NodeKind.TypeParameter) return true;
  const isIt = (each: TypeVarType): boolean => each.info === variable;
  const earlier = annotationsOf(db, info).parameters.slice(0, argsAt);
  if (
    earlier.some(
      (each) => each && (each.type.contains & Contains.Dynamic || typeVarsIn(db, each.type).some(isIt)),
    )
  )
    return true;
  for (let { scope } = info; scope.parent; scope = outerScope(scope)) {
    const outer = functionOfScope(db, scope);
    if (outer && writtenTypeParameters(db, outer).some(isIt)) return true;
  }
  return false;
}

/**
 * A method cannot take a value of a covariant variable, nor return one of a contravariant variable.
 * A protocol's `TypeVar` is weighed against all its members at once, with the class.
 */
function checkDeclaredVariance(cx: Context, info: FunctionInfo): void {
  const { db } = cx;
  const owner = owningClass(db, info);
  if (!owner || isConstructor(info.name)) return;
  for (const variable of db.facts.classTypeParameters(owner)) {
    const declared = declaredVariance(db, variable.info);
    if (declared === null || declared === Variance.Invariant) continue;
    if (
      variable.info.flavor === 'TypeVar' &&
      (db.facts.isProtocolClass(owner) || overloadsOf(db, info).length > 0)
    )
      continue;
    const whole = ownSignature(db, info);
    // ty passes over a method that has type variables of its own.
    if (!db.isStricterThanTy && whole.typeParameters.some(({ info: { flavor } }) => flavor !== 'Self'))
      return;
    const isAgainst = (part: Partial<Signature>): boolean =>
      (varianceInSignature(db, { ...whole, ...part }, variable) | declared) !== declared;
    if (!isAgainst({})) continue;
    const culprit = whole.parameters.find((_, index) =>
      isAgainst({ parameters: whole.parameters.slice(0, index + 1), returnType: UNKNOWN }),
    );
    const message = `\`${info.name}\` uses \`${variable.info.name}\` against its declared variance`;
    const annotation = isReplacedByDecorator(cx, info)
      ? null
      : (culprit?.node?.annotation ?? info.node.returns);
    report(cx, 'invalid-generic-class', annotation ?? info.node.name, message);
  }
}

function isReplacedByDecorator({ db, file }: Context, { node }: FunctionInfo): boolean {
  const definition = file.index.definitionOf(node.name);
  return definition !== null && bindingType(db, definition).kind === TypeKind.Callable;
}

function checkUnpackedKeywords(cx: Context, info: FunctionInfo): void {
  const nodes = info.node.parameters;
  const annotation = annotationsOf(cx.db, info).parameters.at(-1);
  if (!annotation?.unpacked || annotation.type.kind !== TypeKind.TypedDict) return;
  const { fields } = schemaOf(cx.db, annotation.type);
  const clash = nodes.find(
    ({ parameterKind: kind, name }) =>
      (kind === ParameterKind.PositionalOrKeyword || kind === ParameterKind.KeywordOnly) &&
      fields.has(name.name),
  );
  if (clash)
    invalidForm(
      cx,
      nodes[nodes.length - 1],
      `\`${clash.name.name}\` is both a parameter and a key of the unpacked TypedDict`,
    );
}

function checkTypeGuard(cx: Context, info: FunctionInfo): void {
  const { db } = cx;
  const { parameters, returns } = annotationsOf(db, info);
  const at = info.node.returns;
  if (returns?.kind !== TypeKind.Guard || !at) return;
  const index = receiverKind(db, info) ? 1 : 0;
  const kind = info.node.parameters[index]?.parameterKind;
  if (kind !== ParameterKind.PositionalOnly && kind !== ParameterKind.PositionalOrKeyword)
    return report(
      cx,
      'invalid-type-guard-definition',
      at,
      `A \`${returns.flavor}\` function needs a positional parameter to narrow`,
    );
  const tested = parameters[index]?.type ?? UNKNOWN;
  if (returns.flavor === 'TypeIs' && !isAssignable(db, returns.guarded, tested))
    report(
      cx,
      isDisjoint(db, returns.guarded, tested) ? 'disjoint-type-is-narrowing' : 'suspicious-type-is-narrowing',
      at,
      () =>
        `\`TypeIs\` cannot narrow \`${display(db, tested)}\` to \`${display(db, returns.guarded)}\`, which is not assignable to it`,
    );
}

/** `Self` means the receiver's type, so the receiver cannot be annotated as something else. */
function checkReceiverAllowsSelf(cx: Context, info: FunctionInfo): void {
  const { db } = cx;
  const kind = receiverKind(db, info);
  const { parameters, returns } = annotationsOf(db, info);
  const receiver = parameters[0]?.type;
  if (!kind || !receiver || receiver === UNKNOWN) return;
  const isSelf = (type: Type): boolean => type.kind === TypeKind.TypeVar && type.info.flavor === 'Self';
  const written = unalias(db, receiver);
  if (kind === 'instance' ? isSelf(written) : written.kind === TypeKind.SubclassOf && isSelf(written.of))
    return;
  const nodes = [...info.node.parameters.map((each) => each.annotation), info.node.returns];
  for (const [index, type] of [...parameters.map((each) => each?.type), returns].entries()) {
    const node = nodes[index];
    if (index > 0 && node && type && someType(db, type, isSelf))
      invalidForm(cx, node, '`Self` cannot be used when the first parameter is annotated as another type');
  }
}

/**
 * The annotation of `self` in `__init__` decides the class's arguments, so it cannot be written in
 * terms of them: in `def __init__(self: "Box[list[T]]")`, the class's `T` would have two meanings.
 */
function checkInitializerReceiver(cx: Context, info: FunctionInfo): void {
  const annotation = info.node.parameters.at(0)?.annotation;
  if (!annotation || !receiverKind(cx.db, info)) return;
  forEachTypeVarMention(headerContext(cx, info.node), annotation, (variable, at) => {
    if (variable.binder === info || variable.info.flavor === 'Self') return;
    const message = `\`${variable.info.name}\` belongs to an outer scope, so the annotation of \`self\` in \`__init__\` cannot use it`;
    report(cx, 'invalid-init-type-variable', at, message, {
      hints: ['Use a type variable of `__init__` itself, or leave the annotation out.'],
      ...(reordersClassParameters(cx, info) && { earlierRule: 'invalid-type-form' }),
    });
  });
}

/** `self: "Pair[B, A]"` in `class Pair[A, B]`. */
function reordersClassParameters({ db, file }: Context, info: FunctionInfo): boolean {
  const receiver = annotationsOf(db, info).parameters.at(0)?.type;
  if (file.isStub || receiver?.kind !== TypeKind.Instance || receiver.cls.info !== owningClass(db, info))
    return false;
  const own = db.facts.classTypeParameters(receiver.cls.info);
  const isMoved = (argument: Type, index: number): boolean =>
    argument !== own[index] && own.some((each) => each === argument);
  return receiver.cls.args?.some(isMoved) ?? false;
}
