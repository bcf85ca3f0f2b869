import { diagnosticsView } from './support/diagnostics';
import { manyDiagnostics, SHOP } from './support/projects';
import { expect, expectAccessible, test } from './support/test';

test('the overview counts by severity, rule and folder, and a click filters', async ({ app, page }) => {
  await app.open(SHOP);
  const { overview, filter } = diagnosticsView(page);
  await expect(overview.getByRole('button', { name: /^(Errors|Warnings|Notes)/ })).toHaveText([
    /4$/,
    /1$/,
    /1$/,
  ]);

  await overview.getByRole('button', { name: 'unresolved-reference 2' }).click();
  await expect(filter).toHaveValue('rule:unresolved-reference');
  await expect(app.rows).toHaveText([/apples/, /bananas/]);
  await overview.getByRole('button', { name: 'Reset' }).click();

  await overview.getByRole('button', { name: 'shop/ 5' }).click();
  await overview.getByRole('button', { name: 'stock.py 2' }).click();
  await expect(app.rows).toHaveText([/unresolved-import/, /invalid-assignment/]);
  await overview.getByRole('button', { name: 'Up' }).click();
  await expect(app.rows).toHaveCount(5);

  await overview.getByRole('button', { name: 'Warnings' }).click();
  await expect(app.rows).toHaveText([/division-by-zero/]);
});

test('one box filters by text, rule, path and negation, beside the severity toggles', async ({
  app,
  page,
}) => {
  await app.open(SHOP);
  const { view, filter } = diagnosticsView(page);

  await filter.fill('BANAN');
  await expect(app.rows).toHaveText([/bananas/]);
  await expect(app.rows.locator('mark')).toHaveText('banan');
  await filter.fill('path:**/cart.py -rule:division-by-zero -apples');
  await expect(app.rows).toHaveText([/bananas/]);
  await filter.fill('rule:unresolved-*');
  await expect(app.rows).toHaveCount(3);

  await view.getByRole('group', { name: 'Severities' }).getByRole('button', { name: '3 errors' }).click();
  await expect(view.getByRole('heading', { name: 'Nothing matches the filter' })).toBeVisible();
  await view.getByRole('button', { name: 'Clear filter' }).click();
  await expect(app.rows).toHaveCount(6);
});

test('columns sort and resize, and rows group with counts', async ({ app, page }) => {
  await app.open(SHOP);
  const { grid, pick } = diagnosticsView(page);
  const ruleHeader = grid.getByRole('columnheader', { name: 'Rule' });

  await ruleHeader.getByRole('button').click();
  await expect(app.rows.first()).toContainText('division-by-zero');
  await ruleHeader.getByRole('button').click();
  await expect(ruleHeader).toHaveAttribute('aria-sort', 'descending');
  await expect(app.rows.last()).toContainText('division-by-zero');

  const before = (await ruleHeader.boundingBox())!;
  await page.mouse.move(before.x, before.y + before.height / 2);
  await page.mouse.down();
  await page.mouse.move(before.x - 30, before.y + before.height / 2);
  await page.mouse.up();
  await expect.poll(async () => (await ruleHeader.boundingBox())!.width).toBe(before.width + 30);

  const headings = grid.locator('[aria-expanded]');
  await pick('Group', 'By file');
  await expect(headings).toHaveText([/cart.py shop 3/, /stock.py shop 2/, /test_cart.py tests 1/]);
  await pick('Group', 'By rule');
  await expect(headings.first()).toHaveText(/unresolved-reference 2/);
  await pick('Group', 'By folder');
  await headings.filter({ hasText: 'shop 5' }).click();
  await expect(app.rows).toHaveText([/shop 5/, /tests 1/, /revealed-type/]);
});

test('several rows can be selected and copied', async ({ app, page }) => {
  await app.open(SHOP);
  const { selected } = diagnosticsView(page);
  await app.rows.nth(0).click();
  await app.rows.nth(2).click({ modifiers: ['Shift'] });
  await app.rows.nth(1).click({ modifiers: ['ControlOrMeta'] });
  await expect(selected).toHaveText([/apples/, /division-by-zero/]);

  await app.rows.nth(0).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Copy' }).click();
  await expect
    .poll(() => app.clipboard())
    .toMatch(
      /^shop\/cart.py:1:7: error\[unresolved-reference\] .*\nshop\/cart.py:3:9: warning\[division-by-zero\] .*$/,
    );
});

test('a long table keeps only the rows in sight in the page', async ({ app, page }) => {
  await app.open(manyDiagnostics(50, 100));
  const { grid, selected } = diagnosticsView(page);
  await expect(grid).toHaveAttribute('aria-rowcount', '5001');
  await grid.press('End');
  await expect(selected).toContainText('name_49_100');
  await expect(selected).toBeInViewport();
  expect(await page.getByRole('row').count()).toBeLessThan(200);
});

test('a whole journey needs only the keyboard', async ({ app, page }) => {
  const project = await app.open(SHOP);
  const { selected, marked, grid, detail } = diagnosticsView(page);
  const { keyboard } = page;

  await keyboard.press('ControlOrMeta+f');
  await keyboard.type('rule:unresolved-reference');
  await expect(app.rows).toHaveCount(2);
  await keyboard.press('ArrowDown');
  await expect(marked).toHaveText('apples');
  await keyboard.press('F8');
  await expect(marked).toHaveText('bananas');
  await keyboard.press('Shift+F8');
  await keyboard.press('Shift+ArrowDown');
  await expect(selected).toHaveCount(2);

  await keyboard.press('ControlOrMeta+c');
  await expect.poll(() => app.clipboard()).toMatch(/apples.*\n.*bananas/);
  await keyboard.press('ArrowUp');
  await keyboard.press('ControlOrMeta+k');
  await keyboard.type('suppress selected');
  await keyboard.press('Enter');
  await expect(app.rows).toHaveText([/bananas/]);
  await expect(selected).toContainText('bananas');
  await expect(grid).toBeFocused();

  await keyboard.press('ControlOrMeta+z');
  await expect(app.rows).toHaveCount(2);
  expect(project.read('shop/cart.py')).toBe(SHOP['shop/cart.py']);
  await keyboard.press('Escape');
  await expect(detail).toBeHidden();
  await keyboard.press('ControlOrMeta+2');
  await expect(page.getByRole('heading', { name: 'Rules', level: 1 })).toBeVisible();
});

test('axe finds no serious violation, in light or dark', async ({ app, page }) => {
  await app.open(SHOP);
  const { filter, marked, pick, view } = diagnosticsView(page);
  await pick('Group', 'By file');
  await filter.fill('shop');
  await app.rows.filter({ hasText: 'invalid-assignment' }).click();
  await expect(marked.first()).toBeVisible();
  await expectAccessible(page);

  await view.getByRole('button', { name: 'Change rule' }).click();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  for (const command of ['app.palette', 'app.settings']) {
    await app.chooseMenuItem(command);
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  }
  await app.chooseMenuItem('project.close');
  await expect(page.getByRole('heading', { name: 'Tyscope' })).toBeVisible();
  await expectAccessible(page);
});
