import { existsSync, readFileSync } from 'node:fs';
import { diagnosticsView } from './support/diagnostics';
import { PYPROJECT, SHOP } from './support/projects';
import { expect, test } from './support/test';

test('the editor is started at the line, and no shell reads the file’s name', async ({ app, page }) => {
  const name = 'a $(b); {line} & c.py';
  const project = await app.open({ [name]: '\nprint(lost)\n' });
  const log = app.home.path('editor.json');
  app.home.write({
    'my editor.cjs': `require('fs').writeFileSync(${JSON.stringify(log)}, JSON.stringify(process.argv.slice(2)))`,
  });

  await app.rows.click();
  await diagnosticsView(page).detail.getByRole('button', { name: 'Open in editor' }).click();
  const dialog = page.getByRole('dialog', { name: 'Choose your editor' });
  await dialog.getByLabel('Editor').selectOption('custom');
  await dialog
    .getByLabel('Command')
    .fill(`"${process.execPath}" "${app.home.path('my editor.cjs')}" +{line}:{column} {file}`);
  await dialog.getByRole('button', { name: 'Open' }).click();
  await expect
    .poll(() => existsSync(log) && readFileSync(log, 'utf8'))
    .toBe(JSON.stringify(['+2:7', project.path(name)]));
});

test('suppressing keeps the encoding and line ends, and undo restores every byte', async ({ app, page }) => {
  const latin = (comment: string) =>
    Buffer.from(`# coding: latin-1\r\nprint("é", lost)${comment}\r\nx = 1\r\n`, 'latin1');
  const project = await app.open({ 'latin.py': latin(''), 'plain.py': 'print(gone)\n' });
  const { grid, detail, view } = diagnosticsView(page);

  await grid.press('ControlOrMeta+a');
  await detail.getByRole('button', { name: 'Suppress 2' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Write 2 files' }).click();
  await expect(view.getByRole('heading', { name: 'No problems found' })).toBeVisible();
  const comment = '  # ty: ignore[unresolved-reference]';
  expect(readFileSync(project.path('latin.py'))).toEqual(latin(comment));
  expect(project.read('plain.py')).toBe(`print(gone)${comment}\n`);

  await app.notifications.getByRole('button', { name: 'Undo' }).click();
  await expect(app.rows).toHaveCount(2);
  expect(readFileSync(project.path('latin.py'))).toEqual(latin(''));
});

test('undo leaves alone a file that was edited since', async ({ app, page }) => {
  const project = await app.open({ 'main.py': 'print(lost)\nprint(gone)\n' });
  const { grid, detail } = diagnosticsView(page);
  await app.rows.first().click();
  await detail.getByRole('button', { name: 'Suppress' }).click();
  await expect(app.rows).toHaveCount(1);

  const edited = `${project.read('main.py')}work = "in progress"\n`;
  project.write({ 'main.py': edited });
  await grid.press('ControlOrMeta+z');
  await expect(app.notifications).toContainText(/main.py has changed/);
  expect(project.read('main.py')).toBe(edited);
});

test('a rule can be changed for a folder or for the project', async ({ app, page }) => {
  const project = await app.open({
    'pyproject.toml': `# Ours\n${PYPROJECT}`,
    'new/a.py': 'print(lost)\n',
    'old/b.py': 'print(gone)\n',
  });
  const { pick } = diagnosticsView(page);

  await app.rows.filter({ hasText: 'gone' }).click();
  await pick('Change rule', 'Ignore in this folder');
  await expect(app.rows).toHaveText([/lost/]);
  await app.rows.click();
  await pick('Change rule', 'Warning everywhere');
  await expect(app.rows.getByRole('img', { name: 'Warning' })).toBeVisible();

  await app.chooseMenuItem('config.save');
  await expect.poll(() => project.read('pyproject.toml')).toMatch(/unresolved-reference = "warn"/);
  expect(project.read('pyproject.toml')).toMatch(
    /^# Ours\n[^]*include = \["old[^]*unresolved-reference = "ignore"/,
  );
});

test('an unresolved import leads to its cause', async ({ app, page }) => {
  await app.open(SHOP);
  await app.rows.filter({ hasText: 'unresolved-import' }).click();
  await diagnosticsView(page).detail.getByRole('button', { name: 'Find the cause' }).click();
  await expect(page.getByRole('region', { name: 'Imports', exact: true })).toContainText('warehouse');
});

test('a baseline sorts diagnostics into new, known and fixed', async ({ app, page }) => {
  const project = await app.open(SHOP);
  const { view, pick } = diagnosticsView(page);
  await expect(app.rows).toHaveCount(6);
  await pick('Baseline', /^Accept/);
  await expect(app.rows).toHaveText([/revealed-type/]);
  project.remove('tests');
  await expect(view.getByRole('heading', { name: 'Nothing new since the baseline' })).toBeVisible();

  project.write({ 'shop/cart.py': '\n\nprint(apples)\nprint(bananas)\n"".cherries\n' });
  await expect(app.rows).toHaveText([/cherries/]);
  await pick('Baseline', 'Fixed');
  await expect(app.rows).toHaveText([/Fixed.*division-by-zero/]);
  await pick('Baseline', 'Known');
  await expect(app.rows).toHaveCount(4);
  await pick('Baseline', 'All');
  await expect(app.rows.filter({ hasText: /^\s*New/ })).toHaveText([/cherries/]);
});

test('what the filter shows is exported, and users’ text stays text', async ({ app, page }) => {
  const name = '=SUM(1)[x](y).py';
  const project = await app.open({ [name]: 'x: int = "<img src=x>|"\n', 'other.py': 'print(lost)\n' });
  const { view, filter, pick, marked } = diagnosticsView(page);
  await filter.fill('rule:invalid-assignment');
  await expect(app.rows).toHaveText([/<img src=x>/]);
  await app.rows.click();
  await expect(marked.first()).toBeVisible();
  await expect(view.locator('img')).toHaveCount(0);

  const exported = async (format: string) => {
    const file = `export-${format}.txt`;
    await app.answerDialogs({ saveAs: project.path(file) });
    await pick('Export', format);
    await expect(app.notifications).toContainText(file);
    expect(project.read(file)).not.toContain('lost');
    return project.read(file);
  };
  expect(JSON.stringify(JSON.parse(await exported('JSON')))).toContain(name);
  expect(JSON.parse(await exported('SARIF'))).toMatchObject({
    version: '2.1.0',
    runs: [{ results: [{ ruleId: 'invalid-assignment', level: 'error' }] }],
  });
  expect(await exported('CSV')).toContain(`,'${name},`);
  expect(await exported('Markdown')).toContain('&lt;img src=x&gt;\\|');
});
