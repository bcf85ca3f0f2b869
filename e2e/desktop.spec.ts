import { readdirSync } from 'node:fs';
import { App, Folder } from './support/app';
import { diagnosticsView } from './support/diagnostics';
import { SHOP } from './support/projects';
import { expect, test } from './support/test';

test('the welcome screen opens the sample, a recent project and a dropped folder', async ({ app, page }) => {
  await app.open(SHOP, 'recent-shop');
  await app.chooseMenuItem('project.close');
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await expect(app.rows.filter({ hasText: 'httpx' })).toBeVisible();
  await expect(app.statusBar).toContainText(/bookshop.*Python 3\.11.*requires-python.*\d+ files checked/s);

  await app.chooseMenuItem('project.close');
  await page.getByRole('button', { name: /^recent-shop/ }).click();
  await expect(app.rows).toHaveCount(6);

  const dropped = app.createProject({ 'main.py': 'print(dropped)\n' });
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    const data = { items: [], files: [dropped.root], dragOperationsMask: 1 };
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  }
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
