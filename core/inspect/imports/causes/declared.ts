/** Which declared dependency holds a module, and whether the environment has it. */
import { DEFAULT_PYTHON_VERSION } from '../../../config/schema';
import {
  allDependencies,
  broughtByExtras,
  type Declarations,
  type Dependency,
  FILE_ROLES,
  type Fit,
  isDefaultPart,
  keepsOut,
  type MarkerEnvironment,
  readDeclarations,
  roleOfFile,
} from '../../../environment/dependencies';
import {
  type Distribution,
  installedDistributions,
  modulesOfDistribution,
  normalizeName,
} from '../../../environment/distributions';
import { type InstallSite, isInConflict } from '../../../environment/install';
import type { ChosenEnvironment } from '../../../environment/selection';
import { pinnedVersion } from '../../../environment/pinned-version';
import { ancestorsOf, isInside } from '../../../files/paths';
import { fileBelow, isPackageFolder } from '../../../modules/search-paths';
import { outermostRoot } from '../../../project/setup';
import type { Evidence } from './evidence';
import { once, remembered } from './memo';

export interface Provider extends Fit {
  /** Of all the places that name the distribution, the one that is easiest to install. */
  readonly dependency: Dependency;
  readonly installed: Distribution | null;
  /** Wherever it is named, a marker keeps it out of the environment. */
  readonly isKeptOut: boolean;
  /** For a member of the workspace: the folder that holds the module. */
  readonly memberRoot: string | null;
}

const MANIFESTS = [
  'pyproject.toml',
  'setup.py',
  'setup.cfg',
  'Pipfile',
  'pixi.toml',
  'environment.yml',
  'requirements.txt',
];
const UNPUBLISHED = /^(tests?|testing|docs?|scripts|examples?|benchmarks?)$/;

function compareRanks(a: readonly number[], b: readonly number[]): number {
  return a.map((value, position) => value - b[position]).find(Boolean) ?? 0;
}

export class DeclaredDependencies {
  constructor(private readonly evidence: Evidence) {}

  readonly declarationsOf = remembered((project: string): Declarations => {
    const known = this.read.find(({ manifests }) => manifests.some(({ folder }) => folder === project));
    const declarations = known ?? readDeclarations(this.evidence.setup.machine.fs, project);
    if (!known) this.read.push(declarations);
    return declarations;
  });

  /** The members of a workspace share one. */
  private readonly read: Declarations[] = [];

  /**
   * The environment to install into. The Python on the `PATH` counts only when it has most of what the
   * project needs, as in a container: elsewhere it is the system's, and no place for a project's packages.
   */
  readonly ownEnvironment = once((): ChosenEnvironment | null => {
    const { environment, root } = this.evidence.setup;
    if (environment === null || environment.fault !== null) return null;
    if (environment.origin !== 'PATH' || environment.isVirtual) return environment;
    const declared = this.declarationsOf(root).manifests.flatMap(({ dependencies }) => dependencies);
    const needed = [...new Set(declared.filter(({ part }) => part === null).map(({ name }) => name))];
    return needed.filter((name) => this.installed(name)).length > (needed.length * 3) / 4
      ? environment
      : null;
  });

  /** Where there is no environment yet, the Python that a new one is likely to have. */
  readonly markerEnvironment = once((): MarkerEnvironment => {
    const { machine, root, version } = this.evidence.setup;
    const likely = (): number =>
      pinnedVersion(machine.fs, root)?.value ?? Math.max(version.value, DEFAULT_PYTHON_VERSION);
    return { version: this.ownEnvironment()?.version ?? likely(), platform: machine.platform };
  });

  readonly site = once((): InstallSite => {
    const { setup } = this.evidence;
    const { fs } = setup.machine;
    const environment = this.ownEnvironment();
    const real = environment && fs.realPath(environment.prefix);
    return {
      machine: setup.machine,
      folder: outermostRoot(setup),
      project: setup.root,
      environment,
      keeper: this.evidence.environments().find(({ prefix }) => fs.realPath(prefix) === real)?.tool ?? null,
      distributions: environment ? this.evidence.distributions() : [],
      declarationsOf: this.declarationsOf,
    };
  });

  declaresAnything(): boolean {
    return this.declarationsOf(this.evidence.setup.root).manifests.some(
      ({ dependencies }) => dependencies.length > 0,
    );
  }

  /** Those that the project itself names, that a plain install brings, and that the environment lacks. */
  readonly missing = once((): Dependency[] => {
    const { root } = this.evidence.setup;
    const own = this.declarationsOf(root).manifests.find(({ folder }) => folder === root)?.dependencies ?? [];
    const isUsual = ({ part, file }: Dependency): boolean =>
      part === null && this.evidence.setup.machine.fs.paths.dirname(file) === root;
    return own.filter((each) => isUsual(each) && !this.isKeptOut(each) && !this.installed(each.name));
  });

  /** With no lock file, nothing tells what a dependency that is not installed would bring in. */
  readonly mayBringMore = once((): boolean => {
    const { lock, manifests } = this.declarationsOf(this.evidence.setup.root);
    const isAbsent = (each: Dependency): boolean => !this.isKeptOut(each) && !this.installed(each.name);
    return lock === null && manifests.some(({ dependencies }) => dependencies.some(isAbsent));
  });

  /** The distribution that most likely holds a module. `takenNames` tell the parts of a namespace apart. */
  providerOf(module: string, importer: string | null, takenNames: () => readonly string[]): Provider | null {
    const search = this.searchFor(importer);
    const whole = search.providerOf(module);
    const mayBeNamespace = whole?.depth === 0 || (whole?.isGuess !== false && search.hasNamesBelow(module));
    if (!mayBeNamespace) return whole;
    const names = takenNames();
    const depth = module.split('.').length;
    const parts = names
      .flatMap((name) => search.providerOf(`${module}.${name}`) ?? [])
      .filter((part) => part.depth > depth);
    return (
      parts.find(({ installed }) => !installed) ??
      parts.at(0) ??
      (whole?.depth === 0 && names.length > 0 ? null : whole)
    );
  }

  private readonly installedByName = once(
    () => new Map(this.evidence.distributions().map((each) => [each.name, each])),
  );

  private installed(name: string): Distribution | null {
    return this.installedByName().get(name) ?? null;
  }

  private readonly failsMarker = remembered((marker: string | null) =>
    keepsOut(marker, this.markerEnvironment()),
  );

  private isKeptOut({ marker }: Dependency): boolean {
    return this.failsMarker(marker);
  }

  private readonly isContested = remembered((dependency: Dependency) =>
    isInConflict(this.site(), dependency),
  );

  /** The nearest first. A nested project may rely on what the one around it declares. */
  private projectsAround(importer: string | null): string[] {
    const { setup } = this.evidence;
    const { fs } = setup.machine;
    const top = outermostRoot(setup);
    const inside = ancestorsOf(fs.paths, importer ?? setup.root).filter(
      (folder) => isInside(fs.paths, top, folder) && MANIFESTS.some((name) => fs.list(folder)?.has(name)),
    );
    return [...new Set([...inside, setup.root])];
  }

  /** Where there is no lock, only what is installed tells what an extra brings in. */
  private readonly dependenciesOf = remembered((declarations: Declarations) => {
    const { fs } = this.evidence.setup.machine;
    const environment = this.markerEnvironment();
    const known = allDependencies(declarations, environment);
    const brought = (declarations.lock ? [] : known).flatMap((dependency) => {
      const installed = this.installed(dependency.name);
      return installed ? broughtByExtras(fs, dependency, installed, environment) : [];
    });
    return [...known, ...brought];
  });

  private readonly searchFor = remembered((importer: string | null) =>
    this.searchFrom(this.projectsAround(importer).join('\0')),
  );

  private readonly searchFrom = remembered((joined: string) => {
    const projects = joined.split('\0');
    const all = [...new Set(projects.map(this.declarationsOf))];
    const byName = new Map<string, Dependency[]>();
    for (const dependency of all.flatMap(this.dependenciesOf)) {
      const named = byName.get(dependency.name) ?? [];
      byName.set(dependency.name, named);
      named.push(dependency);
    }
    const members = new Map(
      all.flatMap(({ manifests }) => manifests.map(({ name, folder }) => [name, folder])),
    );
    // A lock file has hundreds of names and a project thousands of imports, so most pairs are ruled out at once.
    const candidatesFor = remembered((top: string) =>
      [...byName].filter(([name]) => members.has(name) || this.mayHold(name, top)),
    );
    const easiestOf = remembered((dependencies: Dependency[]) => this.easiest(dependencies, projects));
    const providerOf = (module: string): Provider | null => {
      const providers = candidatesFor(module.split('.')[0]).flatMap(([name, dependencies]) => {
        const folder = members.get(name);
        const memberRoot = folder === undefined ? null : this.rootInMember(folder, name, module);
        const byFiles = memberRoot === null ? null : { depth: 1, isGuess: false };
        const fit = folder === undefined ? this.fit(name, module) : byFiles;
        if (fit === null) return [];
        const dependency = easiestOf(dependencies);
        return [
          {
            ...fit,
            dependency,
            memberRoot,
            installed: this.installed(name),
            isKeptOut: this.isKeptOut(dependency),
          },
        ];
      });
      // `mcp.types` is a module of `mcp`, though `mcp-types` is declared too: that one holds `mcp_types`.
      const isOwner = ({ dependency, installed, isKeptOut }: Provider): boolean =>
        !installed && !isKeptOut && dependency.name === normalizeName(module.split('.')[0]);
      const rank = ({ depth, isGuess, installed, dependency }: Provider): number[] => [
        -depth,
        Number(isGuess),
        Number(installed !== null && !this.holds(installed, module)),
        Number(installed === null),
        ...this.effortOf(dependency, projects),
      ];
      const best = providers.sort((a, b) => compareRanks(rank(a), rank(b))).at(0) ?? null;
      return (best?.depth === 2 && !best.installed ? providers.find(isOwner) : null) ?? best;
    };
    return {
      providerOf: remembered(providerOf),
      hasNamesBelow: remembered((module: string) =>
        [...byName.keys()].some((name) => name.startsWith(`${normalizeName(module)}-`)),
      ),
    };
  });

  private readonly modulesOf = remembered((distribution: Distribution) =>
    modulesOfDistribution(this.evidence.setup.machine.fs, distribution),
  );

  private holds(distribution: Distribution, module: string): boolean {
    return this.modulesOf(distribution).includes(module.split('.')[0]);
  }

  /** A copy in any environment of this machine says what a distribution holds. */
  private readonly knownCopies = once(() => {
    const { fs } = this.evidence.setup.machine;
    const copies = this.evidence
      .environments()
      .flatMap((environment) => installedDistributions(fs, environment));
    return new Map(copies.map((copy) => [copy.name, copy]));
  });

  private mayHold(name: string, top: string): boolean {
    const copy = this.knownCopies().get(name);
    return this.evidence.moduleNames().mayFit(name, top) || (copy !== undefined && this.holds(copy, top));
  }

  private fit(name: string, module: string): Fit | null {
    const fit = this.evidence.moduleNames().fit(name, module);
    const copy = fit === null || fit.isGuess ? this.knownCopies().get(name) : undefined;
    if (copy === undefined || this.modulesOf(copy).length === 0) return fit;
    if (!this.holds(copy, module)) return null;
    // Metadata tells only top-level names, which the distributions of a namespace such as `google` share.
    const { fs } = this.evidence.setup.machine;
    const folder = fs.paths.join(copy.folder, '..', module.split('.')[0]);
    return fs.kindOf(folder) === 'directory' && !isPackageFolder(fs, folder)
      ? fit
      : { depth: 1, isGuess: false };
  }

  /** A member's files are at hand, so they say what it holds. */
  private rootInMember(member: string, name: string, module: string): string | null {
    const { fs } = this.evidence.setup.machine;
    const [top] = module.split('.');
    const isNamedSo = normalizeName(top) === name;
    const holdsModule = (folder: string): boolean =>
      fileBelow(fs, folder, module) !== null ||
      (isNamedSo && fs.kindOf(fs.paths.join(folder, ...module.split('.'))) === 'directory');
    const inner = ['src', 'python'].map((each) => fs.paths.join(member, each)).find(holdsModule);
    const isPublished =
      isNamedSo || (!UNPUBLISHED.test(top) && isPackageFolder(fs, fs.paths.join(member, top)));
    return inner ?? (isPublished && holdsModule(member) ? member : null);
  }

  private easiest(dependencies: readonly Dependency[], projects: readonly string[]): Dependency {
    const ranked = dependencies.map((dependency) => ({
      dependency,
      effort: this.effortOf(dependency, projects),
    }));
    return ranked.reduce((best, each) => (compareRanks(each.effort, best.effort) < 0 ? each : best))
      .dependency;
  }

  /** Smaller is better: what installs at all, what the usual command installs, what lies near the importer. */
  private effortOf(dependency: Dependency, projects: readonly string[]): number[] {
    const { folder, part, through, installer } = dependency;
    const { paths } = this.evidence.setup.machine.fs;
    const declarations = this.declarationsOf(folder);
    const distance = projects.findIndex((project) => this.declarationsOf(project) === declarations);
    return [
      Number(this.isKeptOut(dependency)),
      Number(part !== null && this.isContested(dependency)),
      Number(installer === 'hatch' || installer === 'tox'),
      distance,
      Number(installer !== 'package'),
      installer === 'requirements' ? FILE_ROLES.indexOf(roleOfFile(paths, dependency)) : 0,
      Number(!isDefaultPart(declarations, part)),
      Number(!projects.includes(folder)),
      Number(through !== null),
      Number(part !== null),
    ];
  }
}
