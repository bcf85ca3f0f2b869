import { readFileSync } from 'node:fs';
import { importsView } from './support/imports';
import { EMPTY_ENVIRONMENT, PYPROJECT, SITE_PACKAGES } from './support/projects';
import { expect, expectAccessible, test } from './support/test';

const KILN = {
  'pyproject.toml': PYPROJECT,
  ...EMPTY_ENVIRONMENT,
  [`${SITE_PACKAGES}/slip/__init__.py`]: '',
  [`${SITE_PACKAGES}/slip/mix.py`]: '',
  'run.py': 'import kiln.fire\n',
  'kiln/__init__.py': '',
  'kiln/fire.py': 'import os\nimport kiln.fuel\n\n\ndef cool():\n    import kiln.shelf\n',
  'kiln/fuel.py': 'import kiln.fire\nimport slip\nimport slip.mix\n',
  'kiln/shelf.py': 'import nowhere\n',
};
const FIRST = ['kiln', 'kiln.fire', 'kiln.fuel', 'kiln.shelf', 'nowhere', 'run', 'slip'];

test.beforeEach(async ({ app, page }) => {
  await app.open(KILN);
  await app.goTo('Imports');
  await page.getByRole('radio', { name: 'Layers' }).check();
  await expect.poll(importsView(page).names).toEqual(FIRST);
});

test('packages collapse and expand, and links list their lines', async ({ page }) => {
  const { view, node, names, button, selection } = importsView(page);
  await expect(node('nowhere')).toHaveClass(/unresolved/);
  await expect(node('kiln.shelf').locator('.tally')).toHaveText('1');
  await expect(view.locator('[data-link="kiln.fire → kiln.shelf"] .line')).toHaveClass(/deferred/);

  await node('kiln.fuel').click();
  await expectAccessible(page);
  await selection.getByRole('button', { name: '2 lines' }).click();
  await expect(selection.getByRole('listitem')).toHaveText([/kiln\/fuel.py:2/, /kiln\/fuel.py:3\s*slip.mix/]);

  await button('Collapse all').click();
  await expect.poll(names).toEqual(['kiln', 'nowhere', 'run', 'slip']);
  await node('kiln').locator('.expand').click();
  await button('Show').click();
  await page.getByRole('menu').getByText('Standard library').click();
  await expect.poll(names).toEqual([...FIRST, 'os'].sort());
});

test('a focus, a chain and a cycle each narrow the picture', async ({ page }) => {
  const { view, node, names, button, region, search } = importsView(page);
  await node('kiln.shelf').click();
  await button('Focus').click();
  await expect.poll(names).toEqual(['kiln.fire', 'kiln.shelf', 'nowhere']);
  await view.getByRole('radio', { name: 'Importers' }).check();
  await view.getByRole('radio', { name: '2' }).check();
  await expect.poll(names).toEqual(['kiln.fire', 'kiln.fuel', 'kiln.shelf', 'run']);

  await button('Chain to…').click();
  await search.fill('run');
  await region('Matches').getByRole('button', { name: 'run', exact: true }).click();
  await expect(region('Graph')).toContainText('run → kiln.fire → kiln.shelf');
  await search.clear();

  await region('Cycles').getByRole('button', { name: 'kiln.fire, kiln.fuel' }).click();
  await expect.poll(names).toEqual(['kiln.fire', 'kiln.fuel']);
  await expect(view.locator('.line.cycle')).toHaveCount(2);
  await button('Show all').click();
  await expect.poll(names).toEqual(FIRST);
});

test('it zooms, pans and fits again', async ({ page }) => {
  const { node, button, drawn } = importsView(page);
  await drawn();
  const fitted = (await node('run').boundingBox())!;
  await page.mouse.move(fitted.x - 60, fitted.y);
  await page.mouse.down();
  await page.mouse.move(fitted.x - 20, fitted.y + 30);
  await page.mouse.up();
  expect((await node('run').boundingBox())!.x).toBeCloseTo(fitted.x + 40, 0);
  await button('Zoom in').click();
  expect((await node('run').boundingBox())!.width).toBeGreaterThan(fitted.width * 1.3);
  await button('Fit').click();
  expect(await node('run').boundingBox()).toEqual(fitted);
});

test('lanes follow the search paths, and the list works from the keyboard', async ({ page }) => {
  const { view, selection } = importsView(page);
  await view.getByRole('radio', { name: 'Lanes' }).check();
  await expect(view.locator('.lane-title')).toHaveText(['Project folder', /site-packages$/, 'Unresolved']);

  await page.keyboard.press('ArrowRight');
  const list = view.getByRole('listbox', { name: 'Modules' });
  await list.focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await expect(selection.getByRole('heading', { level: 2 })).toHaveText('kiln.fire');
  await expectAccessible(page);
  await page.keyboard.press('ArrowLeft');
  await expect(list.getByRole('option')).toHaveCount(4);
  await page.keyboard.press('ArrowRight');
  await expect(list.getByRole('option')).toHaveCount(FIRST.length);
  await page.keyboard.press('Escape');
  await expect(selection).toBeHidden();
});

test('it is exported as SVG, PNG and DOT', async ({ app, page }) => {
  const exported = async (format: string) => {
    const saveAs = app.home.path(`graph.${format}`);
    await app.answerDialogs({ saveAs });
    await importsView(page).button('Export').click();
    await page.getByRole('menuitem', { name: format }).click();
    await expect(app.notifications).toContainText(`graph.${format}`);
    return readFileSync(saveAs, 'latin1');
  };
  expect(await exported('SVG')).toMatch(/^<svg[^]*fill="rgb[^]*>nowhere</);
  expect((await exported('PNG')).slice(1, 4)).toBe('PNG');
  expect(await exported('DOT')).toContain('"kiln.fire" -> "kiln.shelf" [style=dotted]');
});
