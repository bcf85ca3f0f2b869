import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { electronFlags, ensureElectron } from './electron-runtime';

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Opens the window, on a folder or on the welcome screen, and returns the app's exit code. */
export function openApp(folder: string | undefined): number {
  // This code runs bundled, from out/cli.
  const appRoot = resolve(__dirname, '..', '..');
  try {
    const ownFlags = process.env.TYSCOPE_ELECTRON_FLAGS?.match(/--\S+/g) ?? [];
    const args = [
      ...electronFlags(),
      ...ownFlags,
      appRoot,
      ...(folder === undefined ? [] : [resolve(folder)]),
    ];
    // An editor's terminal may set this, and it would turn Electron into plain Node.
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
    const { status, error } = spawnSync(ensureElectron(appRoot), args, { stdio: 'inherit', env });
    if (error) throw error;
    return status ?? 1;
  } catch (error) {
    console.error(`Tyscope could not open its window: ${error instanceof Error ? error.message : error}`);
    return 2;
  }
}
