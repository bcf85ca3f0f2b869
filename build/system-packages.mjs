import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { run, runOrExit } from './steps.mjs';

// Debian 13 and Ubuntu 24.04 renamed some libraries with a `t64` suffix.
const ELECTRON_PACKAGES = ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'fonts-dejavu-core'];
const VIRTUAL_DISPLAY_PACKAGES = ['xvfb', 'xauth'];
const WINE_PACKAGES = ['wine', 'wine64'];

export function lacksDisplay() {
  return process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
}

function output(command, args) {
  return spawnSync(command, args, { encoding: 'utf8' }).stdout ?? '';
}

function isInstalled(name) {
  return output('dpkg-query', ['--show', '--showformat=${Status}\n', name, `${name}t64`]).includes(
    'ok installed',
  );
}

function nameInThisRelease(name) {
  return output('apt-cache', ['show', `${name}t64`]) === '' ? name : `${name}t64`;
}

/** Installs what the tests need on Debian when root; otherwise prints the command and exits. */
export function ensureSystemPackages({ withWine }) {
  if (!existsSync('/etc/debian_version')) return;
  const needed = [
    ...ELECTRON_PACKAGES,
    ...(lacksDisplay() ? VIRTUAL_DISPLAY_PACKAGES : []),
    ...(withWine ? WINE_PACKAGES : []),
  ];
  const missing = needed.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;

  if (process.getuid() !== 0) {
    console.error('The tests need system packages that are not installed. Run this, then try again:');
    console.error(`  sudo apt-get install ${missing.map(nameInThisRelease).join(' ')}`);
    process.exit(1);
  }
  console.log(`Installing ${missing.join(', ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const options = { env, stdio: ['ignore', 'ignore', 'inherit'] };
  run('apt-get', ['update'], options);
  runOrExit(
    'apt-get',
    ['install', '--yes', '--no-install-recommends', ...missing.map(nameInThisRelease)],
    options,
  );
}
