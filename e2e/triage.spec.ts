import * as git from 'isomorphic-git';
import fs from 'node:fs';
import { diagnosticsView } from './support/diagnostics';
import { PYPROJECT } from './support/projects';
import { draftBar } from './support/settings';
import { expect, expectAccessible, test } from './support/test';

const MILL = {
  'pyproject.toml': PYPROJECT,
  'store.py': 'class Store:\n    owner: str | None = None\n\n    def find(self, key: str): ...\n',
  'use.py': `from store import Store\n\n\ndef f(s: Store):\n${'    s.owner.upper()\n'.repeat(150)}${'    s.find(1)\n'.repeat(60)}    1 + ""\n`,
};

test('many rows open grouped by cause, and a group is hidden, accepted or suppressed at once', async ({
  app,
  page,
}) => {
  const project = await app.open(MILL);
  const { detail, marked, filter, view } = diagnosticsView(page);
  await expect(app.rows).toHaveText([
    /150\s*from Store.owner, which may be None\s*store.py:2/,
    /60\s*from Store.find’s parameter key\s*store.py:4/,
    /use.py/,
  ]);

  await app.rows.nth(1).click();
  await expect(marked).toHaveText('key: str');
  await expectAccessible(page);
  await detail.getByRole('button', { name: 'Hide', exact: true }).click();
  await expect(app.rows).toHaveCount(2);
  await filter.clear();

  await app.rows.filter({ hasText: '150' }).first().click();
  await detail.getByRole('button', { name: 'Accept into the baseline' }).click();
  await expect(app.notifications).toContainText('Accepted 150 diagnostics');
  await expect(app.rows.filter({ hasText: 'Store.owner' })).toHaveCount(0);

  await app.rows.filter({ hasText: 'parameter key' }).first().click();
  await detail.getByRole('button', { name: 'Suppress 60' }).click();
  const dialog = page.getByRole('dialog', { name: 'Suppress with comments' });
  await expect(dialog.getByRole('status')).toContainText(
    'a check finds 151 diagnostics, where there are 211 now',
  );
  expect(project.read('use.py')).toBe(MILL['use.py']);
  await dialog.getByRole('button', { name: 'Write 1 file' }).click();
  await expect(view.getByRole('grid').getByRole('rowgroup').getByRole('row')).toHaveCount(1);
});

test('a quick fix is shown before it is written, and Ctrl+Z undoes it after the table has emptied', async ({
  app,
  page,
}) => {
  const before = 'def size(name: str = None):\r\n    return "a".uper()\r\n';
  const project = await app.open({ 'pyproject.toml': PYPROJECT, 'main.py': before });
  const { explanation, overview, view } = diagnosticsView(page);
  const dialog = page.getByRole('dialog', { name: 'Quick fixes' });

  await app.rows.last().click();
  await expect(explanation).toContainText('Did you mean upper?');
  await explanation.getByRole('button', { name: 'Change to upper' }).click();
  await expect(dialog.locator('.added')).toHaveText(/"a".upper\(\)/);
  await expect(dialog.getByRole('status')).toContainText('1 diagnostic, where there are 2 now');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  expect(project.read('main.py')).toBe(before);

  await overview.getByRole('button', { name: 'Quick fixes' }).click();
  await dialog.getByRole('button', { name: 'Write 1 file' }).click();
  await expect(view.getByRole('heading', { name: 'No problems found' })).toBeVisible();
  expect(project.read('main.py')).toBe('def size(name: str | None = None):\r\n    return "a".upper()\r\n');
  await expect(view.locator('.table')).toBeFocused();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.rows).toHaveCount(2);
  expect(project.read('main.py')).toBe(before);
});

test('only what is new since a revision is shown, also in a file that was not touched', async ({
  app,
  page,
}) => {
  const project = app.createProject({
    'pyproject.toml': PYPROJECT,
    'rates.py': 'def rate() -> int:\n    return 1\nold_name\n',
    'bill.py': 'from rates import rate\nrate() + 1\n',
  });
  const repository = { fs, dir: project.root };
  await git.init({ ...repository, defaultBranch: 'main' });
  await git.add({ ...repository, filepath: '.' });
  await git.commit({ ...repository, message: 'Start', author: { name: 'Test', email: 'test@example.com' } });
  project.write({ 'rates.py': '\ndef rate() -> str:\n    return ""\nold_name\n' });
  await app.openFolder(project.root);
  await expect(app.rows).toHaveCount(2);
  const { pick, view } = diagnosticsView(page);

  await pick('Baseline', 'New since a git revision…');
  await page.getByRole('dialog').getByRole('button', { name: 'main' }).click();
  await expect(app.rows).toHaveText([/bill.py/]);
  project.write({ 'bill.py': 'from rates import rate\nrate() + "1"\n' });
  await expect(view.getByRole('heading', { name: 'Nothing new since main' })).toBeVisible();

  await pick('Baseline', 'New since a git revision…');
  await page.getByRole('dialog').getByRole('textbox').fill('absent');
  await page.keyboard.press('Enter');
  await expect(view.getByRole('alert')).toContainText('has no revision absent');
  await view.getByRole('button', { name: 'Stop comparing' }).click();
  await expect(app.rows).toHaveText([/old_name/]);
});

test('what comments, overrides and the baseline hide is listed, and can be brought back', async ({
  app,
  page,
}) => {
  const project = await app.open({
    'pyproject.toml': `${PYPROJECT}\n[[tool.ty.overrides]]\ninclude = ["old.py"]\nrules = { unresolved-reference = "ignore" }\n`,
    'old.py': 'by_override\n',
    'main.py': 'by_comment  # ty: ignore\nby_baseline\n',
  });
  const { detail, overview } = diagnosticsView(page);
  await app.rows.click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Accept into the baseline' }).click();
  await expect(detail).toBeHidden();
  await overview.getByRole('button', { name: 'Hidden diagnostics' }).click();
  const dialog = page.getByRole('dialog', { name: 'Hidden diagnostics' });

  await expect(dialog.getByRole('listitem')).toHaveText([/by_comment/]);
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Remove comment' }).click();
  await page.getByRole('button', { name: 'Write 1 file' }).click();
  await expect(dialog).toContainText('No comment hides a diagnostic');
  expect(project.read('main.py')).toBe('by_comment\nby_baseline\n');
  for (const [tab, name] of [
    ['Baseline 1', 'by_baseline'],
    ['Overrides 1', 'by_override'],
  ]) {
    await dialog.getByRole('radio', { name: tab }).click();
    await dialog
      .getByRole('listitem')
      .filter({ hasText: name })
      .getByRole('button', { name: 'Remove entry' })
      .click();
    await expect(dialog.getByRole('listitem')).toHaveCount(0);
  }
  await page.keyboard.press('Escape');
  await expect(app.rows).toHaveCount(3);
  await draftBar(page).save();
});

test("mypy's settings become a draft, and its comments are marked and can be filtered out", async ({
  app,
  page,
}) => {
  const project = await app.open({
    'pyproject.toml': `${PYPROJECT}\n[tool.mypy]\nignore_missing_imports = true\nwarn_unreachable = true\n`,
    'main.py': 'import gone\nsize: int = ""  # type: ignore[assignment]\nlost.name\n',
  });
  const { overview, filter, view } = diagnosticsView(page);
  await expect(app.rows.filter({ hasText: 'mypy' })).toHaveCount(1);
  await overview.getByRole('button', { name: 'Hide 1 silenced' }).click();
  await expect(app.rows).toHaveCount(2);
  await filter.fill('"lost is not" severity:errors');
  await expect(app.rows).toHaveCount(1);
  await filter.fill('severity:fatal');
  await expect(view).toContainText('severity:fatal is not error, warning or note');
  await filter.clear();

  const rules = await app.goTo('Rules');
  await rules.getByRole('button', { name: 'From mypy' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('list', { name: 'Left out' })).toContainText('warn_unreachable');
  await dialog.getByRole('button', { name: 'Add to the draft' }).click();
  await draftBar(page).save();
  expect(project.read('pyproject.toml')).toContain('import-not-found = "ignore"');
});

test('type coverage names what makes types unknown, and shades them', async ({ app, page }) => {
  await app.open({
    'pyproject.toml': PYPROJECT,
    'mill/grind.py': 'def grind(grain):\n    return grain.flour\n',
    'sure.py': 'size = 1 + 2\n',
  });
  await diagnosticsView(page).view.getByRole('button', { name: 'Type coverage' }).click();
  const dialog = page.getByRole('dialog', { name: 'Type coverage' });
  await expect(dialog.locator('.share')).toHaveText([/mill\/\s*\d unknown/, /sure.py\s*0 unknown\s*100%/]);
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'grind, which lacks annotations' }).click();
  await expect(dialog.locator('.unknown').last()).toHaveText('grain.flour');
  await dialog.getByRole('button', { name: 'Close' }).click();
});
