import type { Page } from '@playwright/test';
import { chmodSync } from 'node:fs';
import { PYPROJECT, SHOP } from './support/projects';
import { draftBar } from './support/settings';
import { expect, expectAccessible, test } from './support/test';

const START = SHOP['pyproject.toml'] as string;

const level = (page: Page, rule: string, name: string) =>
  page.getByRole('radiogroup', { name: rule, exact: true }).getByRole('radio', { name });
const showPage = (page: Page, name: string) => page.getByRole('radio', { name }).click();

test('lowering a rule changes the table at once, and the file on saving', async ({ app, page }) => {
  const project = await app.open(SHOP);
  const { bar, save } = draftBar(page);
  await app.goTo('Rules');
  await level(page, 'unresolved-reference', 'Warn').click();
  await expect(bar).toContainText('errors 4 to 2');
  await expect(bar).toContainText('warnings 1 to 3');
  await expect(bar).toContainText('unresolved-reference = "warn"');
  await expectAccessible(page);

  await app.goTo('Diagnostics');
  await expect(app.rows.filter({ hasText: 'apples' }).getByRole('img', { name: 'Warning' })).toBeVisible();
  expect(project.read('pyproject.toml')).toBe(START);
  await save();
  expect(project.read('pyproject.toml')).toBe(`${START}unresolved-reference = "warn"\n`);

  const view = await app.goTo('Rules');
  await view.getByRole('button', { name: 'Undo' }).click();
  await expect(level(page, 'unresolved-reference', 'Error')).toBeChecked();
  await save();
  expect(project.read('pyproject.toml')).toBe(START);
});

test('rules are searched, filtered, counted and reset', async ({ app, page }) => {
  await app.open({ ...SHOP, 'maybe.py': 'if input():\n    x = 1\nprint(x)\n' });
  const view = await app.goTo('Rules');
  const rule = (name: string) => view.getByRole('listitem', { name, exact: true });
  await expect(rule('unresolved-reference')).toContainText('2 found');
  await expect(rule('possibly-unresolved-reference')).toContainText('would add 1');

  await view.getByRole('searchbox').fill('division');
  await expect(view.getByRole('listitem', { name: /-/ })).toHaveCount(1);
  await view.getByRole('searchbox').clear();
  await showPage(page, 'Changed');
  await expect(view.getByRole('listitem', { name: /-/ })).toHaveText([/division-by-zero/]);

  await view.getByRole('button', { name: 'Reset division-by-zero' }).click();
  await expect(view).toContainText('No rule matches');
  await draftBar(page).bar.getByRole('button', { name: 'Discard' }).click();
  await expect(level(page, 'division-by-zero', 'Warn')).toBeChecked();
});

test('an override is added, narrowed, copied, moved and deleted', async ({ app, page }) => {
  const project = await app.open(SHOP);
  const view = await app.goTo('Rules');
  await showPage(page, 'Overrides');
  await view.getByRole('button', { name: 'Add an override' }).click();
  const card = (number: number) => view.getByRole('region', { name: `Override ${number}` });
  const include = card(1).getByRole('textbox', { name: 'Include 1' });
  await expect(card(1).getByRole('list', { name: 'Matching files' })).toHaveText('tests/test_cart.py');

  await include.fill('shop/[a');
  await expect(card(1)).toContainText(/\[.*(clos|end)/);
  await include.fill('cart.py');
  await expect(card(1)).toContainText('matches no file');
  await card(1).getByRole('button', { name: 'Use **/cart.py' }).click();
  await expect(card(1).getByRole('list', { name: 'Matching files' })).toHaveText('shop/cart.py');

  await view.getByLabel('Add a rule').selectOption('unresolved-reference');
  await view.getByLabel('unresolved-reference in override 1').selectOption('ignore');
  await expect(draftBar(page).bar).toContainText('errors 4 to 2');
  await card(1).getByRole('button', { name: 'Duplicate' }).click();
  await view.getByLabel('unresolved-reference in override 2').selectOption('warn');
  const cells = view.getByRole('row', { name: /^unresolved-reference/ }).getByRole('cell');
  await expect(cells).toContainText(['wins in 3 files', 'never wins', 'wins in 1 file']);
  await expectAccessible(page);

  await card(2).getByRole('button', { name: 'Move up' }).click();
  await expect(view.getByLabel('unresolved-reference in override 1')).toHaveValue('warn');
  await card(2).getByRole('button', { name: 'Delete' }).click();
  await expect(card(2)).toBeHidden();
  await draftBar(page).save();
  expect(project.read('pyproject.toml')).toMatch(
    /overrides]]\ninclude = \["\*\*\/cart.py"]\n[^]*unresolved-reference = "warn"/,
  );
  expect(project.read('pyproject.toml')).not.toContain('ignore');
});

test('the path tester names what decided', async ({ app, page }) => {
  const override = '\n[[tool.ty.overrides]]\ninclude = ["tests"]\nrules = { division-by-zero = "ignore" }\n';
  await app.open({ ...SHOP, 'pyproject.toml': START + override, '.ignore': 'made/\n', 'made/a.py': '' });
  const view = await app.goTo('Rules');
  await showPage(page, 'Path tester');
  await view.getByRole('searchbox').fill('made/a.py');
  await expect(view).toContainText('is ignored by made/ in .ignore');
  await view.getByRole('searchbox').fill('test_c');
  await view.getByRole('button', { name: 'tests/test_cart.py' }).click();
  await expect(view.getByRole('heading', { name: 'Checked', exact: true })).toBeVisible();
  await expect(view.getByRole('row', { name: /^division-by-zero/ })).toHaveText(/Ignore.*Warn.*Ignore/s);
  await expectAccessible(page);
});

test('settings show what was detected, and the first root keeps the detected ones', async ({ app, page }) => {
  const project = await app.open({ 'pyproject.toml': PYPROJECT, 'src/a.py': 'import b\n', 'lib/b.py': '' });
  const view = await app.goTo('Rules');
  await showPage(page, 'Settings');
  const field = (key: string) => view.getByRole('group', { name: key, exact: true });
  await expect(field('environment.python-version')).toContainText('requires-python');
  await field('environment.python-version').getByRole('combobox').selectOption('3.13');
  await app.answerDialogs({ folder: project.path('lib') });
  await field('environment.root').getByRole('button', { name: 'Choose a folder' }).click();
  await expect(draftBar(page).bar).toContainText('errors 1 to 0');

  await field('environment.typeshed').getByRole('textbox').fill('absent');
  await page.keyboard.press('Enter');
  await expect(field('environment.typeshed').getByRole('alert')).toContainText('absent');
  await expectAccessible(page);
  await field('environment.typeshed').getByRole('textbox').clear();
  await draftBar(page).save();
  expect(project.read('pyproject.toml')).toBe(
    `${PYPROJECT}\n[tool.ty.environment]\npython-version = "3.13"\nroot = ["src", ".", "lib"]\n`,
  );
});

test('presets are plain rules, and the trap of failing on warnings is pointed out', async ({ app, page }) => {
  const project = await app.open(SHOP);
  const view = await app.goTo('Rules');
  const { bar, save } = draftBar(page);
  const preset = async (name: string) => {
    await view.getByRole('button', { name: 'Presets' }).click();
    await page.getByRole('menuitem', { name }).click();
  };
  await preset('Strict');
  await expect(level(page, 'division-by-zero', 'Error')).toBeChecked();
  await preset('Default');
  await expect(level(page, 'division-by-zero', 'Ignore')).toBeChecked();
  await preset('Adopt gradually');
  await expect(bar).toContainText('errors 4 to 0');
  await view.getByRole('button', { name: 'Write it' }).click();
  await expect(view.getByRole('button', { name: 'Write it' })).toBeHidden();
  await save();
  expect(project.read('pyproject.toml')).toMatch(/unresolved-import = "warn"[^]*error-on-warning = false/);
});

test('a change on the disk is merged, and the same key is asked about', async ({ app, page }) => {
  const project = await app.open(SHOP);
  await app.goTo('Rules');
  await level(page, 'division-by-zero', 'Error').click();
  await level(page, 'unresolved-import', 'Ignore').click();
  await expect(draftBar(page).bar).toContainText('unresolved-import');
  const theirs = `# Theirs.\n${START.replace('"warn"', '"ignore"')}`;
  project.write({ 'pyproject.toml': theirs });
  const dialog = page.getByRole('dialog', { name: 'pyproject.toml changed on the disk' });
  await expect(dialog).toContainText('rules.division-by-zero');
  await dialog.getByRole('button', { name: 'Take the disk’s' }).click();
  await draftBar(page).save();
  expect(project.read('pyproject.toml')).toBe(`${theirs}unresolved-import = "ignore"\n`);
});

test('a read-only file keeps both itself and the draft, and closing asks first', async ({ app, page }) => {
  const project = await app.open(SHOP);
  const { bar } = draftBar(page);
  chmodSync(project.path('pyproject.toml'), 0o444);
  await app.goTo('Rules');
  await level(page, 'unresolved-import', 'Warn').click();
  await bar.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(app.notifications).toContainText(/pyproject\.toml.*read-only/);
  expect(project.read('pyproject.toml')).toBe(START);

  await app.answerDialogs({ button: 0 });
  await app.chooseMenuItem('project.close');
  await expect(level(page, 'unresolved-import', 'Warn')).toBeChecked();
  await expect(bar).toBeVisible();
});

test('ty.toml is the file in force, and keeps what a newer ty wrote', async ({ app, page }) => {
  const project = await app.open({ ...SHOP, 'ty.toml': '[rules]\nfrom-the-future = "warn"\n' });
  const view = await app.goTo('Rules');
  await expect(view).toContainText('Edits go to ty.toml');
  await level(page, 'deprecated', 'Error').click();
  await draftBar(page).save();
  expect(project.read('ty.toml')).toBe('[rules]\nfrom-the-future = "warn"\ndeprecated = "error"\n');
  expect(project.read('pyproject.toml')).toBe(START);
});

test('a broken file is shown with its error', async ({ app, page }) => {
  const project = await app.open({ ...SHOP, 'pyproject.toml': `${START}deprecated = \n` });
  const view = await app.goTo('Rules');
  await expect(view).toContainText('pyproject.toml needs mending');
  await expect(view).toContainText('deprecated =');
  project.write({ 'pyproject.toml': START });
  await expect(level(page, 'division-by-zero', 'Warn')).toBeChecked();
});
