import { bundledStubs } from '../../typeshed/bundled-stubs';
import { Checker } from '../checks/checker';
import type { Configuration } from '../config/configuration';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { diagnosticsOf, type FileReport } from '../diagnostics/report';
import type { Machine } from '../files/file-system';
import { isInside } from '../files/paths';
import { bundledName } from '../modules/standard-library';
import { parseModule } from '../syntax/parse';
import type { ParsedModule } from '../syntax/parsed-module';
import { checkFile } from './check-file';
import { type FileList, FileSelection, isPythonFile } from './file-selection';
import { loadSetup, type ProjectRequest, type ProjectSetup } from './setup';
import { Source } from './source';

export interface ProjectOptions {
  /** Keeps results between runs, in the user's cache folder. */
  readonly useCache?: boolean;
}

/** An open project. Every path is absolute. It needs a thread with a large stack. */
export class Project {
  setup: ProjectSetup;
  fileList: FileList;
  checker: Checker;
  private readonly sources = new Map<string, Source>();
  private readonly trees = new Map<string, ParsedModule>();
  private readonly reports = new Map<string, FileReport>();

  /** Throws `SetupError`. */
  constructor(
    private readonly machine: Machine,
    request: ProjectRequest,
    readonly options: ProjectOptions = {},
  ) {
    this.setup = loadSetup(machine, request);
    this.fileList = new FileSelection(this.setup).list();
    this.checker = this.newChecker();
  }

  /** Whether `report` can answer without checking. */
  isCurrent(path: string): boolean {
    return this.reports.has(path);
  }

  /** The findings of every rule. The file is checked only when something that it depends on has changed. */
  report(path: string): FileReport {
    let report = this.reports.get(path);
    if (report === undefined) {
      report = checkFile(this.checker, path, (other) => this.source(other));
      this.reports.set(path, report);
    }
    return report;
  }

  /** With another configuration, only its severities and comment settings count. */
  diagnostics(path: string, configuration: Configuration = this.setup.configuration): Diagnostic[] {
    return diagnosticsOf(path, this.report(path), configuration.settingsFor(path));
  }

  /** The file as it was when it was checked. */
  source(path: string): Source {
    let source = this.sources.get(path);
    if (source === undefined) this.sources.set(path, (source = Source.read(this.setup.machine.fs, path)));
    return source;
  }

  /** Null when the file cannot be read. */
  parse(path: string): ParsedModule | null {
    const bundled = bundledName(path);
    if (bundled !== null) return bundledStubs().parse(bundled);
    let tree = this.trees.get(path);
    if (tree === undefined) {
      const { fault, content } = this.source(path);
      if (fault !== null || content.problem !== null) return null;
      tree = parseModule(content.text, { isNotebook: content.notebook !== null });
      this.trees.set(path, tree);
    }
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
   * `SetupError`, the project stays as it was.
   */
  refresh(request: ProjectRequest = this.setup.request): void {
    const setup = loadSetup(this.machine, request);
    this.fileList = new FileSelection(setup).list();
    this.setup = setup;
    for (const [path, { hash }] of this.sources) {
      if (Source.read(setup.machine.fs, path).hash === hash) continue;
      this.sources.delete(path);
      this.trees.delete(path);
    }
    this.reports.clear();
    this.checker = this.newChecker();
  }

  /** Writes the cache, if one is used. */
  save(): void {
    // The disk cache follows.
  }

  private newChecker(): Checker {
    const { version, platform, resolver, configuration } = this.setup;
    return new Checker({
      pythonVersion: version.value,
      pythonPlatform: platform,
      resolver,
      parse: (path) => this.parse(path),
      analysisFor: (path) => configuration.settingsFor(path),
    });
  }
}
