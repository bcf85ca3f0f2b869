/**
 * The type model. A type is a set of runtime values, or a gradual stand-in for one.
 *
 * Types are interned by the functions of `create.ts`: the same structure is the same object, and
 * `id` keys the caches. Whatever needs inference (a class's bases, a function's signature) is not
 * stored here but asked of `Facts`.
 */
import type { ResolvedModule } from '../modules/resolved-module';
import type { Scope, SourceFile } from '../semantic/model';
import type * as ast from '../syntax/ast';
import type { TypeDb } from './db';

// prettier-ignore
export enum TypeKind {
  Dynamic, Never, Instance, Literal, LiteralString, Class, SubclassOf, Function, BoundMethod,
  Callable, Module, Union, Intersection, TypeVar, AlwaysTruthy, AlwaysFalsy, TypedDict, NewType,
  Alias, Guard, TypeForm, Shape, SpecialForm, Known,
}

/** What a type contains at any depth, so that walks can stop early. */
export enum Contains {
  Nothing = 0,
  TypeVar = 1,
  Dynamic = 2,
  Literal = 4,
  Alias = 8,
}

interface Base<Kind extends TypeKind> {
  readonly kind: Kind;
  readonly id: number;
  readonly contains: Contains;
}

export interface DynamicType extends Base<TypeKind.Dynamic> {
  /** `Divergent` stands where a recursive inference was cut off. */
  readonly flavor: 'Any' | 'Unknown' | 'Divergent';
}

export type NeverType = Base<TypeKind.Never>;
export type LiteralStringType = Base<TypeKind.LiteralString>;
export type AlwaysTruthyType = Base<TypeKind.AlwaysTruthy>;
export type AlwaysFalsyType = Base<TypeKind.AlwaysFalsy>;

/** What classes, functions, aliases and type variables share: they are written somewhere. */
export interface Declared<Node extends ast.Node> {
  readonly id: number;
  readonly name: string;
  /** The scope in which `node` is written. */
  readonly scope: Scope;
  readonly node: Node;
}

/** A `class` statement, or a call that makes a class. */
export interface ClassInfo extends Declared<ast.ClassDef | ast.Call> {
  /** `builtins.int` for a top-level class of the standard library; `typing_extensions` reads `typing`. */
  readonly known: string | null;
  /** Kept by `bodyOf`, through which it is read. */
  body: Scope | null;
}

/** One `def`. */
export interface FunctionInfo extends Declared<ast.FunctionDef> {
  /** Like `ClassInfo.known`; a method reads `builtins.str.startswith`. */
  readonly known: string | null;
}

/** A `type` statement, a `TypeAliasType(...)`, or an old-style alias that refers to itself. */
export type AliasInfo = Declared<ast.Node>;

export type NewTypeInfo = Declared<ast.Call>;

export interface TypeVarInfo extends Declared<ast.Node> {
  readonly flavor: ast.TypeParameterFlavor | 'Self';
}

export enum Variance {
  Bivariant = 0,
  Covariant = 1,
  Contravariant = 2,
  Invariant = 3,
}

export type Materialization = 'Top' | 'Bottom';

/** `tuple[*prefix, *tuple[variable, ...], *suffix]`. A TypeVarTuple as `variable` stands for `*Ts`. */
export interface TupleSpec {
  readonly prefix: readonly Type[];
  readonly variable: Type | null;
  /** Empty when `variable` is null. */
  readonly suffix: readonly Type[];
}

/** A class object: `<class 'list'>` or `<class 'list[int]'>`. */
export interface ClassType extends Base<TypeKind.Class> {
  readonly info: ClassInfo;
  /**
   * One for each type parameter; null when the class is not generic or not specialized. The
   * argument of a TypeVarTuple is a tuple type, and that of a ParamSpec is a `Callable` of flavor
   * `parameters`, another ParamSpec or a dynamic type.
   */
  readonly args: readonly Type[] | null;
  /** Set for a specialized `tuple`, whose one argument is then the union of the elements. */
  readonly tuple: TupleSpec | null;
  readonly materialization: Materialization | null;
}

/** Instances of a class and of its subclasses; structural when the class is a protocol. */
export interface InstanceType extends Base<TypeKind.Instance> {
  readonly cls: ClassType;
}

export enum LiteralKind {
  Int,
  Bool,
  Str,
  Bytes,
  Enum,
}

interface LiteralOf<Of extends LiteralKind, Value, EnumClass = null> extends Base<TypeKind.Literal> {
  readonly literalKind: Of;
  readonly value: Value;
  readonly enumClass: EnumClass;
  /** False for a literal that an annotation spelled: it is never widened to its class. */
  readonly promotable: boolean;
  /** The same for the promotable and the spelled form of one value. */
  readonly valueId: number;
}

export type IntLiteral = LiteralOf<LiteralKind.Int, bigint>;
export type BoolLiteral = LiteralOf<LiteralKind.Bool, boolean>;
export type StrLiteral = LiteralOf<LiteralKind.Str, string>;
export type BytesLiteral = LiteralOf<LiteralKind.Bytes, string>;
/** `value` is the member's name. */
export type EnumLiteral = LiteralOf<LiteralKind.Enum, string, ClassInfo>;
export type LiteralType = IntLiteral | BoolLiteral | StrLiteral | BytesLiteral | EnumLiteral;

/** `type[C]`, `type[Any]` or `type[T]`. */
export interface SubclassOfType extends Base<TypeKind.SubclassOf> {
  readonly of: ClassType | DynamicType | TypeVarType;
}

export interface Parameter {
  readonly kind: ast.ParameterKind;
  readonly name: string | null;
  /** For `*args` and `**kwargs`, the type of one value. `Unknown` when not annotated. */
  readonly type: Type;
  /** False when the annotation is absent or implied, as for `self`; it is then not displayed. */
  readonly annotated: boolean;
  /** Lazy, since a default is rarely needed and may refer to the function itself. */
  readonly defaultType: (() => Type) | null;
  /** `*args: *tuple[...]` or `*args: *Ts`: `type` is the tuple of all the values. */
  readonly unpacked: boolean;
  readonly node: ast.Parameter | null;
}

export enum ParameterTail {
  None,
  /** The list ends in `...`, held as `*args: Any, **kwargs: Any`. */
  Gradual,
  /** The list ends in `*args: P.args, **kwargs: P.kwargs`. */
  ParamSpec,
  /** The parameters of `Top[(...) -> R]`: no call is known to be valid. */
  Top,
}

export interface Signature {
  readonly id: number;
  readonly contains: Contains;
  /** The type variables that a call solves. */
  readonly typeParameters: readonly TypeVarType[];
  readonly parameters: readonly Parameter[];
  readonly tail: ParameterTail;
  readonly returnType: Type;
  readonly origin: FunctionInfo | null;
}

/** One function object. `@overload`s and transparent decorators are folded into it. */
export interface FunctionType extends Base<TypeKind.Function> {
  /** The implementation, or else the last overload. */
  readonly info: FunctionInfo;
  /** Null until substitution changes them; read them with `signaturesOf`. */
  readonly specialized: readonly Signature[] | null;
}

export interface BoundMethodType extends Base<TypeKind.BoundMethod> {
  readonly method: FunctionType;
  readonly receiver: Type;
}

/** How a callable binds as a class attribute; `parameters` is the value of a ParamSpec. */
export type CallableFlavor = 'plain' | 'function' | 'staticmethod' | 'classmethod' | 'parameters';

export interface CallableType extends Base<TypeKind.Callable> {
  /** More than one means overloads. */
  readonly signatures: readonly Signature[];
  readonly flavor: CallableFlavor;
}

export interface ModuleType extends Base<TypeKind.Module> {
  readonly module: ResolvedModule;
  /** The file whose `import a.b` statements make submodules available as attributes. */
  readonly importer: SourceFile | null;
}

/** At least two members, none of them a union. The order is kept for display. */
export interface UnionType extends Base<TypeKind.Union> {
  readonly members: readonly Type[];
}

/** No member is a union or an intersection. */
export interface IntersectionType extends Base<TypeKind.Intersection> {
  readonly positive: readonly Type[];
  readonly negative: readonly Type[];
}

/** A type variable in the scope that binds it: `T@f`. */
export interface TypeVarType extends Base<TypeKind.TypeVar> {
  readonly info: TypeVarInfo;
  readonly binder: Declared<ast.Node> | null;
  /** `P.args` or `P.kwargs`. */
  readonly component: 'args' | 'kwargs' | null;
}

export interface TypedDictField {
  readonly type: Type;
  readonly required: boolean;
  readonly readOnly: boolean;
}

export interface TypedDictSchema {
  readonly fields: ReadonlyMap<string, TypedDictField>;
  /** What other keys hold: `Never` when closed, null when the TypedDict is open. */
  readonly extraItems: TypedDictField | null;
}

export interface TypedDictType extends Base<TypeKind.TypedDict> {
  /** Exactly one of the two is set; read the fields with `schemaOf`. */
  readonly cls: ClassType | null;
  readonly synthesized: TypedDictSchema | null;
}

export interface NewTypeInstance extends Base<TypeKind.NewType> {
  readonly info: NewTypeInfo;
}

/** A use of a lazily evaluated alias, which is how recursive types stay finite. See `unalias`. */
export interface AliasType extends Base<TypeKind.Alias> {
  readonly info: AliasInfo;
  readonly args: readonly Type[] | null;
}

export interface GuardType extends Base<TypeKind.Guard> {
  readonly flavor: 'TypeIs' | 'TypeGuard';
  readonly guarded: Type;
  /** For the result of a call, the place that was tested. */
  readonly place: string | null;
}

export interface TypeFormType extends Base<TypeKind.TypeForm> {
  readonly of: Type;
}

/** A protocol with no class, such as the one that `hasattr` narrows to. Members are read-only. */
export interface ShapeType extends Base<TypeKind.Shape> {
  readonly members: ReadonlyMap<string, Type>;
}

/** `typing.Literal`, `ty_extensions.Not` and their kind, as values. */
export interface SpecialFormType extends Base<TypeKind.SpecialForm> {
  /** `typing.Literal`; `typing_extensions` reads `typing`. */
  readonly name: string;
}

/**
 * What is known about one particular object: a property's getter, the function inside a `partial`,
 * the type that `int | str` spells. The feature that needs one declares a class with this
 * interface and recognises it with `instanceof`, so that this layer need not know them all.
 */
export interface KnownDetail {
  /** Equal keys mean the same type. Start it with the name of the detail's class. */
  readonly key: string;
  /** The types inside. */
  readonly parts: readonly Type[];
  /** The type stands for one object, as a sentinel's does. */
  readonly isSingleton?: boolean;
  /** Without it, the object is displayed as its `instance`. */
  display?(show: (type: Type) => string, db: TypeDb): string;
  /** The same detail with each part mapped; without it, substitution leaves the object alone. */
  map?(transform: (type: Type) => Type): KnownDetail;
  /** Set when calling the object is better described by this type than by its class's `__call__`. */
  callable?(db: TypeDb): Type;
  /** An attribute that is better known than the class declares; null for the others. */
  member?(db: TypeDb, name: string): Type | null;
}

export interface KnownType extends Base<TypeKind.Known> {
  /** The ordinary type that the object falls back to. */
  readonly instance: Type;
  readonly detail: KnownDetail;
}

// prettier-ignore
export type Type =
  | DynamicType | NeverType | InstanceType | LiteralType | LiteralStringType | ClassType
  | SubclassOfType | FunctionType | BoundMethodType | CallableType | ModuleType | UnionType
  | IntersectionType | TypeVarType | AlwaysTruthyType | AlwaysFalsyType | TypedDictType
  | NewTypeInstance | AliasType | GuardType | TypeFormType | ShapeType | SpecialFormType | KnownType;

/** An entry of a method resolution order. The special forms are `Generic`, `Protocol` and `TypedDict`. */
export type ClassBase = ClassType | DynamicType | SpecialFormType;

export enum Truthiness {
  AlwaysFalse,
  AlwaysTrue,
  Ambiguous,
}

export enum Qualifier {
  None = 0,
  ClassVar = 1,
  Final = 2,
  InitVar = 4,
  Required = 8,
  NotRequired = 16,
  ReadOnly = 32,
}

export enum Presence {
  Missing,
  Possible,
  Certain,
}

/** The outcome of looking up a name or an attribute. */
export interface Member {
  /** `Never` when missing. */
  readonly type: Type;
  readonly presence: Presence;
  readonly qualifiers: Qualifier;
  /** The type comes from a declaration rather than from the values assigned. */
  readonly declared: boolean;
}

export type Substitution = ReadonlyMap<TypeVarType, Type>;
