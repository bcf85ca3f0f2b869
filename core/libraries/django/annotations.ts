/** The names that `annotate` and its kind add to a query, beside the model's fields. */
import { hasDynamicAncestor, lineageOf, valueNodeOf } from '../../inference/classes';
import { typeOfExpression } from '../../inference/expressions';
import type { Program } from '../../inference/program';
import { ScopeKind, type Scope, type SourceFile } from '../../semantic/model';
import { defineNameScan } from '../../semantic/name-scans';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { TypeKind, type ClassInfo } from '../../types/model';
import { packageOf } from '../names';
import { classOfInstance, forEachNode, hasInBody, lastName } from '../reading';
import { isDjangos } from './models';
import { isManagerClass } from './query-classes';

const ANNOTATING: ReadonlySet<string | null> = new Set(['annotate', 'alias', 'values', 'aggregate']);

/** `Count("book")` without a keyword is called `book__count`. */
function defaultAlias(node: ast.Expression): string | null {
  const first = node.kind === NodeKind.Call ? node.args.at(0) : null;
  if (node.kind !== NodeKind.Call || first?.kind !== NodeKind.Str) return null;
  return `${first.value}__${lastName(node.callee)?.toLowerCase()}`;
}

/** The names that one call adds, each with its expression; null when they cannot be read. */
export function annotationsIn(call: ast.Call): Map<string, ast.Expression> | null {
  const added = new Map<string, ast.Expression>();
  for (const argument of call.args) {
    const alias = defaultAlias(argument);
    if (alias) added.set(alias, argument);
    else if (argument.kind !== NodeKind.Str) return null;
  }
  for (const { name, value } of call.keywords) {
    if (!name) return null;
    added.set(name.name, value);
  }
  return added;
}

const namesInFile = defineNameScan('django annotations', (root, names) => {
  forEachNode(root, (node) => {
    if (node.kind !== NodeKind.Call) return;
    const method = lastName(node.callee);
    if (method === 'annotate') for (const alias of node.args.map(defaultAlias)) names.add(alias ?? '');
    for (const { name, value } of node.keywords) {
      if (name && method === 'annotate') names.add(name.name);
      if (name?.name === 'to_attr' && value.kind === NodeKind.Str) names.add(value.value);
      if (name?.name === 'select' && value.kind === NodeKind.Dict)
        for (const { key } of value.items) if (key?.kind === NodeKind.Str) names.add(key.value);
    }
  });
});

/** Some query in the file gives its rows this attribute, by `annotate`, `extra` or `Prefetch`. */
export function isAnnotatedIn(db: Program, file: SourceFile, name: string): boolean {
  return namesInFile(db.file(file.path)).has(name);
}

/** What the calls that lead up to a query set did to it. */
export interface QueryHistory {
  readonly annotations: Set<string>;
  isFiltered: boolean;
}

/** Its queries start with nothing but the model's fields. */
export function isPlainManager(db: Program, manager: ClassInfo): boolean {
  const changesQueries = (each: ClassInfo): boolean => !isDjangos(each) && hasInBody(each, 'get_queryset');
  return !hasDynamicAncestor(db, manager) && !lineageOf(db, manager).some(changesQueries);
}

function follow(
  db: Program,
  scope: Scope,
  node: ast.Expression,
  history: QueryHistory,
  seen: Set<string>,
): boolean {
  if (node.kind === NodeKind.Subscript) return follow(db, scope, node.value, history, seen);
  if (node.kind === NodeKind.Call) {
    const { callee } = node;
    if (callee.kind !== NodeKind.Attribute || callee.attribute.name === 'extra') return false;
    const method = typeOfExpression(db, scope, callee);
    if (method.kind !== TypeKind.BoundMethod || packageOf(method.method.info.scope.file) !== 'django')
      return false;
    const { name } = callee.attribute;
    const added = ANNOTATING.has(name) ? annotationsIn(node) : new Map<string, never>();
    for (const alias of added?.keys() ?? []) history.annotations.add(alias);
    history.isFiltered ||= name === 'filter' || name === 'exclude';
    return added !== null && follow(db, scope, callee.value, history, seen);
  }
  const cls = classOfInstance(db, typeOfExpression(db, scope, node));
  if (cls && isManagerClass(db, cls.info)) return isPlainManager(db, cls.info);
  if (node.kind !== NodeKind.Name || scope.kind !== ScopeKind.Function) return false;
  if (seen.has(node.name)) return true;
  seen.add(node.name);
  const values = scope.definitionsOf(node.name).map(valueNodeOf);
  return values.length > 0 && values.every((value) => value && follow(db, scope, value, history, seen));
}

/**
 * Follows a query set back to its manager, through calls and local variables. Null when it comes from
 * elsewhere: a parameter of type `QuerySet[Book]` may carry any annotation.
 */
export function historyOf(db: Program, scope: Scope, node: ast.Expression): QueryHistory | null {
  const history: QueryHistory = { annotations: new Set(), isFiltered: false };
  return follow(db, scope, node, history, new Set()) ? history : null;
}
