import type { Page } from '@playwright/test';
import { importsView } from './support/imports';
import { EMPTY_ENVIRONMENT, PYPROJECT, SITE_PACKAGES } from './support/projects';
import { draftBar } from './support/settings';
import { expect, expectAccessible, test } from './support/test';

function setupCard(page: Page) {
  const card = page.getByRole('region', { name: 'Set-up' });
  return {
    card,
    findings: card.getByRole('listitem'),
    examined: () => expect(page.locator('.setup')).toHaveAttribute('aria-busy', 'false'),
  };
}

test('each finding goes when its cause does, until none is left', async ({ app, page }) => {
  const project = await app.open({
    'pyproject.toml': `${PYPROJECT}dependencies = ["slip"]\n`,
    'uv.lock': '',
    'a.py': 'import slip\nimport slip.mix\nfrom slip import wet\nimport glaze\nimport wheelhead\n',
    'backend/glaze.py': '',
    'studio/wheelhead.py': '',
  });
  const { card, findings, examined } = setupCard(page);
  await expect(findings).toHaveText([/No environment\s*3 diagnostics/, /Roots are missing\s*2 diagnostics/]);
  await expectAccessible(page);

  await card.getByRole('button', { name: 'Copy the command' }).click();
  await expect.poll(() => app.clipboard()).toBe('uv sync');
  project.write(EMPTY_ENVIRONMENT);
  await expect(findings.first()).toContainText(/not synced\s*3 diagnostics/);
  project.write({ [`${SITE_PACKAGES}/slip/__init__.py`]: 'wet = 1\n', [`${SITE_PACKAGES}/slip/mix.py`]: '' });
  await expect(findings).toHaveText([/Roots are missing/]);

  await card.getByRole('button', { name: 'Add both roots: resolves 2 imports' }).press('Enter');
  await expect(draftBar(page).bar).toContainText('errors 2 to 0');
  await draftBar(page).save();
  expect(project.read('pyproject.toml')).toContain('root = [".", "backend", "studio"]');
  await examined();
  await expect(card).toBeHidden();
});

test('a dismissed finding stays away from its project, and others still show', async ({ app, page }) => {
  const project = await app.open({
    'pyproject.toml': `${PYPROJECT}[tool.ty.src]\ninclude = ["scr", "tests"]\n`,
    ...EMPTY_ENVIRONMENT,
    'src/a.py': '',
    'tests/b.py': 'type Cone = int\ntext = t"fired"\n',
  });
  const { card, findings, examined } = setupCard(page);
  await expect(findings).toHaveText([/needs Python 3.14, but it is checked for 3.12/]);
  await card.getByRole('button', { name: '1 more' }).click();
  await expect(findings.last()).toContainText('Did you mean src?');
  await card.getByRole('button', { name: 'Dismiss: The code needs a newer Python' }).click();

  await app.open({ 'pyproject.toml': PYPROJECT, ...EMPTY_ENVIRONMENT, 'a.py': 'cone: int = ""\n' });
  await examined();
  await expect(card).toBeHidden();

  await app.openFolder(project.root);
  await expect(findings).toHaveText([/A pattern matches nothing/]);
  await card.getByRole('button', { name: 'Change it to src' }).click();
  await expect(app.statusBar).toContainText('2 files checked');
  await expect(card).toBeHidden();
});

test('the list has a row for each package, and a fix that was applied says so', async ({ app, page }) => {
  await app.open({
    'pyproject.toml': PYPROJECT,
    ...EMPTY_ENVIRONMENT,
    'a.py': 'import kiln.shelf\nimport kiln.door\nfrom kiln import vent\n',
    'b.py': 'try:\n    import frit\n    import oxide.red\nexcept ImportError:\n    pass\n',
  });
  await app.goTo('Imports');
  const { unresolved, selection } = importsView(page);
  const rows = unresolved.getByRole('group', { name: 'Not found' }).getByRole('button');
  await expect(rows).toHaveText([/kiln\s*3/, /frit\s*1/, /oxide\s*1/]);
  await unresolved.getByRole('button', { name: 'Allow all optional imports: covers 2 imports' }).click();
  await expect(rows).toHaveText([/kiln\s*3/]);

  await rows.click();
  await expect(selection.getByRole('list', { name: 'Importers' }).getByRole('listitem')).toHaveCount(3);
  await selection.getByRole('button', { name: 'Allow kiln to be unresolved: covers 3 imports' }).click();
  await expect(unresolved).toContainText('No import is reported');
  await expect(selection).toContainText('Applied: Allow kiln to be unresolved');
  await page.getByRole('button', { name: 'Undo' }).first().click();
  await expect(selection.getByRole('button', { name: 'Allow kiln' })).toBeVisible();
});
