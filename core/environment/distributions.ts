/** The distributions that are installed in an environment, read from their metadata folders. */
import { type FileSystem, namesIn, readText } from '../files/file-system';
import type { PythonEnvironment } from './python-environment';

export interface Distribution {
  /** Normalized. */
  readonly name: string;
  readonly version: string;
  /** Its `.dist-info` or `.egg-info` folder. */
  readonly folder: string;
}

/** The form in which two spellings of a distribution's name are equal (PEP 503). */
export function normalizeName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, '-');
}

export function installedDistributions(
  fs: FileSystem,
  environment: PythonEnvironment | null,
): Distribution[] {
  return (environment?.sitePackages ?? []).flatMap((site) =>
    namesIn(fs, site, 'directory').flatMap((entry) => {
      const match = /^(.+?)(?:-(\d[^-]*).*)?\.(?:dist|egg)-info$/.exec(entry);
      return match
        ? [{ name: normalizeName(match[1]), version: match[2] ?? '', folder: fs.paths.join(site, entry) }]
        : [];
    }),
  );
}

/** The top-level modules that a distribution installed. */
export function modulesOfDistribution(fs: FileSystem, { folder }: Distribution): string[] {
  const listed = ['top_level.txt', 'RECORD'].map((name) => readText(fs, fs.paths.join(folder, name)) ?? '');
  const names = [...listed.join('\n').matchAll(/^([A-Za-z_]\w*)(?:$|\/|\.(?:[\w-]+\.)?(?:pyi?|so|pyd),)/gm)];
  return [...new Set(names.map(([, name]) => name))].filter((name) => name !== '__pycache__');
}

export const LOCK_FILES = ['uv.lock', 'poetry.lock', 'pdm.lock', 'pylock.toml'];
