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
  'kiln/shelf.py': 'import nowhere\nimport elsewhere  # type: ignore\n',
  'tests/test_fire.py': 'import kiln.fire\n',
};
const GROUPS = ['Absent, not reported', 'Third party', 'Unresolved'];
const FIRST = [...GROUPS, 'kiln.fire', 'kiln.fuel', 'kiln.shelf', 'run'];

test.beforeEach(async ({ app, page }) => {
  await app.open(KILN);
  await app.goTo('Imports');
  await page.getByRole('radio', { name: 'Layers' }).check();
  await expect.poll(importsView(page).names).toEqual(FIRST);
});

test('packages are boxes that close and open, and links list their lines', async ({ page }) => {
  const { view, node, names, button, selection } = importsView(page);
  await expect(node('kiln.shelf').locator('.tally')).toHaveText('1');
  await expect(view.locator('[data-link="kiln.fire → kiln.shelf"] .line')).toHaveClass(/deferred/);
  await expect(view.locator('[data-reverse]')).toHaveCount(1);

  await node('kiln.fire').click();
  await expect(selection).toContainText('Filtered: 1 more line in what is hidden');
  await expectAccessible(page);
  await node('kiln.fuel').click();
  await selection.getByRole('button', { name: '2 lines' }).click();
  await expect(selection.getByRole('listitem')).toHaveText([
    /kiln\/fuel.py:2/,
    /kiln\/fuel.py:3\s*imports slip.mix/,
  ]);

  await view.locator('.frame[data-name=kiln] .collapse').click();
  await expect.poll(names).toEqual([...GROUPS, 'kiln', 'run']);
  await button('Close').click();
  await view.getByRole('checkbox', { name: 'tests and migrations' }).check();
  await button('Show').click();
  await page.getByRole('menu').getByText('Standard library').click();
  await button('Expand all').click();
  await expect
    .poll(names)
    .toEqual([
      'elsewhere',
      'kiln.fire',
      'kiln.fuel',
      'kiln.shelf',
      'nowhere',
      'os',
      'run',
      'slip',
      'tests.test_fire',
    ]);
  await expect(view.locator('.node.unresolved')).toHaveText([/nowhere/]);
});

test('a focus, a chain and a cycle each narrow the picture', async ({ page }) => {
  const { view, node, names, button, region, search, selection, drawn } = importsView(page);
  const top = async (name: string) => (await node(name).boundingBox())!.y;
  await node('kiln.shelf').click();
  await button('Focus').click();
  await expect.poll(names).toEqual(['Absent, not reported', 'Unresolved', 'kiln.fire', 'kiln.shelf']);
  await drawn();
  expect(await top('kiln.fire')).toBeLessThan(await top('kiln.shelf'));
  expect(await top('kiln.shelf')).toBeLessThan(await top('Unresolved'));
  await view.getByRole('radio', { name: 'Importers' }).check();
  await view.getByRole('radio', { name: '2' }).check();
  await expect.poll(names).toEqual(['kiln.fire', 'kiln.fuel', 'kiln.shelf', 'run']);

  await button('Chain to…').click();
  await expect(search).toBeFocused();
  await page.keyboard.type('run');
  await page.keyboard.press('Enter');
  await expect(region('Graph')).toContainText('run → kiln.fire → kiln.shelf');
  await expect.poll(names).toEqual(['kiln.fire', 'kiln.shelf', 'run']);
  await expect(view.locator('.node.faded')).toHaveCount(0);

  await node('run').click();
  await region('Cycles').getByRole('button', { name: 'kiln: fire, fuel' }).click();
  await expect.poll(names).toEqual(['kiln.fire', 'kiln.fuel']);
  await expect(selection.getByRole('list', { name: 'Shortest loop' }).getByRole('listitem')).toHaveCount(2);
  await expect(selection.getByRole('list', { name: 'Imports to remove' }).getByRole('listitem')).toHaveCount(
    1,
  );
  await expectAccessible(page);
  await button('Show all').click();
  await expect.poll(names).toEqual(FIRST);
});

test('the picture and the matrix work from the keyboard', async ({ page }) => {
  const { view, region, selection, drawn } = importsView(page);
  const heading = selection.getByRole('heading', { level: 2 });
  await drawn();
  await view.getByRole('application').focus();
  await page.keyboard.press('ArrowDown');
  await expect(heading).toHaveText('run');
  await page.keyboard.press('ArrowDown');
  await expect(heading).toHaveText(/^kiln\./);
  await page.keyboard.press('-');
  await expect(heading).toHaveText('kiln');
  await page.keyboard.press('Escape');

  await view.getByRole('radio', { name: 'Matrix' }).check();
  await expect(view.locator('.heading')).toHaveCount(GROUPS.length + 2);
  await view.getByRole('application', { name: 'Matrix' }).focus();
  for (const key of ['ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(region('Graph').getByRole('status')).toHaveText('run imports kiln in 1 line');
  await expect(selection.getByRole('listitem')).toHaveText([/run.py:1/]);
  await expectAccessible(page);
  for (const key of ['ArrowDown', '+']) await page.keyboard.press(key);
  await expect(view.locator('.heading')).toHaveCount(FIRST.length);
  await view.locator('.cell.against').click();
  await expect(heading).toHaveText(/^kiln.f\w+ → kiln.f\w+$/);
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
  await expect(view.locator('.frame-title')).toHaveText(['Project folder', /site-packages$/, 'Unresolved']);

  await page.keyboard.press('ArrowRight');
  const list = view.getByRole('listbox', { name: 'Modules' });
  await list.focus();
  await page.keyboard.press('ArrowDown');
  await expect(selection.getByRole('heading', { level: 2 })).toHaveText('kiln.fire');
  await expectAccessible(page);
  await page.keyboard.press('ArrowLeft');
  await expect(list.getByRole('option')).toHaveCount(GROUPS.length + 2);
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
  expect(await exported('SVG')).toMatch(/^<svg[^]*fill="rgb[^]*>Unresolved</);
  expect((await exported('PNG')).slice(1, 4)).toBe('PNG');
  expect(await exported('DOT')).toContain('"kiln.fire" -> "kiln.shelf" [style=dotted]');
});
