/**
 * Solves a generic signature's variables for one call.
 *
 *     def first[T](items: list[T], key: Callable[[T], int]) -> T: ...
 *     first([1, 2], lambda item: item + 1)
 *
 * Arguments with a fixed type are read first, then displays and calls, then lambdas, each of them
 * against what the earlier ones have shown. If they share variables, that is repeated until nothing
 * changes. An expected return type gives hints, which are dropped again if the call fails with them.
 */
import { NodeKind } from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { callableType } from '../../types/create';
import { isObject } from '../../types/known';
import {
  Contains,
  TypeKind,
  Variance,
  type Substitution,
  type Type,
  type TypeVarType,
} from '../../types/model';
import { isAssignable } from '../../types/relations';
import { gradualSignature, isVariadic, paramSpecOf } from '../../types/signatures';
import {
  substitute,
  typeVarsIn,
  unknownArgumentFor,
  withDefaultArguments,
  zipSubstitution,
} from '../../types/substitution';
import { filterUnion, unionMembers, unionOf } from '../../types/unions';
import { rivalsOf } from '../expressions';
import type { Program } from '../program';
import type { CallArgument } from './arguments';
import { mismatches, missingComponents, typeAgainst } from './binding';
import { Bounds, declaredBound, erase } from './bounds';
import { callablesOf } from './callables';
import { constrainArgument, isLeftOver } from './constraints';
import { NO_ARGUMENT, type Binding, type Match, type Passed } from './evaluation';
import { forwardArguments } from './forwarding';
import { occurrencesIn, widenedVariables, inputsOf } from './generic-facts';
import { hintsFrom, NO_HINTS, unsolvedArgument, type Hints } from './hints';
import type { Matching } from './matching';
import { isTypeVarTuple, tupleSpecOf, tupleType } from '../../types/tuples';
import { gatherPack } from './unpacked-variadics';

const MAX_ROUNDS = 5;
/** Of an expected union, so many members are tried one by one. */
const MAX_TARGETS = 8;

/** What the other arguments say about a variable. */
type Guide = (variable: TypeVarType) => Type | null;

export function bindGeneric(
  db: Program,
  matching: Matching,
  args: readonly CallArgument[],
  expected: Type | null,
): Binding {
  const attempt = (hints: Hints): Binding =>
    overloadByOverload(db, new Attempt(db, matching, args, hints).run(), args, (each) =>
      new Attempt(db, matching, each, hints).run(),
    );
  const { returnType, typeParameters } = matching.overload.signature;
  if (
    !expected ||
    expected.kind === TypeKind.Dynamic ||
    isObject(expected) ||
    !(returnType.contains & Contains.TypeVar)
  )
    return attempt(NO_HINTS);
  const members = unionMembers(db, expected);
  const isGuiding = args.some(({ inferExpecting }) => inferExpecting !== null);
  const specific =
    members.length > 1
      ? members
          .filter((member) => (isGuiding ? member.kind !== TypeKind.Dynamic : hasParts(member)))
          .slice(0, MAX_TARGETS)
      : [];
  const attemptFor = (target: Type): Binding | null => {
    for (const hints of hintsFrom(db, typeParameters, returnType, target)) {
      const binding = attempt(hints);
      if (binding.faults.length === 0 && isAssignable(db, binding.returnType, target)) return binding;
    }
    return null;
  };
  for (const target of [...specific, expected]) {
    const binding = attemptFor(target);
    if (!binding) continue;
    const others = rivalsOf(db, target, specific).flatMap((rival) => attemptFor(rival)?.returnType ?? []);
    if (others.length === 0) return binding;
    return { ...binding, returnType: unionOf(db, [binding.returnType, ...others]) };
  }
  const unguided = attempt(NO_HINTS);
  if (unguided.faults.length === 0 || isAssignable(db, unguided.returnType, expected)) return unguided;
  // The call is reported as it is, so its result need not be as well.
  const [hints] = hintsFrom(db, typeParameters, returnType, expected);
  const guided = hints && attempt(hints);
  return guided && isAssignable(db, guided.returnType, expected)
    ? { ...unguided, returnType: guided.returnType }
    : unguided;
}

/** A wrapper of an overloaded callable is solved once for each overload, so that each keeps its own result. */
function overloadByOverload(
  db: Program,
  whole: Binding,
  args: readonly CallArgument[],
  bindTo: (args: readonly CallArgument[]) => Binding,
): Binding {
  const { returnType, faults, passed } = whole;
  if (returnType.kind !== TypeKind.Callable || returnType.signatures.length < 2 || faults.length > 0)
    return whole;
  const wrapped = passed.find(
    ({ expected }) => expected.kind === TypeKind.Callable && expected.signatures.length > 1,
  );
  const callables = wrapped && !wrapped.match.part ? callablesOf(db, wrapped.actual) : null;
  if (!wrapped || callables?.length !== 1) return whole;
  const signatures = callables[0].signatures.flatMap((overload) => {
    const type = callableType(db, [overload]);
    const one = bindTo(
      args.map((each, index) =>
        index === wrapped.match.argument ? { ...each, type, inferExpecting: null } : each,
      ),
    );
    return one.faults.length === 0 && one.returnType.kind === TypeKind.Callable
      ? one.returnType.signatures
      : [];
  });
  return signatures.length > 0
    ? { ...whole, returnType: callableType(db, signatures, returnType.flavor) }
    : whole;
}

function hasParts(type: Type): boolean {
  if (type.kind === TypeKind.Instance) return type.cls.args !== null;
  return type.kind === TypeKind.Callable || type.kind === TypeKind.TypedDict;
}

function isLambda({ node }: CallArgument): boolean {
  return (node?.kind === NodeKind.Keyword ? node.value : node)?.kind === NodeKind.Lambda;
}

class Attempt {
  private readonly variables: readonly TypeVarType[];
  /** The ParamSpec that the call solves and passes its remaining arguments to. */
  private readonly paramSpec: TypeVarType | null;
  private readonly matches: readonly Match[];
  private readonly actuals: Type[];
  private readonly contexts: Type[] = [];

  constructor(
    private readonly db: Program,
    private readonly matching: Matching,
    private readonly args: readonly CallArgument[],
    private readonly hints: Hints,
  ) {
    const { signature } = matching.overload;
    const tail = paramSpecOf(db, signature);
    this.variables = signature.typeParameters;
    this.paramSpec = tail && this.variables.includes(tail) ? tail : null;
    const matches = gatherPack(db, matching, args);
    this.matches = this.paramSpec ? matches.filter(({ parameter }) => !isVariadic(parameter)) : matches;
    this.actuals = this.matches.map(({ argument, part }) => part ?? args[argument].type);
  }

  run(): Binding {
    const { db, matching, variables, hints } = this;
    const { signature } = matching.overload;
    const bounds = this.withGuidedVariadic(this.collect());
    const widened = widenedVariables(db, signature);
    for (const [variable, type] of hints.upper)
      if (bounds.rangeOf(variable).lower.length > 0) bounds.add(variable, type, Variance.Contravariant);
    for (const [variable, type] of hints.lower ?? []) bounds.add(variable, type, Variance.Covariant);
    const solution = bounds.solution((variable) => widened.has(variable));
    for (const [variable, type] of hints.exact) solution.set(variable, type);

    let passed = this.passAll(bounds, solution);
    const undecided = db.isStricterThanTy ? [] : passed.flatMap((each) => this.undecidedBy(each));
    if (undecided.length > 0) {
      for (const variable of undecided) solution.set(variable, unknownArgumentFor(db, variable));
      passed = this.passAll(bounds, solution);
    }
    for (const { match, expected } of passed)
      if (!match.part && expected.kind !== TypeKind.Dynamic && !this.args[match.argument].inferExpecting)
        this.contexts[match.argument] = expected;
    const solved = variables.map((variable) => solution.get(variable) ?? null);
    const complete = zipSubstitution(variables, withDefaultArguments(db, variables, solved));
    const missing = this.paramSpec ? [] : missingComponents(signature, matching.matches);
    const binding: Binding = {
      signature,
      returnType: substitute(db, signature.returnType, complete),
      faults: [...matching.faults, ...mismatches(db, passed), ...missing],
      passed,
      contexts: this.contexts,
      solution,
    };
    const target = this.paramSpec && solution.get(this.paramSpec);
    return target ? forwardArguments(db, binding, matching, this.args, target) : binding;
  }

  private passAll(bounds: Bounds, solution: Substitution): Passed[] {
    const checked = this.checkedSolution(bounds, solution);
    return this.matches.map((match, index) =>
      this.pass(match, this.actuals[index], substitute(this.db, match.parameter.type, checked)),
    );
  }

  /** No one `T` makes a `list[T]` of a `list[int] | list[str]`. Unless another argument has a say, ty leaves it unknown. */
  private undecidedBy({ match, actual, expected }: Passed): TypeVarType[] {
    const { db } = this;
    if (actual.kind !== TypeKind.Union || expected.kind !== TypeKind.Instance) return [];
    if (isAssignable(db, actual, expected)) return [];
    const declared = match.parameter.type;
    const own = typeVarsIn(db, declared).filter((each) => this.variables.includes(each));
    const isShared = (other: Match): boolean =>
      other !== match && typeVarsIn(db, other.parameter.type).some((each) => own.includes(each));
    const fitsAlone = (member: Type): boolean => {
      const bounds = new Bounds(db, own);
      constrainArgument(bounds, declared, member);
      bounds.settle();
      const solution = this.checkedSolution(bounds, bounds.solution(), own);
      return isAssignable(db, member, substitute(db, declared, solution));
    };
    return !this.matches.some(isShared) && !fitsAlone(actual) && actual.members.every(fitsAlone) ? own : [];
  }

  /**
   * An argument that does not fit the solution has a last chance, with the solution as its context.
   * What narrowing left over fits no solution at all, so it need only fit the class.
   */
  private pass(match: Match, actual: Type, expected: Type): Passed {
    if (isAssignable(this.db, actual, expected)) return { match, actual, expected };
    const { type: declared } = match.parameter;
    const isNarrowed = declared.kind === TypeKind.Instance && unionMembers(this.db, actual).some(isLeftOver);
    const informative = isNarrowed ? filterUnion(this.db, actual, (member) => !isLeftOver(member)) : actual;
    if (isNarrowed && isAssignable(this.db, informative, expected))
      return { match, actual, expected: erase(this.db, declared, (each) => this.variables.includes(each)) };
    if (this.isBeyondSolving(declared, actual))
      return { match, actual, expected: callableType(this.db, [gradualSignature(this.db, UNKNOWN)]) };
    const inferExpecting = match.part ? null : this.args[match.argument].inferExpecting;
    if (!inferExpecting) return { match, actual, expected };
    const retried = inferExpecting(expected);
    if (!isAssignable(this.db, retried, expected)) return { match, actual, expected };
    this.contexts[match.argument] = expected;
    return { match, actual: retried, expected };
  }

  /** A callable that is itself generic or overloaded is not held to the values that `*Ts` has gathered for it. */
  private isBeyondSolving(declared: Type, actual: Type): boolean {
    const { db } = this;
    if (declared.kind !== TypeKind.Callable || !typeVarsIn(db, declared).some(isTypeVarTuple)) return false;
    return (callablesOf(db, actual) ?? []).some(
      ({ signatures }) =>
        signatures.length > 1 || signatures[0].typeParameters.some(({ info }) => info.flavor !== 'Self'),
    );
  }

  /** The values for `*args: *Ts` are inferred against the callable that will get them, or the expected result. */
  private withGuidedVariadic(bounds: Bounds): Bounds {
    const { db, args } = this;
    const index = this.matches.findIndex(({ parameter }) => parameter === this.matching.pack);
    if (index < 0) return bounds;
    const { parameter } = this.matches[index];
    const variable = tupleSpecOf(db, parameter.type)?.variable;
    const taken = this.matching.matches.filter((match) => match.parameter === parameter);
    if (variable?.kind !== TypeKind.TypeVar || !bounds.owns(variable) || taken.some(({ part }) => part))
      return bounds;
    const hinted = this.hints.exact.get(variable) ?? this.hints.upper.get(variable);
    const wanted = tupleSpecOf(db, bounds.rangeOf(variable).upper.at(0) ?? hinted ?? UNKNOWN);
    if (!wanted || !taken.some(({ argument }) => args[argument].inferExpecting)) return bounds;
    const values = taken.map(({ argument }, position) => {
      const context = wanted.prefix.at(position) ?? UNKNOWN;
      this.contexts[argument] = context;
      return typeAgainst(db, args[argument], context);
    });
    this.actuals[index] = tupleType(db, values);
    return this.boundsWithout([]);
  }

  /** A variable that an argument could not solve stands for its limit, so that the argument fails the check. */
  private checkedSolution(bounds: Bounds, solution: Substitution, variables = this.variables): Substitution {
    const { db } = this;
    if (solution.size === variables.length && !variables.some((each) => bounds.rangeOf(each).violated))
      return solution;
    return new Map(
      variables.map((variable) => {
        const solved = solution.get(variable);
        const isUnchecked = !solved || solved.kind === TypeKind.Dynamic;
        const limit = isUnchecked && bounds.rangeOf(variable).violated ? this.limitOf(variable) : null;
        return [variable, limit ?? solved ?? unknownArgumentFor(db, variable)];
      }),
    );
  }

  private limitOf(variable: TypeVarType): Type | null {
    return this.db.facts.limits(variable.info).constraints?.[0] ?? declaredBound(this.db, variable);
  }

  private collect(): Bounds {
    const { db, matches, args } = this;
    const pending: number[] = [];
    matches.forEach(({ argument, part }, index) => {
      if (!part && args[argument].inferExpecting) pending.push(index);
    });
    if (pending.length === 0) return this.boundsWithout(pending);
    const rank = (index: number): number => Number(isLambda(args[matches[index].argument]));
    pending.sort((left, right) => rank(left) - rank(right));

    const occurrences = matches.flatMap(({ parameter }) => occurrencesIn(db, parameter.type));
    const shared = new Set(occurrences.filter((variable, index) => occurrences.indexOf(variable) !== index));
    const isLinked = (index: number): boolean =>
      occurrencesIn(db, matches[index].parameter.type).some((variable) => shared.has(variable));
    const linked = pending.filter(isLinked);
    // An upper bound that an inferred argument brings is only an echo of the context that it was given.
    const fixed = linked.length > 0 ? this.boundsWithout(pending) : null;
    const guide =
      (bounds: Bounds | null): Guide =>
      (variable) => {
        if (!bounds || !fixed || !shared.has(variable)) return null;
        const { lower, upper } = bounds.rangeOf(variable);
        return bounds.solve(variable, true, lower.length > 0 ? fixed.rangeOf(variable).upper : upper);
      };
    pending.forEach((index, position) => {
      const earlier = position > 0 && isLinked(index) ? this.boundsWithout(pending.slice(position)) : fixed;
      this.infer(index, guide(earlier));
    });
    let bounds = this.boundsWithout([]);
    for (let round = 1; round < MAX_ROUNDS && linked.length > 0; round++) {
      const current = guide(bounds);
      if (linked.filter((index) => this.infer(index, current)).length === 0) break;
      bounds = this.boundsWithout([]);
    }
    return bounds;
  }

  private boundsWithout(skipped: readonly number[]): Bounds {
    const bounds = new Bounds(this.db, this.variables);
    this.matches.forEach(({ argument, parameter }, index) => {
      if (!skipped.includes(index)) constrainArgument(bounds, parameter.type, this.actuals[index]);
      // A method is bound before it is called, so no argument has a say in how its receiver is read.
      if (index === 0 && argument === NO_ARGUMENT) bounds.settle();
    });
    bounds.settle();
    return bounds;
  }

  /** Infers an argument against what is known so far. True when its type has changed. */
  private infer(index: number, guide: Guide): boolean {
    const { db, hints } = this;
    const { argument, parameter } = this.matches[index];
    const guess = (variable: TypeVarType): Type => {
      const found = guide(variable);
      const known =
        found?.kind === TypeKind.Union ? filterUnion(db, found, (each) => each !== UNKNOWN) : found;
      const own = variable === parameter.type ? declaredBound(db, variable) : null;
      const informative = known === UNKNOWN ? null : known;
      // A lambda is given the values that the other arguments supply, however wide the result may be.
      const supplied =
        isLambda(this.args[argument]) && inputsOf(db, parameter.type).includes(variable) ? informative : null;
      return (
        hints.exact.get(variable) ??
        supplied ??
        hints.upper.get(variable) ??
        informative ??
        own ??
        unsolvedArgument(db, variable)
      );
    };
    const context = substitute(
      db,
      parameter.type,
      new Map(this.variables.map((each) => [each, guess(each)])),
    );
    if (context === this.contexts[argument]) return false;
    this.contexts[argument] = context;
    const earlier = this.actuals[index];
    this.actuals[index] = typeAgainst(db, this.args[argument], context);
    return this.actuals[index] !== earlier;
  }
}
