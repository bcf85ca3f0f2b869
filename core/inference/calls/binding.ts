/** Checks matched arguments against one signature. */
import { isObject } from '../../types/known';
import {
  Contains,
  ParameterTail,
  TypeKind,
  type Parameter,
  type Signature,
  type Type,
} from '../../types/model';
import { isAssignable } from '../../types/relations';
import { isVariadic } from '../../types/signatures';
import type { Program } from '../program';
import type { CallArgument } from './arguments';
import { NO_SOLUTION, type ArgumentFault, type Binding, type Match, type Passed } from './evaluation';
import { bindGeneric } from './generic-binding';
import { matchArguments, type Matching } from './matching';
import { gatherPack } from './unpacked-variadics';

export function bind(
  db: Program,
  matching: Matching,
  args: readonly CallArgument[],
  expected: Type | null,
): Binding {
  const binding = bindSignature(db, matching, args, expected);
  const { relaxed } = matching.overload;
  if (!relaxed || binding.faults.length === matching.faults.length) return binding;
  const retried = bindSignature(db, matchArguments(db, relaxed, args), args, expected);
  return retried.faults.length < binding.faults.length ? retried : binding;
}

function bindSignature(
  db: Program,
  matching: Matching,
  args: readonly CallArgument[],
  expected: Type | null,
): Binding {
  const { signature } = matching.overload;
  if (signature.typeParameters.length > 0) return bindGeneric(db, matching, args, expected);
  const contexts: Type[] = [];
  const passed = gatherPack(db, matching, args).map((match): Passed => {
    const { type } = match.parameter;
    if (match.part) return { match, actual: match.part, expected: type };
    if (type.kind !== TypeKind.Dynamic) contexts[match.argument] = type;
    return { match, actual: typeAgainst(db, args[match.argument], type), expected: type };
  });
  const faults = [
    ...matching.faults,
    ...mismatches(db, passed),
    ...missingComponents(signature, matching.matches),
  ];
  return { signature, returnType: signature.returnType, faults, passed, contexts, solution: NO_SOLUTION };
}

/** The type of an argument where `context` is expected. One that fits as it is need not be inferred again. */
export function typeAgainst(db: Program, { type, inferExpecting }: CallArgument, context: Type): Type {
  if (!inferExpecting || context.kind === TypeKind.Dynamic || isObject(context)) return type;
  const isSettled = !(type.contains & Contains.Dynamic) && isAssignable(db, type, context);
  return isSettled ? type : inferExpecting(context);
}

export function mismatches(db: Program, passed: readonly Passed[]): ArgumentFault[] {
  const faults: ArgumentFault[] = [];
  for (const { match, actual, expected } of passed)
    if (!isAssignable(db, actual, expected) || isProtocolForItself(db, actual, match.parameter.type))
      faults.push({
        kind: 'mismatch',
        argument: match.argument,
        parameter: match.parameter,
        expected,
        actual,
      });
  return faults;
}

/** `type[P]` asks for a class that can be instantiated, which a protocol cannot. */
export function isProtocolForItself(db: Program, actual: Type, declared: Type): boolean {
  if (actual.kind !== TypeKind.Class || declared.kind !== TypeKind.SubclassOf) return false;
  const isSameClass = declared.of.kind === TypeKind.Class && declared.of.info === actual.info;
  return (
    isSameClass &&
    db.isStricterThanTy &&
    !actual.info.scope.file.isStub &&
    db.facts.isProtocolClass(actual.info)
  );
}

/** A call of `(**P) -> R` needs both `*args` and `**kwargs`, since nothing else is known to fit `P`. */
export function missingComponents(signature: Signature, matches: readonly Match[]): ArgumentFault[] {
  if (signature.tail !== ParameterTail.ParamSpec) return [];
  // Values of which nothing is known may be all that `P` needs.
  if (
    matches.some(
      ({ parameter, part, repeats }) => repeats && isVariadic(parameter) && part?.kind === TypeKind.Dynamic,
    )
  )
    return [];
  const isMissing = (parameter: Parameter): boolean =>
    isVariadic(parameter) && !matches.some((match) => match.parameter === parameter);
  const parameters = signature.parameters.filter(isMissing);
  return parameters.length > 0 ? [{ kind: 'missing', parameters }] : [];
}
