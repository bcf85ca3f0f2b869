/** The Python version and platform that a project is checked for. */
import type { Configuration } from '../config/configuration';
import type { TomlFile } from '../config/discovery';
import type { Origin } from '../config/origin';
import { DEFAULT_PYTHON_VERSION, TODAYS_DEFAULT_PYTHON_VERSION } from '../config/schema';
import { textAt } from '../config/toml';
import type { Machine } from '../files/file-system';
import type { PythonVersion } from '../syntax/python-version';
import { type PythonEnvironment, versionIn } from './python-environment';

export interface TargetVersion {
  readonly value: PythonVersion;
  /** A setting or `requires-python`; the environment; or nothing at all. */
  readonly origin: Origin | 'environment' | 'default';
}

/** The oldest version that the stubs describe. */
const OLDEST_INFERRED = 307;

/** The lowest minor version that a requirement such as `>=3.10, <4` allows, or null if it sets no floor. */
export function lowestVersion(requirement: string): PythonVersion | null {
  const floors = requirement.split(',').flatMap((clause) => {
    const match = /^\s*(?:>=?|~=|===?)\s*v?(\d)(?:\.(\d{1,2}))?(?!\d)/.exec(clause);
    return match ? [Number(match[1]) * 100 + Number(match[2] ?? 0)] : [];
  });
  return floors.length === 0 ? null : Math.max(...floors, OLDEST_INFERRED);
}

function requiredVersion(toml: TomlFile | null, key: readonly string[]): TargetVersion | null {
  const value = lowestVersion(textAt(toml?.table, ...key) ?? '');
  if (toml === null || value === null) return null;
  return {
    value,
    origin: { source: { kind: 'project', file: toml.file, text: toml.text, prefix: [], base: '' }, key },
  };
}

export function targetVersion(
  configuration: Configuration,
  environment: PythonEnvironment | null,
): TargetVersion {
  const { pyproject, script } = configuration.project;
  const setting = configuration.settings.text('environment.python-version');
  const configured = setting && {
    value: versionIn(setting.value) ?? DEFAULT_PYTHON_VERSION,
    origin: setting.origin,
  };
  // A script's header outranks the settings of the project around it, but not its own or a flag.
  const source = setting?.origin.source;
  const isScriptsOwn = source?.kind === 'command-line' || source?.file === script?.file;
  const named =
    (isScriptsOwn ? configured : null) ??
    requiredVersion(script, ['requires-python']) ??
    configured ??
    requiredVersion(pyproject, ['project', 'requires-python']);
  if (named) return named;
  if (environment?.version) return { value: environment.version, origin: 'environment' };
  const value = configuration.edition.isToday ? TODAYS_DEFAULT_PYTHON_VERSION : DEFAULT_PYTHON_VERSION;
  return { value, origin: 'default' };
}

/** A value of `sys.platform`, or null for `all`. */
export function targetPlatform({ platform }: Machine, configuration: Configuration): string | null {
  const own = ['win32', 'darwin', 'android', 'ios'].includes(platform) ? platform : 'linux';
  const value = configuration.settings.text('environment.python-platform')?.value ?? own;
  return value === 'all' ? null : value;
}
