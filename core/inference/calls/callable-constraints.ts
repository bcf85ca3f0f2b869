/** The bounds that follow from passing a callable where another is expected. */
import { ParameterKind } from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { callableType } from '../../types/create';
import { Contains, ParameterTail, TypeKind, Variance } from '../../types/model';
import type { CallableType, Parameter, Signature, TupleSpec, Type, TypeVarType } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { isPositional, parameterListsOf, paramSpecOf, prefixOf, signature } from '../../types/signatures';
import { spreadUnpacked } from '../../types/signatures';
import { substitute, substituteSignature, typeVarsIn, unknownArgumentFor } from '../../types/substitution';
import { tupleSpecOf } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import type { Program } from '../program';
import { positional } from './arguments';
import { erase, type Bounds } from './bounds';
import { callablesOf } from './callables';
import { constrain, constrainTuple, flip } from './constraints';
import type { Binding } from './evaluation';
import { chooseOverload } from './overloads';

export function constrainCallable(
  bounds: Bounds,
  formals: readonly Signature[],
  actual: Type,
  variance: Variance,
): void {
  for (const { signatures } of callablesOf(bounds.db, actual) ?? []) {
    for (const formal of formals) {
      if (!(formal.contains & Contains.TypeVar)) continue;
      const paramSpec = paramSpecOf(bounds.db, formal);
      if (paramSpec && bounds.owns(paramSpec))
        captureParameters(bounds, formal, paramSpec, signatures, variance);
      else if (signatures.length === 1 && signatures[0].typeParameters.length === 0)
        constrainSignature(bounds, formal, signatures[0], variance);
      else bounds.postponed.push(() => constrainPolymorphic(bounds, formal, signatures, variance));
    }
  }
}

/** Both sides are values of a ParamSpec. */
export function constrainParameterLists(
  bounds: Bounds,
  formal: CallableType,
  actual: Type,
  variance: Variance,
): void {
  const lists = callableType(bounds.db, parameterListsOf(bounds.db, actual));
  constrainCallable(bounds, formal.signatures, lists, variance);
}

function constrainSignature(bounds: Bounds, formal: Signature, actual: Signature, variance: Variance): void {
  constrainParameters(bounds, formal, actual, flip(variance));
  constrain(bounds, formal.returnType, actual.returnType, variance);
}

/** The types of the arguments that can be given by position. */
function positionalShape(db: Program, of: Signature): TupleSpec {
  const parameters = spreadUnpacked(db, of.parameters);
  const prefix = parameters.filter(isPositional).map(({ type }) => type);
  const variadic = parameters.find(({ kind }) => kind === ParameterKind.Variadic);
  const rest = variadic?.unpacked ? tupleSpecOf(db, variadic.type) : null;
  return rest
    ? { ...rest, prefix: [...prefix, ...rest.prefix] }
    : { prefix, variable: variadic?.type ?? null, suffix: [] };
}

function constrainParameters(bounds: Bounds, formal: Signature, actual: Signature, variance: Variance): void {
  const { db } = bounds;
  if (actual.tail === ParameterTail.Top) return;
  const wanted = prefixOf(formal);
  const offered = spreadUnpacked(db, prefixOf(actual));
  const isVariadicShape = wanted.some(({ unpacked }) => unpacked);
  if (isVariadicShape)
    constrainTuple(bounds, positionalShape(db, formal), positionalShape(db, actual), variance);
  const ofKind = (kind: ParameterKind): Parameter | undefined => offered.find((each) => each.kind === kind);
  wanted.forEach((parameter, index) => {
    if (isVariadicShape && parameter.kind <= ParameterKind.Variadic) return;
    let other: Parameter | undefined;
    if (isPositional(parameter))
      other =
        offered[index] && isPositional(offered[index]) ? offered[index] : ofKind(ParameterKind.Variadic);
    else if (parameter.kind === ParameterKind.KeywordOnly)
      other = offered.find(({ name }) => name === parameter.name) ?? ofKind(ParameterKind.KeywordVariadic);
    else other = ofKind(parameter.kind);
    if (other && !other.unpacked) constrain(bounds, parameter.type, other.type, variance);
  });
}

/** What is left of `actual` after the parameters that `formal` spells out; null if it lacks them. */
function remainingParameters(db: Program, formal: Signature, actual: Signature): Signature | null {
  const taken = prefixOf(formal).length;
  const parameters = taken > 0 ? spreadUnpacked(db, actual.parameters) : actual.parameters;
  const available = parameters.filter(isPositional).length;
  if (available < taken && !parameters.some(({ kind }) => kind === ParameterKind.Variadic)) return null;
  return signature(db, {
    ...actual,
    parameters: parameters.slice(Math.min(taken, available)),
    returnType: UNKNOWN,
  });
}

function captureParameters(
  bounds: Bounds,
  formal: Signature,
  paramSpec: TypeVarType,
  signatures: readonly Signature[],
  variance: Variance,
): void {
  const { db } = bounds;
  const lists: Signature[] = [];
  const mayMisfit = signatures.length > 1 || (variance === Variance.Covariant && prefixOf(formal).length > 0);
  for (const actual of mayMisfit ? fittingOverloads(bounds, formal, signatures, new Map()) : signatures) {
    const rest = remainingParameters(db, formal, actual);
    if (!rest) continue;
    constrainSignature(bounds, formal, actual, variance);
    lists.push(rest);
  }
  if (lists.length === 0)
    return signatures.length === 1
      ? constrain(bounds, formal.returnType, signatures[0].returnType, variance)
      : undefined;
  const forwarded = lists.length === 1 && prefixOf(lists[0]).length === 0 ? paramSpecOf(db, lists[0]) : null;
  bounds.add(paramSpec, forwarded ?? callableType(db, lists, 'parameters'), Variance.Covariant);
}

function fittingOverloads(
  bounds: Bounds,
  formal: Signature,
  signatures: readonly Signature[],
  known: ReadonlyMap<TypeVarType, Type>,
): readonly Signature[] {
  const { db } = bounds;
  const wanted = bounds.erase(substitute(db, callableType(db, [formal]), known));
  return signatures.filter((each) => isAssignable(db, callableType(db, [each]), wanted));
}

/** The variables of `formal`'s parameters that other arguments have determined. */
function knownInputs(
  bounds: Bounds,
  formal: Signature,
): { known: Map<TypeVarType, Type>; isComplete: boolean } {
  const known = new Map<TypeVarType, Type>();
  let isComplete = true;
  for (const variable of formal.parameters.flatMap(({ type }) => typeVarsIn(bounds.db, type))) {
    if (!bounds.owns(variable)) continue;
    const type = bounds.rangeOf(variable).lower.length > 0 ? bounds.solve(variable, false) : null;
    if (type) known.set(variable, type);
    else isComplete = false;
  }
  return { known, isComplete };
}

function leavesResultOpen(db: Program, { signature: called, solution }: Binding): boolean {
  return typeVarsIn(db, called.returnType).some(
    (each) => called.typeParameters.includes(each) && !solution.has(each),
  );
}

/** A generic or overloaded callable gives what it would return for the arguments that `formal` will pass. */
function constrainPolymorphic(
  bounds: Bounds,
  formal: Signature,
  signatures: readonly Signature[],
  variance: Variance,
): void {
  const { db } = bounds;
  const { known, isComplete } = knownInputs(bounds, formal);
  const inputs = spreadUnpacked(db, substituteSignature(db, formal, known).parameters);
  if (isComplete && variance === Variance.Covariant && inputs.every(isPositional)) {
    const overloads = signatures.map((each) => ({ signature: each, receiver: null }));
    const args = inputs.map(({ type }) => positional(type));
    const { faults, returnType, bindings } = chooseOverload(db, { subject: UNKNOWN, overloads }, args, null);
    // `list` as a factory says too little to pin a variable to `list[Unknown]`.
    if (faults.length === 0 && bindings.some((binding) => leavesResultOpen(db, binding))) return;
    if (faults.length === 0 && (returnType !== UNKNOWN || signatures.length === 1))
      return constrain(bounds, formal.returnType, returnType, variance);
  }
  // Any of the overloads may be the one that is meant, so their bounds are joined rather than met.
  const alternatives = bounds.alternative();
  const fitting = signatures.length > 1 ? fittingOverloads(bounds, formal, signatures, known) : signatures;
  const [{ returnType }] = signatures;
  if (fitting.length === 0 && signatures.every((each) => each.returnType === returnType))
    constrain(bounds, formal.returnType, erase(db, returnType), variance);
  for (const each of fitting) {
    const unknowns = new Map(
      each.typeParameters.map((variable) => [variable, unknownArgumentFor(db, variable)]),
    );
    constrainSignature(alternatives, formal, substituteSignature(db, each, unknowns), variance);
  }
  alternatives.settle();
  for (const variable of bounds.variables) {
    const { lower, upper } = alternatives.rangeOf(variable);
    if (variable.info.flavor !== 'TypeVar' && signatures.length > 1) continue;
    for (const type of lower) bounds.add(variable, type, Variance.Covariant);
    const informative = upper.filter(({ kind }) => kind !== TypeKind.Dynamic);
    if (informative.length > 0) bounds.add(variable, unionOf(db, informative), Variance.Contravariant);
  }
}
