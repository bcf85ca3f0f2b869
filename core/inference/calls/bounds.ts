/** What is known so far about the type variables of one call, and the choice of a type for each. */
import { NEVER, UNKNOWN } from '../../types/constants';
import { instanceOf } from '../../types/create';
import { intersectionOf } from '../../types/intersections';
import { Contains, TypeKind, Variance, type Type, type TypeVarType } from '../../types/model';
import { promote } from '../../types/promotion';
import { isAssignable, isEquivalent } from '../../types/relations';
import { substitute, typeVarsIn, unknownArgumentFor } from '../../types/substitution';
import { tupleSpecOf, tupleType } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import { ancestorOf } from '../../types/views';
import type { Program } from '../program';

export class Range {
  readonly lower: Type[] = [];
  readonly upper: Type[] = [];
  /** An argument broke the declared bound or constraints, and was left out. */
  violated = false;
}

/** Replaces the free type variables that pass `test` by `Unknown`. */
export function erase(db: Program, type: Type, test: (variable: TypeVarType) => boolean = () => true): Type {
  if (!(type.contains & Contains.TypeVar)) return type;
  const variables = typeVarsIn(db, type).filter(test);
  return substitute(db, type, new Map(variables.map((each) => [each, unknownArgumentFor(db, each)])));
}

export function declaredBound(db: Program, variable: TypeVarType): Type | null {
  const { bound } = db.facts.limits(variable.info);
  return bound && erase(db, bound);
}

/** The type as an instance of the class of `ancestor`, with the arguments that it inherits. */
function viewAs(db: Program, type: Type, ancestor: Type): Type | null {
  const cls =
    type.kind === TypeKind.Instance &&
    ancestor.kind === TypeKind.Instance &&
    ancestorOf(db, type.cls, ancestor.cls.info);
  return cls ? instanceOf(db, cls) : null;
}

function isStatic(type: Type): boolean {
  return type.kind === TypeKind.Intersection
    ? type.positive.length === 0 || type.positive.some(isStatic)
    : type.kind !== TypeKind.Dynamic;
}

export class Bounds {
  private readonly ranges: (Range | undefined)[] = [];
  /** Constraints that can say more once the others are known. */
  readonly postponed: (() => void)[] = [];
  /** How many types are being taken apart, one inside the other. */
  depth = 0;

  constructor(
    readonly db: Program,
    readonly variables: readonly TypeVarType[],
    /** False when the ranges are only collected, for other variables whose own limits apply. */
    private readonly enforcesLimits = true,
  ) {}

  /** Empty bounds for the same variables, to collect what one of several readings says. */
  alternative(): Bounds {
    const other = new Bounds(this.db, this.variables, false);
    other.depth = this.depth;
    return other;
  }

  owns(type: Type): boolean {
    return type.kind === TypeKind.TypeVar && this.variables.includes(type);
  }

  isMentionedIn(type: Type): boolean {
    return (
      (type.contains & Contains.TypeVar) !== 0 && typeVarsIn(this.db, type).some((each) => this.owns(each))
    );
  }

  erase(type: Type): Type {
    return erase(this.db, type, (each) => this.owns(each));
  }

  rangeOf(variable: TypeVarType): Range {
    return (this.ranges[this.variables.indexOf(variable)] ??= new Range());
  }

  /** Covariant: `type` is below the variable. Contravariant: above it. */
  add(variable: TypeVarType, type: Type, variance: Variance): void {
    const range = this.rangeOf(variable);
    const isLower = variance !== Variance.Contravariant;
    if (isLower && this.enforcesLimits && !this.admits(variable, type)) {
      range.violated = true;
      return;
    }
    if (isLower && !range.lower.includes(type)) range.lower.push(type);
    if (variance & Variance.Contravariant && !range.upper.includes(type)) range.upper.push(type);
  }

  private admits(variable: TypeVarType, type: Type): boolean {
    const { db } = this;
    const { bound, constraints } = db.facts.limits(variable.info);
    if (constraints)
      return (
        this.sharesConstraints(type, constraints) || constraints.some((each) => isAssignable(db, type, each))
      );
    if (!bound) return true;
    const [receiver] = variable.info.flavor === 'Self' ? this.rangeOf(variable).lower : [];
    return isAssignable(db, type, (receiver && viewAs(db, receiver, bound)) ?? erase(db, bound));
  }

  /** The type is a constrained variable, each of whose constraints is one of these. */
  private sharesConstraints(type: Type, constraints: readonly Type[]): boolean {
    const { db } = this;
    if (type.kind === TypeKind.Intersection)
      return type.positive.some((part) => this.sharesConstraints(part, constraints));
    const own = type.kind === TypeKind.TypeVar ? db.facts.limits(type.info).constraints : null;
    return own?.every((each) => constraints.some((other) => isEquivalent(db, each, other))) ?? false;
  }

  settle(): void {
    for (let step = this.postponed.shift(); step; step = this.postponed.shift()) step();
  }

  /** The narrowest type that the range allows; with `widen`, literals give way to their classes if they may. */
  solve(
    variable: TypeVarType,
    widen: boolean,
    upper: readonly Type[] = this.rangeOf(variable).upper,
  ): Type | null {
    const { db } = this;
    const { lower } = this.rangeOf(variable);
    if (lower.length + upper.length === 0) return null;
    if (variable.info.flavor === 'ParamSpec') return lower[0] ?? upper[0];
    const { constraints } = db.facts.limits(variable.info);
    if (constraints) return this.chooseConstraint(constraints, lower, upper);
    if (
      lower.length === 0 ||
      (upper.length > 0 && lower.every((each) => each === NEVER) && !upper.includes(NEVER))
    )
      return this.meet(variable, upper);
    const joined = variable.info.flavor === 'TypeVarTuple' ? this.joinTuples(lower) : this.join(lower);
    const widened = (
      variable.info.flavor === 'Self' ? lower.length > 1 : widen && variable.info.flavor === 'TypeVar'
    )
      ? promote(db, joined)
      : joined;
    if (widened === joined || upper.includes(joined)) return joined;
    return this.admits(variable, widened) && upper.every((each) => isAssignable(db, widened, each))
      ? widened
      : joined;
  }

  private join(types: readonly Type[]): Type {
    return types.length === 1 ? types[0] : unionOf(this.db, types);
  }

  private meet(variable: TypeVarType, upper: readonly Type[]): Type {
    const { db } = this;
    const informative = upper.filter(isStatic);
    if (informative.length === 0 || variable.info.flavor === 'TypeVarTuple')
      return informative[0] ?? upper[0];
    const bound = declaredBound(db, variable);
    const all =
      bound && !informative.some((each) => isAssignable(db, each, bound))
        ? [...informative, bound]
        : informative;
    return all.length === 1 ? all[0] : intersectionOf(db, all);
  }

  /** Joins element by element the tuples that have the shape of the first. */
  private joinTuples(tuples: readonly Type[]): Type {
    const { db } = this;
    const specs = tuples.flatMap((each) => tupleSpecOf(db, each) ?? []);
    const first = specs.find((spec) => !spec.variable);
    if (!first || tuples.length === 1) return tuples[0];
    const alike = specs.filter(({ prefix, variable }) => !variable && prefix.length === first.prefix.length);
    return tupleType(
      db,
      first.prefix.map((_, index) => this.join(alike.map(({ prefix }) => prefix[index]))),
    );
  }

  private chooseConstraint(
    constraints: readonly Type[],
    lower: readonly Type[],
    upper: readonly Type[],
  ): Type {
    const { db } = this;
    const [below, above] = [lower.filter(isStatic), upper.filter(isStatic)];
    if (below.length + above.length === 0) return lower[0] ?? upper[0] ?? UNKNOWN;
    const shared = below.find((each) => this.sharesConstraints(each, constraints));
    if (shared) return this.join(below);
    const covering = constraints.filter((each) => below.every((type) => isAssignable(db, type, each)));
    const fitting = covering.filter((each) => above.every((type) => isAssignable(db, each, type)));
    const candidates = fitting.length > 0 ? fitting : covering;
    if (candidates.length === 0)
      return constraints.find((each) => isAssignable(db, below[0], each)) ?? UNKNOWN;
    // With only upper bounds the widest constraint is meant, and otherwise the narrowest.
    const isNarrower = (a: Type, b: Type): boolean =>
      isStatic(a) && (!isStatic(b) || (isAssignable(db, a, b) && !isAssignable(db, b, a)));
    return candidates.reduce((best, each) =>
      (below.length > 0 ? isNarrower(each, best) : isNarrower(best, each)) ? each : best,
    );
  }

  solution(widen: (variable: TypeVarType) => boolean = () => false): Map<TypeVarType, Type> {
    const solution = new Map<TypeVarType, Type>();
    for (const variable of this.variables) {
      const type = this.solve(variable, widen(variable));
      if (type) solution.set(variable, type);
    }
    return solution;
  }
}
