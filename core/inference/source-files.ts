import type { ImportResolver } from '../modules/resolved-module';
import { bundledName } from '../modules/standard-library';
import { FileWatcher } from '../semantic/file-watcher';
import { Part, type Trace } from '../semantic/reads';
import { createSourceFile } from '../semantic/source-file';
import type { SourceFile } from '../semantic/model';
import type { ProgramHost } from './host';

/** What a file's path and module say about it. */
export function identityOf(
  path: string,
  resolver: ImportResolver,
): Omit<SourceFile, 'parsed' | 'index' | 'watcher'> {
  const module = resolver.moduleOf(path);
  const stem = path.replace(/^.*[\\/]|\.\w+$/g, '');
  return {
    path,
    moduleName: module?.name ?? stem,
    isStub: path.endsWith('.pyi'),
    // A package that no search path leads to cannot name its own submodules.
    isPackage: stem === '__init__' && resolver.absoluteName(path, 1, null) !== null,
    isStandardLibrary: module?.origin === 'stdlib',
  };
}

/** The indexed files. An index knows no types, so it lasts until its own file changes. */
export class SourceFiles {
  private readonly indexed = new Map<string, SourceFile>();
  private readonly current = new Map<string, { file: SourceFile | null; trace: Trace | null }>();

  constructor(private readonly host: ProgramHost) {}

  get(path: string): SourceFile | null {
    const { reads } = this.host;
    let loaded = this.current.get(path);
    if (loaded === undefined) {
      const outerReads = reads.open();
      const file = this.load(path);
      reads.discard(outerReads);
      // The bundled stubs never change.
      const trace =
        bundledName(path) === null ? reads.leaf(path, file?.watcher ? Part.File : Part.Whole) : null;
      this.current.set(path, (loaded = { file, trace }));
    }
    reads.note(loaded.trace);
    return loaded.file;
  }

  /** Has each file compared with the host's at its next use. */
  refresh(): void {
    this.current.clear();
  }

  /** The host has a new tree for the file. */
  forget(path: string): void {
    this.current.delete(path);
    this.indexed.delete(path);
  }

  /** How many syntax nodes the file has, if it is in use. */
  sizeOf(path: string): number {
    return this.current.get(path)?.file?.parsed.nodeCount ?? 0;
  }

  private load(path: string): SourceFile | null {
    const parsed = this.host.parse(path);
    if (!parsed) {
      this.indexed.delete(path);
      return null;
    }
    const module = this.host.resolver.moduleOf(path);
    const identity = identityOf(path, this.host.resolver);
    const { moduleName, isStandardLibrary } = identity;
    // Installed code rarely changes, so recording which of its parts are read would not pay.
    const isWatched = !isStandardLibrary && module?.origin !== 'third-party' && bundledName(path) === null;
    const known = this.indexed.get(path);
    const isSameModule =
      known?.moduleName === moduleName &&
      known.isPackage === identity.isPackage &&
      known.isStandardLibrary === isStandardLibrary &&
      (known.watcher !== null) === isWatched;
    if (known?.parsed === parsed && isSameModule) return known;
    const watcher = isWatched ? new FileWatcher(this.host.reads, path, parsed.root) : null;
    parsed.root.tree.watcher = watcher;
    const file = createSourceFile({ ...identity, parsed, watcher });
    this.indexed.set(path, file);
    return file;
  }
}
