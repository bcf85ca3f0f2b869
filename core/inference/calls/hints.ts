/** What the type that is expected of a call says about the variables in its result. */
import { UNKNOWN } from '../../types/constants';
import { callableType } from '../../types/create';
import { isNone } from '../../types/known';
import { Contains, ParameterTail, TypeKind, Variance } from '../../types/model';
import type { Substitution, Type, TypeVarType } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { gradualSignature } from '../../types/signatures';
import { unknownArgumentFor } from '../../types/substitution';
import { someType } from '../../types/traverse';
import { filterUnion } from '../../types/unions';
import type { Program } from '../program';
import { Bounds } from './bounds';
import { constrain } from './constraints';

export interface Hints {
  /** Taken as the solution when the arguments allow it. */
  readonly exact: Substitution;
  /** Only a guide for the arguments, and a limit on widening. */
  readonly upper: Substitution;
  /** Joined with what the arguments give. */
  readonly lower?: Substitution;
}

export const NO_HINTS: Hints = { exact: new Map(), upper: new Map() };

/** Where a `T | None` is wanted as a `str | None`, the `None` is accounted for and says nothing of `T`. */
function withoutSharedNone(db: Program, target: Type, returnType: Type): Type {
  if (returnType.kind !== TypeKind.Union || target.kind !== TypeKind.Union) return target;
  return filterUnion(db, target, (member) => !isNone(member) || !returnType.members.includes(member));
}

/** The hints to try, in order. The arguments go first where they may know better: parameter names, or what is `Unknown`. */
export function hintsFrom(
  db: Program,
  variables: readonly TypeVarType[],
  returnType: Type,
  target: Type,
): Hints[] {
  const bounds = new Bounds(db, variables);
  constrain(bounds, returnType, withoutSharedNone(db, target, returnType), Variance.Contravariant);
  const exact = new Map<TypeVarType, Type>();
  const upper = new Map<TypeVarType, Type>();
  for (const variable of variables) {
    const range = bounds.rangeOf(variable);
    const type = range.lower[0] ?? range.upper[0];
    if (!type || type === UNKNOWN || variable.info.flavor === 'Self') continue;
    const isOpen = (type.contains & Contains.Dynamic) !== 0 && someType(db, type, (part) => part === UNKNOWN);
    const isExact = range.lower.length === 1 && !isOpen && variable.info.flavor !== 'ParamSpec';
    (isExact ? exact : upper).set(variable, type);
  }
  if (exact.size + upper.size === 0) return [];
  const yielding = [...upper].filter(
    ([variable, type]) =>
      !someType(db, type, hasUnsolvedParameters) &&
      (isUnlimited(db, variable) ||
        bounds.rangeOf(variable).lower.length === 1 ||
        mayReplaceDefault(db, variable, type)),
  );
  const all: Hints[] = [{ exact, upper }];
  // Where a `Column[Unknown | None]` is wanted, the arguments say what the `Unknown` is.
  const partial = [...upper].flatMap(([variable, type]) =>
    bounds.rangeOf(variable).lower.length === 1 &&
    type.kind === TypeKind.Union &&
    type.members.includes(UNKNOWN)
      ? [[variable, filterUnion(db, type, (member) => member !== UNKNOWN)] as const]
      : [],
  );
  if (partial.length > 0) all.push({ exact, upper, lower: new Map(partial) });
  if (yielding.length > 0) all.push({ exact: new Map([...exact, ...yielding]), upper });
  // A `Callable[[T], bool]` is a `Callable[[str], bool]` for any `T` that includes `str`.
  const lower = new Map([...exact].filter(([variable]) => bounds.rangeOf(variable).upper.length === 0));
  if (lower.size > 0)
    all.push({ exact: new Map([...exact].filter(([variable]) => !lower.has(variable))), upper, lower });
  return all;
}

function isUnlimited(db: Program, { info }: TypeVarType): boolean {
  const { bound, constraints } = db.facts.limits(info);
  return info.flavor === 'TypeVar' && !bound && !constraints;
}

/** A default is for when nothing says otherwise, which an expected type does. */
function mayReplaceDefault(db: Program, variable: TypeVarType, type: Type): boolean {
  const { bound } = db.facts.limits(variable.info);
  return bound !== null && db.facts.typeVarDefault(variable) !== null && isAssignable(db, type, bound);
}

/** What a variable is in an argument's context while nothing is known of it. A written `...` has `Any` instead. */
export function unsolvedArgument(db: Program, variable: TypeVarType): Type {
  if (variable.info.flavor !== 'ParamSpec') return unknownArgumentFor(db, variable);
  return callableType(db, [gradualSignature(db, UNKNOWN, [], UNKNOWN)], 'parameters');
}

/** Taking such a type over would lose the parameters that the outer call is waiting for. */
function hasUnsolvedParameters(type: Type): boolean {
  return (
    type.kind === TypeKind.Callable &&
    type.signatures.some(
      ({ tail, parameters }) => tail === ParameterTail.Gradual && parameters.at(-1)?.type === UNKNOWN,
    )
  );
}
