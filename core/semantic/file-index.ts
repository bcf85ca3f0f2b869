import { DETACHED_ID, NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import type { FlowNode } from './flow-graph';
import { indexBody } from './index-statements';
import { IndexedScope } from './indexed-scope';
import { DefinitionKind, ScopeKind } from './model';
import type {
  AnnotatedDefinition,
  AssignmentDefinition,
  Definition,
  Scope,
  ScopeNode,
  SemanticIndex,
  SourceFile,
} from './model';
import { forEachStatement } from './statements';

interface Outline {
  /** The functions and classes that hold a `global` or `nonlocal` statement, at any depth. */
  readonly outerWriters: ReadonlySet<ScopeNode>;
  readonly importedModules: ReadonlySet<string>;
}

/** The index of one file. The body of a function or class is indexed when its scope is asked for. */
export class FileIndex implements SemanticIndex {
  readonly moduleScope: IndexedScope;
  readonly hasFutureAnnotations: boolean;
  readonly scopes = new Map<ScopeNode, IndexedScope>();
  readonly typeParameterScopes = new Map<ScopeNode, IndexedScope>();
  readonly definitions = new Map<ast.Node, Definition>();
  readonly valueDefinitions = new Map<ast.Expression, Definition>();
  readonly aliasedTests = new Map<ast.Name, ast.Expression>();
  readonly trackedAttributes = new Set<string>();
  private readonly uses: (FlowNode | undefined)[];
  private knownOutline: Outline | null = null;

  constructor(readonly file: SourceFile) {
    const { root, nodeCount } = file.parsed;
    this.uses = new Array<FlowNode | undefined>(file.isStub ? 0 : nodeCount);
    this.hasFutureAnnotations = root.body.some(
      (statement) =>
        statement.kind === NodeKind.ImportFrom &&
        statement.module?.name === '__future__' &&
        statement.names.some((alias) => alias.name.name === 'annotations'),
    );
    this.moduleScope = new IndexedScope(ScopeKind.Module, root, file, null);
    this.scopes.set(root, this.moduleScope);
    this.complete(this.moduleScope);
  }

  scopeOf(node: ScopeNode): Scope {
    return this.complete(this.find(node));
  }

  typeParameterScopeOf(node: ast.FunctionDef | ast.ClassDef | ast.TypeAlias): Scope | null {
    if (node.typeParameters.length === 0) return null;
    this.find(node);
    return this.typeParameterScopes.get(node) ?? null;
  }

  definitionOf(target: ast.Node): Definition | null {
    const known = this.definitions.get(target);
    if (known || target.kind !== NodeKind.Identifier) return known ?? null;
    // A parameter is defined in its function's body, which may not be indexed yet.
    this.completeAround(target);
    return this.definitions.get(target) ?? null;
  }

  definitionOfValue(value: ast.Expression): AssignmentDefinition | AnnotatedDefinition | null {
    const definition = this.valueDefinitions.get(value);
    return definition?.kind === DefinitionKind.Assignment ||
      definition?.kind === DefinitionKind.AnnotatedAssignment
      ? definition
      : null;
  }

  flowOfUse(node: ast.Node): FlowNode | null {
    return node.id === DETACHED_ID ? null : (this.uses[node.id] ?? null);
  }

  aliasedTest(node: ast.Name): ast.Expression | null {
    return this.aliasedTests.get(node) ?? null;
  }

  tracksAttribute(name: string): boolean {
    return this.trackedAttributes.has(name);
  }

  importedModules(): ReadonlySet<string> {
    return this.outline().importedModules;
  }

  recordUse(node: ast.Node, flow: FlowNode): void {
    if (node.id !== DETACHED_ID) this.uses[node.id] = flow;
  }

  mayWriteOutside(node: ScopeNode): boolean {
    return !this.file.isStub && this.outline().outerWriters.has(node);
  }

  complete(scope: IndexedScope): IndexedScope {
    if (!scope.isIndexed) {
      scope.isIndexed = true;
      indexBody(this, scope);
    }
    return scope;
  }

  private find(node: ScopeNode): IndexedScope {
    let scope = this.scopes.get(node);
    if (scope) return scope;
    this.completeAround(node);
    scope = this.scopes.get(node);
    if (scope) return scope;
    // A lambda or comprehension in an annotation that sees forward has no place in the flow.
    const kind = node.kind === NodeKind.Lambda ? ScopeKind.Lambda : ScopeKind.Comprehension;
    scope = new IndexedScope(kind, node, this.file, this.moduleScope.end);
    this.scopes.set(node, scope);
    return scope;
  }

  private completeAround(span: ast.Span): void {
    // The iteration also meets the scopes that it adds.
    for (const scope of this.scopes.values()) {
      if (scope.node.start < span.start && span.end <= scope.node.end) this.complete(scope);
    }
  }

  private outline(): Outline {
    return (this.knownOutline ??= outlineOf(this.file.parsed.root));
  }
}

function outlineOf(root: ast.Module): Outline {
  const outerWriters = new Set<ScopeNode>();
  const importedModules = new Set<string>();
  const owners: ScopeNode[] = [];
  const visit = (statement: ast.Statement): void => {
    switch (statement.kind) {
      case NodeKind.FunctionDef:
      case NodeKind.ClassDef:
        owners.push(statement);
        forEachStatement(statement.body, visit);
        owners.pop();
        break;
      case NodeKind.Global:
      case NodeKind.Nonlocal:
        for (const owner of owners) outerWriters.add(owner);
        break;
      case NodeKind.Import:
        for (const alias of statement.names) {
          const { name } = alias.name;
          for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1))
            importedModules.add(name.slice(0, end));
        }
        break;
    }
  };
  forEachStatement(root.body, visit);
  return { outerWriters, importedModules };
}
