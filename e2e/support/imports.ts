import type { Page } from '@playwright/test';

/** The parts of the Imports view. */
export function importsView(page: Page) {
  const view = page.getByRole('region', { name: 'Imports', exact: true });
  const region = (name: string) => view.getByRole('region', { name, exact: true });
  return {
    view,
    region,
    selection: region('Selection'),
    unresolved: region('Unresolved'),
    search: view.getByRole('searchbox'),
    button: (name: string) => view.getByRole('button', { name, exact: true }),
    node: (name: string) => view.locator(`.node[data-name="${name}"]`),
    drawn: () => view.locator('[aria-busy=false] .scene').waitFor({ state: 'attached' }),
    names: () =>
      view
        .locator('.node')
        .evaluateAll((nodes) => nodes.map((node) => node.getAttribute('data-name')).sort()),
  };
}
