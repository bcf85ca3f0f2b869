import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ensureElectron } from './electron-runtime';

const FALLBACK = 'cache/tyscope/electron-25.1.1/electron';
const CURRENT = 'app/node_modules/electron/dist/electron';
const HOUR = 3_600_000;

const FAILS = `console.error('(node:1) Warning: old\\nHTTPError: Response code 503\\n    at get'); process.exit(1);`;
const WORKS = `const fs = require('node:fs');
fs.mkdirSync('dist', { recursive: true });
for (const name of ['dist/electron', 'path.txt']) fs.writeFileSync(name, '');`;

let top, said;
const at = (name) => join(top, name);

function write(name, text = '') {
  mkdirSync(dirname(at(name)), { recursive: true });
  writeFileSync(at(name), text);
}

/** One start, with this script in place of Electron's installer. */
function start(installer) {
  said = '';
  write('app/node_modules/electron/install.js', installer);
  return ensureElectron(at('app'));
}

beforeEach(() => {
  top = mkdtempSync(join(tmpdir(), 'tyscope-electron-'));
  vi.stubEnv('XDG_CACHE_HOME', at('cache'));
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', '');
  vi.spyOn(console, 'error').mockImplementation((line) => (said += `${line}\n`));
  vi.spyOn(Date, 'now').mockReturnValue(Date.now());
  write(FALLBACK);
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  rmSync(top, { recursive: true });
});

if (process.platform === 'linux' && process.arch === 'x64') {
  test('a failed download shows its cause, and the next start leaves the fallback', () => {
    expect(start(FAILS)).toBe(at(FALLBACK));
    expect(said).toContain('(HTTPError: Response code 503); using Electron 25.1.1');
    expect(start(WORKS)).toBe(at(CURRENT));
    expect([start(FAILS), said]).toEqual([at(CURRENT), '']);
  });

  test('a request that fails shows the reason behind "fetch failed"', () => {
    // `fetch` refuses this scheme without opening a connection.
    start(`fetch('unheard-of:electron').catch((error) => { console.error(error.stack); process.exit(1); });`);
    expect(said).toContain('(Error: unknown scheme)');
  });

  test('a download that was slow to fail is tried again only after a day', () => {
    const now = Date.now();
    vi.mocked(Date.now).mockImplementation(() => (existsSync(at('waited')) ? now + 300_000 : now));
    start(`require('node:fs').writeFileSync(${JSON.stringify(at('waited'))}, ''); ${FAILS}`);

    vi.mocked(Date.now).mockReturnValue(now + 23 * HOUR);
    expect(start(WORKS)).toBe(at(FALLBACK));
    expect(said).toMatch(/Response code 503.*after a day/);
    vi.mocked(Date.now).mockReturnValue(now + 25 * HOUR);
    expect(start(WORKS)).toBe(at(CURRENT));
  });

  test('a download that was cut short while unpacking is not used', () => {
    write(CURRENT);
    expect(start(FAILS)).toBe(at(FALLBACK));
  });
} else {
  test('a failed download shows its cause', () => {
    rmSync(at(FALLBACK));
    expect(() => start(FAILS)).toThrow('could not be downloaded (HTTPError: Response code 503)');
  });
}
