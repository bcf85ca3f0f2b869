import { draftBar } from './support/settings';
import { expect, expectAccessible, test } from './support/test';

const START = '[tool.ty.rules]\nunresolved-import = "warn"\n';

test('switching to ty 1.5 is previewed, renames the rules, and offers the new names', async ({
  app,
  page,
}) => {
  const project = await app.open({
    'pyproject.toml': START,
    'main.py': 'import gone\nfrom os import lacking\n',
  });
  const { bar, save } = draftBar(page);
  await expect(app.rows.filter({ hasText: 'lacking' })).toContainText('unresolved-import');

  await app.statusBar.getByRole('button', { name: 'ty 0.0.67, by default' }).click();
  await page.getByRole('menuitemradio', { name: 'ty 1.5' }).click();
  await expect(bar).toContainText('errors 0 to 1');
  await expect(app.statusBar).toContainText('ty 1.5, named');
  await expect(app.rows.filter({ hasText: 'lacking' })).toContainText('missing-module-member');
  expect(project.read('pyproject.toml')).toBe(START);

  const view = await app.goTo('Rules');
  await view.getByRole('searchbox').fill('unresolved-import');
  await expect(view.getByRole('listitem', { name: /-/ })).toHaveText([
    /import-not-found/,
    /missing-module-member/,
  ]);
  await expectAccessible(page);
  await view.getByRole('button', { name: 'Write the new names' }).click();
  await expect(bar).toContainText('errors stay at 0');
  await save();
  expect(project.read('pyproject.toml')).toBe(
    '[tool.ty.rules]\nimport-not-found = "warn"\nmissing-module-member = "warn"\n\n[tool.tyscope]\nty-version = "1.5"\n',
  );
});
