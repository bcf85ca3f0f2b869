import { type AttributeSummary, Checker } from '../checks/checker';
import type { Configuration } from '../config/configuration';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { RuleName } from '../diagnostics/registry';
import { diagnosticsOf, type FileReport, isComparedEnough } from '../diagnostics/report';
import type { Machine } from '../files/file-system';
import { isInside } from '../files/paths';
import { identityOf } from '../inference/source-files';
import type { SourceFile } from '../semantic/model';
import type { Read } from '../semantic/reads';
import { createSourceFile } from '../semantic/source-file';
import type { ParsedModule } from '../syntax/parsed-module';
import { checkFile } from './check-file';
import { type FileList, filesOf, isPythonFile } from './file-selection';
import { DiskCache } from './incremental/disk-cache';
import { ChangedParts } from './incremental/changed-parts';
import { isOnlyEdited, isUnchanged, Ledger, type LedgerEntry, markUncertain } from './incremental/ledger';
import { staleReports } from './incremental/stale-reports';
import { recordingHost } from './recording-host';
import { loadSetup, type ProjectRequest, type ProjectSetup } from './setup';
import type { Source } from './source';
import { packagesOf, SourceStore } from './source-store';
import { HeapGauge } from './heap-gauge';

export interface ProjectOptions {
  /** Keeps results between runs, in the user's cache folder. */
  readonly useCache?: boolean;
  /** Saves the work of rules that are off, whose findings then cannot be counted. */
  readonly skipsRulesThatAreOff?: boolean;
  /** Called while the project opens, before it finds out which cached reports are stale: see `lastReports`. */
  readonly onCacheRead?: (project: Project) => void;
  /** Saves the work of telling which findings ty lacks, which only writing comments and fixes needs. */
  readonly comparesLazily?: boolean;
  /** Just loaded. If the request is its own, it is not loaded again. */
  readonly setup?: ProjectSetup;
}

export interface CheckedFile {
  readonly report: FileReport;
  /** What it read of other files. Null when that is not known, so that any change has it checked again. */
  readonly reads: readonly Read[] | null;
}

/** With more files than this to check again, few types would be left, and their trees are worth more. */
const MAX_RENEWED_FILES = 40;

/** An open project. Every path is absolute. It needs a thread with a large stack. */
export class Project {
  setup: ProjectSetup;
  fileList: FileList;
  checker: Checker;
  readonly sources: SourceStore;
  private cache: DiskCache | null;
  ledger: Ledger;
  private readonly heap = new HeapGauge();
  private isSaved = true;
  /** Whether comparing two versions of the project ever ended in a fault, such as a full stack. */
  hasFaultyComparison = false;
  /** While two versions of the project are compared, the trees that the checker is shown in place of the present ones. */
  private earlierTrees: ReadonlyMap<string, ParsedModule | null> | null = null;
  readonly skipsRulesThatAreOff: boolean;
  readonly comparesLazily: boolean;
  /** The rules that the checker was told to skip in the file that it is checking. */
  private readonly skipped = new Set<RuleName>();

  /** Throws `SetupError`. */
  constructor(
    private readonly machine: Machine,
    request: ProjectRequest,
    {
      useCache = false,
      skipsRulesThatAreOff = false,
      comparesLazily = false,
      onCacheRead,
      setup,
    }: ProjectOptions = {},
  ) {
    this.skipsRulesThatAreOff = skipsRulesThatAreOff;
    this.comparesLazily = comparesLazily;
    this.setup = setup?.request === request ? setup : loadSetup(machine, request);
    this.fileList = filesOf(this.setup);
    this.cache = useCache ? new DiskCache(machine, this.setup) : null;
    this.sources = new SourceStore(
      this.setup.machine.fs,
      this.cache,
      packagesOf(this.setup, this.fileList.files),
    );
    this.ledger = this.cache?.readLedger() ?? new Ledger();
    this.checker = this.newChecker();
    onCacheRead?.(this);
    this.catchUp();
  }

  /** Whether `report` can answer without checking. */
  isCurrent(path: string): boolean {
    return this.knownReport(path) !== null;
  }

  /** Whether the file's last check failed. Even parsing it may be what exhausted the memory. */
  hasPanicked(path: string): boolean {
    return this.knownReport(path)?.findings.some(({ rule }) => rule === 'panic') ?? false;
  }

  /** Whether any check, in this run or a cached one, has read the file. */
  hasSeen(path: string): boolean {
    return this.ledger.entries.has(path);
  }

  /** The findings of every rule. The file is checked only when something that it depends on has changed. */
  report(path: string): FileReport {
    return this.knownReport(path) ?? this.adopt(path, this.check(path));
  }

  /** The kept reports that have anything to say, apart from those whose places an edit has moved. They may be stale. */
  lastReports(): Map<string, FileReport> {
    const reports = new Map<string, FileReport>();
    for (const path of this.fileList.files) {
      const { report = null, hash } = this.ledger.entries.get(path) ?? {};
      if (report === null || report.findings.length + report.directives.length === 0) continue;
      if (this.source(path).hash === hash) reports.set(path, report);
    }
    return reports;
  }

  /** Has a file checked again at its next `report`. */
  dropReport(path: string): void {
    const entry = this.ledger.entries.get(path);
    if (entry) entry.report = null;
    this.ledger.dependencies.delete(path);
  }

  /** Checks a file in any case, and does not keep the result. */
  check(path: string): CheckedFile & { readonly reads: readonly Read[] } {
    this.entryFor(path);
    if (this.heap.hasFilled()) this.relieveHeap();
    this.skipped.clear();
    let reads: readonly Read[] = [];
    const report = checkFile(
      this.checker,
      path,
      (other) => this.source(other),
      (found) => (reads = found.filter((read) => read.path !== path)),
      this.comparesLazily ? this.setup.configuration.settingsFor(path) : null,
    );
    return { report: this.skipped.size > 0 ? { ...report, skipped: [...this.skipped] } : report, reads };
  }

  /** Keeps the result of a check. The ledger must have heard of all that it read. */
  adopt(path: string, { report, reads }: CheckedFile): FileReport {
    if (reads) this.ledger.dependencies.set(path, reads);
    else this.ledger.dependencies.delete(path);
    this.entryFor(path).report = report;
    this.isSaved = false;
    return report;
  }

  /** What the file's report depends on in other files, as sorted lines. */
  dependenciesOf(path: string): string[] {
    return this.ledger.dependencies.describe(path);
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
    if (entry.hash !== '' && entry.hash !== this.source(path).hash) markUncertain(entry);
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
    this.fileList = filesOf(setup);
    const { version, platform, root, configuration } = this.setup;
    this.setup = setup;
    this.sources.fs = setup.machine.fs;
    if (this.sources.skim(packagesOf(setup, this.fileList.files))) this.checker.invalidate();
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

  /** A file that was there and still is, and whose content decides no settings, no dependencies and not where modules are. */
  private isPlainSource(path: string): boolean {
    const { configuration, request } = this.setup;
    if (request.script !== undefined || configuration.settings.isOn('src.exclude-scripts')) return false;
    const isModule = isPythonFile(path) && !/(__init__|[\\/]setup)\.pyi?$/.test(path);
    return isModule && this.hasSeen(path) && this.machine.fs.kindOf(path) === 'file';
  }

  private catchUp(): void {
    const { ledger, sources } = this;
    const hashes = new Map([...ledger.entries].map(([path, { hash }]) => [path, hash]));
    const differences = ledger.catchUp(this.setup);
    const before = new Map(
      differences.edited.map(({ path }) => [
        path,
        this.treeOf(sources.withHash(path, hashes.get(path) ?? '')),
      ]),
    );
    sources.keepOnly(({ path, hash }) => ledger.entries.get(path)?.hash === hash);
    if (isUnchanged(differences)) return;

    for (const source of differences.edited) sources.replace(source);
    const keepsTypes = isOnlyEdited(differences) && ![...before.values()].includes(null);
    if (!keepsTypes) this.checker.invalidate();
    // Until this is called, the checker's types are those of the version before.
    const unforgotten = [...before.keys()];
    const forgetEdited = (): void =>
      keepsTypes ? this.checker.forget(unforgotten.splice(0)) : this.checker.invalidate();
    const stale = staleReports(ledger, differences, {
      changesIn: (path) => this.changesIn(path, before.get(path) ?? null),
      summariesBefore: (attributes) => {
        this.earlierTrees = before;
        const summaries = this.summariesOf(attributes);
        this.earlierTrees = null;
        forgetEdited();
        return summaries;
      },
      summariesNow: (attributes) => this.summariesOf(attributes),
    });
    if (keepsTypes) forgetEdited();
    for (const path of stale) this.dropReport(path);
    this.renew(stale.filter((path) => this.checker.hasVisited(path)));
    for (const { path, fault } of differences.edited) if (fault !== null) ledger.entries.delete(path);
    this.isSaved = false;
  }

  /** Prepares files that were not edited for another check, in which the types of all others are kept. */
  private renew(paths: readonly string[]): void {
    if (paths.length > MAX_RENEWED_FILES) return this.checker.invalidate();
    for (const path of paths) this.sources.dropTree(path);
    this.checker.forget(paths);
  }

  private treeOf(source: Source | null): ParsedModule | null {
    return source && this.unlessFaulty(() => this.sources.treeOf(source));
  }

  private changesIn(path: string, before: ParsedModule | null): ChangedParts | null {
    const indexed = (parsed: ParsedModule): SourceFile =>
      createSourceFile({ ...identityOf(path, this.setup.resolver), parsed, watcher: null });
    return this.unlessFaulty(() => {
      const now = before && this.parse(path);
      return now && new ChangedParts(indexed(before), indexed(now));
    });
  }

  private summariesOf(attributes: readonly Read[]): AttributeSummary[] {
    return attributes.map(
      (attribute) =>
        this.unlessFaulty(() => this.checker.attributeSummary(attribute)) ?? { text: null, reads: [] },
    );
  }

  /** Null has the files concerned checked again, which meets the same fault and reports it. */
  private unlessFaulty<Result>(work: () => Result): Result | null {
    try {
      return work();
    } catch {
      this.hasFaultyComparison = true;
      return null;
    }
  }

  private knownReport(path: string): FileReport | null {
    const report = this.ledger.reportOf(path, (rule) => this.wantsRule(path, rule));
    if (report?.comparedComments === undefined) return report;
    const settings = this.setup.configuration.settingsFor(path);
    return this.comparesLazily && isComparedEnough(report, settings) ? report : null;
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
    this.heap.restart();
  }

  private newChecker(): Checker {
    return new Checker(
      recordingHost({
        setup: () => this.setup,
        ledger: this.ledger,
        entryFor: (path) => this.entryFor(path),
        parse: (path) => this.earlierTrees?.get(path) ?? this.parse(path),
        wantsRule: (path, rule) => {
          const isWanted = this.wantsRule(path, rule);
          if (!isWanted) this.skipped.add(rule);
          return isWanted;
        },
      }),
    );
  }
}
