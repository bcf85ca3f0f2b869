import { type FileSystem, readText } from '../files/file-system';
import { ancestorsOf } from '../files/paths';
import type { PythonVersion } from '../syntax/python-version';
import { versionIn } from './python-environment';

/** The version in the nearest `.python-version` at or above a folder, which pyenv and uv obey. */
export function pinnedVersion(fs: FileSystem, folder: string): { value: PythonVersion; file: string } | null {
  for (const above of ancestorsOf(fs.paths, folder)) {
    const file = fs.paths.join(above, '.python-version');
    const value = versionIn(readText(fs, file) ?? '', /^(?:[a-z]+[-@]?)?(3)\.(\d{1,2})\b/m);
    if (value !== null) return { value, file };
  }
  return null;
}
