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

  /** `name` may be dotted. */
  function* definition(path: string, name: string): Generator<string> {
    if (followed.size === followed.add(`${name} ${path}`).size) return;
    const found = links.get(path);
    const [first, member = null] = name.split('.', 2);
    const imported = found?.imports.get(first);
    const bases = found?.bases.get(first);
    if (imported) yield* importing(path, imported, member);
    else if (bases) for (const base of bases) yield* definition(path, base);
    else for (const star of found?.starImports ?? []) yield* importing(path, star, first);
  }

  function* importing(
    importer: string,
    { level, module, name }: Imported,
    member: string | null = null,
  ): Generator<string> {
    const absolute = resolver.absoluteName(importer, level, module);
    const found = absolute === null ? null : resolver.resolve(absolute, importer);
    if (found === null) return;
    const wanted = name ?? member;
    if (found.path !== null && isOnDisk(found.path)) {
      yield found.path;
      if (wanted !== null) yield* definition(found.path, wanted);
    }
    if (found.isPackage && name !== null)
      yield* importing(importer, { level: 0, module: `${absolute}.${name}`, name: null }, member);
  }

  function* allImportsOf(path: string): Generator<string> {
    const { imports, starImports = [] } = links.get(path) ?? {};
    for (const imported of [...(imports?.values() ?? []), ...starImports]) yield* importing(path, imported);
  }

  for (const file of files) {
    yield file;
    yield* allImportsOf(file);
  }
  for (const path of [...links.keys()]) yield* allImportsOf(path);
}
