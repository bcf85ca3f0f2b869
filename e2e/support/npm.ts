import { execFileSync } from 'node:child_process';
import { ROOT, type Folder } from './app';

/** Runs the npm on the PATH, and returns the last line that it printed. */
export function npm(cwd: string, ...args: string[]) {
  const output = execFileSync('npm', ['--loglevel=error', ...args], { cwd, encoding: 'utf8' });
  return output.trim().split('\n').at(-1)!;
}

/** Packs the checkout into the folder, and returns the tarball's path. */
export function packInto(folder: Folder) {
  return folder.path(npm(ROOT, 'pack', '--silent', '--pack-destination', folder.root));
}
