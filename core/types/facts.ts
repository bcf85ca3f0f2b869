import type {
  AliasInfo,
  CallableType,
  ClassBase,
  ClassInfo,
  ClassType,
  FunctionInfo,
  Member,
  NewTypeInfo,
  Signature,
  Truthiness,
  Type,
  TypedDictSchema,
  TypeVarInfo,
  TypeVarType,
  Variance,
} from './model';

export interface TypeVarLimits {
  readonly bound: Type | null;
  readonly constraints: readonly Type[] | null;
}

/** The lazily inferred facts that the type model needs. `inference/` supplies them. */
export interface Facts {
  /** A class of the standard library by its name, such as `builtins.int`. */
  knownClass(name: string): ClassInfo | null;
  classTypeParameters(info: ClassInfo): readonly TypeVarType[];
  mro(cls: ClassType): readonly ClassBase[];
  metaclass(info: ClassInfo): Type;
  isFinalClass(info: ClassInfo): boolean;
  isProtocolClass(info: ClassInfo): boolean;
  isTypedDictClass(info: ClassInfo): boolean;
  /** The nearest class whose instance layout excludes unrelated ones. */
  disjointBase(info: ClassInfo): ClassInfo | null;
  /** The member names, without aliases, when the instances of the class are exactly these. */
  enumMembers(info: ClassInfo): readonly string[] | null;
  typedDictSchema(cls: ClassType): TypedDictSchema;
  member(type: Type, name: string): Member;
  signatures(info: FunctionInfo): readonly Signature[];
  /** What calling a value is like: one callable for each member of a union; null if not callable. */
  callablesOf(type: Type): readonly CallableType[] | null;
  limits(info: TypeVarInfo): TypeVarLimits;
  typeVarDefault(typeVar: TypeVarType): Type | null;
  variance(typeVar: TypeVarType): Variance;
  aliasTypeParameters(info: AliasInfo): readonly TypeVarType[];
  aliasValue(info: AliasInfo): Type;
  newTypeBase(info: NewTypeInfo): Type;
  truthiness(type: Type): Truthiness;
}
