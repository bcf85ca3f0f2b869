import type { FileSystem } from '../files/file-system';
import { ancestorsOf, isInside, namesBelow } from '../files/paths';
import type { PythonVersion } from '../syntax/python-version';
import { type Candidate, ModuleSearch, type Probe } from './module-search';
import type { ImportResolver, ModuleOrigin, ResolvedModule } from './resolved-module';
import { isPackageFolder, type SearchPath, type SearchPathKind } from './search-paths';

/** How an import was looked for. */
export interface ResolutionTrace {
  readonly winner: Candidate | null;
  readonly probes: readonly Probe[];
}

const ORIGINS: Readonly<Record<SearchPathKind, ModuleOrigin>> = {
  extra: 'third-party',
  'first-party': 'first-party',
  stdlib: 'stdlib',
  'site-packages': 'third-party',
  editable: 'third-party',
};

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name);
}

/** The dotted name that a file would have below a folder, or null when it could have none. */
export function moduleNameBelow(fs: FileSystem, folder: string, file: string): string | null {
  const names = namesBelow(fs.paths, folder, file.replace(/\.(py[iw]?|ipynb)$/, ''));
  if (names?.at(-1) === '__init__') names.pop();
  if (!names?.length) return null;
  if (file.endsWith('.pyi')) names[0] = names[0].replace(/-stubs$/, '');
  return names.every(isIdentifier) ? names.join('.') : null;
}

/** Answers from folder listings, and remembers every answer. Make a new one when files come or go. */
export class Resolver implements ImportResolver {
  readonly search: ModuleSearch;
  private readonly modules = new Map<Candidate, ResolvedModule>();
  private readonly modulesByFile = new Map<string, ResolvedModule | null>();
  /** Files that only a guess at their root gives a name. They can have no relative imports. */
  private readonly looseFiles = new Set<string>();
  private readonly fallbacks = new Map<string, readonly ModuleSearch[]>();
  private readonly ancestorSearches = new Map<string, ModuleSearch>();

  constructor(
    private readonly fs: FileSystem,
    readonly searchPaths: readonly SearchPath[],
    private readonly version: PythonVersion,
    private readonly root: string,
    /** False for a script that has only the roots that its header names. */
    private readonly hasFallbacks = true,
  ) {
    this.search = new ModuleSearch(fs, searchPaths, version);
  }

  resolve(name: string, importer: string | null): ResolvedModule | null {
    const candidate = this.locate(name, importer);
    if (candidate === null) return null;
    let module = this.modules.get(candidate);
    if (module === undefined) {
      const { file, folder, searchPath } = candidate;
      module = { name, path: file, isPackage: folder !== null, origin: this.originOf(searchPath) };
      this.modules.set(candidate, module);
    }
    return module;
  }

  /** What `resolve` finds, with the search path that served it. */
  locate(name: string, importer: string | null, probes: Probe[] | null = null): Candidate | null {
    let found = this.search.find(name, probes);
    if (found !== null || importer === null) return found;
    for (const search of this.fallbacksFor(importer)) if ((found = search.find(name, probes))) break;
    return found;
  }

  trace(name: string, importer: string | null): ResolutionTrace {
    const probes: Probe[] = [];
    return { winner: this.locate(name, importer, probes), probes };
  }

  moduleOf(path: string): ResolvedModule | null {
    let module = this.modulesByFile.get(path);
    if (module === undefined) this.modulesByFile.set(path, (module = this.nameFile(path)));
    return module;
  }

  absoluteName(importer: string, level: number, name: string | null): string | null {
    if (level === 0) return name;
    const module = this.moduleOf(importer);
    if (module === null || this.looseFiles.has(importer)) return null;
    const parts = module.name.split('.');
    const kept = parts.length - level + (module.isPackage ? 1 : 0);
    return kept < 1 ? null : [...parts.slice(0, kept), ...(name === null ? [] : [name])].join('.');
  }

  /** The first name under which importing gives this file, or a stub that stands for it. */
  private nameFile(path: string): ResolvedModule | null {
    const isPackage = /[\\/]__init__\.pyi?$/.test(path);
    const through = (searchPaths: readonly SearchPath[]): ResolvedModule | null => {
      for (const searchPath of searchPaths) {
        const name = moduleNameBelow(this.fs, searchPath.path, path);
        const module = name === null ? null : this.resolve(name, path);
        if (module?.path === path) return module;
        const isStubbed =
          module?.origin !== 'stdlib' && module?.path?.endsWith('.pyi') && path.endsWith('.py');
        if (module && isStubbed)
          return { name: module.name, path, isPackage, origin: this.originOf(searchPath) };
      }
      return null;
    };
    const ancestors = (): SearchPath[] => this.fallbacksFor(path).flatMap(({ searchPaths }) => searchPaths);
    const rooted =
      through(this.searchPaths) ??
      through(
        ancestors()
          .filter((folder) => this.hasSettings(folder.path))
          .slice(0, 1),
      );
    if (rooted) return rooted;
    this.looseFiles.add(path);
    return through(ancestors());
  }

  /**
   * A script can import what lies beside it, and pytest adds a test's folder to the path. So as a last
   * resort the importer's folders are searched, nearest first, apart from those that are packages
   * and those outside the first-party roots.
   */
  private fallbacksFor(importer: string): readonly ModuleSearch[] {
    const { paths } = this.fs;
    const start = paths.dirname(importer);
    let searches = this.fallbacks.get(start);
    if (searches === undefined) {
      const isInstalled = this.searchPaths.some(
        ({ kind, path }) => (kind === 'site-packages' || kind === 'stdlib') && isInside(paths, path, start),
      );
      const folders = isInstalled || !this.hasFallbacks ? [] : ancestorsOf(paths, start);
      searches = folders
        .filter((folder) => this.isBelowRoot(folder) && this.mayBeRoot(folder))
        .map((folder) => this.ancestorSearch(folder));
      this.fallbacks.set(start, searches);
    }
    return searches;
  }

  private isBelowRoot(folder: string): boolean {
    return (
      isInside(this.fs.paths, this.root, folder) &&
      this.searchPaths.some(
        ({ kind, path }) => kind === 'first-party' && isInside(this.fs.paths, path, folder),
      )
    );
  }

  private mayBeRoot(folder: string): boolean {
    if (this.searchPaths.some(({ path }) => path === folder)) return false;
    return !isPackageFolder(this.fs, folder) || this.hasSettings(folder);
  }

  private hasSettings(folder: string): boolean {
    return ['pyproject.toml', 'ty.toml'].some((name) => this.fs.list(folder)?.has(name));
  }

  private ancestorSearch(path: string): ModuleSearch {
    let search = this.ancestorSearches.get(path);
    if (search === undefined) {
      const searchPath: SearchPath = { path, kind: 'first-party', origin: 'ancestor' };
      search = new ModuleSearch(this.fs, [searchPath], this.version, this.search.versions);
      this.ancestorSearches.set(path, search);
    }
    return search;
  }

  private originOf({ kind, path }: SearchPath): ModuleOrigin {
    const isOwn = (kind === 'extra' || kind === 'editable') && isInside(this.fs.paths, this.root, path);
    return isOwn && !path.includes('site-packages') ? 'first-party' : ORIGINS[kind];
  }
}
