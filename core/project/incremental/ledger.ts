/** What each report was computed from: the files that the checker read, and how their imports resolved. */
import type { FileReport } from '../../diagnostics/report';
import type { ResolvedModule } from '../../modules/resolved-module';
import { bundledName } from '../../modules/standard-library';
import type { ProjectSetup } from '../setup';
import { Source } from '../source';

/** The importer of the modules that the checker asks for on its own, such as `builtins`. Every file depends on it. */
export const EVERY_FILE = '';

const MISSING = '';
const NAMESPACE = '*';

export interface LedgerEntry {
  hash: string;
  stamp: string | null;
  /** The file's module name and `[analysis]` settings. */
  context: string;
  /** What each name that the checker asked for resolved to. */
  readonly imports: Map<string, string>;
  report: FileReport | null;
}

/** How the disk and the settings differ from the ledger. */
export interface Differences {
  /** Files whose content changed, as they are now. */
  readonly edited: readonly Source[];
  /** Files whose name, settings or imports mean something else now. */
  readonly rewired: readonly string[];
}

function targetOf(module: ResolvedModule | null): string {
  return module === null ? MISSING : (module.path ?? NAMESPACE);
}

function contextOf({ resolver, configuration }: ProjectSetup, path: string): string {
  if (path === EVERY_FILE || bundledName(path) !== null) return '';
  const module = resolver.moduleOf(path);
  const parent = resolver.absoluteName(path, 1, null);
  return `${module?.name} ${parent} ${module?.origin} ${configuration.settingsFor(path).analysisKey}`;
}

export function isOnDisk(path: string): boolean {
  return path !== EVERY_FILE && bundledName(path) === null;
}

export function noteImport(entry: LedgerEntry, name: string, module: ResolvedModule | null): void {
  entry.imports.set(name, targetOf(module));
}

export class Ledger {
  constructor(readonly entries = new Map<string, LedgerEntry>()) {}

  /** Notes that the checker used a file. `read` is called only for one that is on disk. */
  add(setup: ProjectSetup, path: string, read: (path: string) => Source): LedgerEntry {
    const { hash, stamp } = isOnDisk(path) ? read(path) : { hash: '', stamp: null };
    const entry = { hash, stamp, context: contextOf(setup, path), imports: new Map(), report: null };
    this.entries.set(path, entry);
    return entry;
  }

  /** Finds the differences, and takes the present as the new reference. Reports are left as they are. */
  catchUp(setup: ProjectSetup): Differences {
    const { fs } = setup.machine;
    const edited: Source[] = [];
    const rewired = new Set<string>();
    for (const [path, entry] of this.entries) {
      if (isOnDisk(path) && (entry.stamp === null || entry.stamp !== fs.stamp(path)?.id)) {
        const source = Source.read(fs, path);
        if (source.hash !== entry.hash) edited.push(source);
        entry.hash = source.hash;
        entry.stamp = source.stamp;
      }
      const context = contextOf(setup, path);
      if (context !== entry.context) rewired.add(path);
      entry.context = context;
      for (const [name, before] of entry.imports) {
        const target = targetOf(setup.resolver.resolve(name, path === EVERY_FILE ? null : path));
        if (target === before) continue;
        entry.imports.set(name, target);
        rewired.add(path);
      }
    }
    return { edited, rewired: [...rewired] };
  }

  /** A function from some files to themselves and all that import them, however indirectly. */
  dependents(): (paths: Iterable<string>) => Set<string> {
    const importers = new Map<string, string[]>();
    for (const [path, { imports }] of this.entries) {
      for (const target of imports.values()) {
        const known = importers.get(target);
        if (known) known.push(path);
        else if (target !== MISSING) importers.set(target, [path]);
      }
    }
    return (paths) => {
      const found = new Set(paths);
      // The set grows as it is walked.
      for (const path of found) for (const importer of importers.get(path) ?? []) found.add(importer);
      return found.has(EVERY_FILE) ? new Set(this.entries.keys()) : found;
    };
  }
}
