import { test as base, expect, type Page } from '@playwright/test';
import axe from 'axe-core';
import { App } from './app';

export { expect };

/** Starting Electron is slow, so the tests share one app and each opens a project of its own. */
export const test = base.extend<{ app: App }, { sharedApp: App }>({
  sharedApp: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const app = await App.launch();
      await use(app);
      await app.quit();
      app.home.remove();
    },
    { scope: 'worker' },
  ],
  app: async ({ sharedApp }, use, info) => {
    await use(sharedApp);
    if (info.status !== info.expectedStatus)
      await sharedApp.page.screenshot({ path: info.outputPath('failure.png') });
    expect(sharedApp.errors.splice(0)).toEqual([]);
  },
  page: ({ app }, use) => use(app.page),
});

/** Runs axe on the page as it stands, in light and in dark. */
export async function expectAccessible(page: Page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<axe.AxeResults>(
      `axe.run({ resultTypes: ['violations'], preload: false })`,
    );
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const found = serious.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect(found, colorScheme).toEqual([]);
  }
  await page.emulateMedia({ colorScheme: null });
}
