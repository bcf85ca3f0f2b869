/** Relations between classes: inheritance, type arguments by variance, and tuple shapes. */
import { instanceOf, withDefaultSpecialization } from './create';
import { knownInstance } from './known';
import { isGradual, isMaterializedProtocol, materializeSpelled } from './materialization';
import { TypeKind, Variance } from './model';
import type { ClassType, Materialization, SubclassOfType, TupleSpec, Type, TypeVarType } from './model';
import { RelationKind, relationOf, type Relation } from './relations';
import { callableRelation } from './signature-relations';
import { parameterListsOf } from './signatures';
import { elementsAtLength, isTypeVarTuple, minimumLength, variableElementOf } from './tuples';
import { ancestorOf, ancestryOf, instanceTypeOf, unalias } from './views';

/** Whether the instances of `source` are instances of `target` by inheritance. */
export function classRelation(relation: Relation, source: ClassType, target: ClassType): boolean {
  const { db } = relation;
  // What `Top[P]` asks depends on the gradual members of `P`, which inheritance does not show.
  const isStructural = isMaterializedProtocol(db, source) || isMaterializedProtocol(db, target);
  if (isStructural && db.facts.isProtocolClass(target.info)) return source === target;
  const ancestor = ancestorOf(db, source, target.info);
  if (
    ancestor &&
    (target.args === null || argumentsRelation(relation, withDefaultSpecialization(db, ancestor), target))
  )
    return true;
  if (!relation.isLenient || source.info === target.info) return false;
  return ancestryOf(db, source.info).hasDynamicBase && !db.facts.isFinalClass(target.info);
}

function argumentsRelation(relation: Relation, source: ClassType, target: ClassType): boolean {
  if (source.tuple && target.tuple) return tupleRelation(relation, source.tuple, target.tuple);
  const { db } = relation;
  return db.facts.classTypeParameters(target.info).every((typeVar, index) => {
    const from = source.args?.[index];
    const to = target.args?.[index];
    if (!from || !to) return true;
    if (source.materialization || target.materialization)
      return materializedRelation(
        relation,
        typeVar,
        [from, source.materialization],
        [to, target.materialization],
      );
    // These answers hold at any variance, which may be costly to infer.
    if (from === to && relation.holds(from, to)) return true;
    if (relation.isLenient && (from.kind === TypeKind.Dynamic || to.kind === TypeKind.Dynamic)) return true;
    const variance = db.facts.variance(typeVar);
    if (argumentRelation(relation, typeVar, variance, from, to)) return true;
    // Whatever a gradual argument stands for lies within the bound.
    const bound =
      variance === Variance.Covariant && isGradual(db, from) ? db.facts.limits(typeVar.info).bound : null;
    return bound !== null && relation.holds(materializeSpelled(db, bound, 'Top'), to);
  });
}

export function argumentRelation(
  relation: Relation,
  typeVar: TypeVarType,
  variance: Variance,
  from: Type,
  to: Type,
): boolean {
  const holds = (source: Type, target: Type): boolean => {
    if (typeVar.info.flavor !== 'ParamSpec') return relation.holds(source, target);
    const { db } = relation;
    return callableRelation(relation, parameterListsOf(db, target), parameterListsOf(db, source), true);
  };
  return (
    (!(variance & Variance.Covariant) || holds(from, to)) &&
    (!(variance & Variance.Contravariant) || holds(to, from))
  );
}

type Marked = readonly [argument: Type, materialization: Materialization | null];

/** An invariant gradual argument is a range of types: `Top` is the union over it, `Bottom` the intersection. */
function materializedRelation(
  relation: Relation,
  typeVar: TypeVarType,
  source: Marked,
  target: Marked,
): boolean {
  const { db, isLenient } = relation;
  const [from] = source;
  const [to] = target;
  const variance = db.facts.variance(typeVar);
  if (variance !== Variance.Invariant && typeVar.info.flavor !== 'ParamSpec') {
    const resolve = ([argument, mark]: Marked): Type =>
      mark
        ? materializeSpelled(
            db,
            argument,
            (mark === 'Top') === (variance === Variance.Covariant) ? 'Top' : 'Bottom',
          )
        : argument;
    return argumentRelation(relation, typeVar, variance, resolve(source), resolve(target));
  }
  const sourceIsTop = (source[1] ?? (isLenient ? 'Bottom' : 'Top')) === 'Top';
  const targetIsTop = (target[1] ?? (isLenient ? 'Top' : 'Bottom')) === 'Top';
  if (typeVar.info.flavor === 'ParamSpec' && targetIsTop && isGradual(db, to)) return true;
  // `isinstance(items, list)` on a `Sequence[T]` is how generic code comes by a `list[T]`.
  if (isLenient && source[1] === 'Top' && from.kind === TypeKind.Dynamic && to.kind === TypeKind.TypeVar)
    return true;
  const subtyping = relationOf(db, RelationKind.Subtyping);
  const within = (a: Type, aEnd: Materialization, b: Type, bEnd: Materialization): boolean =>
    subtyping.holds(materializeSpelled(db, a, aEnd), materializeSpelled(db, b, bEnd));
  if (sourceIsTop && targetIsTop)
    return within(to, 'Bottom', from, 'Bottom') && within(from, 'Top', to, 'Top');
  if (sourceIsTop) return within(from, 'Top', to, 'Bottom') && within(to, 'Top', from, 'Bottom');
  if (targetIsTop) return within(from, 'Bottom', to, 'Top') && within(to, 'Bottom', from, 'Top');
  return within(from, 'Bottom', to, 'Bottom') && within(to, 'Top', from, 'Top');
}

function pairwise(
  relation: Relation,
  sources: readonly Type[] | null,
  targets: readonly Type[] | null,
): boolean {
  if (!sources || sources.length !== targets?.length) return false;
  return sources.every((source, index) => relation.holds(source, targets[index] ?? source));
}

export function tupleRelation(relation: Relation, source: TupleSpec, target: TupleSpec): boolean {
  const { db } = relation;
  if (source.variable === null) {
    if (isTypeVarTuple(target.variable)) return false;
    // `tuple[Any, ...]` may stand for a tuple of another length.
    if (!relation.isLenient && target.variable?.kind === TypeKind.Dynamic) return false;
    return pairwise(relation, source.prefix, elementsAtLength(db, target, source.prefix.length));
  }
  // `tuple[Any, ...]` is gradual in its length too.
  const anyLength = relation.isLenient && unalias(db, source.variable).kind === TypeKind.Dynamic;
  if (target.variable === null)
    return anyLength && pairwise(relation, elementsAtLength(db, source, target.prefix.length), target.prefix);
  if (isTypeVarTuple(target.variable) && !anyLength) {
    if (source.variable !== target.variable) return false;
    return (
      pairwise(relation, source.prefix, target.prefix) && pairwise(relation, source.suffix, target.suffix)
    );
  }
  if (!anyLength && minimumLength(source) < minimumLength(target)) return false;
  if (!relation.holds(variableElementOf(db, source.variable), variableElementOf(db, target.variable)))
    return false;
  // Beyond this length, more elements only repeat the two variable parts.
  const longest =
    Math.max(source.prefix.length, target.prefix.length) +
    Math.max(source.suffix.length, target.suffix.length);
  for (let length = anyLength ? longest : minimumLength(source); length <= longest; length++)
    if (!pairwise(relation, elementsAtLength(db, source, length), elementsAtLength(db, target, length)))
      return false;
  return true;
}

/** The target is one class object, or `type[...]`. */
export function typeObjectRelation(
  relation: Relation,
  source: Type,
  target: ClassType | SubclassOfType,
): boolean {
  const { db, isLenient } = relation;
  const of = target.kind === TypeKind.Class ? target : target.of;
  if (of.kind === TypeKind.Dynamic) {
    if (isLenient) return relation.holds(source, knownInstance(db, 'builtins.type'));
    return (
      source.kind === TypeKind.SubclassOf &&
      relation.holds(source.of.kind === TypeKind.Dynamic ? source.of : source, of)
    );
  }
  if (source.kind === TypeKind.Instance)
    return (
      isLenient && target.kind === TypeKind.SubclassOf && isUnknownMetaclassInstance(relation, source.cls)
    );
  if (source.kind !== TypeKind.Class && source.kind !== TypeKind.SubclassOf) return false;
  const instance = instanceTypeOf(db, source);
  if (!instance) return false;
  if (of.kind === TypeKind.TypeVar) return relation.holds(instance, of);

  const from = source.kind === TypeKind.Class ? source : source.of;
  if (target.kind === TypeKind.Class) {
    if (from.kind === TypeKind.Dynamic) return isLenient;
    if (source.kind === TypeKind.SubclassOf)
      return (
        from.kind === TypeKind.TypeVar &&
        db.facts.isFinalClass(of.info) &&
        relation.holds(instance, instanceOf(db, of))
      );
    if (source.info !== of.info || (of.args === null && !isLenient && !db.facts.isFinalClass(of.info)))
      return false;
  }
  if (from.kind !== TypeKind.Class) return relation.holds(instance, instanceOf(db, of));
  if (classRelation(relation, withDefaultSpecialization(db, from), of)) return true;
  return db.facts.isProtocolClass(of.info) && relation.holds(instance, instanceOf(db, of));
}

function isUnknownMetaclassInstance(relation: Relation, cls: ClassType): boolean {
  return ancestryOf(relation.db, cls.info).hasDynamicBase;
}
