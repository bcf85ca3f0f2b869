import { expect, type Page } from '@playwright/test';

export function draftBar(page: Page) {
  const bar = page.getByRole('region', { name: 'Unsaved changes' });
  return {
    bar,
    async save() {
      await bar.getByRole('button', { name: 'Save', exact: true }).click();
      await expect(bar).toBeHidden();
    },
  };
}
