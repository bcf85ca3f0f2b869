import type { PlatformPath } from 'node:path';
import type { Machine } from './file-system';

/** A quick `join` for a normalized folder and one plain name. */
export function childOf(paths: PlatformPath, folder: string, name: string): string {
  return folder.endsWith(paths.sep) ? folder + name : folder + paths.sep + name;
}

function startsWith({ sep }: PlatformPath, path: string, start: string): boolean {
  if (path.startsWith(start)) return true;
  return sep === '\\' && path.slice(0, start.length).toLowerCase() === start.toLowerCase();
}

/** Whether `path` is `folder` or lies below it. Both are normalized. On Windows, letter case does not count. */
export function isInside(paths: PlatformPath, folder: string, path: string): boolean {
  if (!startsWith(paths, path, folder)) return false;
  return path.length === folder.length || path[folder.length] === paths.sep || folder.endsWith(paths.sep);
}

/** The names that lead from `folder` down to `path`, or null when it lies elsewhere. */
export function namesBelow(paths: PlatformPath, folder: string, path: string): string[] | null {
  if (!isInside(paths, folder, path)) return null;
  const rest = path.slice(folder.length + (folder.endsWith(paths.sep) ? 0 : 1));
  return rest === '' ? [] : rest.split(paths.sep);
}

/** The path itself, then each folder above it. */
export function ancestorsOf(paths: PlatformPath, path: string): string[] {
  const found = [path];
  for (let parent = paths.dirname(path); parent !== found.at(-1); parent = paths.dirname(parent))
    found.push(parent);
  return found;
}

/** A path as people read it: relative, with `/`, when it is inside `folder`, and else in full. */
export function shownFrom(paths: PlatformPath, folder: string, path: string): string {
  const names = namesBelow(paths, folder, path);
  return names === null ? path : names.join('/') || '.';
}

/** Resolves a path from a setting, which may start with `~` and name variables as `$NAME` or `${NAME}`. */
export function expandPath({ fs, home, variables }: Machine, base: string, path: string): string {
  const expanded = path
    .replace(/^~(?=$|[\\/])/, () => home)
    .replace(/\$(?:(\w+)|\{(\w+)\})/g, (text, bare?: string, braced?: string) => {
      return variables[bare ?? braced ?? ''] ?? text;
    });
  return fs.paths.resolve(base, expanded);
}

function folderFrom(machine: Machine, variable: string, ...belowHome: string[]): string {
  const { paths } = machine.fs;
  const value = machine.variables[variable];
  return value && paths.isAbsolute(value) ? value : paths.join(machine.home, ...belowHome);
}

/** Where command-line tools keep a user's settings. */
export function configHome(machine: Machine): string {
  return machine.platform === 'win32'
    ? folderFrom(machine, 'APPDATA', 'AppData', 'Roaming')
    : folderFrom(machine, 'XDG_CONFIG_HOME', '.config');
}

export function cacheHome(machine: Machine): string {
  if (machine.platform === 'win32') return folderFrom(machine, 'LOCALAPPDATA', 'AppData', 'Local');
  const usual = machine.platform === 'darwin' ? ['Library', 'Caches'] : ['.cache'];
  return folderFrom(machine, 'XDG_CACHE_HOME', ...usual);
}

export function dataHome(machine: Machine): string {
  if (machine.platform === 'win32') return folderFrom(machine, 'LOCALAPPDATA', 'AppData', 'Local');
  const usual = machine.platform === 'darwin' ? ['Library', 'Application Support'] : ['.local', 'share'];
  return folderFrom(machine, 'XDG_DATA_HOME', ...usual);
}
