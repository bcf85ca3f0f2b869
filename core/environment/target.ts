/** The Python version and platform that a project is checked for. */
import type { Configuration } from '../config/configuration';
import type { Origin } from '../config/origin';
import { DEFAULT_PYTHON_VERSION } from '../config/schema';
import { textAt } from '../config/toml';
import type { Machine } from '../files/file-system';
import type { PythonVersion } from '../syntax/python-version';
import { type PythonEnvironment, versionIn } from './python-environment';

export interface TargetVersion {
  readonly value: PythonVersion;
  /** A setting or `requires-python`; a script's header; the environment; or nothing at all. */
  readonly origin: Origin | 'script' | 'environment' | 'default';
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

export function targetVersion(
  configuration: Configuration,
  environment: PythonEnvironment | null,
): TargetVersion {
  const setting = configuration.settings.text('environment.python-version');
  if (setting) return { value: versionIn(setting.value) ?? DEFAULT_PYTHON_VERSION, origin: setting.origin };
  const { pyproject, root } = configuration.project;
  const required = lowestVersion(textAt(pyproject?.table, 'project', 'requires-python') ?? '');
  if (pyproject && required !== null) {
    const source = {
      kind: 'project',
      file: pyproject.file,
      text: pyproject.text,
      prefix: [],
      base: root,
    } as const;
    return { value: required, origin: { source, key: ['project', 'requires-python'] } };
  }
  if (environment?.version) return { value: environment.version, origin: 'environment' };
  return { value: DEFAULT_PYTHON_VERSION, origin: 'default' };
}

/** A value of `sys.platform`, or null for `all`. */
export function targetPlatform({ platform }: Machine, configuration: Configuration): string | null {
  const own = ['win32', 'darwin', 'android', 'ios'].includes(platform) ? platform : 'linux';
  const value = configuration.settings.text('environment.python-platform')?.value ?? own;
  return value === 'all' ? null : value;
}
