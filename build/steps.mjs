// The steps that `npm start`, `npm test` and CI share. They run before anything is installed,
// so this file imports nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const BUILD_STAMP = join(ROOT, 'out', '.built');
const BUILD_INPUTS = ['core', 'src', 'typeshed', 'build', 'package.json', 'electron.vite.config.ts'];

/** Standard output is kept for the result: a check's report, or the name of the tarball that `npm pack` made. */
const PROGRESS_ON_STDERR = { stdio: ['ignore', process.stderr, process.stderr] };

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

/** Vite and Electron's installer `require` ES modules, which other versions of Node cannot. */
function requireSupportedNode() {
  if (process.features.require_module) return;
  console.error(`Tyscope needs Node 20.19, or 22.12 or later. This is Node ${process.versions.node}.`);
  process.exit(1);
}

/**
 * No install script is run: none is needed, so every npm installs the same and nothing is compiled.
 * `--global=false` undoes what an enclosing `npm install --global` passes down in the environment.
 */
function install() {
  const flags = ['--global=false', '--include=dev', '--include=optional', '--ignore-scripts'];
  runOrExit('npm', ['ci', ...flags, '--no-audit', '--no-fund'], {
    // On Windows npm is a batch file, which only a shell can start.
    shell: process.platform === 'win32',
    ...PROGRESS_ON_STDERR,
  });
}

export function installIfNeeded() {
  requireSupportedNode();
  if (lastChange(packageFile('.package-lock.json')) < lastChange(join(ROOT, 'package-lock.json'))) install();
}

/**
 * `npm install --global` of a git URL, which pre-commit uses, builds in a clone but installs nothing there.
 * And npm removes the grammar's package where it can neither load nor compile its native part.
 */
export function installBuildToolsIfMissing() {
  requireSupportedNode();
  if (!['esbuild', 'tree-sitter-python'].every((name) => existsSync(packageFile(name)))) install();
}

export function build() {
  runOrExit(process.execPath, ['build/build-cli.mjs'], PROGRESS_ON_STDERR);
  const vite = packageFile('electron-vite/bin/electron-vite.js');
  runOrExit(process.execPath, [vite, 'build', '--logLevel', 'warn'], PROGRESS_ON_STDERR);
  runOrExit(process.execPath, ['build/licenses.mjs'], PROGRESS_ON_STDERR);
  writeFileSync(BUILD_STAMP, '');
}

export function buildIfNeeded() {
  const built = lastChange(BUILD_STAMP);
  if (!existsSync(BUILD_STAMP) || BUILD_INPUTS.some((input) => lastChange(join(ROOT, input)) > built))
    build();
}
