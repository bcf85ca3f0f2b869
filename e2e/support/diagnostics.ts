import type { Page } from '@playwright/test';

/** The parts of the Diagnostics view, by the names that a screen reader gives them. */
export function diagnosticsView(page: Page) {
  const view = page.getByRole('region', { name: 'Diagnostics', exact: true });
  const detail = view.getByRole('region', { name: 'Detail' });
  const grid = view.getByRole('grid');
  return {
    view,
    grid,
    detail,
    filter: view.getByRole('searchbox'),
    overview: view.getByRole('complementary', { name: 'Overview' }),
    selected: grid.getByRole('row', { selected: true }),
    source: detail.getByRole('textbox', { name: 'Source' }),
    marked: detail.locator('.marked'),
    explanation: detail.getByRole('region', { name: 'Explanation' }),
    async pick(menu: string, item: string | RegExp) {
      await view.getByRole('button', { name: new RegExp(`^${menu}(:|$)`) }).click();
      await page.getByRole('menu').getByText(item, { exact: true }).click();
    },
  };
}
