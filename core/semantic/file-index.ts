import { DETACHED_ID, NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { FlowNode } from './flow-graph';
import { indexBody } from './index-statements';
import { IndexedScope } from './indexed-scope';
import { holdsAny } from './lists';
import { DefinitionKind, ScopeKind } from './model';
import { NodeMap } from './node-map';
import type {
  AnnotatedDefinition,
  AssignmentDefinition,
  Definition,
  Scope,
  ScopeNode,
  SemanticIndex,
  SourceFile,
} from './model';

/** The index of one file. The body of a function or class is indexed when its scope is asked for. */
export class FileIndex implements SemanticIndex {
  readonly moduleScope: IndexedScope;
  readonly hasFutureAnnotations: boolean;
  /** Most functions of a library are never looked into, so until then one has only the point at which it is defined. */
  readonly scopes = new Map<ScopeNode, IndexedScope | FlowNode>();
  readonly typeParameterScopes = new Map<ScopeNode, IndexedScope>();
  readonly definitions: NodeMap<Definition>;
  readonly valueDefinitions = new Map<ast.Expression, Definition>();
  readonly aliasedTests = new Map<ast.Name, ast.Expression>();
  readonly trackedAttributes = new Set<string>();
  private readonly uses: (FlowNode | undefined)[];
  private imported: ReadonlySet<string> | null = null;

  constructor(readonly file: SourceFile) {
    const { root, nodeCount } = file.parsed;
    this.definitions = new NodeMap(nodeCount);
    this.uses = new Array<FlowNode | undefined>(file.isStub ? 0 : nodeCount);
    this.hasFutureAnnotations = root.unwatchedBody.some(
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
    if (node.kind === NodeKind.FunctionDef) this.file.watcher?.sawBody(node);
    return this.complete(this.find(node));
  }

  isGenerator(node: ast.FunctionDef): boolean {
    this.file.watcher?.sawTraits(node);
    return !(node.isSkipped && node.isAsync) && this.complete(this.find(node)).isGenerator;
  }

  typeParameterScopeOf(node: ast.FunctionDef | ast.ClassDef | ast.TypeAlias): Scope | null {
    if (node.typeParameters.length === 0) return null;
    this.find(node);
    return this.typeParameterScopes.get(node) ?? null;
  }

  definitionOf(target: ast.Node): Definition | null {
    // A parameter is defined in its function's body, which may not be indexed yet.
    if (target.kind === NodeKind.Identifier && !this.definitions.get(target)) this.completeAround(target);
    const definition = this.definitions.get(target);
    if (definition?.kind === DefinitionKind.Parameter && definition.scope.node.kind === NodeKind.FunctionDef)
      this.file.watcher?.sawBody(definition.scope.node);
    return definition ?? null;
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
    this.file.watcher?.sawImports();
    return (this.imported ??= withPackages(this.file.parsed.importedModules));
  }

  recordUse(node: ast.Node, flow: FlowNode): void {
    if (node.id !== DETACHED_ID) this.uses[node.id] = flow;
  }

  mayWriteOutside(node: ScopeNode): boolean {
    const offsets = this.file.parsed.outerNameOffsets;
    return offsets.length > 0 && !this.file.isStub && holdsAny(offsets, node);
  }

  complete(scope: IndexedScope): IndexedScope {
    if (scope.isIndexed) return scope;
    scope.isIndexed = true;
    const { watcher } = this.file;
    // Indexing looks at everything. What counts is what is later asked of the index.
    const outerReads = watcher?.reads.open() ?? 0;
    indexBody(this, scope);
    watcher?.reads.discard(outerReads);
    const { node } = scope;
    if (watcher && (node.kind === NodeKind.Module || node.kind === NodeKind.ClassDef))
      scope.watcher = watcher.namesOf(node);
    return scope;
  }

  find(node: ScopeNode): IndexedScope {
    let known = this.scopes.get(node);
    if (known === undefined) {
      this.completeAround(node);
      known = this.scopes.get(node);
    }
    if (known instanceof FlowNode) return this.open(ScopeKind.Function, node, known);
    if (known) return known;
    // A lambda or comprehension in an annotation that sees forward has no place in the flow.
    const kind = node.kind === NodeKind.Lambda ? ScopeKind.Lambda : ScopeKind.Comprehension;
    return this.open(kind, node, this.moduleScope.end);
  }

  open(kind: ScopeKind, node: ScopeNode, entry: FlowNode): IndexedScope {
    const scope = new IndexedScope(kind, node, this.file, entry);
    this.scopes.set(node, scope);
    return scope;
  }

  private completeAround(span: ast.Span): void {
    // The iteration also meets the scopes that it adds.
    for (const node of this.scopes.keys())
      if (node.start < span.start && span.end <= node.end) this.complete(this.find(node));
  }
}

/** `a.b` also imports `a`. */
function withPackages(modules: readonly string[]): Set<string> {
  const names = new Set<string>();
  for (const name of modules)
    for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) names.add(name.slice(0, end));
  return names;
}
