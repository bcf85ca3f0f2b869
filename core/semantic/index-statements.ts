/** Records what statements define, and the scopes that they open. */
import { DETACHED_ID, NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import type { FileIndex } from './file-index';
import { StepKind } from './flow-graph';
import { indexFor, indexIf, indexMatch, indexTry, indexWhile, indexWith } from './index-control-flow';
import {
  bindTarget,
  indexAll,
  indexClauses,
  indexExpression,
  indexOptional,
  indexTest,
} from './index-expressions';
import { IndexedScope } from './indexed-scope';
import { appended } from './lists';
import { DefinitionKind, ScopeKind } from './model';
import { canBeAliased } from './narrowed-places';
import { isSubmoduleBinding, Residence } from './place';
import { ScopeBuilder } from './scope-builder';
import { forEachTarget } from './statements';

export function indexBody(index: FileIndex, scope: IndexedScope): void {
  const builder = new ScopeBuilder(index, scope);
  const { node } = scope;
  if (node.kind === NodeKind.FunctionDef || node.kind === NodeKind.Lambda) {
    for (const owner of node.parameters)
      builder.defineName(owner.name.name, { kind: DefinitionKind.Parameter, owner, target: owner.name });
  }
  switch (node.kind) {
    case NodeKind.Module:
    case NodeKind.ClassDef:
    case NodeKind.FunctionDef:
      for (const statement of node.body) {
        builder.statementFlow = builder.flow;
        indexStatement(builder, statement);
      }
      break;
    case NodeKind.Lambda:
      indexExpression(builder, node.body);
      break;
    case NodeKind.TypeAlias:
      indexExpression(builder, node.value);
      break;
    default:
      indexClauses(builder, node);
  }
  scope.end = builder.flow;
}

export function indexBlock(builder: ScopeBuilder, block: ast.Block): void {
  for (const statement of block) indexStatement(builder, statement);
}

function indexStatement(builder: ScopeBuilder, node: ast.Statement): void {
  const isDecorated = node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef;
  builder.markStatement(isDecorated && node.decorators.length > 0 ? node.decorators[0].start : node.start);
  switch (node.kind) {
    case NodeKind.FunctionDef:
      return indexFunction(builder, node);
    case NodeKind.ClassDef:
      return indexClass(builder, node);
    case NodeKind.TypeAlias:
      openTypeParameters(builder, node).openScope(ScopeKind.TypeAlias, node);
      builder.defineName(node.name.name, { kind: DefinitionKind.TypeAlias, owner: node, target: node.name });
      return;
    case NodeKind.Assign:
      indexOptional(builder, node.value);
      for (const each of node.targets)
        bindTarget(builder, each, (target) => ({ kind: DefinitionKind.Assignment, owner: node, target }));
      return noteAssignedValue(builder, node.targets.length === 1 ? node.targets[0] : null, node.value);
    case NodeKind.AnnAssign:
      return indexAnnotated(builder, node);
    case NodeKind.AugAssign:
      return indexAugmented(builder, node);
    case NodeKind.Delete:
      return indexDelete(builder, node);
    case NodeKind.ExpressionStatement:
      return indexExpressionStatement(builder, node.value);
    case NodeKind.Import:
      for (const target of node.names) {
        const name = target.asName?.name ?? target.name.name.split('.', 1)[0];
        builder.mayRaise();
        builder.defineName(name, { kind: DefinitionKind.Import, owner: node, target });
      }
      return;
    case NodeKind.ImportFrom:
      return indexImportFrom(builder, node);
    case NodeKind.Global:
    case NodeKind.Nonlocal:
      if (builder.scope.kind === ScopeKind.Module) return;
      for (const { name } of node.names)
        builder.scope.ensureName(name).residence =
          node.kind === NodeKind.Global ? Residence.Global : Residence.Nonlocal;
      return;
    case NodeKind.Return:
      indexOptional(builder, node.value);
      return builder.leave();
    case NodeKind.Raise:
      indexOptional(builder, node.exception);
      indexOptional(builder, node.cause);
      builder.mayRaise();
      return builder.leave();
    case NodeKind.Break:
      builder.loopExits?.breaks.push(builder.flow);
      return builder.leave();
    case NodeKind.Continue:
      builder.loopExits?.continues.push(builder.flow);
      return builder.leave();
    case NodeKind.Assert:
      return indexAssert(builder, node);
    case NodeKind.If:
      return indexIf(builder, node);
    case NodeKind.While:
      return indexWhile(builder, node);
    case NodeKind.For:
      return indexFor(builder, node);
    case NodeKind.With:
      return indexWith(builder, node);
    case NodeKind.Try:
      return indexTry(builder, node);
    case NodeKind.Match:
      return indexMatch(builder, node);
    case NodeKind.Pass:
      return;
  }
}

/** The signatures and bases of a stub see forward, so they need no place in the flow. */
function indexHeader(builder: ScopeBuilder, node: ast.Expression | null): void {
  if (!builder.scope.file.isStub) indexOptional(builder, node);
}

function indexAnnotation(builder: ScopeBuilder, node: ast.Expression | null): void {
  if (!builder.index.hasFutureAnnotations) indexHeader(builder, node);
}

/** The builder of the scope in which a generic definition's header is evaluated. */
function openTypeParameters(
  builder: ScopeBuilder,
  node: ast.FunctionDef | ast.ClassDef | ast.TypeAlias,
): ScopeBuilder {
  if (node.typeParameters.length === 0) return builder;
  const scope = new IndexedScope(ScopeKind.TypeParameters, node, builder.scope.file, builder.flow);
  scope.isIndexed = true;
  builder.index.typeParameterScopes.set(node, scope);
  const inner = new ScopeBuilder(builder.index, scope);
  for (const owner of node.typeParameters)
    inner.defineName(owner.name.name, { kind: DefinitionKind.TypeParameter, owner, target: owner.name });
  scope.end = inner.flow;
  return inner;
}

function indexFunction(builder: ScopeBuilder, node: ast.FunctionDef): void {
  indexAll(builder, node.decorators);
  const { isStub } = builder.scope.file;
  if (!isStub) for (const parameter of node.parameters) indexOptional(builder, parameter.defaultValue);
  const header = openTypeParameters(builder, node);
  if (!isStub && !builder.index.hasFutureAnnotations) {
    for (const parameter of node.parameters) indexOptional(header, parameter.annotation);
    indexOptional(header, node.returns);
  }
  header.noteFunction(node);
  builder.adoptOuterWrites(node);
  if (node.decorators.length > 0) builder.mayRaise();
  builder.defineName(node.name.name, { kind: DefinitionKind.Function, owner: node, target: node.name });
}

function indexClass(builder: ScopeBuilder, node: ast.ClassDef): void {
  indexAll(builder, node.decorators);
  const header = openTypeParameters(builder, node);
  for (const base of node.bases) indexHeader(header, base);
  for (const keyword of node.keywords) indexHeader(header, keyword.value);
  header.openScope(ScopeKind.Class, node);
  builder.adoptOuterWrites(node);
  builder.mayRaise();
  builder.defineName(node.name.name, { kind: DefinitionKind.Class, owner: node, target: node.name });
}

function noteAssignedValue(
  builder: ScopeBuilder,
  target: ast.Expression | null,
  value: ast.Expression | null,
): void {
  if (target?.kind !== NodeKind.Name || !value) return;
  const definition = builder.index.definitions.get(target);
  if (definition) builder.index.valueDefinitions.set(value, definition);
  if (canBeAliased(value)) builder.aliasTest(target.name, value);
}

function indexAnnotated(builder: ScopeBuilder, owner: ast.AnnAssign): void {
  const kind = DefinitionKind.AnnotatedAssignment;
  const indexValue = (): void => {
    indexAnnotation(builder, owner.annotation);
    indexOptional(builder, owner.value);
  };
  if (owner.target.kind === NodeKind.Name && owner.value) {
    builder.defineAnnotated(owner.target.name, { kind, owner, target: owner.target }, indexValue);
  } else {
    indexValue();
    bindTarget(builder, owner.target, (target) => ({ kind, owner, target }));
  }
  noteAssignedValue(builder, owner.target, owner.value);
}

function indexAugmented(builder: ScopeBuilder, node: ast.AugAssign): void {
  const { target } = node;
  indexExpression(builder, target);
  indexExpression(builder, node.value);
  builder.mayRaise();
  if (
    target.kind !== NodeKind.Name &&
    target.kind !== NodeKind.Attribute &&
    target.kind !== NodeKind.Subscript
  )
    return;
  const place = builder.trackedPlace(target);
  if (place) builder.define(place, { kind: DefinitionKind.AugmentedAssignment, owner: node, target });
}

function indexDelete(builder: ScopeBuilder, node: ast.Delete): void {
  for (const target of node.targets) {
    forEachTarget(target, (leaf) => {
      indexExpression(builder, leaf);
      const place = builder.trackedPlace(leaf);
      if (place) builder.delete(place);
    });
  }
}

function indexExpressionStatement(builder: ScopeBuilder, value: ast.Expression): void {
  indexExpression(builder, value);
  const awaited = value.kind === NodeKind.Await;
  const call = awaited ? value.value : value;
  if (call.kind === NodeKind.Call && !builder.scope.file.isStub)
    builder.step({ kind: StepKind.Call, call, awaited });
}

function indexImportFrom(builder: ScopeBuilder, node: ast.ImportFrom): void {
  const { scope } = builder;
  builder.mayRaise();
  const submodule = scope.kind === ScopeKind.Module ? loadedSubmodule(builder, node) : null;
  // In `from .app import app` the submodule is hidden at once.
  const isHidden = node.names.some(({ name, asName }) => (asName ?? name).name === submodule);
  if (
    submodule !== null &&
    node.module &&
    !isHidden &&
    !scope.definitionsOf(submodule).some(isSubmoduleBinding)
  ) {
    const { start, end } = node.module;
    const name = { ...node.module, name: submodule };
    const target: ast.Alias = { kind: NodeKind.Alias, id: DETACHED_ID, start, end, name, asName: null };
    builder.defineName(submodule, { kind: DefinitionKind.ImportFrom, owner: node, target });
  }
  for (const target of node.names) {
    builder.mayRaise();
    if (target.name.name !== '*') {
      const { name } = target.asName ?? target.name;
      builder.defineName(name, { kind: DefinitionKind.ImportFrom, owner: node, target });
    } else if (scope.kind === ScopeKind.Module) {
      scope.starImports = appended(
        scope.starImports,
        builder.step({
          kind: StepKind.StarImport,
          statement: node,
          alias: target,
          statementFlow: builder.statementFlow,
        }),
      );
      builder.mayRaise();
    }
  }
}

/** In a package's `__init__`, `from .a.b import c` also binds `a`. */
function loadedSubmodule(builder: ScopeBuilder, node: ast.ImportFrom): string | null {
  const { isPackage, moduleName } = builder.scope.file;
  if (!isPackage || !node.module) return null;
  const own = moduleName.split('.');
  const from = node.level === 0 ? [] : own.slice(0, Math.max(0, own.length - node.level + 1));
  const parts = [...from, ...node.module.name.split('.')];
  return own.every((part, index) => part === parts[index]) ? (parts.at(own.length) ?? null) : null;
}

function indexAssert(builder: ScopeBuilder, node: ast.Assert): void {
  const { whenTrue, whenFalse } = indexTest(builder, node.test);
  builder.flow = whenFalse;
  if (node.message) {
    builder.mark(node.message.start);
    indexExpression(builder, node.message);
  }
  builder.mayRaise();
  builder.flow = whenTrue;
}
