/** The constructors of types. Each gives the same object for the same structure. */
import type { ResolvedModule } from '../modules/resolved-module';
import { ScopeKind, type SourceFile } from '../semantic/model';
import { UNKNOWN } from './constants';
import type { Trace } from '../semantic/reads';
import type { TypeDb } from './db';
import { knownInstance } from './known';
import { Contains, LiteralKind, TypeKind } from './model';
import type * as model from './model';
import type { ClassInfo, ClassType, LiteralType, Signature, TupleSpec, Type } from './model';
import { defineIdTable, defineTable } from './query';
import { withDefaultArguments } from './substitution';
import { Buckets, containedIn, defineMemo, defineStore, mix, mixAll, sameItems } from './tables';

const typesOf = defineStore(() => new Buckets<Type>());

function keep<Made extends Type>(bucket: Type[], type: Made): Made {
  bucket.push(type);
  return type;
}

const intLiterals = defineTable<bigint, model.IntLiteral>();
const boolLiterals = defineTable<boolean, model.BoolLiteral>();
const strLiterals = defineTable<string, model.StrLiteral>();
const bytesLiterals = defineTable<string, model.BytesLiteral>();
const enumLiterals = defineTable<ClassInfo, Map<string, model.EnumLiteral>>();
/** By `valueId`. Few values are ever spelled in an annotation. */
const spelledLiterals = defineTable<number, LiteralType>();

/** `table` holds the promotable forms. */
function literalIn<Literal extends LiteralType>(
  db: TypeDb,
  table: Map<Literal['value'], Literal>,
  literalKind: Literal['literalKind'],
  value: Literal['value'],
  enumClass: Literal['enumClass'],
  promotable: boolean,
): Literal {
  const inferred = table.get(value);
  const known = promotable ? inferred : inferred && spelledLiterals(db).get(inferred.valueId);
  // The twin of a `Literal` is one too.
  if (known !== undefined) return known as Literal;
  const twin = promotable ? null : literalIn(db, table, literalKind, value, enumClass, true);
  const id = db.freshId();
  const valueId = twin?.id ?? id;
  const contains = Contains.Literal;
  // The fields are those of `Literal`, which the compiler cannot assemble from its indexed parts.
  const made = {
    kind: TypeKind.Literal,
    id,
    contains,
    literalKind,
    value,
    enumClass,
    promotable,
    valueId,
  } as Literal;
  if (promotable) table.set(value, made);
  else spelledLiterals(db).set(valueId, made);
  return made;
}

export function intLiteral(db: TypeDb, value: bigint, promotable = true): model.IntLiteral {
  return literalIn(db, intLiterals(db), LiteralKind.Int, value, null, promotable);
}

export function boolLiteral(db: TypeDb, value: boolean, promotable = true): model.BoolLiteral {
  return literalIn(db, boolLiterals(db), LiteralKind.Bool, value, null, promotable);
}

export function strLiteral(db: TypeDb, value: string, promotable = true): model.StrLiteral {
  return literalIn(db, strLiterals(db), LiteralKind.Str, value, null, promotable);
}

export function bytesLiteral(db: TypeDb, value: string, promotable = true): model.BytesLiteral {
  return literalIn(db, bytesLiterals(db), LiteralKind.Bytes, value, null, promotable);
}

export function enumLiteral(
  db: TypeDb,
  info: ClassInfo,
  member: string,
  promotable = true,
): model.EnumLiteral {
  let members = enumLiterals(db).get(info);
  if (members === undefined) enumLiterals(db).set(info, (members = new Map<string, model.EnumLiteral>()));
  return literalIn(db, members, LiteralKind.Enum, member, info, promotable);
}

/** The same value, as inference or as an annotation would give it. */
export function withPromotability(db: TypeDb, literal: LiteralType, promotable: boolean): LiteralType {
  if (literal.promotable === promotable) return literal;
  switch (literal.literalKind) {
    case LiteralKind.Int:
      return intLiteral(db, literal.value, promotable);
    case LiteralKind.Bool:
      return boolLiteral(db, literal.value, promotable);
    case LiteralKind.Str:
      return strLiteral(db, literal.value, promotable);
    case LiteralKind.Bytes:
      return bytesLiteral(db, literal.value, promotable);
    case LiteralKind.Enum:
      return enumLiteral(db, literal.enumClass, literal.value, promotable);
  }
}

const plainClasses = defineIdTable<ClassType>();

function newClass(
  db: TypeDb,
  info: ClassInfo,
  args: readonly Type[] | null,
  tuple: TupleSpec | null,
  materialization: model.Materialization | null,
): ClassType {
  let contains = args ? containedIn(args) : Contains.Nothing;
  if (tuple)
    contains |= containedIn(tuple.prefix) | containedIn(tuple.suffix) | (tuple.variable?.contains ?? 0);
  if (materialization) contains &= ~Contains.Dynamic;
  return { kind: TypeKind.Class, id: db.freshId(), contains, info, args, tuple, materialization };
}

export function classType(
  db: TypeDb,
  info: ClassInfo,
  args: readonly Type[] | null = null,
  materialization: model.Materialization | null = null,
): ClassType {
  if (!materialization && (args === null || args.length === 0)) {
    const table = plainClasses(db);
    let plain = table.get(info.id);
    if (plain === undefined) table.set(info.id, (plain = newClass(db, info, null, null, null)));
    return plain;
  }
  if (info.known === 'builtins.tuple') {
    const element = args?.[0] ?? UNKNOWN;
    return tupleClass(db, info, { prefix: [], variable: element, suffix: [] }, () => element);
  }
  const hash = mixAll(mix(TypeKind.Class, info.id), args ?? []);
  for (const type of typesOf(db).at(hash)) {
    if (type.kind !== TypeKind.Class || type.info !== info) continue;
    if (type.materialization === materialization && sameItems(type.args, args)) return type;
  }
  return typesOf(db).add(hash, newClass(db, info, args, null, materialization));
}

/** What was read to simplify the union of a tuple's elements, which is done only when the tuple is first made. */
const elementTraces = defineIdTable<Trace>();

/** The class `tuple` with a shape. Use `tupleType`, which normalizes the shape. */
export function tupleClass(db: TypeDb, info: ClassInfo, spec: TupleSpec, elementType: () => Type): ClassType {
  const hash = mixAll(mix(mixAll(info.id, spec.prefix), spec.variable?.id ?? 0), spec.suffix);
  const isSame = (type: Type): type is ClassType =>
    type.kind === TypeKind.Class &&
    type.tuple?.variable === spec.variable &&
    sameItems(type.tuple.prefix, spec.prefix) &&
    sameItems(type.tuple.suffix, spec.suffix);
  const { reads } = db.engine;
  const known = typesOf(db).at(hash).find(isSame);
  const knownTrace = (known && elementTraces(db).get(known.id)) ?? null;
  if (known && reads.holds(knownTrace)) {
    reads.note(knownTrace);
    return known;
  }
  if (known) elementTraces(db).set(known.id, undefined);
  const outerReads = reads.open();
  const args = [elementType()];
  const trace = reads.close(outerReads);
  if (known && !sameItems(known.args, args)) db.engine.meetDifference();
  // Building the union may infer code that makes this very tuple.
  const made =
    typesOf(db).at(hash).find(isSame) ?? typesOf(db).add(hash, newClass(db, info, args, spec, null));
  if (trace) elementTraces(db).set(made.id, trace);
  return made;
}

const nominalInstances = defineIdTable<model.InstanceType>();

/** Instances of a class that is known to have its arguments and to be no TypedDict. */
export function nominalInstance(db: TypeDb, cls: ClassType): model.InstanceType {
  const table = nominalInstances(db);
  let type = table.get(cls.id);
  if (type === undefined)
    table.set(cls.id, (type = { kind: TypeKind.Instance, id: db.freshId(), contains: cls.contains, cls }));
  return type;
}

/** Naming these must not look at their bases, because the bases of everything mention them. */
const PLAIN_CLASSES: ReadonlySet<string | null> = new Set([
  ...['object', 'type', 'int', 'bool', 'float', 'complex', 'str', 'bytes'].map((name) => `builtins.${name}`),
  'types.NoneType',
]);

/** A generic class with no arguments gets its default ones. */
export function withDefaultSpecialization(db: TypeDb, cls: ClassType): ClassType {
  if (cls.args !== null || PLAIN_CLASSES.has(cls.info.known)) return cls;
  const parameters = db.facts.classTypeParameters(cls.info);
  return parameters.length === 0 ? cls : classType(db, cls.info, withDefaultArguments(db, parameters, []));
}

const typedDicts = defineIdTable<model.TypedDictType>();

/** Instances of a class, with default arguments if it has none; a TypedDict type for such a class. */
export const instanceOf = defineMemo((db: TypeDb, unspecialized: ClassType): Type => {
  const cls = withDefaultSpecialization(db, unspecialized);
  const { known } = cls.info;
  if (known === 'types.NoneType' || known?.startsWith('builtins.') || !db.facts.isTypedDictClass(cls.info))
    return nominalInstance(db, cls);
  let type = typedDicts(db).get(cls.id);
  if (type === undefined) {
    type = { kind: TypeKind.TypedDict, id: db.freshId(), contains: cls.contains, cls, synthesized: null };
    typedDicts(db).set(cls.id, type);
  }
  return type;
});

const subclasses = defineIdTable<model.SubclassOfType>();

/** `type[of]`, simplified: a final class is the class object itself. */
export function subclassOf(db: TypeDb, base: model.SubclassOfType['of']): Type {
  let of = base;
  if (of.kind === TypeKind.Class) {
    if (of.info.known === 'builtins.object') return knownInstance(db, 'builtins.type');
    if (db.facts.isFinalClass(of.info)) return of;
    of = withDefaultSpecialization(db, of);
  }
  const table = subclasses(db);
  let type = table.get(of.id);
  if (type === undefined)
    table.set(of.id, (type = { kind: TypeKind.SubclassOf, id: db.freshId(), contains: of.contains, of }));
  return type;
}

export function functionType(
  db: TypeDb,
  info: model.FunctionInfo,
  specialized: readonly Signature[] | null = null,
): model.FunctionType {
  const hash = mixAll(mix(TypeKind.Function, info.id), specialized ?? []);
  for (const type of typesOf(db).at(hash))
    if (type.kind === TypeKind.Function && type.info === info && sameItems(type.specialized, specialized))
      return type;
  // A signature that is not inferred yet may mention the type variables of the scopes around it.
  const outer = info.scope.kind === ScopeKind.Module ? Contains.Nothing : Contains.TypeVar;
  const contains = Contains.Literal | (specialized ? containedIn(specialized) & Contains.TypeVar : outer);
  return typesOf(db).add(hash, { kind: TypeKind.Function, id: db.freshId(), contains, info, specialized });
}

export function boundMethod(db: TypeDb, method: model.FunctionType, receiver: Type): model.BoundMethodType {
  const hash = mix(mix(TypeKind.BoundMethod, method.id), receiver.id);
  for (const type of typesOf(db).at(hash))
    if (type.kind === TypeKind.BoundMethod && type.method === method && type.receiver === receiver)
      return type;
  const contains = (method.contains | receiver.contains) & Contains.TypeVar;
  return typesOf(db).add(hash, { kind: TypeKind.BoundMethod, id: db.freshId(), contains, method, receiver });
}

export function callableType(
  db: TypeDb,
  signatures: readonly Signature[],
  flavor: model.CallableFlavor = 'plain',
): model.CallableType {
  const hash = mixAll(TypeKind.Callable, signatures);
  for (const type of typesOf(db).at(hash))
    if (type.kind === TypeKind.Callable && type.flavor === flavor && sameItems(type.signatures, signatures))
      return type;
  const contains = containedIn(signatures);
  return typesOf(db).add(hash, { kind: TypeKind.Callable, id: db.freshId(), contains, signatures, flavor });
}

const modules = defineTable<SourceFile | null, Map<string, model.ModuleType[]>>();

export function moduleType(
  db: TypeDb,
  module: ResolvedModule,
  importer: SourceFile | null,
): model.ModuleType {
  let seen = modules(db).get(importer);
  if (seen === undefined) modules(db).set(importer, (seen = new Map<string, model.ModuleType[]>()));
  const key = module.path ?? module.name;
  let bucket = seen.get(key);
  if (bucket === undefined) seen.set(key, (bucket = []));
  for (const type of bucket) if (type.module.name === module.name) return type;
  return keep(bucket, {
    kind: TypeKind.Module,
    id: db.freshId(),
    contains: Contains.Nothing,
    module,
    importer,
  });
}

export function typeVarType(
  db: TypeDb,
  info: model.TypeVarInfo,
  binder: model.TypeVarType['binder'],
  component: model.TypeVarType['component'] = null,
): model.TypeVarType {
  const hash = mix(mix(TypeKind.TypeVar, info.id), binder?.id ?? 0);
  for (const type of typesOf(db).at(hash))
    if (
      type.kind === TypeKind.TypeVar &&
      type.info === info &&
      type.binder === binder &&
      type.component === component
    )
      return type;
  const contains = Contains.TypeVar;
  return typesOf(db).add(hash, {
    kind: TypeKind.TypeVar,
    id: db.freshId(),
    contains,
    info,
    binder,
    component,
  });
}

const keyed = defineTable<string, Type>();

export function synthesizedTypedDict(db: TypeDb, schema: model.TypedDictSchema): model.TypedDictType {
  const fields = [...schema.fields.values(), ...(schema.extraItems ? [schema.extraItems] : [])];
  const shape = fields.map((field) => [field.type.id, field.required, field.readOnly]);
  const key = `TypedDict ${JSON.stringify([[...schema.fields.keys()], shape])}`;
  const found = keyed(db).get(key);
  if (found?.kind === TypeKind.TypedDict) return found;
  const contains = containedIn(fields.map((field) => field.type));
  const type: Type = { kind: TypeKind.TypedDict, id: db.freshId(), contains, cls: null, synthesized: schema };
  keyed(db).set(key, type);
  return type;
}

export function newTypeInstance(db: TypeDb, info: model.NewTypeInfo): model.NewTypeInstance {
  const hash = mix(TypeKind.NewType, info.id);
  for (const type of typesOf(db).at(hash))
    if (type.kind === TypeKind.NewType && type.info === info) return type;
  return typesOf(db).add(hash, {
    kind: TypeKind.NewType,
    id: db.freshId(),
    contains: Contains.Nothing,
    info,
  });
}

export function aliasType(db: TypeDb, info: model.AliasInfo, args: readonly Type[] | null): model.AliasType {
  const hash = mixAll(mix(TypeKind.Alias, info.id), args ?? []);
  for (const type of typesOf(db).at(hash))
    if (type.kind === TypeKind.Alias && type.info === info && sameItems(type.args, args)) return type;
  const contains = Contains.Alias | containedIn(args ?? []);
  return typesOf(db).add(hash, { kind: TypeKind.Alias, id: db.freshId(), contains, info, args });
}

export function guardType(
  db: TypeDb,
  flavor: model.GuardType['flavor'],
  guarded: Type,
  place: string | null = null,
): model.GuardType {
  const hash = mix(TypeKind.Guard, guarded.id);
  for (const type of typesOf(db).at(hash))
    if (
      type.kind === TypeKind.Guard &&
      type.flavor === flavor &&
      type.guarded === guarded &&
      type.place === place
    )
      return type;
  const { contains } = guarded;
  return typesOf(db).add(hash, { kind: TypeKind.Guard, id: db.freshId(), contains, flavor, guarded, place });
}

export function typeFormType(db: TypeDb, of: Type): model.TypeFormType {
  const hash = mix(TypeKind.TypeForm, of.id);
  for (const type of typesOf(db).at(hash)) if (type.kind === TypeKind.TypeForm && type.of === of) return type;
  return typesOf(db).add(hash, { kind: TypeKind.TypeForm, id: db.freshId(), contains: of.contains, of });
}

export function shapeType(db: TypeDb, members: ReadonlyMap<string, Type>): model.ShapeType {
  const key = `Shape ${JSON.stringify([...members].map(([name, type]) => [name, type.id]))}`;
  const found = keyed(db).get(key);
  if (found?.kind === TypeKind.Shape) return found;
  const contains = containedIn([...members.values()]);
  const type: Type = { kind: TypeKind.Shape, id: db.freshId(), contains, members };
  keyed(db).set(key, type);
  return type;
}

const specialForms = defineTable<string, model.SpecialFormType>();

export function specialForm(db: TypeDb, name: string): model.SpecialFormType {
  let type = specialForms(db).get(name);
  if (type === undefined) {
    type = { kind: TypeKind.SpecialForm, id: db.freshId(), contains: Contains.Nothing, name };
    specialForms(db).set(name, type);
  }
  return type;
}

const knownTypes = defineTable<string, model.KnownType[]>();

export function knownType(db: TypeDb, instance: Type, detail: model.KnownDetail): model.KnownType {
  let bucket = knownTypes(db).get(detail.key);
  if (bucket === undefined) knownTypes(db).set(detail.key, (bucket = []));
  for (const type of bucket) if (type.instance === instance) return type;
  const contains = instance.contains | (detail.map ? containedIn(detail.parts) : Contains.Nothing);
  return keep(bucket, { kind: TypeKind.Known, id: db.freshId(), contains, instance, detail });
}

/** A union of exactly these members, which must already be in normal form. Use `unionOf`. */
export function exactUnion(db: TypeDb, members: readonly Type[]): model.UnionType {
  const hash = mixAll(TypeKind.Union, members);
  for (const type of typesOf(db).at(hash))
    if (type.kind === TypeKind.Union && sameItems(type.members, members)) return type;
  return typesOf(db).add(hash, {
    kind: TypeKind.Union,
    id: db.freshId(),
    contains: containedIn(members),
    members,
  });
}

/** An intersection of exactly these members, which must already be in normal form. Use `intersectionOf`. */
export function exactIntersection(
  db: TypeDb,
  positive: readonly Type[],
  negative: readonly Type[],
): model.IntersectionType {
  const hash = mixAll(mix(mixAll(TypeKind.Intersection, positive), 0), negative);
  for (const type of typesOf(db).at(hash))
    if (
      type.kind === TypeKind.Intersection &&
      sameItems(type.positive, positive) &&
      sameItems(type.negative, negative)
    )
      return type;
  const contains = containedIn(positive) | containedIn(negative);
  return typesOf(db).add(hash, {
    kind: TypeKind.Intersection,
    id: db.freshId(),
    contains,
    positive,
    negative,
  });
}
