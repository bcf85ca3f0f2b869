// The steps that `npm start`, `npm test` and CI share. They run before anything is installed,
// so this file imports nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const BUILD_STAMP = join(ROOT, 'out', '.built');
const BUILD_INPUTS = ['core', 'src', 'typeshed', 'build', 'package.json', 'electron.vite.config.mts'];

/** Runs a command in the checkout and returns its exit code. */
export function run(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (result.error) console.error(`Could not run ${command}: ${result.error.message}`);
  return result.status ?? 1;
}

export function runOrExit(command, args, options) {
  const code = run(command, args, options);
  if (code !== 0) process.exit(code);
}

export function packageFile(path) {
  return join(ROOT, 'node_modules', path);
}

function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

export function installIfNeeded() {
  if (lastChange(packageFile('.package-lock.json')) >= lastChange(join(ROOT, 'package-lock.json'))) return;
  // On Windows npm is a batch file, which only a shell can start.
  runOrExit('npm', ['ci', '--include=dev', '--no-audit', '--no-fund'], {
    shell: process.platform === 'win32',
  });
}

/** `npm install --global` of a git URL, which pre-commit uses, builds in a clone but installs nothing there. */
export function installBuildToolsIfMissing() {
  if (existsSync(packageFile('esbuild'))) return;
  const flags = ['--global=false', '--include=dev', '--no-audit', '--no-fund'];
  runOrExit('npm', ['ci', ...flags], {
    shell: process.platform === 'win32',
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

export function build() {
  // Progress goes to stderr: `npm pack` builds first, and its stdout is the tarball's name.
  const options = { stdio: ['ignore', process.stderr, process.stderr] };
  runOrExit(process.execPath, ['build/build-cli.mjs'], options);
  const vite = packageFile('electron-vite/bin/electron-vite.js');
  runOrExit(process.execPath, [vite, 'build', '--logLevel', 'warn'], options);
  runOrExit(process.execPath, ['build/licenses.mjs'], options);
  writeFileSync(BUILD_STAMP, '');
}

export function buildIfNeeded() {
  const built = lastChange(BUILD_STAMP);
  if (!existsSync(BUILD_STAMP) || BUILD_INPUTS.some((input) => lastChange(join(ROOT, input)) > built))
    build();
}
