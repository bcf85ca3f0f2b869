/** Guesses from imports alone which files a check will read. A wrong guess costs nothing but time. */
import type { Resolver } from '../modules/resolver';
import { forEachStatement } from '../semantic/statements';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { isOnDisk } from './incremental/ledger';

interface Imported {
  readonly level: number;
  readonly module: string | null;
  /** Null for the module itself. */
  readonly name: string | null;
}

/** What a file's top-level names rest on. */
export interface Links {
  /** By the name that each binds. */
  readonly imports: ReadonlyMap<string, Imported>;
  readonly starImports: readonly Imported[];
  /** For each class, the dotted names of its bases. */
  readonly bases: ReadonlyMap<string, readonly string[]>;
}

export const NO_LINKS: Links = { imports: new Map(), starImports: [], bases: new Map() };

function dottedName(node: ast.Expression): string {
  if (node.kind === NodeKind.Subscript) return dottedName(node.value);
  if (node.kind === NodeKind.Attribute) return `${dottedName(node.value)}.${node.attribute.name}`;
  return node.kind === NodeKind.Name ? node.name : '';
}

export function linksOf(body: ast.Block): Links {
  const imports = new Map<string, Imported>();
  const starImports: Imported[] = [];
  const bases = new Map<string, string[]>();
  forEachStatement(body, (statement) => {
    if (statement.kind === NodeKind.ClassDef) bases.set(statement.name.name, statement.bases.map(dottedName));
    if (statement.kind === NodeKind.Import)
      for (const { name, asName } of statement.names)
        imports.set((asName ?? name).name, { level: 0, module: name.name, name: null });
    if (statement.kind !== NodeKind.ImportFrom) return;
    const { level } = statement;
    const module = statement.module?.name ?? null;
    for (const { name, asName } of statement.names) {
      if (name.name === '*') starImports.push({ level, module, name: null });
      else imports.set((asName ?? name).name, { level, module, name: name.name });
    }
  });
  return { imports, starImports, bases };
}

/** A dotted name in a file, or an import of that file and a name to look for in what it binds. */
type Lead =
  | { readonly path: string; readonly name: string }
  | { readonly path: string; readonly imported: Imported; readonly member: string | null };

function importsOf(path: string, { imports, starImports }: Links): Lead[] {
  return [...imports.values(), ...starImports].map((imported) => ({ path, imported, member: null }));
}

function sourcesOf(path: string, name: string, links: Links): Lead[] {
  const [first, member = null] = name.split('.', 2);
  const imported = links.imports.get(first);
  if (imported) return [{ path, imported, member }];
  const bases = links.bases.get(first)?.map((base) => ({ path, name: base }));
  return bases ?? links.starImports.map((star) => ({ path, imported: star, member: first }));
}

/**
 * Each file, and the files that define what it imports or the bases of that; then the same for
 * all those files. `links` must have each file that is yielded before the next is asked for.
 */
export function* likelyFiles(
  resolver: Resolver,
  files: readonly string[],
  links: ReadonlyMap<string, Links>,
): Generator<string> {
  const followed = new Set<string>();

  function* follow(file: string): Generator<string> {
    const pending = importsOf(file, links.get(file) ?? NO_LINKS).reverse();
    for (let lead; (lead = pending.pop());) {
      const { path } = lead;
      if ('name' in lead) {
        const isNew = followed.size < followed.add(`${lead.name} ${path}`).size;
        if (isNew) pending.push(...sourcesOf(path, lead.name, links.get(path) ?? NO_LINKS).reverse());
        continue;
      }
      const { imported, member } = lead;
      const absolute = resolver.absoluteName(path, imported.level, imported.module);
      const module = absolute === null ? null : resolver.resolve(absolute, path);
      if (module?.isPackage && imported.name !== null)
        pending.push({
          path,
          imported: { level: 0, module: `${absolute}.${imported.name}`, name: null },
          member,
        });
      if (!module?.path || !isOnDisk(module.path)) continue;
      yield module.path;
      const name = imported.name ?? member;
      if (name !== null) pending.push({ path: module.path, name });
    }
  }

  for (const file of files) {
    yield file;
    yield* follow(file);
  }
  for (const file of [...links.keys()]) yield* follow(file);
}
