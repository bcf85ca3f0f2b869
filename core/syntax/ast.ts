/**
 * The syntax tree that every later layer reads. It follows CPython's `ast` module closely.
 *
 * Offsets count UTF-16 code units in the decoded source text. Ids are dense within one file, so
 * side tables can be arrays. Nodes are never changed after lowering and have no parent links.
 */
import type { Tree } from './bodies';

// prettier-ignore
export enum NodeKind {
  Module,
  FunctionDef, ClassDef, Return, Delete, Assign, TypeAlias, AugAssign, AnnAssign, For, While, If,
  With, Match, Raise, Try, Assert, Import, ImportFrom, Global, Nonlocal, ExpressionStatement, Pass,
  Break, Continue,
  BoolOp, Named, BinOp, UnaryOp, Lambda, IfExp, Dict, Set, ListComp, SetComp, DictComp, Generator,
  Await, Yield, YieldFrom, Compare, Call, FString, TString, Str, Bytes, Int, Float, Complex, Bool,
  None, Ellipsis, Attribute, Subscript, Starred, Name, List, Tuple, Slice, Invalid,
  MatchValue, MatchSingleton, MatchSequence, MatchMapping, MatchClass, MatchStar, MatchAs, MatchOr,
  Identifier, Parameter, Keyword, Alias, WithItem, MatchCase, ExceptHandler, Comprehension,
  TypeParameter, Interpolation,
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The id of nodes parsed out of a string annotation, which no side table knows. */
export const DETACHED_ID = -1;

interface Base<Kind extends NodeKind> extends Span {
  readonly kind: Kind;
  readonly id: number;
}

/** A name that is not an expression: of a function, a keyword, an attribute. */
export interface Identifier extends Base<NodeKind.Identifier> {
  readonly name: string;
}

export type Block = readonly Statement[];

/** See `bodies.ts`. */
interface WithBody {
  /** Reading it makes the file that is being checked depend on it. */
  readonly body: Block;
  /** The same, for code that records what it learns by other means. */
  readonly unwatchedBody: Block;
  readonly tree: Tree;
}

export interface Module extends Base<NodeKind.Module>, WithBody {}

/** Starts at `def` or `async`, after the decorators. */
export interface FunctionDef extends Base<NodeKind.FunctionDef>, WithBody {
  readonly name: Identifier;
  readonly isAsync: boolean;
  readonly decorators: readonly Expression[];
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Parameter[];
  readonly returns: Expression | null;
  /** Skimming left the body to be parsed on demand, since its tokens rule out what `skimming.ts` lists. */
  readonly isSkipped: boolean;
}

export enum ParameterKind {
  PositionalOnly,
  PositionalOrKeyword,
  Variadic,
  KeywordOnly,
  KeywordVariadic,
}

export interface Parameter extends Base<NodeKind.Parameter> {
  readonly parameterKind: ParameterKind;
  readonly name: Identifier;
  readonly annotation: Expression | null;
  readonly defaultValue: Expression | null;
}

export type TypeParameterFlavor = 'TypeVar' | 'ParamSpec' | 'TypeVarTuple';

export interface TypeParameter extends Base<NodeKind.TypeParameter> {
  readonly flavor: TypeParameterFlavor;
  readonly name: Identifier;
  readonly bound: Expression | null;
  readonly defaultValue: Expression | null;
}

/** Starts at `class`, after the decorators. */
export interface ClassDef extends Base<NodeKind.ClassDef>, WithBody {
  readonly name: Identifier;
  readonly decorators: readonly Expression[];
  readonly typeParameters: readonly TypeParameter[];
  readonly bases: readonly Expression[];
  readonly keywords: readonly Keyword[];
}

export interface Return extends Base<NodeKind.Return> {
  readonly value: Expression | null;
}

export interface Delete extends Base<NodeKind.Delete> {
  readonly targets: readonly Expression[];
}

export interface Assign extends Base<NodeKind.Assign> {
  readonly targets: readonly Expression[];
  readonly value: Expression;
}

export interface TypeAlias extends Base<NodeKind.TypeAlias> {
  readonly name: Name;
  readonly typeParameters: readonly TypeParameter[];
  readonly value: Expression;
}

export interface AugAssign extends Base<NodeKind.AugAssign> {
  readonly target: Expression;
  readonly operator: BinaryOperator;
  readonly value: Expression;
}

export interface AnnAssign extends Base<NodeKind.AnnAssign> {
  readonly target: Expression;
  readonly annotation: Expression;
  readonly value: Expression | null;
}

export interface For extends Base<NodeKind.For> {
  readonly isAsync: boolean;
  readonly target: Expression;
  readonly iterable: Expression;
  readonly body: Block;
  readonly orElse: Block;
}

export interface While extends Base<NodeKind.While> {
  readonly test: Expression;
  readonly body: Block;
  readonly orElse: Block;
}

export interface IfBranch {
  readonly test: Expression;
  readonly body: Block;
}

/** The `if` and every `elif` are one flat list, so a long chain costs no stack. */
export interface If extends Base<NodeKind.If> {
  readonly branches: readonly IfBranch[];
  readonly orElse: Block;
}

export interface WithItem extends Base<NodeKind.WithItem> {
  readonly context: Expression;
  readonly target: Expression | null;
}

export interface With extends Base<NodeKind.With> {
  readonly isAsync: boolean;
  readonly items: readonly WithItem[];
  readonly body: Block;
}

export interface MatchCase extends Base<NodeKind.MatchCase> {
  readonly pattern: Pattern;
  readonly guard: Expression | null;
  readonly body: Block;
}

export interface Match extends Base<NodeKind.Match> {
  readonly subject: Expression;
  readonly cases: readonly MatchCase[];
}

export interface Raise extends Base<NodeKind.Raise> {
  readonly exception: Expression | null;
  readonly cause: Expression | null;
}

export interface ExceptHandler extends Base<NodeKind.ExceptHandler> {
  readonly isStar: boolean;
  readonly type: Expression | null;
  readonly name: Identifier | null;
  readonly body: Block;
}

export interface Try extends Base<NodeKind.Try> {
  readonly body: Block;
  readonly handlers: readonly ExceptHandler[];
  readonly orElse: Block;
  readonly finalBody: Block;
}

export interface Assert extends Base<NodeKind.Assert> {
  readonly test: Expression;
  readonly message: Expression | null;
}

/** `name` holds the whole dotted name, or `*`. */
export interface Alias extends Base<NodeKind.Alias> {
  readonly name: Identifier;
  readonly asName: Identifier | null;
}

export interface Import extends Base<NodeKind.Import> {
  /** `lazy import a` loads the module when the name is first used. */
  readonly isLazy: boolean;
  readonly names: readonly Alias[];
}

export interface ImportFrom extends Base<NodeKind.ImportFrom> {
  readonly isLazy: boolean;
  /** The number of leading dots. */
  readonly level: number;
  readonly module: Identifier | null;
  readonly names: readonly Alias[];
}

export interface Global extends Base<NodeKind.Global> {
  readonly names: readonly Identifier[];
}

export interface Nonlocal extends Base<NodeKind.Nonlocal> {
  readonly names: readonly Identifier[];
}

export interface ExpressionStatement extends Base<NodeKind.ExpressionStatement> {
  readonly value: Expression;
}

export type Pass = Base<NodeKind.Pass>;
export type Break = Base<NodeKind.Break>;
export type Continue = Base<NodeKind.Continue>;

// prettier-ignore
export type Statement =
  | FunctionDef | ClassDef | Return | Delete | Assign | TypeAlias | AugAssign | AnnAssign | For
  | While | If | With | Match | Raise | Try | Assert | Import | ImportFrom | Global | Nonlocal
  | ExpressionStatement | Pass | Break | Continue;

// prettier-ignore
export type BinaryOperator = '+' | '-' | '*' | '@' | '/' | '%' | '**' | '<<' | '>>' | '|' | '^' | '&' | '//';
export type UnaryOperator = 'not' | '-' | '+' | '~';
// prettier-ignore
export type CompareOperator = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'is' | 'is not' | 'in' | 'not in';

export enum Access {
  Load,
  Store,
  Delete,
}

export interface BoolOp extends Base<NodeKind.BoolOp> {
  readonly operator: 'and' | 'or';
  readonly values: readonly Expression[];
}

export interface Named extends Base<NodeKind.Named> {
  readonly target: Name;
  readonly value: Expression;
}

export interface BinOp extends Base<NodeKind.BinOp> {
  readonly left: Expression;
  readonly operator: BinaryOperator;
  readonly right: Expression;
}

export interface UnaryOp extends Base<NodeKind.UnaryOp> {
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

export interface Lambda extends Base<NodeKind.Lambda> {
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
}

export interface IfExp extends Base<NodeKind.IfExp> {
  readonly test: Expression;
  readonly body: Expression;
  readonly orElse: Expression;
}

/** A null key stands for `**value`. */
export interface DictItem {
  readonly key: Expression | null;
  readonly value: Expression;
}

export interface Dict extends Base<NodeKind.Dict> {
  readonly items: readonly DictItem[];
}

export interface SetDisplay extends Base<NodeKind.Set> {
  readonly elements: readonly Expression[];
}

/** One `for` clause with its `if` clauses. */
export interface Comprehension extends Base<NodeKind.Comprehension> {
  readonly isAsync: boolean;
  readonly target: Expression;
  readonly iterable: Expression;
  readonly conditions: readonly Expression[];
}

interface ElementComprehension<Kind extends NodeKind> extends Base<Kind> {
  readonly element: Expression;
  readonly generators: readonly Comprehension[];
}

export type ListComp = ElementComprehension<NodeKind.ListComp>;
export type SetComp = ElementComprehension<NodeKind.SetComp>;
export type GeneratorExp = ElementComprehension<NodeKind.Generator>;

export interface DictComp extends Base<NodeKind.DictComp> {
  /** Null for `{**value for ...}`. */
  readonly key: Expression | null;
  readonly value: Expression;
  readonly generators: readonly Comprehension[];
}

export type ComprehensionExpression = ListComp | SetComp | GeneratorExp | DictComp;

export interface Await extends Base<NodeKind.Await> {
  readonly value: Expression;
}

export interface Yield extends Base<NodeKind.Yield> {
  readonly value: Expression | null;
}

export interface YieldFrom extends Base<NodeKind.YieldFrom> {
  readonly value: Expression;
}

export interface Compare extends Base<NodeKind.Compare> {
  readonly left: Expression;
  readonly operators: readonly CompareOperator[];
  readonly comparators: readonly Expression[];
}

/** A null name stands for `**value`. */
export interface Keyword extends Base<NodeKind.Keyword> {
  readonly name: Identifier | null;
  readonly value: Expression;
}

export interface Call extends Base<NodeKind.Call> {
  readonly callee: Expression;
  readonly args: readonly Expression[];
  readonly keywords: readonly Keyword[];
}

/** Literal text, already unescaped, or a `{...}` field. */
export type StringPart = string | Interpolation;

export interface Interpolation extends Base<NodeKind.Interpolation> {
  readonly value: Expression;
  readonly conversion: 's' | 'r' | 'a' | null;
  /** Written as `{value=}`. */
  readonly isDebug: boolean;
  readonly formatSpec: readonly StringPart[] | null;
}

/** A whole implicit concatenation in which at least one piece is an f-string. */
export interface FString extends Base<NodeKind.FString> {
  readonly parts: readonly StringPart[];
}

export interface TString extends Base<NodeKind.TString> {
  readonly parts: readonly StringPart[];
}

/** How a string was written, which decides whether it may be an annotation. */
export enum StringForm {
  /** One piece whose value is its source text between the quotes. */
  Plain,
  TripleQuoted,
  Raw,
  Escaped,
  Concatenated,
}

export interface Str extends Base<NodeKind.Str> {
  readonly value: string;
  readonly form: StringForm;
}

export interface Bytes extends Base<NodeKind.Bytes> {
  /** One character for each byte. */
  readonly value: string;
}

export interface Int extends Base<NodeKind.Int> {
  readonly value: bigint;
}

export interface Float extends Base<NodeKind.Float> {
  readonly value: number;
}

export interface Complex extends Base<NodeKind.Complex> {
  readonly imaginary: number;
}

export interface Bool extends Base<NodeKind.Bool> {
  readonly value: boolean;
}

export type None = Base<NodeKind.None>;
export type Ellipsis = Base<NodeKind.Ellipsis>;

export interface Attribute extends Base<NodeKind.Attribute> {
  readonly value: Expression;
  readonly attribute: Identifier;
  readonly access: Access;
}

/** Several indexes, or one starred index, are a `Tuple` without parentheses. */
export interface Subscript extends Base<NodeKind.Subscript> {
  readonly value: Expression;
  readonly index: Expression;
  readonly access: Access;
}

export interface Starred extends Base<NodeKind.Starred> {
  readonly value: Expression;
  readonly access: Access;
}

export interface Name extends Base<NodeKind.Name> {
  readonly name: string;
  readonly access: Access;
}

export interface List extends Base<NodeKind.List> {
  readonly elements: readonly Expression[];
  readonly access: Access;
}

export interface Tuple extends Base<NodeKind.Tuple> {
  readonly elements: readonly Expression[];
  readonly access: Access;
  readonly parenthesized: boolean;
}

export interface Slice extends Base<NodeKind.Slice> {
  readonly lower: Expression | null;
  readonly upper: Expression | null;
  readonly step: Expression | null;
}

/** Stands where a syntax error left no expression. The error is reported already. */
export type Invalid = Base<NodeKind.Invalid>;

// prettier-ignore
export type Expression =
  | BoolOp | Named | BinOp | UnaryOp | Lambda | IfExp | Dict | SetDisplay | ListComp | SetComp
  | DictComp | GeneratorExp | Await | Yield | YieldFrom | Compare | Call | FString | TString | Str
  | Bytes | Int | Float | Complex | Bool | None | Ellipsis | Attribute | Subscript | Starred | Name
  | List | Tuple | Slice | Invalid;

export interface MatchValue extends Base<NodeKind.MatchValue> {
  readonly value: Expression;
}

export interface MatchSingleton extends Base<NodeKind.MatchSingleton> {
  readonly value: boolean | null;
}

export interface MatchSequence extends Base<NodeKind.MatchSequence> {
  readonly patterns: readonly Pattern[];
}

export interface MatchMapping extends Base<NodeKind.MatchMapping> {
  readonly keys: readonly Expression[];
  readonly patterns: readonly Pattern[];
  readonly rest: Identifier | null;
}

export interface KeywordPattern {
  readonly name: Identifier;
  readonly pattern: Pattern;
}

export interface MatchClass extends Base<NodeKind.MatchClass> {
  readonly cls: Expression;
  readonly patterns: readonly Pattern[];
  readonly keywords: readonly KeywordPattern[];
}

export interface MatchStar extends Base<NodeKind.MatchStar> {
  readonly name: Identifier | null;
}

/** A capture has no pattern; `_` has neither a pattern nor a name. */
export interface MatchAs extends Base<NodeKind.MatchAs> {
  readonly pattern: Pattern | null;
  readonly name: Identifier | null;
}

export interface MatchOr extends Base<NodeKind.MatchOr> {
  readonly patterns: readonly Pattern[];
}

// prettier-ignore
export type Pattern =
  | MatchValue | MatchSingleton | MatchSequence | MatchMapping | MatchClass | MatchStar | MatchAs
  | MatchOr;

// prettier-ignore
export type Node =
  | Module | Statement | Expression | Pattern | Identifier | Parameter | Keyword | Alias | WithItem
  | MatchCase | ExceptHandler | Comprehension | TypeParameter | Interpolation;
