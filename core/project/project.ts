import { Checker } from '../checks/checker';
import type { Configuration } from '../config/configuration';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { RuleName } from '../diagnostics/registry';
import { diagnosticsOf, type FileReport } from '../diagnostics/report';
import type { Machine } from '../files/file-system';
import { isInside } from '../files/paths';
import type { ParsedModule } from '../syntax/parsed-module';
import { checkFile } from './check-file';
import { type FileList, FileSelection, isPythonFile } from './file-selection';
import { DiskCache } from './incremental/disk-cache';
import { affectedFiles, type Outlines } from './incremental/impact';
import { EVERY_FILE, Ledger, type LedgerEntry, noteImport } from './incremental/ledger';
import { type Item, outlineOf } from './incremental/outline';
import { filesMatching } from './matching-files';
import { loadSetup, type ProjectRequest, type ProjectSetup } from './setup';
import type { Source } from './source';
import { packagesOf, SourceStore } from './source-store';
import { HeapGauge } from './heap-gauge';

export interface ProjectOptions {
  /** Keeps results between runs, in the user's cache folder. */
  readonly useCache?: boolean;
  /** Saves parsing most function bodies of installed packages, which then cannot be hovered over. Only while the files stay the same. */
  readonly skimsPackages?: boolean;
  /** Saves the work of rules that are off, whose findings then cannot be counted. */
  readonly skipsRulesThatAreOff?: boolean;
}

/** A file at one moment. */
interface Version {
  readonly tree: ParsedModule;
  readonly outline: readonly Item[];
}

/** An open project. Every path is absolute. It needs a thread with a large stack. */
export class Project {
  setup: ProjectSetup;
  fileList: FileList;
  checker: Checker;
  readonly sources: SourceStore;
  private cache: DiskCache | null;
  private ledger: Ledger;
  private readonly heap = new HeapGauge();
  private isSaved = true;
  private readonly skipsRulesThatAreOff: boolean;
  /** The rules that the checker was told to skip in the file that it is checking. */
  private readonly skipped = new Set<RuleName>();

  /** Throws `SetupError`. */
  constructor(
    private readonly machine: Machine,
    request: ProjectRequest,
    { useCache = false, skimsPackages = false, skipsRulesThatAreOff = false }: ProjectOptions = {},
  ) {
    this.skipsRulesThatAreOff = skipsRulesThatAreOff;
    this.setup = loadSetup(machine, request);
    this.fileList = new FileSelection(this.setup).list();
    this.cache = useCache ? new DiskCache(machine, this.setup) : null;
    const skims = skimsPackages ? packagesOf(this.setup, this.fileList.files) : (): boolean => false;
    this.sources = new SourceStore(this.setup.machine.fs, this.cache, skims);
    this.ledger = this.cache?.readLedger() ?? new Ledger();
    this.checker = this.newChecker();
    this.catchUp();
  }

  /** Whether `report` can answer without checking. */
  isCurrent(path: string): boolean {
    const report = this.ledger.entries.get(path)?.report;
    return Boolean(report) && !report?.skipped?.some((rule) => this.wantsRule(path, rule));
  }

  /** Whether any check, in this run or a cached one, has read the file. */
  hasSeen(path: string): boolean {
    return this.ledger.entries.has(path);
  }

  /** The findings of every rule. The file is checked only when something that it depends on has changed. */
  report(path: string): FileReport {
    const entry = this.entryFor(path);
    if (entry.report === null || !this.isCurrent(path)) {
      if (this.heap.hasFilled()) this.relieveHeap();
      this.skipped.clear();
      const report = checkFile(this.checker, path, (other) => this.source(other));
      entry.report = this.skipped.size > 0 ? { ...report, skipped: [...this.skipped] } : report;
      this.isSaved = false;
    }
    return entry.report;
  }

  /** With another configuration, only its severities and comment settings count. */
  diagnostics(path: string, configuration: Configuration = this.setup.configuration): Diagnostic[] {
    return diagnosticsOf(path, this.report(path), configuration.settingsFor(path));
  }

  /** The file as the checker sees it, which is as it was at the last refresh or later. */
  source(path: string): Source {
    return this.sources.get(path);
  }

  /** Null when the file cannot be read. */
  parse(path: string): ParsedModule | null {
    const entry = this.entryFor(path);
    const tree = this.sources.parse(path);
    // A file that changed since the ledger saw it has now been used in two states, so it is neither.
    if (entry.hash !== '' && entry.hash !== this.source(path).hash)
      Object.assign(entry, { hash: '?', stamp: null });
    return tree;
  }

  /** Whether a path is a checked file, a configuration file in force, or Python code in the project or on a search path. */
  isReadable(path: string): boolean {
    const { root, searchPaths, configuration, machine } = this.setup;
    const { paths } = machine.fs;
    if (paths.normalize(path) !== path) return false;
    if (this.fileList.files.includes(path)) return true;
    if (configuration.layers.some(({ origin }) => origin.source.text !== '' && origin.source.file === path))
      return true;
    const folders = [root, ...searchPaths.map((searchPath) => searchPath.path)];
    return isPythonFile(path) && folders.some((folder) => isInside(paths, folder, path));
  }

  /**
   * Catches up with the disk, and with a new request such as one with unsaved drafts. When it throws
   * `SetupError`, the project stays as it was. Give `changed` only when the request is as before and no
   * other path has changed: it spares walking the project after a plain save.
   */
  refresh(request: ProjectRequest = this.setup.request, changed?: readonly string[]): void {
    if (changed?.every((path) => this.isPlainSource(path))) return this.catchUp();
    const setup = loadSetup(this.machine, request);
    this.fileList = new FileSelection(setup).list();
    const { version, platform, root, configuration } = this.setup;
    this.setup = setup;
    this.sources.fs = setup.machine.fs;
    const isOtherEdition = setup.configuration.edition.isToday !== configuration.edition.isToday;
    if (
      isOtherEdition ||
      setup.version.value !== version.value ||
      setup.platform !== platform ||
      setup.root !== root
    ) {
      this.cache &&= new DiskCache(this.machine, setup);
      this.ledger = new Ledger();
      this.checker = this.newChecker();
    }
    this.catchUp();
  }

  /** Writes the cache, if one is used and anything was checked. */
  save(): void {
    if (this.isSaved) return;
    this.cache?.writeLedger(this.ledger);
    this.sources.save(new Set([...this.ledger.entries.values()].map(({ hash }) => hash)));
    this.isSaved = true;
  }

  /** A file that was there and still is, and whose content decides neither settings nor where modules are. */
  private isPlainSource(path: string): boolean {
    const { configuration, request } = this.setup;
    if (request.script !== undefined || configuration.settings.isOn('src.exclude-scripts')) return false;
    const isModule = isPythonFile(path) && !/__init__\.pyi?$/.test(path);
    return isModule && this.hasSeen(path) && this.machine.fs.kindOf(path) === 'file';
  }

  private catchUp(): void {
    const { ledger, sources } = this;
    const hashes = new Map([...ledger.entries].map(([path, { hash }]) => [path, hash]));
    const differences = ledger.catchUp(this.setup);
    const before = new Map(
      differences.edited.map(({ path }) => [
        path,
        this.versionOf(sources.withHash(path, hashes.get(path) ?? '')),
      ]),
    );
    sources.keepOnly(({ path, hash }) => ledger.entries.get(path)?.hash === hash);
    if (differences.edited.length + differences.rewired.length === 0) return;

    for (const source of differences.edited) sources.replace(source);
    this.checker.invalidate();
    const canRecall = differences.rewired.length === 0 && ![...before.values()].includes(null);
    const affected = affectedFiles(ledger, differences, {
      text: (path) => sources.get(path).content.text,
      before: (path) => before.get(path)?.outline ?? null,
      now: (path) => this.versionOf(sources.get(path), true)?.outline ?? null,
      keepsAttribute: canRecall ? this.attributeComparer(before) : () => false,
    });
    for (const path of affected) this.entryFor(path).report = null;
    for (const { path, fault } of differences.edited) if (fault !== null) ledger.entries.delete(path);
    this.isSaved = false;
  }

  /** Null when the file cannot be read, or has a syntax error that may hide part of it. */
  private versionOf(source: Source | null, isCurrent = false): Version | null {
    if (source === null) return null;
    try {
      const tree = isCurrent ? this.parse(source.path) : this.sources.treeOf(source);
      const isSound = tree?.problems.every(({ since }) => since !== null);
      return tree && isSound ? { tree, outline: outlineOf(source.content.text, tree.root) } : null;
    } catch {
      // Checking the file meets the same fault, and reports it.
      return null;
    }
  }

  /** Compares the present with a program in which the edited files are as they were. */
  private attributeComparer(before: ReadonlyMap<string, Version | null>): Outlines['keepsAttribute'] {
    const { checker } = this;
    const earlier = new Checker({
      ...checker.host,
      parse: (path) => before.get(path)?.tree ?? this.parse(path),
    });
    return (path, name) => {
      try {
        const summary = checker.attributeSummary(path, name);
        return summary !== null && summary === earlier.attributeSummary(path, name);
      } catch {
        // Checking the file meets the same fault, and reports it.
        return false;
      }
    };
  }

  private wantsRule(path: string, rule: RuleName): boolean {
    return (
      !this.skipsRulesThatAreOff || this.setup.configuration.settingsFor(path).levelOf(rule) !== 'ignore'
    );
  }

  private entryFor(path: string): LedgerEntry {
    return this.ledger.entries.get(path) ?? this.ledger.add(this.setup, path, (own) => this.source(own));
  }

  /** Trees and types are rebuilt as far as they are needed. */
  private relieveHeap(): void {
    this.sources.dropTrees();
    this.checker = this.newChecker();
  }

  /** The checker sees the present setup, and the ledger hears of all that it asks for. */
  private newChecker(): Checker {
    return new Checker({
      pythonVersion: this.setup.version.value,
      pythonPlatform: this.setup.platform,
      spellsOutFloat: !this.setup.configuration.edition.isToday,
      resolver: {
        resolve: (name, importer) => {
          const module = this.setup.resolver.resolve(name, importer);
          noteImport(this.entryFor(importer ?? EVERY_FILE), name, module);
          return module;
        },
        moduleOf: (path) => this.setup.resolver.moduleOf(path),
        absoluteName: (importer, level, name) => this.setup.resolver.absoluteName(importer, level, name),
      },
      parse: (path) => this.parse(path),
      filesMatching: (pattern) => filesMatching(this.setup, pattern),
      analysisFor: (path) => this.setup.configuration.settingsFor(path),
      wantsRule: (path, rule) => {
        const isWanted = this.wantsRule(path, rule);
        if (!isWanted) this.skipped.add(rule);
        return isWanted;
      },
    });
  }
}
