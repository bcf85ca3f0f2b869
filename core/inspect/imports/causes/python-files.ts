/** What causes read from Python files. Types are not inferred, so this also works beside a cached check. */
import type { Resolver } from '../../../modules/resolver';
import type { VersionRange } from '../../../modules/standard-library';
import { Access, NodeKind } from '../../../syntax/ast';
import type * as ast from '../../../syntax/ast';
import type { PythonVersion } from '../../../syntax/python-version';
import { forEachChild } from '../../../syntax/walk';

/** Every node below `root`, the outer ones first. It takes no stack, however deep the tree. */
export function nodesBelow(root: ast.Node): ast.Node[] {
  const nodes = [root];
  for (const node of nodes) forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

/** `os.path.join` for that expression; null for anything but names and dots. */
export function dottedName(node: ast.Node): string | null {
  const names: string[] = [];
  let at = node;
  for (; at.kind === NodeKind.Attribute; at = at.value) names.unshift(at.attribute.name);
  return at.kind === NodeKind.Name ? [at.name, ...names].join('.') : null;
}

/** The names that a file takes from a module: `get` for both `from httpx import get` and `httpx.get(...)`. */
export function namesTakenFrom(root: ast.Module, module: string): string[] {
  const nodes = nodesBelow(root);
  const names = new Set<string>();
  const spellings = new Set<string>();
  for (const node of nodes) {
    if (node.kind === NodeKind.ImportFrom && node.level === 0 && node.module?.name === module)
      for (const { name } of node.names) names.add(name.name);
    if (node.kind === NodeKind.Import)
      for (const { name, asName } of node.names)
        if (name.name === module) spellings.add(asName?.name ?? module);
  }
  for (const node of spellings.size > 0 ? nodes : [])
    if (
      node.kind === NodeKind.Attribute &&
      node.access === Access.Load &&
      spellings.has(dottedName(node.value) ?? '')
    )
      names.add(node.attribute.name);
  return [...names].filter((name) => name !== '*' && !name.startsWith('__'));
}

/** Whether a file has an absolute import of a top-level package, or of anything in it. */
export function importsPackage(root: ast.Module, name: string): boolean {
  const isIt = (module: ast.Identifier | null): boolean => module?.name.split('.')[0] === name;
  return nodesBelow(root).some((node) =>
    node.kind === NodeKind.Import
      ? node.names.some((alias) => isIt(alias.name))
      : node.kind === NodeKind.ImportFrom && node.level === 0 && isIt(node.module),
  );
}

export interface ModuleContents {
  /** Each name that the module binds, with the versions of Python under which it does. */
  readonly names: ReadonlyMap<string, VersionRange>;
  /** The modules behind `from module import *` that are not found. */
  readonly missingSources: readonly string[];
}

const ALWAYS: VersionRange = { first: 0, last: null };

/** The version in `sys.version_info >= (3, 11)` or `< (3, 11)`, and which of the two it is. */
function versionTest(test: ast.Expression): { bound: PythonVersion; isFrom: boolean } | null {
  if (test.kind !== NodeKind.Compare || dottedName(test.left) !== 'sys.version_info') return null;
  const [[operator], [tuple]] = [test.operators, test.comparators];
  if (tuple.kind !== NodeKind.Tuple || (operator !== '>=' && operator !== '<')) return null;
  const [major, minor, ...rest] = tuple.elements.map((part) =>
    part.kind === NodeKind.Int ? Number(part.value) : NaN,
  );
  return rest.length === 0 && minor >= 0 ? { bound: major * 100 + minor, isFrom: operator === '>=' } : null;
}

function narrowed({ first, last }: VersionRange, bound: PythonVersion, isFrom: boolean): VersionRange {
  return isFrom
    ? { first: Math.max(first, bound), last }
    : { first, last: Math.min(last ?? Infinity, bound - 1) };
}

/** Follows star imports. */
export function contentsOf(
  file: string,
  resolver: Resolver,
  treeOf: (file: string) => ast.Module | null,
): ModuleContents {
  const names = new Map<string, VersionRange>();
  const missingSources: string[] = [];
  const sources = new Map([[file, ALWAYS]]);
  const bind = (name: string, range: VersionRange): void => {
    const { first, last } = names.get(name) ?? range;
    const later = last === null || range.last === null ? null : Math.max(last, range.last);
    names.set(name, { first: Math.min(first, range.first), last: later });
  };
  for (const [source, outer] of sources) {
    const pending = (treeOf(source)?.body ?? []).map((node): [ast.Node, VersionRange] => [node, outer]);
    for (const [node, range] of pending) {
      if (node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef) bind(node.name.name, range);
      else if (node.kind === NodeKind.Name && node.access === Access.Store) bind(node.name, range);
      else if (node.kind === NodeKind.Alias) bind(node.asName?.name ?? node.name.name.split('.')[0], range);
      else if (node.kind === NodeKind.ImportFrom && node.names[0]?.name.name === '*') {
        const name = resolver.absoluteName(source, node.level, node.module?.name ?? null);
        const found = name === null ? null : resolver.resolve(name, source);
        if (found?.path && !sources.has(found.path)) sources.set(found.path, range);
        if (name !== null && found === null) missingSources.push(name);
      } else if (node.kind === NodeKind.If) {
        let rest = range;
        for (const { test, body } of node.branches) {
          const version = versionTest(test);
          for (const child of body)
            pending.push([child, version ? narrowed(rest, version.bound, version.isFrom) : rest]);
          if (version) rest = narrowed(rest, version.bound, !version.isFrom);
        }
        for (const child of node.orElse) pending.push([child, rest]);
      } else forEachChild(node, (child) => void pending.push([child, range]));
    }
  }
  return { names, missingSources };
}
