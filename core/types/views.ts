/** Other ways to look at a type: its class, its metatype, what an alias stands for. */
import { DIVERGENT, UNKNOWN } from './constants';
import { classType, instanceOf, subclassOf, withDefaultSpecialization } from './create';
import type { TypeDb } from './db';
import { intersectionOf, withUpperBounds } from './intersections';
import { knownClassType, knownInstance, literalFallback, objectType, strType } from './known';
import { Contains, LiteralKind, TypeKind } from './model';
import type {
  AliasType,
  ClassInfo,
  ClassType,
  IntersectionType,
  Type,
  TypedDictSchema,
  TypedDictType,
  TypeVarType,
} from './model';
import { substitute, withDefaultArguments, zipSubstitution } from './substitution';
import { defineMemo } from './tables';
import { tupleType } from './tuples';
import { mapUnion, unionOf } from './unions';
import { materialize } from './materialization';

function valueOfAlias(db: TypeDb, { info, args }: AliasType): Type {
  const value = db.facts.aliasValue(info);
  if (!(value.contains & Contains.TypeVar)) return value;
  const parameters = db.facts.aliasTypeParameters(info);
  return substitute(db, value, zipSubstitution(parameters, withDefaultArguments(db, parameters, args ?? [])));
}

/** An alias that unfolds deeper than this without reaching a real type never will. */
const MAX_ALIAS_DEPTH = 32;

const expandAliases = defineMemo((db: TypeDb, root: Type): Type => {
  const members: Type[] = [];
  const seen = new Set<Type>();
  const visit = (type: Type, depth: number): void => {
    if (type.kind === TypeKind.Union) for (const member of type.members) visit(member, depth);
    else if (type.kind !== TypeKind.Alias) members.push(type);
    else if (!seen.has(type) && depth < MAX_ALIAS_DEPTH) {
      seen.add(type);
      visit(valueOfAlias(db, type), depth + 1);
    }
  };
  visit(root, 0);
  return members.length === 0 ? DIVERGENT : unionOf(db, members);
});

/** Expands an alias at the top of a type, or among the members of a union. */
export function unalias(db: TypeDb, type: Type): Type {
  if (!(type.contains & Contains.Alias)) return type;
  return type.kind === TypeKind.Alias || type.kind === TypeKind.Union ? expandAliases(db, type) : type;
}

function metaclassClassOf(db: TypeDb, metaclass: Type): ClassType | null {
  if (metaclass.kind === TypeKind.Class) return metaclass;
  if (metaclass.kind === TypeKind.SubclassOf && metaclass.of.kind === TypeKind.Class) return metaclass.of;
  return knownClassType(db, 'builtins.type');
}

const ALIAS_FORMS = /^typing\.(List|Dict|Set|FrozenSet|DefaultDict|Deque|Counter|ChainMap|OrderedDict)$/;

/** These are classes at run time. */
const CLASS_FORMS = /^typing\.(Any|Generic|Protocol)$/;

function specialFormClassName(name: string): string {
  if (ALIAS_FORMS.test(name)) return 'typing._Alias';
  if (CLASS_FORMS.test(name)) return 'builtins.type';
  return name === 'typing.NamedTuple' ? 'types.FunctionType' : 'typing._SpecialForm';
}

/** The class whose instances the values are: `int` for `Literal[1]`, `FunctionType` for a function. */
export function nominalClassOf(db: TypeDb, type: Type): ClassType | null {
  switch (type.kind) {
    case TypeKind.Instance:
      return type.cls;
    case TypeKind.Literal:
      return nominalClassOf(db, literalFallback(db, type));
    case TypeKind.LiteralString:
      return knownClassType(db, 'builtins.str');
    case TypeKind.Guard:
      return knownClassType(db, 'builtins.bool');
    case TypeKind.Function:
      return knownClassType(db, 'types.FunctionType');
    case TypeKind.Callable:
      return type.flavor === 'function' ? knownClassType(db, 'types.FunctionType') : null;
    case TypeKind.BoundMethod:
      return knownClassType(db, 'types.MethodType');
    case TypeKind.Module:
      return knownClassType(db, 'types.ModuleType');
    case TypeKind.Class:
      return metaclassClassOf(db, db.facts.apparentMetaclass(type.info));
    case TypeKind.SubclassOf: {
      const of = type.of.kind === TypeKind.TypeVar ? nominalClassOf(db, type.of) : type.of;
      return of?.kind === TypeKind.Class
        ? metaclassClassOf(db, db.facts.metaclass(of.info))
        : knownClassType(db, 'builtins.type');
    }
    case TypeKind.TypedDict:
      return knownClassType(db, 'typing.Mapping', [strType(db), typedDictValueType(db, type)]);
    case TypeKind.TypeVar:
      return nominalClassOf(db, upperBoundOf(db, type));
    case TypeKind.NewType:
      return nominalClassOf(db, db.facts.newTypeBase(type.info));
    case TypeKind.Alias:
      return nominalClassOf(db, unalias(db, type));
    case TypeKind.Known:
      return nominalClassOf(db, type.instance);
    case TypeKind.SpecialForm:
      return knownClassType(db, specialFormClassName(type.name));
    default:
      return null;
  }
}

/** What any key of a TypedDict may hold. */
export function typedDictValueType(db: TypeDb, type: TypedDictType): Type {
  const { fields, extraItems } = schemaOf(db, type);
  if (!extraItems) return objectType(db);
  return unionOf(db, [...[...fields.values()].map((field) => field.type), extraItems.type]);
}

/** What is left of a union that bounds a variable: `A`, for `T & ~None` with `T: A | None`. */
function remainingBound(db: TypeDb, type: IntersectionType): Type[] {
  const hasUnionBound = (member: Type): boolean =>
    member.kind === TypeKind.TypeVar && unalias(db, upperBoundOf(db, member)).kind === TypeKind.Union;
  return type.negative.length > 0 && type.positive.some(hasUnionBound) ? [withUpperBounds(db, type)] : [];
}

/** `type(x)`. */
export function metaTypeOf(db: TypeDb, type: Type): Type {
  switch (type.kind) {
    case TypeKind.Never:
      return type;
    case TypeKind.Dynamic:
    case TypeKind.TypeVar:
      return subclassOf(db, type);
    case TypeKind.Instance:
      return subclassOf(db, type.cls);
    case TypeKind.Class:
      return db.facts.apparentMetaclass(type.info);
    case TypeKind.SubclassOf: {
      if (type.of.kind === TypeKind.Dynamic) return type;
      const metaclass = nominalClassOf(db, type);
      return metaclass ? subclassOf(db, metaclass) : UNKNOWN;
    }
    case TypeKind.Union:
    case TypeKind.Alias:
      return mapUnion(db, type, (member) => metaTypeOf(db, member));
    case TypeKind.Intersection:
      if (type.positive.length === 0) break;
      return intersectionOf(
        db,
        [...type.positive, ...remainingBound(db, type)].map((member) => metaTypeOf(db, member)),
      );
    case TypeKind.NewType:
      return metaTypeOf(db, db.facts.newTypeBase(type.info));
    case TypeKind.SpecialForm:
      if (type.name === 'typing.Protocol') return knownClassType(db, 'typing._ProtocolMeta') ?? UNKNOWN;
      break;
    case TypeKind.TypedDict:
      return knownClassType(db, 'builtins.dict', [strType(db), objectType(db)]) ?? UNKNOWN;
  }
  return nominalClassOf(db, type) ?? knownInstance(db, 'builtins.type');
}

/** `type[T]` for any instance type `T`. */
export function subclassesOf(db: TypeDb, type: Type): Type {
  return mapUnion(db, type, (member) =>
    member.kind === TypeKind.TypedDict && member.cls ? subclassOf(db, member.cls) : metaTypeOf(db, member),
  );
}

/** The reverse: what calling a class object or a `type[...]` gives. Null for other types. */
export function instanceTypeOf(db: TypeDb, type: Type): Type | null {
  switch (type.kind) {
    case TypeKind.Dynamic:
    case TypeKind.Never:
      return type;
    case TypeKind.Class:
      return instanceOf(db, type);
    case TypeKind.SubclassOf:
      return type.of.kind === TypeKind.Class ? instanceOf(db, type.of) : type.of;
    case TypeKind.Alias:
      return instanceTypeOf(db, unalias(db, type));
    case TypeKind.Instance:
      return type.cls.info.known === 'builtins.type' ? objectType(db) : null;
    case TypeKind.Union: {
      const members = type.members.flatMap((member) => instanceTypeOf(db, member) ?? []);
      return members.length === type.members.length ? unionOf(db, members) : null;
    }
    case TypeKind.Intersection: {
      const members = type.positive.flatMap((member) => instanceTypeOf(db, member) ?? []);
      return members.length > 0 ? intersectionOf(db, members) : null;
    }
    default:
      return null;
  }
}

/** The class specialized with its own type parameters, as its body sees it. */
export const identityClass = defineMemo((db: TypeDb, info: ClassInfo): ClassType => {
  const args = db.facts
    .classTypeParameters(info)
    .map((typeVar) => (typeVar.info.flavor === 'TypeVarTuple' ? tupleType(db, [], typeVar) : typeVar));
  return classType(db, info, args);
});

/** The MRO without arguments is shared by all specializations, and answers most questions. */
export const ancestryOf = defineMemo((db: TypeDb, info: ClassInfo): Ancestry => {
  const classes = new Set([info]);
  let hasDynamicBase = false;
  for (const base of db.facts.mro(identityClass(db, info))) {
    if (base.kind === TypeKind.Class) classes.add(base.info);
    else if (base.kind === TypeKind.Dynamic) hasDynamicBase = true;
  }
  return { classes, hasDynamicBase };
});

export interface Ancestry {
  readonly classes: ReadonlySet<ClassInfo>;
  readonly hasDynamicBase: boolean;
}

export function inheritsFrom(db: TypeDb, info: ClassInfo, ancestor: ClassInfo): boolean {
  return info === ancestor || ancestryOf(db, info).classes.has(ancestor);
}

export function inheritsFromKnown(db: TypeDb, info: ClassInfo, name: string): boolean {
  const ancestor = db.facts.knownClass(name);
  return ancestor !== null && inheritsFrom(db, info, ancestor);
}

/** The entry for `ancestor` in the class's MRO, with its arguments. */
export function ancestorOf(db: TypeDb, cls: ClassType, ancestor: ClassInfo): ClassType | null {
  if (cls.info === ancestor) return cls;
  if (!inheritsFrom(db, cls.info, ancestor)) return null;
  for (const base of db.facts.mro(withDefaultSpecialization(db, cls)))
    if (base.kind === TypeKind.Class && base.info === ancestor) return base;
  return null;
}

/** A type variable's bound, the union of its constraints, or `object`. */
export function upperBoundOf(db: TypeDb, typeVar: TypeVarType): Type {
  if (typeVar.component === 'args') return tupleType(db, [], objectType(db));
  if (typeVar.component === 'kwargs')
    return materialize(db, knownInstance(db, 'builtins.dict', [strType(db), UNKNOWN]), 'Top');
  const { bound, constraints } = db.facts.limits(typeVar.info);
  return bound ?? (constraints ? unionOf(db, constraints) : objectType(db));
}

export function schemaOf(db: TypeDb, type: TypedDictType): TypedDictSchema {
  if (type.cls) return db.facts.typedDictSchema(type.cls);
  return type.synthesized ?? { fields: new Map(), extraItems: null };
}

const SINGLETON_CLASSES: ReadonlySet<string | null> = new Set([
  'types.NoneType',
  'types.EllipsisType',
  'types.NotImplementedType',
  'builtins._NotImplementedType',
  'typing._NoDefaultType',
  'sys._version_info',
]);

/** The type has one inhabitant, so `is` can tell it. */
export function isSingleton(db: TypeDb, type: Type): boolean {
  switch (type.kind) {
    case TypeKind.Literal:
      return type.literalKind === LiteralKind.Bool || type.literalKind === LiteralKind.Enum;
    case TypeKind.Class:
      return type.args === null;
    case TypeKind.Function:
    case TypeKind.Module:
      return true;
    case TypeKind.Instance:
      return SINGLETON_CLASSES.has(type.cls.info.known) || db.facts.enumMembers(type.cls.info)?.length === 1;
    case TypeKind.TypeVar:
      return db.facts.limits(type.info).constraints?.every((one) => isSingleton(db, one)) ?? false;
    case TypeKind.NewType:
      return isSingleton(db, db.facts.newTypeBase(type.info));
    case TypeKind.Alias:
      return isSingleton(db, unalias(db, type));
    case TypeKind.Known:
      return type.detail.isSingleton ?? false;
    default:
      return false;
  }
}

/** All inhabitants are equal to each other. */
export function isSingleValued(db: TypeDb, type: Type): boolean {
  if (type.kind === TypeKind.Literal || type.kind === TypeKind.SpecialForm) return true;
  const spec = type.kind === TypeKind.Instance ? type.cls.tuple : null;
  if (spec) return spec.variable === null && spec.prefix.every((element) => isSingleValued(db, element));
  return isSingleton(db, type);
}
