/** The entries to calling: a call expression, and the calls that Python makes implicitly. */
import { placeKey } from '../../semantic/place-key';
import type { Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { guardType } from '../../types/create';
import { Contains, ParameterTail, Presence, TypeKind, type Signature, type Type } from '../../types/model';
import { isPositional } from '../../types/signatures';
import { someType } from '../../types/traverse';
import { unalias } from '../../types/views';
import { report, type Context } from '../context';
import { checkDeprecatedCallee } from '../deprecation';
import { inferExpression, typeOfExpression } from '../expressions';
import { lookupDunder } from '../members';
import type { Program } from '../program';
import type { CallArgument, CallOutcome } from './arguments';
import { mismatches } from './binding';
import { calleeOf, type Callee, type Signatures } from './callee';
import { checkKnownCall, inferDirective } from './directives';
import { evaluate } from './evaluate';
import { contextOf, type Evaluation, type Fault, type Passed } from './evaluation';
import { hasKnownResult } from './known-results';
import { matchArguments } from './matching';
import { reportFaults } from './reporting';
import { hasUnpacking, untypedArguments, valueOf, writtenArguments } from './written-arguments';
import { hasInferredResult } from '../functions';

/** An ordinary call: visits each argument once, reports what is wrong, and gives the result. */
export function inferOrdinaryCall(cx: Context, node: ast.Call, type: Type, expected: Type | null): Type {
  const { db } = cx;
  const directive =
    type.kind === TypeKind.Function && type.info.known
      ? inferDirective(cx, node, type.info.known, expected)
      : null;
  if (directive) return directive;
  if (cx.sink && type.kind === TypeKind.Class && db.facts.isProtocolClass(type.info))
    report(
      cx,
      'abstract-class-instantiation',
      node,
      `\`${type.info.name}\` is a protocol, which cannot be instantiated`,
    );
  const callee = calleeOf(db, type);
  if (callee.kind === 'anything' && !(cx.sink && hasUnpacking(node))) {
    if (cx.sink) {
      for (const argument of node.args) inferExpression(cx, argument);
      for (const { value } of node.keywords) inferExpression(cx, value);
    }
    return callee.returnType;
  }
  const plain = plainCallee(callee);
  if (plain && !(cx.sink && hasUnpacking(node))) {
    const { signature } = plain.overloads[0];
    if (cx.sink) {
      checkPlainCall(cx, node, plain);
      checkDeprecatedCallee(cx, node.callee, type, [signature]);
    }
    return withTestedPlace(db, signature.returnType, node, signature);
  }

  const watch = db.engine.beginWatch();
  const written = writtenArguments(cx, node, takesTypeForm(db, callee));
  const isSettled = db.engine.endIsStable(watch);
  let evaluation = evaluate(db, callee, written.args, expected);
  // `list(never)` is no `list[Never]`, except as the seed of a cycle.
  if (
    isSettled &&
    !takesPack(evaluation) &&
    evaluation.returnType !== NEVER &&
    written.args.some(({ type }) => type === NEVER)
  ) {
    const unknowns = written.args.map((each) => (each.type === NEVER ? { ...each, type: UNKNOWN } : each));
    if (someType(db, evaluation.returnType, (part) => part === NEVER))
      evaluation = evaluate(db, callee, unknowns, expected);
  }
  if (cx.sink) {
    written.finish(evaluation);
    reportFaults(cx, node, written.args, evaluation.faults);
    if (type.kind === TypeKind.Function && type.info.known)
      checkKnownCall(cx, node, type.info.known, written.args);
    if (evaluation.faults.length === 0)
      checkDeprecatedCallee(
        cx,
        node.callee,
        type,
        evaluation.bindings.map(({ signature }) => signature),
      );
  }
  return withTestedPlace(db, evaluation.returnType, node, evaluation.bindings.at(0)?.signature ?? null);
}

function takesPack({ bindings }: Evaluation): boolean {
  return bindings.some(({ passed }) => passed.some(({ match }) => match.parameter.unpacked));
}

/** The callee's one signature, when the result does not depend on the arguments. */
function plainCallee(callee: Callee): Signatures | null {
  if (callee.kind !== 'signatures' && callee.kind !== 'constructor') return null;
  if (hasKnownResult(callee)) return null;
  if (callee.kind === 'constructor') {
    const isOneStep = !callee.metaclassCall && !callee.allocator && callee.possiblyMissing.length === 0;
    return isOneStep && callee.initializer ? plainCallee(callee.initializer) : null;
  }
  if (callee.overloads.length !== 1 || callee.overloads[0].relaxed) return null;
  const { typeParameters, tail, parameters } = callee.overloads[0].signature;
  const isPlain =
    typeParameters.length === 0 &&
    tail <= ParameterTail.Gradual &&
    !parameters.some(({ unpacked }) => unpacked);
  return isPlain ? callee : null;
}

/** Each argument is inferred just once, against its parameter. */
function checkPlainCall(cx: Context, node: ast.Call, { subject, overloads }: Signatures): void {
  const overload = overloads[0];
  const args = untypedArguments(node);
  const { matches, faults } = matchArguments(cx.db, overload, args);
  const passed: Passed[] = [];
  for (const match of matches) {
    const expected = match.parameter.type;
    const written = args[match.argument]?.node;
    const actual = written ? inferExpression(cx, valueOf(written), expected) : match.part;
    if (actual) passed.push({ match, actual, expected });
  }
  if (faults.length > 0) {
    args.forEach(({ node: written }, index) => {
      if (written && !matches.some(({ argument }) => argument === index))
        inferExpression(cx, valueOf(written));
    });
  }
  const wrong = mismatches(cx.db, passed);
  if (faults.length + wrong.length === 0) return;
  const { signature } = overload;
  const all = [...faults, ...wrong];
  reportFaults(
    cx,
    node,
    args,
    all.map((fault): Fault => ({ kind: 'argument', subject, signature, fault })),
  );
}

const typeFormTakers = new WeakMap<Callee, boolean>();

function takesTypeForm(db: Program, callee: Callee): boolean {
  if (callee.kind === 'constructor')
    return [callee.metaclassCall, callee.allocator, callee.initializer].some(
      (step) => step !== null && takesTypeForm(db, step),
    );
  if (callee.kind !== 'signatures') return false;
  let takes = typeFormTakers.get(callee);
  if (takes === undefined) {
    takes = callee.overloads.some(({ signature }) =>
      signature.parameters.some(({ type }) => someType(db, type, ({ kind }) => kind === TypeKind.TypeForm)),
    );
    typeFormTakers.set(callee, takes);
  }
  return takes;
}

/** The result of a type guard remembers which place it is about. */
function withTestedPlace(db: Program, result: Type, node: ast.Call, signature: Signature | null): Type {
  if (result.kind !== TypeKind.Guard || result.place !== null || !signature) return result;
  const [first] = signature.parameters.filter(isPositional);
  const declared = signature.origin?.node.parameters;
  // A method that is called through its class is given its receiver first.
  const skipped =
    first && !first.annotated && declared && declared.length > 1 && declared[0] === first.node ? 1 : 0;
  const name = signature.parameters[skipped]?.name;
  const tested = node.args[skipped] ?? node.keywords.find((keyword) => keyword.name?.name === name)?.value;
  const place = tested && tested.kind !== NodeKind.Starred ? placeKey(tested) : null;
  return guardType(db, result.flavor, result.guarded, place);
}

function failureOf({ faults, bindings }: Evaluation): CallOutcome['failure'] {
  if (faults.length === 0) return null;
  if (faults.some(({ kind }) => kind === 'argument' || kind === 'no-overload' || kind === 'top-callable'))
    return 'arguments';
  return bindings.length === 0 && faults.every(({ kind }) => kind === 'not-callable')
    ? 'not-callable'
    : 'possibly-not-callable';
}

function outcomeOf(
  evaluation: Evaluation,
  args: readonly CallArgument[],
  possiblyMissing: boolean,
): CallOutcome {
  return {
    returnType: evaluation.returnType,
    failure: failureOf(evaluation),
    possiblyMissing,
    expectedTypeOf: (index) => contextOf(evaluation, index),
    report: (cx, at) => reportFaults(cx, at, args, evaluation.faults),
  };
}

/** Calls silently. */
export function callWith(
  db: Program,
  callee: Type,
  args: readonly CallArgument[],
  expected: Type | null = null,
): CallOutcome {
  return outcomeOf(evaluate(db, calleeOf(db, callee), args, expected), args, false);
}

/** Calls `type(receiver).name(receiver, *args)` silently. Null when there is no such method. */
export function callDunder(
  db: Program,
  receiver: Type,
  name: string,
  args: readonly CallArgument[],
  expected: Type | null = null,
): CallOutcome | null {
  const { type, presence } = lookupDunder(db, receiver, name);
  if (presence === Presence.Missing) return null;
  return outcomeOf(evaluate(db, calleeOf(db, type), args, expected), args, presence === Presence.Possible);
}

function isNever(db: Program, result: Type, awaited: boolean): boolean {
  const type = unalias(db, result);
  if (type === NEVER) return true;
  return awaited && type.kind === TypeKind.Instance && type.cls.args?.at(-1) === NEVER;
}

/** Whether a call statement can finish, which it cannot if it returns `Never`. Cheap for the usual callee. */
export function callCanReturn(db: Program, scope: Scope, node: ast.Call, awaited: boolean): boolean {
  const type = typeOfExpression(db, scope, node.callee);
  if (type.kind === TypeKind.Dynamic || type.kind === TypeKind.Never) return true;
  // A body that only raises is often a placeholder, and promises nothing.
  const named = type.kind === TypeKind.BoundMethod ? type.method : type;
  if (named.kind === TypeKind.Function && hasInferredResult(db, named.info)) return true;
  const results = declaredResults(calleeOf(db, type));
  const endless = results.filter((result) => isNever(db, result, awaited)).length;
  if (endless > 0 && endless === results.length) return false;
  const mayBeSolvedToNever = (result: Type): boolean =>
    (result.contains & Contains.TypeVar) !== 0 &&
    result.kind === TypeKind.TypeVar &&
    result.info.flavor !== 'Self';
  const isGeneric = type.kind === TypeKind.Function && !type.info.known && results.some(mayBeSolvedToNever);
  if (endless === 0 && !isGeneric) return true;
  return !isNever(db, typeOfExpression(db, scope, node), awaited);
}

function declaredResults(callee: Callee): Type[] {
  switch (callee.kind) {
    case 'signatures':
      return callee.overloads.map(({ signature }) => signature.returnType);
    case 'constructor':
      return [callee.metaclassCall, callee.allocator, callee.initializer].flatMap((step) =>
        step ? declaredResults(step) : [],
      );
    case 'union':
    case 'intersection':
      return callee.members.flatMap(declaredResults);
    case 'anything':
      return [callee.returnType];
    default:
      return [callee.subject];
  }
}
