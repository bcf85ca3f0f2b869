/**
 * Finds a dotted name in an ordered list of folders, one part at a time. After each part, a list of
 * candidates is left: one regular package or module, which hides all later ones, or the portions of a
 * namespace package. The next part is looked for in those.
 */
import { type FileSystem, readText } from '../files/file-system';
import { childOf } from '../files/paths';
import type { PythonVersion } from '../syntax/python-version';
import type { SearchPath } from './search-paths';
import { StandardVersions } from './standard-library';

export interface Candidate {
  readonly searchPath: SearchPath;
  /** The `.py` or `.pyi` file; null for a folder without an `__init__`. */
  readonly file: string | null;
  /** Where its submodules are; null for a module that is not a package. */
  readonly folder: string | null;
  /** The `-stubs` folder that it is, or is in. */
  readonly stubsFolder: string | null;
}

/** One look for one part of a name. */
export interface Probe {
  readonly searchPath: SearchPath;
  /** The dotted name so far. */
  readonly module: string;
  /** The path that was tried, as a folder and with `.pyi` and `.py`. */
  readonly stem: string;
  readonly found: Candidate | null;
  /** `hidden` lost to an earlier find; `other-version` is not in the target version's standard library. */
  readonly outcome: 'missing' | 'used' | 'hidden' | 'other-version';
}

/** Modules built into the interpreter, and two that the stubs cannot do without. No file hides them. */
// prettier-ignore
const UNSHADOWABLE = new Set([
  '_abc', '_ast', '_codecs', '_collections', '_functools', '_imp', '_io', '_locale', '_operator', '_signal',
  '_sre', '_stat', '_string', '_symtable', '_thread', '_tracemalloc', '_warnings', '_weakref', 'atexit',
  'builtins', 'errno', 'faulthandler', 'gc', 'itertools', 'marshal', 'posix', 'pwd', 'sys', 'time',
  'types', 'typing_extensions',
]);

const LEGACY_NAMESPACE =
  /^(?:__path__\s*=\s*(?:pkgutil|__import__\(\s*["']pkgutil["']\s*\))\.extend_path\(\s*__path__\s*,\s*__name__|__import__\(\s*["']pkg_resources["']\s*\)\.declare_namespace\(\s*__name__)/m;

export class ModuleSearch {
  readonly versions: StandardVersions;
  private readonly known = new Map<string, readonly Candidate[]>();

  constructor(
    private readonly fs: FileSystem,
    readonly searchPaths: readonly SearchPath[],
    private readonly version: PythonVersion,
    versions?: StandardVersions,
  ) {
    const standard = searchPaths.find(({ kind }) => kind === 'stdlib');
    this.versions = versions ?? new StandardVersions(fs, standard?.path ?? '');
  }

  /** With `probes`, every look is recorded there. */
  find(name: string, probes: Probe[] | null = null): Candidate | null {
    const candidates = this.candidates(name, probes);
    return candidates.find(({ file }) => file !== null) ?? candidates.at(0) ?? null;
  }

  /** The folders in which the submodules of a package are looked for. */
  foldersOf(name: string): string[] {
    return this.candidates(name, null).flatMap(({ folder }) => folder ?? []);
  }

  private candidates(name: string, probes: Probe[] | null): readonly Candidate[] {
    let kept = probes ? undefined : this.known.get(name);
    if (kept !== undefined) return kept;
    const dot = name.lastIndexOf('.');
    const part = name.slice(dot + 1);
    const places = dot < 0 ? this.topLevelPlaces(name) : this.innerPlaces(name.slice(0, dot), part, probes);
    const looks = places.flatMap((place) => {
      if (place.folder === null) return [];
      const entry = dot < 0 && place.stubsFolder !== null ? `${part}-stubs` : part;
      const found = this.look(place, place.folder, entry);
      const isAbsent = found?.searchPath.kind === 'stdlib' && !this.versions.has(name, this.version);
      return [{ place, stem: childOf(this.fs.paths, place.folder, entry), found, isAbsent }];
    });
    kept = this.visible(looks.flatMap(({ found, isAbsent }) => (found && !isAbsent ? [found] : [])));
    this.known.set(name, kept);
    for (const { place, stem, found, isAbsent } of probes ? looks : []) {
      if (found === null && dot < 0 && place.stubsFolder !== null) continue;
      const present = found && kept.includes(found) ? 'used' : 'hidden';
      const outcome = isAbsent ? 'other-version' : found ? present : 'missing';
      probes?.push({ searchPath: place.searchPath, module: name, stem, found, outcome });
    }
    return kept;
  }

  /** A stub in an extra path is laid over a package that lives elsewhere, and needs no `__init__.pyi` above it. */
  private innerPlaces(parent: string, part: string, probes: Probe[] | null): readonly Candidate[] {
    const packages = this.candidates(parent, probes);
    const overlays = this.searchPaths.flatMap((searchPath) => {
      if (searchPath.kind !== 'extra') return [];
      let place: Candidate | null = { searchPath, file: null, folder: searchPath.path, stubsFolder: null };
      for (const name of parent.split('.'))
        place = place?.folder ? this.look(place, place.folder, name) : null;
      const folder = place?.folder;
      if (!place || !folder || packages.some((known) => known.folder === folder)) return [];
      return this.look(place, folder, part)?.file?.endsWith('.pyi') ? [place] : [];
    });
    return [...overlays, ...packages];
  }

  /** Stub packages come before all sources, except those in extra paths and the standard library's own. */
  private topLevelPlaces(name: string): Candidate[] {
    const plain = (searchPath: SearchPath): Candidate => {
      return { searchPath, file: null, folder: searchPath.path, stubsFolder: null };
    };
    const stubs = (searchPath: SearchPath): Candidate => {
      return { ...plain(searchPath), stubsFolder: childOf(this.fs.paths, searchPath.path, `${name}-stubs`) };
    };
    const standard = this.searchPaths.filter(({ kind }) => kind === 'stdlib');
    if (UNSHADOWABLE.has(name)) return standard.map(plain);
    const isStandard = standard.length > 0 && this.versions.has(name, this.version);
    const extra = this.searchPaths.filter(({ kind }) => kind === 'extra');
    const rest = this.searchPaths.filter(({ kind }) => kind !== 'extra');
    const withStubs = rest.filter(({ kind }) => (isStandard ? kind === 'first-party' : kind !== 'stdlib'));
    return [...extra.map(stubs), ...extra.map(plain), ...withStubs.map(stubs), ...rest.map(plain)];
  }

  /** A package beats a module, which beats a plain folder; a stub beats the source beside it. */
  private look({ searchPath, stubsFolder }: Candidate, parent: string, name: string): Candidate | null {
    const isFolder = this.fs.list(parent)?.get(name)?.kind === 'directory';
    const folder = isFolder ? childOf(this.fs.paths, parent, name) : null;
    const initFile = folder === null ? null : this.moduleFile(folder, '__init__');
    const ownFile = initFile === null && !name.endsWith('-stubs') ? this.moduleFile(parent, name) : null;
    if (ownFile !== null) return { searchPath, file: ownFile, folder: null, stubsFolder };
    return folder === null ? null : { searchPath, file: initFile, folder, stubsFolder };
  }

  private moduleFile(folder: string, stem: string): string | null {
    const listing = this.fs.list(folder);
    const name = [`${stem}.pyi`, `${stem}.py`].find((file) => listing?.get(file)?.kind === 'file');
    return name === undefined ? null : childOf(this.fs.paths, folder, name);
  }

  private visible(found: readonly Candidate[]): readonly Candidate[] {
    if (found.length < 2) return found;
    const last = found.findIndex((candidate) => this.hidesOthers(candidate));
    if (last < 0) return found;
    return found
      .slice(0, last + 1)
      .filter((candidate) => candidate.file !== null || this.isPartial(candidate));
  }

  private hidesOthers(candidate: Candidate): boolean {
    const { file, folder } = candidate;
    if (file === null) return false;
    if (folder === null) return true;
    return !this.isPartial(candidate) && !LEGACY_NAMESPACE.test(readText(this.fs, file) ?? '');
  }

  /** The nearest `py.typed` at or above the package says whether missing modules may be found elsewhere. */
  private isPartial({ folder, searchPath }: Candidate): boolean {
    const { paths } = this.fs;
    for (let at = folder ?? ''; at.length > searchPath.path.length; at = paths.dirname(at)) {
      if (this.fs.list(at)?.has('py.typed'))
        return /partial/i.test(readText(this.fs, childOf(paths, at, 'py.typed')) ?? '');
    }
    return false;
  }
}
