import type { App } from './support/app';
import { diagnosticsView } from './support/diagnostics';
import { importsView } from './support/imports';
import { EMPTY_ENVIRONMENT, PYPROJECT, SITE_PACKAGES } from './support/projects';
import { draftBar } from './support/settings';
import { expect, expectAccessible, test } from './support/test';

const BASE = { 'pyproject.toml': PYPROJECT, ...EMPTY_ENVIRONMENT };

function environmentWith(prefix: string, module: string) {
  return {
    [`${prefix}/pyvenv.cfg`]: 'version_info = 3.12.0\n',
    [`${SITE_PACKAGES.replace('.venv', prefix)}/${module}.py`]: '',
  };
}

async function findTheCause(app: App, module: string) {
  await app.rows.filter({ hasText: module }).first().click();
  await diagnosticsView(app.page).detail.getByRole('button', { name: 'Find the cause' }).click();
  return importsView(app.page);
}

test('a missing root, from the error to the cure', async ({ app, page }) => {
  const project = await app.open({
    ...BASE,
    'a.py': 'import glaze\n',
    'b.py': 'from glaze import mix\n',
    'backend/glaze.py': 'mix = 1\n',
  });
  const { selection, unresolved, region } = await findTheCause(app, 'glaze');
  await expect(selection).toContainText('glaze is in backend, which is not a search path');
  await expect(selection.getByRole('list', { name: 'Importers' }).getByRole('listitem')).toHaveText([
    'a.py:1',
    'b.py:1',
  ]);
  await expect(unresolved.getByRole('group', { name: 'Missing root' })).toContainText('backend');
  await expectAccessible(page);

  await selection.getByRole('button', { name: 'Add backend to the roots: resolves 2 imports' }).click();
  await expect(selection).toContainText('Resolves');
  await expect(region('Search paths').getByRole('button', { name: /^backend 2/ })).toBeVisible();
  await expect(draftBar(page).bar).toContainText('errors 2 to 0');
  await draftBar(page).save();
  expect(project.read('pyproject.toml')).toContain('root = [".", "backend"]');
});

test('a wrong environment, through the picker', async ({ app, page }) => {
  const project = await app.open({ ...BASE, ...environmentWith('venv', 'slip'), 'a.py': 'import slip\n' });
  const { selection, unresolved } = await findTheCause(app, 'slip');
  await expect(
    selection.getByRole('button', { name: 'Use the environment venv: resolves 1 import' }),
  ).toBeVisible();
  await selection.getByRole('button', { name: 'Pick an environment' }).click();
  const choices = page.getByRole('dialog').getByRole('listitem');
  await expect(choices.first()).toHaveText(/venv\s*1 of 1\s*Python 3.12/);
  await expect(choices.nth(1)).toHaveText(/\.venv\s*in use\s*0 of 1/);
  await expectAccessible(page);
  await choices.first().click();
  await expect(unresolved).toContainText('No import is reported');
  await draftBar(page).save();
  expect(project.read('pyproject.toml')).toContain('python = "venv"');
});

test('a compiled extension gets a stub, which is written only on saving', async ({ app, page }) => {
  const project = await app.open({
    ...BASE,
    [`${SITE_PACKAGES}/fire.abi3.so`]: '',
    'a.py': 'from fire import burn\n',
  });
  const { selection, unresolved } = await findTheCause(app, 'fire');
  await expect(selection).toContainText('Compiled extension');
  await expect(
    selection.getByRole('button', { name: 'Allow fire to be unresolved: covers 1 import' }),
  ).toBeVisible();
  await selection.getByRole('button', { name: 'Add the stub' }).click();
  await expect(unresolved).toContainText('No import is reported');
  expect(() => project.read('stubs/fire.pyi')).toThrow();
  await draftBar(page).save();
  expect(project.read('stubs/fire.pyi')).toContain('__getattr__');
});

test('a monorepo shows one project or all, and a script gets an environment', async ({ app, page }) => {
  await app.open({
    ...BASE,
    ...environmentWith('api/.venv', 'slip'),
    ...environmentWith('venv', 'chalk'),
    'api/pyproject.toml': PYPROJECT,
    'api/serve.py': 'import slip\n',
    'tool.py': '# /// script\n# dependencies = ["chalk"]\n# ///\nimport chalk\n',
  });
  const { selection, unresolved, button, names } = await findTheCause(app, 'slip');
  await selection.getByRole('button', { name: 'Open the project api' }).click();
  await expect(unresolved).toContainText('No import is reported');
  await button('Back to the graph').click();
  await expect.poll(names).toEqual(['Third party', 'serve']);

  await button('Projects').click();
  await page.getByRole('menu').getByText('Each by itself').click();
  await unresolved.getByRole('button', { name: 'tool.py' }).click();
  await expect(unresolved).not.toContainText('slip');
  await selection.getByRole('button', { name: 'Give tool.py an environment' }).click();
  await page.getByRole('dialog', { name: 'Environment for tool.py' }).getByRole('listitem').first().click();
  await expect(unresolved).toContainText('No import is reported');
  await draftBar(page).save();
  await expect(app.statusBar).toContainText('Each by itself');
});

test('an install command suits the project and is only copied', async ({ app }) => {
  await app.open({
    ...BASE,
    'pyproject.toml': `${PYPROJECT}[dependency-groups]\ndocs = ["slip"]\n`,
    'uv.lock': '',
    'a.py': 'import slip\n',
  });
  const { selection } = await findTheCause(app, 'slip');
  await selection.getByRole('button', { name: 'Copy the command' }).click();
  await expect.poll(() => app.clipboard()).toBe('uv sync --group docs');
});

test('any import can be traced', async ({ app, page }) => {
  await app.open({ ...BASE, 'random.py': '' });
  await app.goTo('Imports');
  const { search, selection, region } = importsView(page);
  await search.fill('from random import choice');
  await search.press('Enter');
  await expect(selection).toContainText('Hidden by another module');
  await expect(region('Trace').getByRole('listitem')).toHaveText([
    /Root\s*found\s*random.py/,
    /Standard library\s*hidden/,
    /not here/,
  ]);
  await search.fill('<b>no</b>');
  await search.press('Enter');
  await expect(selection.getByRole('alert')).toContainText("<b>no</b> is not a module's name");
});

test('search paths are added, reordered and removed', async ({ app, page }) => {
  const project = await app.open({ ...BASE, 'src/a.py': '', 'b.py': 'import a\n', 'vendor/c.txt': '' });
  await app.goTo('Imports');
  const { region, button, view } = importsView(page);
  const paths = region('Search paths').getByRole('listitem');
  await paths.filter({ hasText: /^\s*src/ }).click();
  await expect(view.locator('.node.marked')).toHaveAttribute('data-name', 'a');
  await button('Search later').click();
  await expect(paths.first()).toContainText('Project folder');
  await button('Remove').click();
  await expect(draftBar(page).bar).toContainText('errors 0 to 1');

  await app.answerDialogs({ folder: project.path('vendor') });
  await button('Add a search path').click();
  await page.getByRole('menuitem', { name: 'Add an extra path' }).click();
  await expect(paths.first()).toContainText('vendor');
  await draftBar(page).save();
  expect(project.read('pyproject.toml')).toContain('root = ["."]\nextra-paths = ["vendor"]');
});
