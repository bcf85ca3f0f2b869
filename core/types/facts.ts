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
  Substitution,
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

export interface ProtocolMember {
  readonly name: string;
  readonly kind: 'method' | 'property' | 'attribute';
  readonly isClassVar: boolean;
  /** A class method or a static one, which can be called on the class as well. */
  readonly isClassLevel: boolean;
  /** The protocol class whose body has it. */
  readonly owner: ClassInfo;
}

/** What reading a member must give, and what writing it must take; null where that is not asked. */
export interface MemberAccess {
  readonly read: Type | null;
  readonly write: Type | null;
}

/** The lazily inferred facts that the type model needs. `inference/` supplies them. */
export interface Facts {
  /** A class of the standard library by its name, such as `builtins.int`. */
  knownClass(name: string): ClassInfo | null;
  classTypeParameters(info: ClassInfo): readonly TypeVarType[];
  mro(cls: ClassType): readonly ClassBase[];
  metaclass(info: ClassInfo): Type;
  /** The same, or the `ABCMeta` that a stub's protocol suggests. */
  apparentMetaclass(info: ClassInfo): Type;
  /** The class or an ancestor lists `Any` itself as a base, as mocks do. */
  extendsAny(info: ClassInfo): boolean;
  isFinalClass(info: ClassInfo): boolean;
  isProtocolClass(info: ClassInfo): boolean;
  isTypedDictClass(info: ClassInfo): boolean;
  /** The nearest class whose instance layout excludes unrelated ones. */
  disjointBase(info: ClassInfo): ClassInfo | null;
  /** The member names, without aliases, when the instances of the class are exactly these. */
  enumMembers(info: ClassInfo): readonly string[] | null;
  typedDictSchema(cls: ClassType): TypedDictSchema;
  member(type: Type, name: string): Member;
  protocolMembers(info: ClassInfo): ReadonlyMap<string, ProtocolMember>;
  /** What a protocol asks of one member of `self`. */
  requiredAccess(protocol: ClassType, member: ProtocolMember, self: Type): MemberAccess;
  /** The member with which a type answers a protocol's member of this kind. */
  offeredMember(type: Type, name: string, kind: ProtocolMember['kind']): Member;
  /** The values that may be assigned to an attribute; null when it is read-only. */
  acceptedWrite(type: Type, name: string): Type | null;
  /** Whether the attribute can be read from the value's class. */
  isClassVariable(type: Type, name: string): boolean;
  /** The type that a value spells; null if it is not a type. */
  typeSpelledBy(value: Type): Type | null;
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
  /** Solves `variables` so that each actual type fits its formal one. Unsolved ones are left out. */
  solve(
    variables: readonly TypeVarType[],
    pairs: readonly (readonly [formal: Type, actual: Type])[],
  ): Substitution;
}
