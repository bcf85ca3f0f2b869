import { expect, test } from '@playwright/test';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { App, electronPath, Folder, ROOT } from '../support/app';
import { diagnosticsView } from '../support/diagnostics';
import { importsView } from '../support/imports';
import { npm, packInto } from '../support/npm';
import { SHOP } from '../support/projects';

test.skip(process.platform !== 'linux', 'These look for Linux’s file names.');

let scratch: Folder;
test.beforeEach(() => void (scratch = Folder.temporary()));
test.afterEach(() => scratch.remove());

const runtime = () => dirname(electronPath());
const GIT_URL = `git+${pathToFileURL(ROOT)}`;

function installGlobally(...args: string[]) {
  npm(scratch.root, 'install', '--global', `--prefix=${scratch.path('global')}`, ...args);
  return scratch.path('global/bin/tyscope');
}

/** The commands of the docs. Each returns the path of the installed `tyscope`. */
const INSTALLATIONS = {
  'globally from a tarball': () => installGlobally(packInto(scratch)),
  'globally from a git URL, as pre-commit and CI do': () =>
    installGlobally('--install-links', '--allow-git=root', GIT_URL),
  'in a project from a git URL': () => {
    const site = new Folder(scratch.path('site')).write({
      'package.json': '{}',
      '.npmrc': 'allow-git=root\n',
    });
    npm(site.root, 'install', '--save-dev', GIT_URL);
    const { stdout } = spawnSync('npx', ['--offline', 'tyscope', 'check'], {
      cwd: site.write(SHOP).root,
      env: App.environment(scratch),
      encoding: 'utf8',
    });
    expect(stdout).toContain('error[unresolved-reference]');
    return site.path('node_modules/.bin/tyscope');
  },
};

for (const [name, install] of Object.entries(INSTALLATIONS)) {
  test(`installed ${name}, the command checks a project and opens the app`, async () => {
    const project = new Folder(scratch.path('shop')).write(SHOP);
    const tyscope = install();
    const env = { ...App.environment(scratch), ELECTRON_OVERRIDE_DIST_PATH: runtime() };

    const check = spawnSync(tyscope, ['check', '--no-cache'], { cwd: project.root, env, encoding: 'utf8' });
    expect(check.stdout).toContain('error[unresolved-reference]');
    expect(check.status).toBe(1);

    const command = spawn(tyscope, ['shop'], {
      cwd: scratch.root,
      env: { ...env, TYSCOPE_ELECTRON_FLAGS: '--remote-debugging-port=0' },
    });
    let output = '';
    command.stderr.on('data', (data) => (output += data));
    await expect.poll(() => output).toMatch(/ws:\S+\n/);
    // Playwright cannot attach to a running Electron, so the window is looked at through DevTools' own list.
    const devTools = `http://${/ws:\/\/([^/]+)/.exec(output)![1]}/json`;
    const firstPage = async () => (await (await fetch(`${devTools}/list`)).json()).at(0);
    await expect.poll(async () => (await firstPage())?.url).toBe('app://tyscope/index.html');
    // Only a check that has ended writes the cache.
    await expect.poll(() => existsSync(scratch.path('.cache/tyscope/projects'))).toBe(true);
    const exit = once(command, 'exit');
    await fetch(`${devTools}/close/${(await firstPage()).id}`);
    expect(await exit).toEqual([0, null]);
  });
}

test('the packaged app opens the sample, shows its source and notices a saved file', async () => {
  const electronDist = scratch.path('electron');
  cpSync(runtime(), electronDist, { recursive: true });
  // The fallback runtime's default app would start in place of ours.
  rmSync(join(electronDist, 'resources/app'), { recursive: true, force: true });
  const options = [`-c.electronDist=${electronDist}`, `-c.directories.output=${scratch.path('dist')}`];
  npm(
    ROOT,
    'exec',
    '--no',
    '--call',
    ['electron-builder --linux dir --config build/electron-builder.yml', ...options].join(' '),
  );
  expect(existsSync(scratch.path('dist/linux-unpacked/resources/THIRD-PARTY-LICENSES.txt'))).toBe(true);
  // A binary that npm compiled here would need this machine's C library.
  const unpacked = readdirSync(scratch.path('dist/linux-unpacked/resources'), {
    recursive: true,
    encoding: 'utf8',
  });
  const binaries = unpacked.filter((name) => name.endsWith('.node'));
  expect(binaries.filter((name) => !/@parcel\/watcher-[\w-]+\/watcher\.node$/.test(name))).toEqual([]);

  const app = await App.launch({ home: scratch, executable: scratch.path('dist/linux-unpacked/tyscope') });
  await app.page.getByRole('button', { name: 'Try the sample' }).click();
  await app.rows.filter({ hasText: 'writer' }).click();
  await expect(diagnosticsView(app.page).source).toContainText('def by_author');
  scratch.write({ 'user-data/sample/bookshop/added.py': 'print(packaged)\n' });
  await expect(app.rows.first()).toContainText('packaged');
  await app.goTo('Imports');
  await expect(importsView(app.page).node('added')).toBeVisible();
  await app.quit();
  expect(app.errors).toEqual([]);
});
