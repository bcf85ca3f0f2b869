import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { App, ROOT } from './support/app';
import { diagnosticsView } from './support/diagnostics';
import { manyDiagnostics, PYPROJECT, SHOP } from './support/projects';
import { expect, test } from './support/test';

function checkersOf(app: App) {
  return app.electron.evaluate(({ app }) =>
    app
      .getAppMetrics()
      .filter(({ name }) => name === 'Tyscope checker')
      .map(({ pid }) => pid),
  );
}

/** Ends the checker that the app under test started, as the system would when memory runs out. */
async function killChecker(app: App) {
  const pids = () => checkersOf(app);
  await expect.poll(pids).toHaveLength(1);
  const [pid] = await pids();
  process.kill(pid, 'SIGKILL');
  await expect.poll(pids).not.toContain(pid);
}

test('a missing folder, an empty one and a broken configuration each name the cause', async ({
  app,
  page,
}) => {
  await app.answerDialogs({ folder: app.home.path('nowhere') });
  await app.chooseMenuItem('project.choose');
  await expect(app.notifications).toContainText('nowhere does not exist');

  await app.open({ 'README.txt': '' });
  await expect(page.getByRole('heading', { name: 'No Python files here' })).toBeVisible();

  const project = await app.open({ ...SHOP, 'pyproject.toml': `${PYPROJECT}[tool.ty.rules\n` });
  await expect(page.getByRole('alert')).toContainText(/pyproject\.toml.*4/);
  project.write(SHOP);
  await expect(app.rows).toHaveCount(6);
});

test('a checker that dies is restarted, until it dies too often', async ({ app, page }) => {
  const project = await app.open(SHOP);
  await killChecker(app);
  await expect(app.notifications).toContainText(/The checker stopped .* and was restarted/);
  project.remove('shop/cart.py');
  await expect(app.rows).toHaveCount(3);

  await killChecker(app);
  await killChecker(app);
  await expect(page.getByRole('alert')).toContainText('The checker keeps stopping');
  await page.getByRole('alert').getByRole('button', { name: 'Check again' }).click();
  await expect(app.statusBar).toContainText('Up to date');
});

test('a checker waits for the next project, and one that dies meanwhile is replaced', async ({ app }) => {
  async function closeProject() {
    const before = await checkersOf(app);
    await app.chooseMenuItem('project.close');
    await expect
      .poll(async () => (await checkersOf(app)).map((pid) => before.includes(pid)))
      .toEqual([false]);
    return checkersOf(app);
  }

  await app.open(SHOP);
  const waiting = await closeProject();
  await app.open(SHOP);
  expect(await checkersOf(app)).toEqual(waiting);

  await closeProject();
  await killChecker(app);
  await app.open(SHOP);
  await expect(app.rows).toHaveCount(6);
});

test('files that change during a check end up with their final results', async ({ app }) => {
  const files = manyDiagnostics(400, 20);
  const project = app.createProject(files);
  await app.openFolder(project.root);
  await expect(app.rows.first()).toBeVisible();
  for (let part = 0; part < 10; part++) project.remove(`part_${part}`);
  project.write({ 'part_0/module_0000.py': 'print(other_branch)\n' });
  await expect(app.rows).toHaveText([/other_branch/]);
});

test('a project that is deleted says so', async ({ app, page }) => {
  const project = await app.open(SHOP);
  project.remove();
  await expect(page.getByRole('alert')).toContainText('no longer exists');
});

test('a second launch opens a second window, and each sees the other’s edits', async ({ app }) => {
  const project = await app.open(SHOP);
  const opening = app.electron.waitForEvent('window', { timeout: 90_000 });
  const executable = await app.electron.evaluate(() => process.execPath);
  const args = [...App.arguments(app.home), ROOT, project.root];
  const [code] = await once(
    spawn(executable, args, { env: App.environment(app.home), stdio: 'ignore' }),
    'exit',
  );
  expect(code).toBe(0);

  const second = await opening;
  const { grid, detail } = diagnosticsView(second);
  await grid.getByRole('row', { name: /apples/ }).click();
  await detail.getByRole('button', { name: 'Suppress' }).click();
  await expect(app.rows).toHaveCount(5);
  await second.close();
  // Playwright closes the page through DevTools, and can return before the main process has heard of it.
  await expect
    .poll(() => app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length))
    .toBe(1);
  await app.chooseMenuItem('project.close');
  await expect(app.page.getByRole('button', { name: 'Try the sample' })).toBeVisible();
});
