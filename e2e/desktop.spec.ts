import type { Page } from '@playwright/test';
import { readdirSync } from 'node:fs';
import { App, Folder } from './support/app';
import { diagnosticsView } from './support/diagnostics';
import { EMPTY_ENVIRONMENT, SHOP, SITE_PACKAGES } from './support/projects';
import { draftBar } from './support/settings';
import { expect, test } from './support/test';

async function dropFolder(page: Page, folder: string) {
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  }
}

test('the welcome screen opens the sample, a recent project and a dropped folder', async ({ app, page }) => {
  await app.open(SHOP, 'recent-shop');
  await app.chooseMenuItem('project.close');
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await expect(app.rows.filter({ hasText: 'httpx' })).toBeVisible();
  await expect(app.statusBar).toContainText(/bookshop.*Python 3\.11.*requires-python.*\d+ files checked/s);

  await app.chooseMenuItem('project.close');
  await page.getByRole('button', { name: /^recent-shop/ }).click();
  await expect(app.rows).toHaveCount(6);

  await dropFolder(page, app.createProject({ 'main.py': 'print(dropped)\n' }).root);
  await expect(app.rows).toHaveText([/dropped/]);
});

test('a dropped folder opens although the page changes under the pointer', async ({ app, page }) => {
  await app.open(SHOP);
  // As when rows arrive during a check: what was dragged over is gone by the time of the drop.
  const changing = await page.evaluateHandle(() => {
    const holder = document.body.appendChild(document.createElement('div'));
    const renew = () => {
      const row = document.createElement('div');
      Object.assign(row.style, { position: 'fixed', inset: '0', zIndex: '10' });
      holder.replaceChildren(row);
    };
    holder.addEventListener('dragenter', renew);
    holder.addEventListener('dragover', renew);
    renew();
    return holder;
  });
  await dropFolder(page, app.createProject({ 'main.py': 'print(dropped)\n' }).root);
  await changing.evaluate((holder) => holder.remove());
  await expect(app.rows).toHaveText([/dropped/]);
});

test('the menu and the palette run commands', async ({ app, page }) => {
  await app.open(SHOP);
  const shortcut = await app.electron.evaluate(
    ({ Menu }) => Menu.getApplicationMenu()!.getMenuItemById('view.imports')!.accelerator,
  );
  expect(shortcut).toBe('CmdOrCtrl+3');
  await app.chooseMenuItem('view.imports');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Imports');

  await page.keyboard.press('ControlOrMeta+Shift+p');
  await page.getByRole('combobox', { name: 'Command' }).fill('go to diag');
  await page.getByRole('option').first().click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Diagnostics');
});

test('a command is not undone by the late news that a dialog has closed', async ({ app, page }) => {
  await app.open(SHOP);
  const settings = page.getByRole('dialog', { name: 'Settings' });
  const palette = page.getByRole('dialog', { name: 'Command palette' });
  for (const [command, expected] of [
    ['app.palette', palette],
    ['app.palette', palette],
    ['app.settings', settings],
  ] as const) {
    // The browser sends `close` a task after a dialog has closed. Here it is held back until the next is open.
    const closed = await page.evaluateHandle(async () => {
      const dialog = document.querySelector('dialog');
      if (dialog === null) return null;
      dialog.close();
      await new Promise((resolve) =>
        addEventListener('close', (event) => resolve(event.stopPropagation()), { capture: true, once: true }),
      );
      return dialog;
    });
    await app.chooseMenuItem(command);
    await expect(expected).toBeVisible();
    await closed.evaluate((dialog) => dialog?.dispatchEvent(new Event('close')));
    await expect(expected).toBeVisible();
  }
  await page.keyboard.press('Escape');
  await expect(page.locator('dialog')).toHaveCount(0);
});

test('a command waits for a window that is opening, and passes over one that is closing', async ({
  app,
  page,
}) => {
  await app.open(SHOP);
  const opening = app.electron.waitForEvent('window', { timeout: 90_000 });
  await app.electron.evaluate(({ Menu }) => {
    for (const id of ['window.new', 'app.settings']) Menu.getApplicationMenu()!.getMenuItemById(id)!.click();
  });
  await expect((await opening).getByRole('dialog', { name: 'Settings' })).toBeVisible();

  await app.electron.evaluate(({ BrowserWindow, Menu }) => {
    BrowserWindow.getAllWindows()
      .sort((a, b) => b.id - a.id)[0]
      .close();
    Menu.getApplicationMenu()!.getMenuItemById('view.imports')!.click();
  });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Imports');
  await expect.poll(() => app.electron.windows().length).toBe(1);
});

test('Open Folder starts beside the open project, and a hidden environment can be typed', async ({
  app,
  page,
}) => {
  const project = await app.open({
    ...SHOP,
    ...EMPTY_ENVIRONMENT,
    '.other/pyvenv.cfg': 'version_info = 3.13.0\n',
    [`${SITE_PACKAGES.replace('.venv', '.other').replace('3.12', '3.13')}/warehouse.py`]: '',
  });
  const starts = await app.electron.evaluateHandle(({ dialog }) => {
    const seen: unknown[] = [];
    dialog.showOpenDialog = async (...args: unknown[]) => (
      seen.push(args.at(-1)),
      { canceled: true, filePaths: [] }
    );
    return seen;
  });
  await app.chooseMenuItem('project.choose');
  await expect.poll(() => starts.jsonValue()).toMatchObject([{ defaultPath: app.home.root }]);

  await app.statusBar.getByRole('button', { name: /\.venv/ }).click();
  const picker = page.getByRole('dialog', { name: 'Python environment' });
  await picker.getByRole('button', { name: 'Browse…' }).click();
  await expect.poll(() => starts.jsonValue()).toMatchObject([{}, { defaultPath: project.root }]);
  const field = picker.getByRole('textbox', { name: /the path of an environment/ });
  await field.fill('.othre');
  await field.press('Enter');
  await expect(picker.getByRole('alert')).toContainText('.othre does not exist');
  await field.fill('.other');
  await field.press('Enter');
  await draftBar(page).save();
  expect(project.read('pyproject.toml')).toContain('python = ".other"');
});

test('damaged settings are set aside, and the window, panes and filter are remembered', async () => {
  const home = Folder.temporary().write({ 'user-data/settings.json': '{"version": 1, "theme": ' });
  const folder = new Folder(home.path('shop')).write(SHOP).root;

  const first = await App.launch({ home, folder });
  await expect(first.notifications).toContainText('Your settings were damaged');
  const aside = readdirSync(home.path('user-data')).find((name) => name.startsWith('settings.json.corrupt'));
  expect(home.read(`user-data/${aside}`)).toBe('{"version": 1, "theme": ');
  await first.resize(1180, 700);
  await first.page.getByRole('separator', { name: 'Overview width' }).press('ArrowRight');
  await diagnosticsView(first.page).filter.fill('bananas');
  await first.quit();

  const second = await App.launch({ home, folder });
  await expect(second.rows).toHaveText([/bananas/]);
  await expect(second.page.getByRole('separator', { name: 'Overview width' })).toHaveAttribute(
    'aria-valuenow',
    '272',
  );
  expect(await second.page.evaluate(() => innerWidth)).toBe(1180);
  await second.quit();
  expect(JSON.parse(home.read('user-data/settings.json'))).toMatchObject({
    version: 1,
    recentProjects: [folder],
  });
  home.remove();
});
