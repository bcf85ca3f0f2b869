/** The environments that a project could use: those inside it, and those where the usual tools keep theirs. */
import type { Configuration } from '../config/configuration';
import { textAt } from '../config/toml';
import { type Machine, namesIn, readText } from '../files/file-system';
import { ancestorsOf, cacheHome, dataHome } from '../files/paths';
import { normalizeName } from './distributions';
import { type PythonEnvironment, readEnvironment } from './python-environment';
import { uvScriptEnvironment } from './uv-scripts';

// prettier-ignore
export type EnvironmentTool =
  | 'venv' | 'uv' | 'Poetry' | 'Hatch' | 'PDM' | 'Pipenv' | 'virtualenvwrapper' | 'pixi' | 'conda' | 'pyenv' | 'tox' | 'nox';

export interface FoundEnvironment extends PythonEnvironment {
  readonly tool: EnvironmentTool;
  /** Its place, its name or a file of the project ties it to this project. */
  readonly isRelated: boolean;
}

interface Place {
  readonly path: string;
  readonly tool: EnvironmentTool;
  readonly isRelated: boolean;
}

/** Folders of a project that hold one environment in each subfolder. */
const HOLDERS: Readonly<Record<string, EnvironmentTool>> = {
  '.pixi/envs': 'pixi',
  '.hatch': 'Hatch',
  '.direnv': 'venv',
  '.venvs': 'venv',
  '.envs': 'venv',
  envs: 'venv',
  '.tox': 'tox',
  '.nox': 'nox',
};

const CONDA_INSTALLATIONS = ['.conda', 'miniconda3', 'anaconda3', 'miniforge3', 'mambaforge', 'micromamba'];

class Places {
  private readonly root: string;
  /** What the tools may call this project. */
  private readonly names: readonly string[];

  constructor(
    private readonly machine: Machine,
    private readonly configuration: Configuration,
  ) {
    const { root, pyproject } = configuration.project;
    const declared = [['project'], ['tool', 'poetry']].flatMap(
      (table) => textAt(pyproject?.table, ...table, 'name') ?? [],
    );
    this.root = root;
    this.names = [...declared, machine.fs.paths.basename(root)].map(normalizeName);
  }

  all(): Place[] {
    return [...this.inProject(), ...this.namedAfterProject(), ...this.conda(), ...this.installations()];
  }

  private inProject(): Place[] {
    const { root, machine } = this;
    const { paths } = machine.fs;
    const related =
      (tool: EnvironmentTool) =>
      (path: string): Place => ({ path, tool, isRelated: true });
    const looksLikeOne = (path: string): boolean =>
      ['pyvenv.cfg', 'conda-meta'].some((name) => machine.fs.list(path)?.has(name));
    const above = ancestorsOf(paths, root)
      .slice(1)
      .map((folder) => paths.join(folder, '.venv'));
    const named = (tool: EnvironmentTool, path: string | undefined): Place[] =>
      path ? [related(tool)(paths.resolve(root, path))] : [];
    return [
      ...this.children(root).filter(looksLikeOne).map(related('venv')),
      ...named('uv', machine.variables.UV_PROJECT_ENVIRONMENT),
      ...named('PDM', this.projectFile('.pdm-python').trim()),
      ...named('venv', machine.variables.VIRTUAL_ENV),
      ...Object.entries(HOLDERS).flatMap(([holder, tool]) => this.children(root, holder).map(related(tool))),
      ...above.filter(looksLikeOne).map(related('venv')),
    ];
  }

  private namedAfterProject(): Place[] {
    const { machine } = this;
    const { variables, home, platform, fs } = machine;
    const isWindows = platform === 'win32';
    const isOurs = (path: string): boolean => {
      const name = normalizeName(fs.paths.basename(path));
      // The tools add a hash and perhaps a version. Without that test, `shop` would take `shop-admin`'s.
      const stem = fs.paths.basename(path).replace(/-[\w+-]{8}(?:-(?:py|python)?\d\.\d+t?)?$/, '');
      return this.names.some((own) => own === name || own === normalizeName(stem));
    };
    const ours = (tool: EnvironmentTool, ...folder: string[]): Place[] =>
      this.children(...folder)
        .filter(isOurs)
        .map((path) => ({ path, tool, isRelated: true }));
    const poetryCache =
      variables.POETRY_CACHE_DIR ?? fs.paths.join(cacheHome(machine), 'pypoetry', isWindows ? 'Cache' : '');
    const hatch = ours(
      'Hatch',
      variables.HATCH_DATA_DIR ?? fs.paths.join(dataHome(machine), 'hatch'),
      'env',
      'virtual',
    );
    const script = this.configuration.project.script;
    const forScripts = script ? [uvScriptEnvironment(machine, script.file)] : [];
    return [
      ...forScripts.map((path): Place => ({ path, tool: 'uv', isRelated: true })),
      ...ours('Poetry', variables.POETRY_VIRTUALENVS_PATH ?? fs.paths.join(poetryCache, 'virtualenvs')),
      // Hatch has a folder for each checkout of the project, and in it one for each environment.
      ...hatch.flatMap((place) =>
        this.children(place.path).flatMap((checkout) =>
          this.children(checkout).map((path) => ({ ...place, path })),
        ),
      ),
      ...ours('PDM', dataHome(machine), 'pdm', isWindows ? 'pdm' : '', 'venvs'),
      ...ours('Pipenv', dataHome({ ...machine, platform: 'linux' }), 'virtualenvs'),
      ...ours('virtualenvwrapper', variables.WORKON_HOME ?? fs.paths.join(home, '.virtualenvs')),
    ];
  }

  private conda(): Place[] {
    const { fs, home } = this.machine;
    const declared = /^name: *["']?([^\s"'#]+)/m.exec(
      this.projectFile('environment.yml') + this.projectFile('environment.yaml'),
    )?.[1];
    const listed = (readText(fs, fs.paths.join(home, '.conda', 'environments.txt')) ?? '').split(/\r?\n/);
    const usual = CONDA_INSTALLATIONS.flatMap((name) => [
      ...this.children(home, name, 'envs'),
      fs.paths.join(home, name),
    ]);
    return [...listed.filter((path) => fs.paths.isAbsolute(path)), ...usual].map((path) => {
      const name = fs.paths.basename(path);
      return {
        path,
        tool: 'conda',
        isRelated: name === declared || this.names.includes(normalizeName(name)),
      };
    });
  }

  private installations(): Place[] {
    const { machine } = this;
    const { paths } = machine.fs;
    const pyenv =
      machine.variables.PYENV_ROOT ??
      paths.join(machine.home, '.pyenv', machine.platform === 'win32' ? 'pyenv-win' : '');
    const pinned = this.projectFile('.python-version').split(/\s+/);
    const isPinned = (name: string): boolean =>
      pinned.some((pin) => name === pin || name.startsWith(`${pin}.`));
    const uvData =
      machine.platform === 'win32'
        ? (machine.variables.APPDATA ?? machine.home)
        : dataHome({ ...machine, platform: 'linux' });
    return [
      ...this.children(pyenv, 'versions').map((path): Place => ({
        path,
        tool: 'pyenv',
        isRelated: isPinned(paths.basename(path)),
      })),
      ...this.children(uvData, 'uv', 'python').map((path): Place => ({ path, tool: 'uv', isRelated: false })),
    ];
  }

  private children(...parts: string[]): string[] {
    const { fs } = this.machine;
    const folder = fs.paths.resolve(this.root, ...parts);
    return namesIn(fs, folder, 'directory').map((name) => fs.paths.join(folder, name));
  }

  private projectFile(name: string): string {
    return readText(this.machine.fs, this.machine.fs.paths.join(this.root, name)) ?? '';
  }
}

/** The usable ones, each once, with those that are tied to the project first. */
export function discoverEnvironments(machine: Machine, configuration: Configuration): FoundEnvironment[] {
  const found = new Map<string, FoundEnvironment>();
  const places = new Places(machine, configuration)
    .all()
    .sort((a, b) => Number(b.isRelated) - Number(a.isRelated));
  for (const { path, tool, isRelated } of places) {
    const environment = readEnvironment(machine, path);
    const identity = machine.fs.realPath(environment.prefix);
    if (environment.fault === null && !found.has(identity))
      found.set(identity, { ...environment, tool, isRelated });
  }
  return [...found.values()];
}
