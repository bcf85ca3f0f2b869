/** What every cause is asked, and what it answers. */
import type { Dependency } from '../../../environment/dependencies';
import type { FileSystem } from '../../../files/file-system';
import type { Candidate } from '../../../modules/module-search';
import type { ResolutionTrace } from '../../../modules/resolver';
import { fileBelow } from '../../../modules/search-paths';
import { type ProjectSetup, showPath } from '../../../project/setup';
import type { PythonVersion } from '../../../syntax/python-version';
import { allowImport, type EditFix, type Fix } from '../fixes';
import type { Provider } from './declared';
import type { Evidence } from './evidence';
import { once } from './memo';
import { namesTakenFrom } from './python-files';

/** Why is this module not found? It may also be found as a bare folder that stands in for the real one. */
export class Question {
  readonly setup: ProjectSetup;
  readonly fs: FileSystem;
  readonly trace: ResolutionTrace;
  readonly parts: readonly string[];
  /** How many leading parts of the name do resolve. */
  readonly resolvedParts: number;
  /** The deepest package or module on the way that does resolve. */
  readonly reached: Candidate | null;

  constructor(
    readonly evidence: Evidence,
    readonly module: string,
    readonly importer: string | null,
  ) {
    const { setup } = evidence;
    this.setup = setup;
    this.fs = setup.machine.fs;
    this.trace = setup.resolver.trace(module, importer);
    this.parts = module.split('.');
    const found = this.parts
      .slice(0, -1)
      .map((_, last) => setup.resolver.locate(this.prefix(last + 1), importer));
    this.resolvedParts = found.findLastIndex((candidate) => candidate !== null) + 1;
    this.reached = found[this.resolvedParts - 1] ?? null;
  }

  /** The first parts of the name. */
  prefix(count: number): string {
    return this.parts.slice(0, count).join('.');
  }

  /** The name up to its first part that is missing. */
  get missing(): string {
    return this.prefix(this.resolvedParts + 1);
  }

  /** A regular package on the way is found first, so no further search path could add the module. */
  get isBlocked(): boolean {
    return Boolean(this.reached?.file) && this.reached?.searchPath.origin !== 'ancestor';
  }

  /** The folders in which the first missing part was looked for. */
  get searchedFolders(): string[] {
    const probes = this.trace.probes.filter(({ module }) => module === this.missing);
    return [...new Set(probes.map(({ stem }) => this.fs.paths.dirname(stem)))];
  }

  /** A path in backticks, as the user knows it. */
  show(path: string): string {
    return `\`${showPath(this.setup, path)}\``;
  }

  fileBelow(folder: string): string | null {
    return fileBelow(this.fs, folder, this.module);
  }

  /** Whether a find under other search paths is more than there is now. */
  isImprovedBy(found: Candidate | null): boolean {
    return found !== null && (found.file !== null || this.trace.winner === null);
  }

  /** For the missing package and all below it. */
  allow(): EditFix {
    return allowImport(`${this.missing}.**`);
  }

  /** The file whose text shows how the module is used. */
  get witness(): string | null {
    return this.importer ?? this.evidence.someImporterOf(this.module);
  }

  /** The names that the importer takes from the module. */
  readonly takenNames = once((): readonly string[] => {
    const { witness } = this;
    const tree = witness === null ? null : this.evidence.treeOf(witness);
    return tree ? namesTakenFrom(tree, this.module) : [];
  });

  /** Whether a file has all that the importer takes from the module. Null when it takes nothing. */
  isSatisfiedBy(file: string): boolean | null {
    const taken = this.takenNames();
    if (taken.length === 0) return null;
    const { names } = this.evidence.contentsOf(file);
    const folder = /[\\/]__init__\.pyi?$/.test(file) ? this.fs.paths.dirname(file) : null;
    return taken.every(
      (name) => names.has(name) || (folder !== null && fileBelow(this.fs, folder, name) !== null),
    );
  }

  /** The declared distribution that holds the module. */
  readonly provider = once((): Provider | null =>
    this.evidence.declared().providerOf(this.module, this.importer, this.takenNames),
  );

  /** The same, unless it is installed. A package that is there is installed, even if it left no metadata. */
  get missingProvider(): Provider | null {
    const provider = this.provider();
    const isPresent = provider !== null && this.isBlocked && this.resolvedParts >= provider.depth;
    return provider?.installed || isPresent ? null : provider;
  }

  get pathAdditions(): readonly { path: string; by: string }[] {
    return this.witness === null ? [] : this.evidence.pathAdditions(this.witness);
  }
}

/** What would cure an import, in a form in which the cures of many can be joined. */
export interface Needs {
  readonly dependency?: Dependency;
  /** A distribution of stubs. */
  readonly stubs?: string;
  readonly root?: string;
  /** The oldest Python that has it. */
  readonly version?: PythonVersion;
}

export interface Answer {
  /** A sentence or two that name the evidence. Text between backticks is code. */
  readonly summary: string;
  /** The best first: installing, then editing settings, and allowing last. */
  readonly fixes: readonly Fix[];
  /** What is missing, where that is not the module itself: a distribution, a root, a project. */
  readonly subject?: string;
  readonly needs?: Needs;
}

/** Null when the evidence does not point to this cause. */
export type Cause = (question: Question) => Answer | null;
