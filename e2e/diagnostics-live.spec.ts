import { diagnosticsView } from './support/diagnostics';
import {
  EMPTY_ENVIRONMENT,
  manyDiagnostics,
  PYPROJECT,
  SHOP,
  SITE_PACKAGES,
  unresolvedNames,
} from './support/projects';
import { expect, test } from './support/test';

test('a saved file updates the table, and the selection and the scroll position stay', async ({
  app,
  page,
}) => {
  const project = await app.open({
    'a.py': unresolvedNames('early', 5),
    'b.py': unresolvedNames('late', 200),
  });
  const { grid, selected, marked } = diagnosticsView(page);
  await expect(grid).toHaveAttribute('aria-rowcount', '206');
  await grid.evaluate((element) => (element.scrollTop = 2800));
  await app.rows.filter({ hasText: 'late_100' }).click();
  await expect(marked).toHaveText('late_100');
  const { y } = (await selected.boundingBox())!;

  project.write({ 'a.py': unresolvedNames('early', 40), 'b.py': `\n\n${unresolvedNames('late', 200)}` });
  await expect(grid).toHaveAttribute('aria-rowcount', '241');
  await expect(selected).toContainText(/late_100.*102:7/);
  await expect(marked).toHaveText('late_100');
  await expect.poll(async () => (await selected.boundingBox())?.y).toBe(y);

  project.remove('a.py');
  await expect(grid).toHaveAttribute('aria-rowcount', '201');
});

test('a changed configuration and a newly installed package update the table', async ({ app }) => {
  const project = await app.open({ ...SHOP, ...EMPTY_ENVIRONMENT });
  await expect(app.statusBar).toContainText('.venv');
  await expect(app.rows).toHaveCount(6);

  project.write({ 'pyproject.toml': `${PYPROJECT}[tool.ty.src]\ninclude = ["shop/stock.py"]\n` });
  await expect(app.rows).toHaveText([/unresolved-import/, /invalid-assignment/]);
  project.write({ [`${SITE_PACKAGES}/warehouse/__init__.py`]: '' });
  await expect(app.rows).toHaveText([/invalid-assignment/]);
});

test('rows arrive during a long check, which can be cancelled and run again', async ({ app, page }) => {
  const project = app.createProject(manyDiagnostics(1000, 60));
  // Cancelling from inside the page, at the first sign of progress, leaves the check no time to end.
  await page.evaluate(() => {
    const observer = new MutationObserver(() => {
      const cancel = [...document.querySelectorAll<HTMLElement>('footer button')].find(
        (each) => each.innerText === 'Cancel',
      );
      if (!cancel || !document.querySelector('[role=grid]')) return;
      observer.disconnect();
      cancel.click();
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
  await app.openFolder(project.root);
  await expect(app.statusBar).toContainText(/Cancelled after [\d,]+ of 1,000 files/);
  await expect(app.rows.first()).toBeVisible();

  await page
    .getByRole('status')
    .filter({ hasText: 'incomplete' })
    .getByRole('button', { name: 'Check again' })
    .click();
  await app.settled();
  await expect(diagnosticsView(page).grid).toHaveAttribute('aria-rowcount', '60001');
  expect(await page.getByRole('row').count()).toBeLessThan(200);
});
