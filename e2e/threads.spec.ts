import { App } from './support/app';
import { diagnosticsView } from './support/diagnostics';
import { manyDiagnostics, SHOP, unresolvedNames } from './support/projects';
import { expect, test } from '@playwright/test';

let app: App;

test.beforeAll(async () => {
  app = await App.launch({ variables: { TYSCOPE_WORKERS: '2', TYSCOPE_HEAP_MB: '100' } });
});

test.afterAll(async () => {
  await app.quit();
  app.home.remove();
});

const TOO_LARGE = unresolvedNames('name', 400_000);

test('threads share a first check, and one that runs out of memory costs only its file', async () => {
  const { page } = app;
  const project = app.createProject({ 'huge.py': TOO_LARGE }).write(manyDiagnostics(60, 1));
  const labels = await page.evaluateHandle(() => {
    const seen = new Set<string | undefined>();
    new MutationObserver(() => seen.add(document.querySelector('footer')?.textContent)).observe(
      document.body,
      {
        childList: true,
        subtree: true,
        characterData: true,
      },
    );
    return seen;
  });
  await app.openFolder(project.root);
  await app.settled();
  expect(await labels.evaluate((seen) => [...seen].join())).toContain('on 2 threads');
  await expect(diagnosticsView(page).grid).toHaveAttribute('aria-rowcount', '62');
  await expect(app.rows.filter({ hasText: 'panic' })).toHaveText([/ran out of memory/]);

  project.write({ 'part_0/module_0000.py': 'print(edited)\n' });
  await expect(app.rows.filter({ hasText: 'edited' })).toHaveCount(1);
  await expect(app.notifications).not.toContainText('restarted');
});

test('a lone checker that runs out of memory starts again without that file', async () => {
  await app.openFolder(app.createProject({ ...SHOP, 'huge.py': TOO_LARGE }).root);
  await expect(app.notifications).toContainText('was restarted without huge.py');
  await app.settled();
  await expect(app.rows).toHaveCount(7);
  await expect(app.rows.filter({ hasText: 'panic' })).toHaveText([/ran out of memory/]);
});
