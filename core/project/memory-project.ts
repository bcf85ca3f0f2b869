import { parse as parseToml } from 'smol-toml';
import { memoryMachine } from '../files/memory-file-system';
import { Project } from './project';

export const MEMORY_ROOT = '/project';

const BASE_SETTINGS = 'environment = { python-version = "3.13", python-platform = "linux" }';

/** For tests: a project of files held in memory below `MEMORY_ROOT`. `settings` are texts of a `ty.toml`; later ones win. */
export function memoryProject(
  files: Readonly<Record<string, string>>,
  settings: readonly string[] = [],
  tyVersion?: string,
): Project {
  const options = [BASE_SETTINGS, ...settings].map((text) => parseToml(text));
  return new Project(memoryMachine(files), { folder: MEMORY_ROOT, options, tyVersion });
}
