/** The typing specification's evaluation of a call: arity, types, expansion of unions, and ambiguity. */
import { NodeKind } from '../../syntax/ast';
import { UNKNOWN, NEVER } from '../../types/constants';
import { materializeSpelled } from '../../types/materialization';
import { Contains, ParameterTail, type Type, TypeKind } from '../../types/model';
import { isAssignable, isEquivalent } from '../../types/relations';
import { isVariadic } from '../../types/signatures';
import { someType } from '../../types/traverse';
import { unionOf, unionMembers } from '../../types/unions';
import type { Program } from '../program';
import { commonResult } from './ambiguous-results';
import { ArgumentKind, type CallArgument } from './arguments';
import { bind } from './binding';
import { erase } from './bounds';
import type { Binding, Evaluation, Fault, Overload, Passed } from './evaluation';
import { NO_ARGUMENT } from './evaluation';
import { expandType } from './expansion';
import { matchArguments, type Matching } from './matching';
import { MIN_INDEXED_OVERLOADS, shortlistOf } from './overload-index';
import { upperBoundOf } from '../../types/views';
import { valueOf } from './written-arguments';

const MAX_ARGUMENT_LISTS = 256;

export interface OverloadSet {
  /** What messages name. */
  readonly subject: Type;
  readonly overloads: readonly Overload[];
}

export function evaluationOf(subject: Type, binding: Binding): Evaluation {
  const { signature, returnType } = binding;
  const faults: Fault[] =
    signature.tail === ParameterTail.Top
      ? [{ kind: 'top-callable', subject }]
      : binding.faults.map((fault) => ({ kind: 'argument', subject, signature, fault }));
  return { returnType, faults, bindings: [binding] };
}

export function chooseOverload(
  db: Program,
  { subject, overloads }: OverloadSet,
  args: readonly CallArgument[],
  expected: Type | null,
): Evaluation {
  if (overloads.length === 1)
    return evaluationOf(subject, bind(db, matchArguments(db, overloads[0], args), args, expected));
  const shortlist = overloads.length >= MIN_INDEXED_OVERLOADS ? shortlistOf(db, overloads, args) : null;
  const listed = shortlist && firstFitting(db, fittingArity(db, shortlist, args), args, expected);
  if (listed) return listed;
  const candidates = fittingArity(db, overloads, args);
  const direct = firstFitting(db, candidates, args, expected);
  if (direct) return direct;
  const isStarred = args.some(({ kind }) => kind === ArgumentKind.Starred);
  const expanded =
    candidates.length > 1 || isStarred ? tryExpansions(db, overloads, candidates, args, expected) : null;
  if (expanded) return expanded;
  if (candidates.length === 1)
    return { ...evaluationOf(subject, bind(db, candidates[0], args, expected)), returnType: UNKNOWN };
  const tried = overloads.map(({ signature }) => signature);
  return { returnType: UNKNOWN, faults: [{ kind: 'no-overload', subject, tried }], bindings: [] };
}

function fittingArity(
  db: Program,
  overloads: readonly Overload[],
  args: readonly CallArgument[],
): Matching[] {
  return overloads
    .map((overload) => matchArguments(db, overload, args))
    .filter(({ faults }) => faults.length === 0);
}

function firstFitting(
  db: Program,
  candidates: readonly Matching[],
  args: readonly CallArgument[],
  expected: Type | null,
): Evaluation | null {
  const fitting: Binding[] = [];
  const isUnpacking = args.some(({ kind }) => kind >= ArgumentKind.Starred);
  const isCertain = (value: Passed): boolean =>
    isStatic(db, value) || isEmptyDisplay(args[value.match.argument]) || isMeantForGradual(db, value);
  for (const candidate of candidates) {
    const binding = bind(db, candidate, args, expected);
    if (binding.faults.length > 0) continue;
    fitting.push(binding);
    if (fitting.length === 1 && !isUnpacking && binding.passed.every(isCertain)) break;
  }
  if (fitting.length === 0) return null;
  const remaining = fitting.length > 1 ? withoutShadowed(db, preferVariadic(fitting)) : fitting;
  const results = remaining.map(({ returnType }) => returnType);
  return { returnType: commonResult(db, results), faults: [], bindings: [remaining[0]] };
}

/** No value is a `Series[Never]`, so stubs write that for the overload which a `Series[Any]` is to take. */
function isMeantForGradual(db: Program, { actual, match }: Passed): boolean {
  const hasNever = (type: Type): boolean =>
    type.kind === TypeKind.Instance && someType(db, type, (part) => part === NEVER);
  return (
    actual.kind === TypeKind.Instance &&
    unionMembers(db, match.parameter.type).some(
      (member) => hasNever(member) && isAssignable(db, actual, erase(db, member)),
    )
  );
}

/** The `Unknown` in the type of `[]` hides no element that could call for a later overload. */
function isEmptyDisplay(argument: CallArgument | undefined): boolean {
  const value = argument?.node && valueOf(argument.node);
  if (value?.kind === NodeKind.Dict) return value.items.length === 0;
  return value?.kind === NodeKind.List && value.elements.length === 0;
}

/** A variable whose bound is unknown fits every overload, as `Unknown` itself does. */
function isStatic(db: Program, { actual }: Passed): boolean {
  return actual.kind === TypeKind.TypeVar
    ? upperBoundOf(db, actual).kind !== TypeKind.Dynamic
    : !(actual.contains & Contains.Dynamic);
}

/** An argument of unknown length goes to the overloads that take any number, if there are such. */
function preferVariadic(bindings: readonly Binding[]): readonly Binding[] {
  const variadic = bindings.filter(({ passed }) =>
    passed.some(({ match }) => match.repeats && isVariadic(match.parameter)),
  );
  return variadic.length > 0 ? variadic : bindings;
}

/** Drops the overloads after the first by which every materialization of the arguments is taken. */
function withoutShadowed(db: Program, bindings: readonly Binding[]): readonly Binding[] {
  const counterpart = (binding: Binding, of: Binding, { match }: Passed): Passed | undefined => {
    const sameArgument = ({ passed }: Binding): Passed[] =>
      passed.filter((each) => each.match.argument === match.argument);
    return sameArgument(binding)[sameArgument(of).findIndex((each) => each.match === match)];
  };
  const isTaken = (binding: Binding, position: number, value: Passed): boolean => {
    if (isStatic(db, value) || isMeantForGradual(db, value)) return true;
    const all = bindings.map((other) => counterpart(other, binding, value));
    const declared = value.match.parameter.type;
    // A receiver has no counterpart in an overload that takes any receiver.
    const isAlike = (other?: Passed): boolean =>
      other ? isEquivalent(db, other.match.parameter.type, declared) : value.match.argument !== NO_ARGUMENT;
    if (all.every(isAlike)) return true;
    const accepted = all
      .slice(0, position + 1)
      .flatMap((other) => (other ? [erase(db, other.match.parameter.type)] : []));
    const actual = value.actual.kind === TypeKind.TypeVar ? UNKNOWN : value.actual;
    return isAssignable(db, materializeSpelled(db, actual, 'Top'), unionOf(db, accepted));
  };
  const mostValues = Math.max(...bindings.map(({ passed }) => passed.length));
  const last = bindings.findIndex(
    (binding, position) =>
      (binding.passed.length === mostValues ||
        !binding.passed.some(({ match }) => match.repeats && !isVariadic(match.parameter))) &&
      binding.passed.every((value) => isTaken(binding, position, value)),
  );
  return last < 0 ? bindings : bindings.slice(0, last + 1);
}

/** Splits the arguments' types from left to right until every resulting list of arguments has an overload. */
function tryExpansions(
  db: Program,
  overloads: readonly Overload[],
  candidates: readonly Matching[],
  args: readonly CallArgument[],
  expected: Type | null,
): Evaluation | null {
  let lists: (readonly CallArgument[])[] = [args];
  for (const [position, argument] of args.entries()) {
    const cases = argument.kind === ArgumentKind.DoubleStarred ? null : expandType(db, argument.type);
    if (!cases) continue;
    if (lists.length * cases.length > MAX_ARGUMENT_LISTS) return null;
    lists = lists.flatMap((list) =>
      cases.map((type) =>
        list.map((each, index) => (index === position ? { ...each, type, inferExpecting: null } : each)),
      ),
    );
    const results: Evaluation[] = [];
    const isStarred = args.some(({ kind }) => kind === ArgumentKind.Starred);
    for (const list of lists) {
      const result = firstFitting(
        db,
        isStarred ? fittingArity(db, overloads, list) : candidates,
        list,
        expected,
      );
      if (!result) break;
      results.push(result);
    }
    if (results.length < lists.length) continue;
    const returnType = unionOf(
      db,
      results.map((result) => result.returnType),
    );
    return { returnType, faults: [], bindings: results.flatMap((result) => result.bindings) };
  }
  return null;
}
