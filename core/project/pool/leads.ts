/**
 * Guesses from syntax alone which modules a check will look into. A wrong guess costs only time.
 *
 *     import web                # `web` is wanted
 *     class Page(web.View): ... # so is whatever `web` has `View` from, and where its bases come from
 */
import type { ImportResolver } from '../../modules/resolved-module';
import { forEachStatement } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';

/** A name that will be looked up in a module, or with a null name the module alone. */
export interface Want {
  readonly path: string;
  readonly name: string | null;
}

/** `from module import name`, or with a null name `import module`. */
interface Origin {
  readonly module: string;
  readonly name: string | null;
}

/** What is kept of a module, in place of its tree. */
export class Leads {
  private readonly origins = new Map<string, Origin>();
  private readonly starred: string[] = [];
  /** For each class, its bases as they are written: `View` or `web.View`. */
  private readonly bases = new Map<string, (readonly string[])[]>();

  constructor(
    private readonly resolver: ImportResolver,
    private readonly path: string,
    root: ast.Module,
  ) {
    this.read(root.unwatchedBody, true);
  }

  /** What checking the module itself wants, in the order of its imports. */
  ofCheck(text: string): Want[] {
    return [
      ...this.starred.flatMap((module) => this.inModule(module, null)),
      ...[...this.origins.keys()].flatMap((name) => this.ofName(name)),
      ...attributesIn(text).flatMap(([name, attribute]) => this.ofAttribute(name, attribute)),
    ];
  }

  /** Where the search for one of the module's names goes on. */
  ofName(name: string): Want[] {
    const origin = this.origins.get(name);
    if (origin === undefined) {
      const bases = this.bases.get(name);
      if (bases === undefined) return this.starred.flatMap((module) => this.inModule(module, name));
      return bases.flatMap(([first, attribute]) =>
        attribute === undefined ? [{ path: this.path, name: first }] : this.ofAttribute(first, attribute),
      );
    }
    const own = this.inModule(origin.module, origin.name);
    return origin.name === null ? own : [...own, ...this.inModule(moduleAt(origin), null)];
  }

  private ofAttribute(name: string, attribute: string): Want[] {
    const origin = this.origins.get(name);
    return origin ? this.inModule(moduleAt(origin), attribute) : [];
  }

  private inModule(module: string, name: string | null): Want[] {
    const found = this.resolver.resolve(module, this.path);
    return found?.path && found.origin !== 'stdlib' ? [{ path: found.path, name }] : [];
  }

  private read(block: ast.Block, isTopLevel: boolean): void {
    forEachStatement(block, (statement) => {
      if (statement.kind === NodeKind.Import) {
        for (const { name, asName } of statement.names)
          this.origins.set((asName ?? name).name, { module: name.name, name: null });
      } else if (statement.kind === NodeKind.ImportFrom) this.readImport(statement);
      else if (statement.kind === NodeKind.ClassDef) {
        if (isTopLevel) this.bases.set(statement.name.name, statement.bases.flatMap(writtenBase));
        this.read(statement.unwatchedBody, false);
      } else if (statement.kind === NodeKind.FunctionDef && !statement.isSkipped)
        this.read(statement.unwatchedBody, false);
    });
  }

  private readImport({ level, module: written, names }: ast.ImportFrom): void {
    const module = this.resolver.absoluteName(this.path, level, written?.name ?? null);
    if (module === null) return;
    for (const { name, asName } of names) {
      if (name.name === '*') this.starred.push(module);
      else this.origins.set((asName ?? name).name, { module, name: name.name });
    }
  }
}

/** The module that an import gives, if it gives one. */
function moduleAt({ module, name }: Origin): string {
  return name === null ? module : `${module}.${name}`;
}

function writtenBase(base: ast.Expression): string[][] {
  if (base.kind === NodeKind.Subscript) return writtenBase(base.value);
  if (base.kind === NodeKind.Name) return [[base.name]];
  return base.kind === NodeKind.Attribute && base.value.kind === NodeKind.Name
    ? [[base.value.name, base.attribute.name]]
    : [];
}

/** Each distinct `name.attribute` in a text. Searching the text is several times quicker than walking the tree. */
function attributesIn(text: string): string[][] {
  return [...new Set(text.match(/\b(?!self\.)[a-z_]\w*\.\w+/g))].map((found) => found.split('.'));
}
