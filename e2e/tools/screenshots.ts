/** Retakes the pictures in docs/images: on the sample project, and the graph on a folder with Django's source. */
import { join, resolve } from 'node:path';
import { App, ROOT } from '../support/app';
import { diagnosticsView } from '../support/diagnostics';
import { importsView } from '../support/imports';

const SETTLE_MS = 1500;

async function main(django: string | undefined) {
  const app = await App.launch();
  const { page } = app;

  async function take(name: string, colorScheme: 'light' | 'dark' = 'light') {
    await page.emulateMedia({ colorScheme });
    await page.mouse.move(0, 0);
    await page.waitForTimeout(SETTLE_MS);
    await page.screenshot({ path: join(ROOT, 'docs', 'images', `${name}.png`) });
  }

  await app.resize(1440, 900);
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await app.settled();
  await app.rows.filter({ hasText: 'list[Book]' }).click();
  await take('diagnostics');
  await take('diagnostics-dark', 'dark');

  const { detail } = diagnosticsView(page);
  await detail.getByRole('button', { name: 'Go to rule' }).click();
  await page.getByRole('radio', { name: 'Firing' }).click();
  await page
    .getByRole('radiogroup', { name: 'invalid-argument-type' })
    .getByRole('radio', { name: 'Warn' })
    .click();
  await take('rules');
  await page.getByRole('button', { name: 'Undo' }).click();

  await app.goTo('Diagnostics');
  await diagnosticsView(page).filter.fill('importers');
  await app.rows.filter({ hasText: 'importers' }).click();
  await detail.getByRole('button', { name: 'Find the cause' }).click();
  await take('imports');

  if (django) {
    await app.openFolder(resolve(django));
    await app.settled();
    await app.goTo('Imports');
    await importsView(page).unresolved.getByText('Not installed').waitFor();
    await take('graph');
  }

  await app.quit();
  app.home.remove();
}

void main(process.argv[2]);
