/**
 * The widest and narrowest static types that a gradual type can stand for.
 *
 *     Top[Sequence[Any]]   # Sequence[object]
 *     Top[list[Any]]       # stays as it is: the union of every list[T] has no other spelling
 */
import { ParameterKind } from '../syntax/ast';
import { NEVER } from './constants';
import { callableType, classType, guardType, instanceOf, subclassOf } from './create';
import type { TypeDb } from './db';
import { intersect, intersectionOf } from './intersections';
import { objectType } from './known';
import { Contains, ParameterTail, TypeKind, Variance } from './model';
import type { ClassType, Materialization, Signature, Type, TypeVarType } from './model';
import { mapSignature, signature, topSignature } from './signatures';
import { substitute, typeVarsIn } from './substitution';
import { defineTable } from './query';
import { defineMemo } from './tables';
import { mapClass, mapParts, mapSignatures, partsOf } from './traverse';
import { unalias, upperBoundOf } from './views';

export function opposite(direction: Materialization): Materialization {
  return direction === 'Top' ? 'Bottom' : 'Top';
}

/** Whether `Any` or `Unknown` occurs in a type, also behind aliases. */
export function isGradual(db: TypeDb, root: Type): boolean {
  if (root.contains & Contains.Dynamic) return true;
  if (!(root.contains & Contains.Alias)) return false;
  const seen = new Set<unknown>();
  const visit = (type: Type): boolean => {
    if (type.contains & Contains.Dynamic) return true;
    if (!(type.contains & Contains.Alias)) return false;
    if (type.kind === TypeKind.Alias && !seen.has(type.info)) {
      seen.add(type.info);
      if (visit(db.facts.aliasValue(type.info))) return true;
    }
    return partsOf(type).some(visit);
  };
  return visit(root);
}

/** The bounds being materialized, and whether each has turned out to name the very class that it bounds. */
const openBoundsOf = defineTable<Type, boolean>();

/** A walk that knows whether each part widens or narrows the whole. */
abstract class VarianceWalk {
  private readonly openAliases = new Set<unknown>();

  constructor(protected readonly db: TypeDb) {}

  protected abstract affects(type: Type): boolean;
  protected abstract leaf(type: Type, direction: Materialization): Type;
  /** What becomes of an affected argument in an invariant position. */
  protected abstract invariant(type: Type): Type;

  visit(type: Type, direction: Materialization): Type {
    const { db } = this;
    if (!this.affects(type)) return type;
    switch (type.kind) {
      case TypeKind.Dynamic:
      case TypeKind.TypeVar:
        return this.leaf(type, direction);
      case TypeKind.Class:
        return this.visitClass(type, direction);
      case TypeKind.Instance:
        return instanceOf(db, this.visitClass(type.cls, direction));
      case TypeKind.SubclassOf:
        if (type.of.kind === TypeKind.Class) return subclassOf(db, this.visitClass(type.of, direction));
        break;
      case TypeKind.Function:
      case TypeKind.Callable:
        return mapSignatures(db, type, (one) => this.visitSignature(one, direction));
      case TypeKind.Intersection:
        return intersectionOf(
          db,
          type.positive.map((member) => this.visit(member, direction)),
          type.negative.map((member) => this.visit(member, opposite(direction))),
        );
      case TypeKind.Guard:
        if (type.flavor === 'TypeIs')
          return guardType(db, 'TypeIs', this.invariant(type.guarded), type.place);
        break;
      case TypeKind.Alias: {
        if (this.openAliases.has(type.info)) return mapParts(db, type, (part) => this.invariant(part));
        this.openAliases.add(type.info);
        const expanded = this.visit(unalias(db, type), direction);
        this.openAliases.delete(type.info);
        return expanded;
      }
    }
    return mapParts(db, type, (part) => this.visit(part, direction));
  }

  protected visitSignature(one: Signature, direction: Materialization): readonly Signature[] {
    return mapSignature(
      this.db,
      one,
      (part) => this.visit(part, opposite(direction)),
      (part) => this.visit(part, direction),
    );
  }

  private visitClass(cls: ClassType, direction: Materialization): ClassType {
    const { db } = this;
    if (cls.tuple) return mapClass(db, cls, (element) => this.visit(element, direction));
    if (cls.args === null) return cls;
    const parameters = db.facts.classTypeParameters(cls.info);
    let marked = cls.materialization;
    const args = cls.args.map((argument, index) => {
      const typeVar = parameters[index];
      if (!typeVar || !this.affects(argument)) return argument;
      const variance = db.facts.variance(typeVar);
      const { bound, constraints } = db.facts.limits(typeVar.info);
      if (variance === Variance.Invariant || constraints || typeVar.info.flavor === 'ParamSpec') {
        const kept = this.invariant(argument);
        if (isGradual(db, kept)) marked ??= direction;
        return kept;
      }
      const inner = variance === Variance.Contravariant ? opposite(direction) : direction;
      const result = this.visit(argument, variance === Variance.Bivariant ? 'Top' : inner);
      return bound && inner === 'Top' ? this.withinBound(result, bound) : result;
    });
    return classType(db, cls.info, args, marked);
  }

  private withinBound(argument: Type, bound: Type): Type {
    const openBounds = openBoundsOf(this.db);
    if (openBounds.has(bound)) {
      for (const open of openBounds.keys()) openBounds.set(open, true);
      return argument;
    }
    openBounds.set(bound, false);
    try {
      const top = new Materializer(this.db).visit(bound, 'Top');
      return openBounds.get(bound) ? argument : intersect(this.db, argument, top);
    } finally {
      openBounds.delete(bound);
    }
  }
}

class Materializer extends VarianceWalk {
  protected affects(type: Type): boolean {
    return isGradual(this.db, type);
  }

  protected leaf(_: Type, direction: Materialization): Type {
    return direction === 'Top' ? objectType(this.db) : NEVER;
  }

  protected invariant(type: Type): Type {
    return type;
  }

  protected override visitSignature(one: Signature, direction: Materialization): readonly Signature[] {
    const { db } = this;
    if (one.tail !== ParameterTail.Gradual) return super.visitSignature(one, direction);
    if (direction === 'Top' && one.parameters[0]?.kind === ParameterKind.Variadic)
      return [topSignature(db, this.visit(one.returnType, direction))];
    const tail = direction === 'Top' ? ParameterTail.Top : ParameterTail.None;
    return super.visitSignature(signature(db, { ...one, tail }), direction);
  }
}

const topOf = defineMemo((db: TypeDb, type: Type): Type => new Materializer(db).visit(type, 'Top'));
const bottomOf = defineMemo((db: TypeDb, type: Type): Type => new Materializer(db).visit(type, 'Bottom'));

/** Materializes what the type spells, and leaves the members of protocols as they are. */
export function materializeSpelled(db: TypeDb, type: Type, direction: Materialization): Type {
  if (!(type.contains & (Contains.Dynamic | Contains.Alias))) return type;
  return direction === 'Top' ? topOf(db, type) : bottomOf(db, type);
}

function hasGradualMember(db: TypeDb, protocol: ClassType): boolean {
  const self = instanceOf(db, protocol);
  return [...db.facts.protocolMembers(protocol.info).values()].some((member) => {
    const { read, write } = db.facts.requiredAccess(protocol, member, self);
    return [read, write].some((type) => type !== null && isGradual(db, type));
  });
}

export function isMaterializedProtocol(db: TypeDb, { info, materialization }: ClassType): boolean {
  return materialization !== null && info.known === null && db.facts.isProtocolClass(info);
}

/** A protocol is gradual too when a member is, and is then marked like an invariant class. */
export function materialize(db: TypeDb, type: Type, direction: Materialization): Type {
  const result = materializeSpelled(db, unalias(db, type), direction);
  if (result.kind !== TypeKind.Instance) return result;
  const { info, args, materialization } = result.cls;
  if (materialization || info.known !== null || !db.facts.isProtocolClass(info)) return result;
  return hasGradualMember(db, result.cls) ? instanceOf(db, classType(db, info, args, direction)) : result;
}

/** The arguments of `Top[list[Any]]`: reading an element gives `object`, and writing one takes `Never`. */
export class MaterializedSubstitution extends Map<TypeVarType, Type> {
  constructor(
    mapping: ReadonlyMap<TypeVarType, Type>,
    readonly direction: Materialization,
  ) {
    super(mapping);
  }
}

class MaterializingSubstituter extends VarianceWalk {
  constructor(
    db: TypeDb,
    private readonly mapping: ReadonlyMap<TypeVarType, Type>,
  ) {
    super(db);
  }

  protected affects(type: Type): boolean {
    return (type.contains & Contains.TypeVar) !== 0;
  }

  /** An `Any` that the member spells itself is not one of the arguments, and stays gradual. */
  override visit(type: Type, direction: Materialization): Type {
    const { db, mapping } = this;
    const isUnaffected =
      type.kind === TypeKind.Instance &&
      typeVarsIn(db, type).every((typeVar) => !isGradual(db, mapping.get(typeVar) ?? typeVar));
    return isUnaffected ? this.invariant(type) : super.visit(type, direction);
  }

  protected leaf(type: Type, direction: Materialization): Type {
    const { db } = this;
    const value = this.invariant(type);
    if (type.kind !== TypeKind.TypeVar || !isGradual(db, value)) return value;
    if (type.info.flavor === 'ParamSpec') {
      // The parameters as a whole vary against the types in them.
      if (value.kind !== TypeKind.Callable || direction === 'Top')
        return materialize(db, value, opposite(direction));
      return callableType(db, [topSignature(db, NEVER)], 'parameters');
    }
    const result = materialize(db, value, direction);
    const { bound, constraints } = db.facts.limits(type.info);
    if (direction === 'Bottom' || !(bound ?? constraints)) return result;
    return intersect(db, result, materialize(db, upperBoundOf(db, type), 'Top'));
  }

  protected invariant(type: Type): Type {
    return substitute(this.db, type, this.mapping);
  }
}

export function substituteMaterialized(db: TypeDb, type: Type, mapping: MaterializedSubstitution): Type {
  return new MaterializingSubstituter(db, new Map(mapping)).visit(type, mapping.direction);
}
