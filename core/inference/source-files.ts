import { createSourceFile } from '../semantic/source-file';
import type { SourceFile } from '../semantic/model';
import type { ProgramHost } from './host';

/** The indexed files. An index knows no types, so it lasts until its own file changes. */
export class SourceFiles {
  private readonly indexed = new Map<string, SourceFile>();
  private readonly current = new Map<string, SourceFile | null>();

  constructor(private readonly host: ProgramHost) {}

  get(path: string): SourceFile | null {
    let file = this.current.get(path);
    if (file === undefined) {
      file = this.load(path);
      this.current.set(path, file);
    }
    return file;
  }

  /** Has each file compared with the host's at its next use. */
  refresh(): void {
    this.current.clear();
  }

  private load(path: string): SourceFile | null {
    const parsed = this.host.parse(path);
    if (!parsed) {
      this.indexed.delete(path);
      return null;
    }
    const module = this.host.resolver.moduleOf(path);
    const stem = path.replace(/^.*[\\/]|\.\w+$/g, '');
    const moduleName = module?.name ?? stem;
    const known = this.indexed.get(path);
    if (known?.parsed === parsed && known.moduleName === moduleName) return known;
    const file = createSourceFile({
      path,
      moduleName,
      isStub: path.endsWith('.pyi'),
      // A package that no search path leads to cannot name its own submodules.
      isPackage: stem === '__init__' && this.host.resolver.absoluteName(path, 1, null) !== null,
      isStandardLibrary: module?.origin === 'stdlib',
      parsed,
    });
    this.indexed.set(path, file);
    return file;
  }
}
