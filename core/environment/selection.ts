/** Which environment a project uses. */
import type { Configuration } from '../config/configuration';
import type { Origin } from '../config/origin';
import type { Machine } from '../files/file-system';
import { ancestorsOf, expandPath } from '../files/paths';
import { installedDistributions } from './distributions';
import { type PythonEnvironment, readEnvironment } from './python-environment';
import { uvScriptEnvironment } from './uv-scripts';
import { uvWorkspaceOf } from './uv-workspace';

export interface ChosenEnvironment extends PythonEnvironment {
  /** The setting that names it, or how it was found. */
  readonly origin: Origin | 'VIRTUAL_ENV' | 'CONDA_PREFIX' | '.venv' | 'PATH' | 'uv';
}

function isCondaBase({ fs, variables }: Machine, prefix: string): boolean {
  const { _CONDA_ROOT: root, CONDA_DEFAULT_ENV: name } = variables;
  if (root) return fs.paths.resolve(root) === fs.paths.resolve(prefix);
  // A named environment lives in a folder of its name; the base one does not.
  return (name === 'base' || name === 'root') && fs.paths.basename(prefix) !== name;
}

function pythonOnPath(machine: Machine): PythonEnvironment | null {
  const { fs, variables, platform } = machine;
  const folders = (variables.PATH ?? '')
    .split(fs.paths.delimiter)
    .filter((path) => fs.paths.isAbsolute(path));
  for (const name of ['python3', 'python']) {
    for (const folder of folders) {
      const file = fs.paths.join(folder, platform === 'win32' ? `${name}.exe` : name);
      const environment = fs.kindOf(file) === 'file' ? readEnvironment(machine, file) : null;
      if (environment?.fault === null) return environment;
    }
  }
  return null;
}

function usable(environment: PythonEnvironment): PythonEnvironment | null {
  return environment.fault === null ? environment : null;
}

/** The members of a uv workspace share the `.venv` at its root, which `uv run` would activate. */
function workspaceEnvironment(machine: Machine, project: string): PythonEnvironment | null {
  const { fs } = machine;
  const hasOneAbove = ancestorsOf(fs.paths, fs.paths.dirname(project)).some(
    (folder) => fs.kindOf(fs.paths.join(folder, '.venv')) === 'directory',
  );
  const workspace = hasOneAbove ? uvWorkspaceOf(fs, project) : null;
  return workspace && usable(readEnvironment(machine, fs.paths.join(workspace.root, '.venv')));
}

/** The `.venv` in the project's folder, or in one above it up to `outermost`. */
function dotVenv(machine: Machine, root: string, outermost: string): PythonEnvironment | null {
  const { fs } = machine;
  const folders = ancestorsOf(fs.paths, root);
  const holder = folders.slice(0, Math.max(folders.indexOf(outermost), 0) + 1).find((folder) => {
    const entry = fs.list(folder)?.get('.venv');
    return entry !== undefined && entry.kind !== 'file';
  });
  return holder === undefined ? null : readEnvironment(machine, fs.paths.join(holder, '.venv'));
}

/** A script does not get the project's inactive `.venv`, unless ty is installed there: ty uses the environment that it runs from. */
function isPassedOverToday(
  { fs }: Machine,
  environment: PythonEnvironment,
  origin: ChosenEnvironment['origin'],
  isForScript: boolean,
): boolean {
  if (origin === 'CONDA_PREFIX') return environment.fault !== null;
  return (
    origin === '.venv' &&
    isForScript &&
    !installedDistributions(fs, environment).some(({ name }) => name === 'ty')
  );
}

/**
 * The result may be broken; its `fault` then says how. A project nested in `outermost` prefers a `.venv`
 * of its own to the activated environment, and otherwise shares the nearest one above.
 */
export function chooseEnvironment(
  machine: Machine,
  configuration: Configuration,
  outermost: string = configuration.project.root,
): ChosenEnvironment | null {
  const { root, script } = configuration.project;
  const setting = configuration.settings.text('environment.python');
  if (setting) {
    const path = expandPath(machine, setting.origin.source.base, setting.value);
    return { ...readEnvironment(machine, path), origin: setting.origin };
  }
  const { VIRTUAL_ENV: virtual, CONDA_PREFIX: conda } = machine.variables;
  const at = (path: string): PythonEnvironment =>
    readEnvironment(machine, machine.fs.paths.resolve(machine.cwd, path));
  const steps: [ChosenEnvironment['origin'], () => PythonEnvironment | null][] = [
    ['uv', () => script && usable(at(uvScriptEnvironment(machine, script.file)))],
    ['.venv', () => (outermost === root ? null : dotVenv(machine, root, root))],
    ['VIRTUAL_ENV', () => (virtual ? at(virtual) : null)],
    ['CONDA_PREFIX', () => (conda && !isCondaBase(machine, conda) ? at(conda) : null)],
    ['.venv', () => dotVenv(machine, root, outermost)],
    ['.venv', () => workspaceEnvironment(machine, root)],
    ['CONDA_PREFIX', () => (conda ? at(conda) : null)],
    ['PATH', () => pythonOnPath(machine)],
  ];
  let stray: ChosenEnvironment | null = null;
  for (const [origin, find] of steps) {
    const environment = find();
    if (environment === null) continue;
    if (configuration.edition.isToday && isPassedOverToday(machine, environment, origin, script !== null))
      continue;
    if (origin !== '.venv' || environment.isVirtual || environment.fault === null)
      return { ...environment, origin };
    stray = { ...environment, origin };
  }
  return stray;
}
