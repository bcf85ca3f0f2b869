/** What every cause is asked, and the evidence that several of them share. */
import { declaredDependencies, type Dependency } from '../../../environment/install-commands';
import { discoverEnvironments, type FoundEnvironment } from '../../../environment/discovery';
import { type Distribution, installedDistributions } from '../../../environment/distributions';
import type { FileSystem } from '../../../files/file-system';
import { childOf } from '../../../files/paths';
import { type Candidate, ModuleSearch } from '../../../modules/module-search';
import type { ResolutionTrace } from '../../../modules/resolver';
import { environmentPaths } from '../../../modules/search-paths';
import { FileSelection } from '../../../project/file-selection';
import { nestedRequest } from '../../../project/members';
import { type ProjectSetup, showPath, trySetup } from '../../../project/setup';
import type { Fix } from '../fixes';

/** Facts about a project that are read once, and only when a cause asks. */
export class Evidence {
  private foundEnvironments?: readonly FoundEnvironment[];
  private foundDependencies?: readonly Dependency[];
  private foundDistributions?: readonly Distribution[];
  private foundFolders?: readonly string[];
  private readonly nestedSetups = new Map<string, ProjectSetup | null>();
  private readonly searches = new Map<FoundEnvironment, ModuleSearch>();

  constructor(private readonly setup: ProjectSetup) {}

  get environments(): readonly FoundEnvironment[] {
    return (this.foundEnvironments ??= discoverEnvironments(this.setup.machine, this.setup.configuration));
  }

  get dependencies(): readonly Dependency[] {
    return (this.foundDependencies ??= declaredDependencies(this.setup.machine.fs, this.setup.configuration));
  }

  get distributions(): readonly Distribution[] {
    return (this.foundDistributions ??= installedDistributions(
      this.setup.machine.fs,
      this.setup.environment,
    ));
  }

  /** The project's folders, the shallow ones first. Code that is not checked can still be imported. */
  get folders(): readonly string[] {
    return (this.foundFolders ??= new FileSelection(this.setup).folders(['not-included', 'exclude']));
  }

  nestedSetup(folder: string): ProjectSetup | null {
    if (!this.nestedSetups.has(folder))
      this.nestedSetups.set(folder, trySetup(this.setup.machine, nestedRequest(this.setup, folder)));
    return this.nestedSetups.get(folder) ?? null;
  }

  provides(environment: FoundEnvironment, module: string): boolean {
    const { machine, version, resolver } = this.setup;
    const search =
      this.searches.get(environment) ??
      new ModuleSearch(
        machine.fs,
        environmentPaths(machine.fs, environment),
        version.value,
        resolver.search.versions,
      );
    this.searches.set(environment, search);
    return search.find(module) !== null;
  }
}

/** Why is this module not found? */
export class Question {
  readonly fs: FileSystem;
  readonly parts: readonly string[];
  /** How many leading parts of the name do resolve. */
  readonly resolvedParts: number;
  /** The deepest package or module on the way that does resolve. */
  readonly reached: Candidate | null;

  constructor(
    readonly setup: ProjectSetup,
    readonly evidence: Evidence,
    readonly module: string,
    readonly importer: string | null,
    readonly trace: ResolutionTrace,
  ) {
    this.fs = setup.machine.fs;
    this.parts = module.split('.');
    const found = this.parts.map((_, last) => setup.resolver.locate(this.prefix(last + 1), importer));
    this.resolvedParts = found.findLastIndex((candidate) => candidate !== null) + 1;
    this.reached = found[this.resolvedParts - 1] ?? null;
  }

  /** The first parts of the name. */
  prefix(count: number): string {
    return this.parts.slice(0, count).join('.');
  }

  /** The folders in which the first missing part was looked for. */
  get searchedFolders(): string[] {
    const missing = this.prefix(this.resolvedParts + 1);
    const probes = this.trace.probes.filter(({ module }) => module === missing);
    return probes.map(({ stem }) => this.fs.paths.dirname(stem));
  }

  /** A path in backticks, as the user knows it. */
  show(path: string): string {
    return `\`${showPath(this.setup, path)}\``;
  }

  /** The module's file below a folder, whatever might hide it there. */
  fileBelow(folder: string): string | null {
    const { fs } = this;
    const enter = (parent: string | null, name: string): string | null =>
      parent !== null && fs.list(parent)?.get(name)?.kind === 'directory'
        ? childOf(fs.paths, parent, name)
        : null;
    const fileIn = (parent: string | null, stem: string): string | null => {
      const name = [`${stem}.py`, `${stem}.pyi`].find(
        (file) => parent !== null && fs.list(parent)?.get(file)?.kind === 'file',
      );
      return parent === null || name === undefined ? null : childOf(fs.paths, parent, name);
    };
    const last = this.parts[this.parts.length - 1];
    const parent = this.parts.slice(0, -1).reduce<string | null>(enter, folder);
    return fileIn(enter(parent, last), '__init__') ?? fileIn(parent, last);
  }
}

export interface Answer {
  /** A sentence or two that name the evidence. Text between backticks is code. */
  readonly summary: string;
  /** The best first. */
  readonly fixes: readonly Fix[];
}

/** Null when the evidence does not point to this cause. */
export type Cause = (question: Question) => Answer | null;
