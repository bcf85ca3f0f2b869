/**
 * Unions in normal form: flat, and with no member that another makes redundant.
 *
 *     Literal[1] | int | None | Never   # int | None
 *
 * An alias stays a member as it is written, since it may be the one being defined.
 */
import { NEVER } from './constants';
import { boolLiteral, enumLiteral, exactUnion } from './create';
import type { TypeDb } from './db';
import { mergeBranches, mergeComplements } from './complements';
import { isNone, isObject, literalFallback, objectType } from './known';
import { Contains, LiteralKind, ParameterTail, TypeKind, Variance } from './model';
import type { LiteralType, Type } from './model';
import { isRedundant } from './relations';
import { definePairMemo, mapItems } from './tables';
import { unalias } from './views';
import {
  LimitExceeded,
  MAX_LITERALS,
  MAX_SIMPLIFIED_MEMBERS,
  MAX_UNION_MEMBERS,
  MIN_SIMPLIFIED_MEMBERS,
} from './limits';

/** Rules out, without inferring anything, the pairs that annotations are full of. */
function cannotAbsorb(wider: Type, narrower: Type): boolean {
  if (wider.kind === TypeKind.Alias || narrower.kind === TypeKind.Alias) return true;
  // A subclass may have a constructor that takes other arguments.
  if (narrower.kind === TypeKind.SubclassOf && wider.kind === TypeKind.Callable)
    return wider.signatures[0].tail === ParameterTail.None;
  // Keys that only one of two TypedDicts declares would be lost with it.
  if (wider.kind === TypeKind.TypedDict && narrower.kind === TypeKind.TypedDict)
    return wider.cls?.info !== narrower.cls?.info;
  if (wider.kind === TypeKind.Instance) {
    if (narrower.kind === TypeKind.Dynamic) return true;
    if (narrower.kind !== TypeKind.Instance) return false;
    // A subclass of a hashable class need not be hashable.
    return isNone(wider) || isNone(narrower) !== (wider.cls.info.known === 'typing.Hashable');
  }
  return (
    wider.kind === TypeKind.Dynamic &&
    narrower.kind !== TypeKind.Dynamic &&
    narrower.kind !== TypeKind.Intersection
  );
}

/** As for `list[A]` and `list[B]`. While a recursive alias is being defined, it seems equal to any that it includes. */
function needsEqualAliases(db: TypeDb, wider: Type, narrower: Type): boolean {
  if (!(wider.contains & narrower.contains & Contains.Alias)) return false;
  if (wider.kind !== TypeKind.Instance || narrower.kind !== TypeKind.Instance) return false;
  const { info, args } = wider.cls;
  return (
    info === narrower.cls.info &&
    db.facts.classTypeParameters(info).some((typeVar, index) => {
      const argument = args?.[index];
      const differs =
        argument && argument.contains & Contains.Alias && argument !== narrower.cls.args?.[index];
      return differs && db.facts.variance(typeVar) === Variance.Invariant;
    })
  );
}

type Merge = typeof mergeComplements;

class UnionBuilder {
  private members: Type[] = [];
  /** The members that are no literals; only these are compared with a new literal. */
  private others: Type[] = [];
  private literals: Map<number, LiteralType> | null = null;
  /** The same as `others`, once there are too many to compare. */
  private distinct: Set<Type> | null = null;
  private partsOfOthers = 0;
  private isEverything = false;

  constructor(
    private readonly db: TypeDb,
    private readonly merge: Merge,
  ) {}

  add(type: Type): void {
    if (type.kind === TypeKind.Literal) this.addLiteral(type);
    else if (type.kind === TypeKind.Union) this.addAll(type.members);
    else if (isObject(type)) this.isEverything = true;
    else if (type.kind !== TypeKind.Never) this.addOther(type);
  }

  private addAll(members: readonly Type[]): void {
    if (this.members.length > 0) {
      for (const member of members) this.add(member);
      return;
    }
    for (const member of members) this.push(member);
  }

  private push(type: Type): void {
    this.members.push(type);
    if (type.kind === TypeKind.Literal) {
      (this.literals ??= new Map<number, LiteralType>()).set(type.valueId, type);
      return;
    }
    this.others.push(type);
    this.partsOfOthers +=
      type.kind === TypeKind.Intersection ? type.positive.length + type.negative.length : 1;
  }

  private absorbs(wider: Type, narrower: Type): boolean {
    if (cannotAbsorb(wider, narrower) || needsEqualAliases(this.db, wider, narrower)) return false;
    return isRedundant(this.db, narrower, wider);
  }

  private addLiteral(literal: LiteralType): void {
    const twin = this.literals?.get(literal.valueId);
    if (twin) {
      if (twin.promotable && !literal.promotable) this.replace((member) => member === twin, literal);
      return;
    }
    if (this.others.some((other) => this.absorbs(other, literal))) return;
    if (this.completesClass(literal)) this.addOther(literalFallback(this.db, literal));
    else if (this.others.some((other) => other.kind === TypeKind.Intersection)) this.insert(literal);
    else this.push(literal);
  }

  /** With this literal, the union has all of `bool` or of an enum, or too many to be worth listing. */
  private completesClass(literal: LiteralType): boolean {
    const { db, literals } = this;
    if (literal.literalKind === LiteralKind.Bool)
      return literals?.has(boolLiteral(db, !literal.value).valueId) ?? false;
    if (literal.literalKind !== LiteralKind.Enum) return literals !== null && literals.size >= MAX_LITERALS;
    const names = db.facts.enumMembers(literal.enumClass);
    if (!names || names.length > (literals?.size ?? 0) + 1) return false;
    return names.every(
      (name) => name === literal.value || literals?.has(enumLiteral(db, literal.enumClass, name).valueId),
    );
  }

  private addOther(type: Type): void {
    if (this.others.length > MIN_SIMPLIFIED_MEMBERS && this.partsOfOthers >= MAX_SIMPLIFIED_MEMBERS)
      return this.addUnlessRepeated(type);
    if (this.others.includes(type)) return;
    const candidates =
      type.kind === TypeKind.Intersection || type.kind === TypeKind.TypeVar ? this.members : this.others;
    if (!candidates.some((member) => this.absorbs(member, type))) this.insert(type);
  }

  private addUnlessRepeated(type: Type): void {
    const distinct = (this.distinct ??= new Set(this.others));
    if (distinct.size < distinct.add(type).size) this.push(type);
    if (distinct.size > MAX_UNION_MEMBERS)
      throw new LimitExceeded(`it needs a union of more than ${MAX_UNION_MEMBERS} types`);
  }

  private insert(type: Type): void {
    for (const member of type.kind === TypeKind.Intersection ? this.members : this.others) {
      if (member.kind !== TypeKind.Intersection && type.kind !== TypeKind.Intersection) continue;
      const merged = this.merge(this.db, member, type);
      if (!merged) continue;
      const rest = this.members.flatMap((other) => (other === member ? merged : other));
      this.reset([]);
      for (const other of rest) this.add(other);
      return;
    }
    const isAbsorbed = (member: Type): boolean => this.absorbs(type, member);
    if ((type.kind === TypeKind.Literal ? this.others : this.members).some(isAbsorbed))
      this.reset(this.members.filter((member) => !isAbsorbed(member)));
    this.push(type);
  }

  private replace(matches: (member: Type) => boolean, replacement: Type): void {
    this.reset(this.members.map((member) => (matches(member) ? replacement : member)));
  }

  private reset(members: readonly Type[]): void {
    this.members = [];
    this.others = [];
    this.literals = null;
    this.distinct = null;
    this.partsOfOthers = 0;
    this.addAll(members);
  }

  build(): Type {
    return this.isEverything ? objectType(this.db) : unionOfNormal(this.db, this.members);
  }
}

/** The union of some members of one union, which need no simplifying. */
function unionOfNormal(db: TypeDb, members: readonly Type[]): Type {
  return members.length > 1 ? exactUnion(db, members) : (members[0] ?? NEVER);
}

function buildUnion(db: TypeDb, types: readonly Type[], merge: Merge = mergeComplements): Type {
  const builder = new UnionBuilder(db, merge);
  for (const type of types) builder.add(type);
  return builder.build();
}

const unionOfPair = definePairMemo((db: TypeDb, left: Type, right: Type): Type =>
  buildUnion(db, [left, right]),
);

export function unionOf(db: TypeDb, types: readonly Type[]): Type {
  if (types.length > 2) return buildUnion(db, types);
  return union2(db, types[0] ?? NEVER, types[1] ?? NEVER);
}

export function union2(db: TypeDb, left: Type, right: Type): Type {
  if (left === right || right === NEVER) return left;
  return left === NEVER ? right : unionOfPair(db, left, right);
}

const joinPair = definePairMemo((db: TypeDb, left: Type, right: Type): Type =>
  buildUnion(db, [left, right], mergeBranches),
);

/** The union of one value as two branches narrowed it, in which `A | (B & ~A)` is `A | B`. */
export function joinBranches(db: TypeDb, left: Type, right: Type): Type {
  if (left === right || right === NEVER) return left;
  return left === NEVER ? right : joinPair(db, left, right);
}

/** The members of a union, none for `Never`, and else the type alone. Looks through aliases. */
export function unionMembers(db: TypeDb, type: Type): readonly Type[] {
  const expanded = unalias(db, type);
  if (expanded.kind === TypeKind.Union) return expanded.members;
  return expanded.kind === TypeKind.Never ? [] : [expanded];
}

export function mapUnion(db: TypeDb, type: Type, transform: (member: Type) => Type): Type {
  const expanded = unalias(db, type);
  if (expanded.kind !== TypeKind.Union)
    return expanded.kind === TypeKind.Never ? expanded : transform(expanded);
  let onlyDrops = true;
  const members = mapItems(expanded.members, (member) => {
    const mapped = transform(member);
    onlyDrops &&= mapped === member || mapped === NEVER;
    return mapped;
  });
  if (members === expanded.members) return expanded;
  return onlyDrops
    ? unionOfNormal(
        db,
        members.filter((member) => member !== NEVER),
      )
    : unionOf(db, members);
}

export function filterUnion(db: TypeDb, type: Type, keep: (member: Type) => boolean): Type {
  return mapUnion(db, type, (member) => (keep(member) ? member : NEVER));
}
