/** What the semantic index offers to inference. Nothing here knows a type. */
import type * as ast from '../syntax/ast';
import type { ParsedModule } from '../syntax/parsed-module';
import type { FileWatcher } from './file-watcher';
import type { FlowNode } from './flow-graph';
import type { Place } from './place';

export interface SourceFile {
  readonly path: string;
  /** The dotted module name; the file's stem when no search path leads to it. */
  readonly moduleName: string;
  readonly isStub: boolean;
  readonly isPackage: boolean;
  readonly isStandardLibrary: boolean;
  readonly parsed: ParsedModule;
  readonly index: SemanticIndex;
  /** Records which parts of the file are read. Null when it is only ever read as a whole. */
  readonly watcher: FileWatcher | null;
}

export enum ScopeKind {
  Module,
  Class,
  Function,
  Lambda,
  Comprehension,
  /** Holds PEP 695 type parameters; the annotations or bases of their owner are evaluated in it. */
  TypeParameters,
  /** The value of a `type` statement. */
  TypeAlias,
}

export type ScopeNode =
  ast.Module | ast.ClassDef | ast.FunctionDef | ast.Lambda | ast.ComprehensionExpression | ast.TypeAlias;

export interface Scope {
  readonly kind: ScopeKind;
  readonly node: ScopeNode;
  readonly parent: Scope | null;
  readonly file: SourceFile;
  /** The scope's own code has a `yield`. */
  readonly isGenerator: boolean;
  /** The names that the scope binds or declares, in order of first appearance. */
  names(): readonly string[];
  /** Every binding and declaration of a place (see `placeKey`) in source order, reachable or not. */
  definitionsOf(place: string): readonly Definition[];
  /** Null when the scope neither defines nor narrows the name, and no star import could. */
  place(name: string): Place | null;
  /** The same for an attribute or subscript, which also exists when a part of its path is assigned. */
  memberPlace(node: ast.Expression): Place | null;
  /** The names at the start of the places that a condition of the scope may narrow. Not recorded as a read. */
  testedNames(): readonly string[];
  /** The methods of a class that assign to an attribute of their first parameter, in source order. */
  methodsAssigning(attribute: string): readonly ast.FunctionDef[];
  /**
   * Runs `infer`, which gives what those methods make of an attribute. It must be something that
   * `attributeSummary` describes: then an edit of their bodies counts only if it changes that summary.
   */
  inferAttribute<Result>(attribute: string, infer: () => Result): Result;
  /** The point in the parent's flow at which the scope is created. */
  readonly entry: FlowNode | null;
  readonly start: FlowNode;
  readonly end: FlowNode;
  readonly starImports: readonly FlowNode[];
  /** The point at which the code at this offset runs. */
  flowAt(offset: number): FlowNode;
  /** The blocks that run only under `TYPE_CHECKING`. */
  readonly typeCheckingBlocks: readonly ast.Span[];
}

// prettier-ignore
export enum DefinitionKind {
  Import, ImportFrom, Function, Class, TypeAlias, TypeParameter, Parameter, Assignment,
  AnnotatedAssignment, AugmentedAssignment, Named, For, Comprehension, With, Except, Pattern,
}

interface DefinitionOf<Kind extends DefinitionKind, Owner, Target> {
  /** No other definition has it, in any file. */
  readonly id: number;
  readonly kind: Kind;
  /** The place that is defined: `x`, `self.x`, `x[0]`. */
  readonly place: string;
  /** The scope in which `owner` is written; for a parameter, the function's own. */
  readonly scope: Scope;
  /** The statement or clause that defines it. */
  readonly owner: Owner;
  /** The node that names it; the key of `SemanticIndex.definitionOf`. */
  readonly target: Target;
  /** The point just before it takes effect. */
  readonly flow: FlowNode;
  /** The point before the outermost statement of its scope that holds it. */
  readonly statementFlow: FlowNode;
}

export type Target = ast.Name | ast.Attribute | ast.Subscript;

export type ImportDefinition = DefinitionOf<DefinitionKind.Import, ast.Import, ast.Alias>;
export type ImportFromDefinition = DefinitionOf<DefinitionKind.ImportFrom, ast.ImportFrom, ast.Alias>;
export type FunctionDefinition = DefinitionOf<DefinitionKind.Function, ast.FunctionDef, ast.Identifier>;
export type ClassDefinition = DefinitionOf<DefinitionKind.Class, ast.ClassDef, ast.Identifier>;
export type TypeAliasDefinition = DefinitionOf<DefinitionKind.TypeAlias, ast.TypeAlias, ast.Name>;
export type TypeParameterDefinition = DefinitionOf<
  DefinitionKind.TypeParameter,
  ast.TypeParameter,
  ast.Identifier
>;
export type ParameterDefinition = DefinitionOf<DefinitionKind.Parameter, ast.Parameter, ast.Identifier>;
export type AssignmentDefinition = DefinitionOf<DefinitionKind.Assignment, ast.Assign, Target>;
export type AnnotatedDefinition = DefinitionOf<DefinitionKind.AnnotatedAssignment, ast.AnnAssign, Target>;
export type AugmentedDefinition = DefinitionOf<DefinitionKind.AugmentedAssignment, ast.AugAssign, Target>;
export type NamedDefinition = DefinitionOf<DefinitionKind.Named, ast.Named, ast.Name>;
export type ForDefinition = DefinitionOf<DefinitionKind.For, ast.For, Target>;
export type ComprehensionDefinition = DefinitionOf<DefinitionKind.Comprehension, ast.Comprehension, Target>;
export type WithDefinition = DefinitionOf<DefinitionKind.With, ast.With, Target>;
export type ExceptDefinition = DefinitionOf<DefinitionKind.Except, ast.ExceptHandler, ast.Identifier>;
export type PatternDefinition = DefinitionOf<DefinitionKind.Pattern, ast.Match, ast.Identifier>;

// prettier-ignore
export type Definition =
  | ImportDefinition | ImportFromDefinition | FunctionDefinition | ClassDefinition
  | TypeAliasDefinition | TypeParameterDefinition | ParameterDefinition | AssignmentDefinition
  | AnnotatedDefinition | AugmentedDefinition | NamedDefinition | ForDefinition
  | ComprehensionDefinition | WithDefinition | ExceptDefinition | PatternDefinition;

/** A condition that control flow depends on. It is recorded here and evaluated by inference. */
export type Predicate =
  | { readonly kind: 'test'; readonly scope: Scope; readonly test: ast.Expression }
  | {
      readonly kind: 'pattern';
      readonly scope: Scope;
      readonly match: ast.Match;
      readonly caseIndex: number;
    };

export interface SemanticIndex {
  readonly moduleScope: Scope;
  /** The module has `from __future__ import annotations`. */
  readonly hasFutureAnnotations: boolean;
  /** The scope of a node's body. Asking for it indexes the body. */
  scopeOf(node: ScopeNode): Scope;
  /** The same as the scope's `isGenerator`, without depending on the rest of the body. */
  isGenerator(node: ast.FunctionDef): boolean;
  /** The function or class holds a `global` or `nonlocal` statement, at any depth. */
  mayWriteOutside(node: ScopeNode): boolean;
  /** Null when the node has no type parameters. */
  typeParameterScopeOf(node: ast.FunctionDef | ast.ClassDef | ast.TypeAlias): Scope | null;
  /** The definition whose `target` is this node; null for a target that is no place, like `f().x`. */
  definitionOf(target: ast.Node): Definition | null;
  /** For the value of `name = value` or `name: T = value`, the definition of `name`. */
  definitionOfValue(value: ast.Expression): AssignmentDefinition | AnnotatedDefinition | null;
  /** The point at which a name, attribute or subscript is read; null where names see forward. */
  flowOfUse(node: ast.Node): FlowNode | null;
  /** For `flag` in a test, the condition of `flag = x is None` if nothing was reassigned since. */
  aliasedTest(node: ast.Name): ast.Expression | null;
  /** False when no indexed scope assigns to or tests an attribute of this name. */
  tracksAttribute(name: string): boolean;
  /** The dotted names of `import` statements anywhere in the file, with their prefixes. */
  importedModules(): ReadonlySet<string>;
}
