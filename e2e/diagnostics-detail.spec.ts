import { diagnosticsView } from './support/diagnostics';
import { PYPROJECT, SHOP } from './support/projects';
import { expect, test } from './support/test';

const GREETING = {
  'pyproject.toml': PYPROJECT,
  'greet.py': 'def greet(name: str) -> str:\n    return name\n',
  // Line ends and a character outside the BMP must not shift the marked range.
  'main.py': 'from greet import greet\r\n\r\nsizes = len("😀")\r\ngreet(sizes)\r\nprint(nowhere)\r\n',
};

test('the source marks the range, and its gutter leads to the file’s other diagnostics', async ({
  app,
  page,
}) => {
  await app.open(GREETING);
  const { detail, marked, selected, filter } = diagnosticsView(page);
  await filter.fill('rule:invalid-argument-type');
  await expect(app.rows).toHaveCount(1);
  await app.rows.click();
  await expect(marked).toHaveText('sizes');

  await expect(detail.locator('.marker')).toHaveCount(2);
  await detail.locator('.marker').last().click();
  await expect(selected).toContainText('nowhere');
  await expect(marked).toHaveText('nowhere');
});

test('a name shows its type on hover and leads to its definition and related places', async ({
  app,
  page,
}) => {
  await app.open(GREETING);
  const { detail, marked, source, explanation } = diagnosticsView(page);
  const title = detail.getByRole('heading', { level: 2 });
  await app.rows.first().click();

  await marked.hover();
  await expect(detail.getByRole('tooltip').locator('.type')).toHaveText(/^(int|Literal\[\d\])$/);

  await source
    .getByText('greet', { exact: true })
    .last()
    .click({ modifiers: ['ControlOrMeta'] });
  await expect(title).toContainText('greet.py');
  await detail.getByRole('button', { name: 'Back' }).click();
  await source.getByText('len', { exact: true }).click();
  await page.keyboard.press('ControlOrMeta+i');
  await expect(detail.getByRole('tooltip').first()).toContainText('def len');
  await page.keyboard.press('F12');
  await expect(title).toContainText('builtins.pyi');
  await expect(detail.getByRole('button', { name: 'Open in editor' })).toBeDisabled();

  await explanation.getByRole('list', { name: 'Related places' }).getByRole('button').first().click();
  await expect(title).toContainText('greet.py');
  await expect(source).toContainText('def greet(name: str)');
});

test('a notebook is shown cell by cell', async ({ app, page }) => {
  const code = (source: string) => ({
    cell_type: 'code',
    metadata: {},
    outputs: [],
    execution_count: null,
    source,
  });
  const cells = [
    code('a = 1\nb = 2'),
    { cell_type: 'markdown', metadata: {}, source: '# Sum' },
    code('a + b\nlost'),
  ];
  await app.open({ 'sums.ipynb': JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 4 }) });
  const { detail, marked } = diagnosticsView(page);
  await expect(app.rows).toHaveText([/cell 3:2:1/]);
  await app.rows.click();
  await expect(marked).toHaveText('lost');
  await expect(detail.locator('.cell')).toHaveText(['Cell 1', 'Cell 3']);
  await expect(detail.locator('.cm-lineNumbers .cm-gutterElement:visible')).toHaveText([
    '1',
    '2',
    '1',
    '2',
    '3',
  ]);
});

test('the rule is documented, with the setting that gave its severity', async ({ app, page }) => {
  const override =
    '[[tool.ty.overrides]]\ninclude = ["shop/stock.py"]\nrules = { invalid-assignment = "warn" }\n';
  await app.open({ ...SHOP, 'pyproject.toml': `${SHOP['pyproject.toml']}\n${override}` });
  const { explanation } = diagnosticsView(page);
  const origin = explanation.locator('.origin');

  await app.rows.filter({ hasText: 'apples' }).click();
  await expect(origin).toContainText('default');
  await expect(explanation.getByRole('figure')).toHaveText([/^\s*Wrong\s*\S/, /^\s*Right\s*\S/]);
  await app.rows.filter({ hasText: 'division-by-zero' }).click();
  await expect(origin).toContainText('pyproject.toml');
  await app.rows.filter({ hasText: 'invalid-assignment' }).click();
  await expect(origin).toContainText('override');
});

test('the usual surprises of typing are explained where they apply', async ({ app, page }) => {
  const lines = {
    'def a(x: list[bool]) -> list[int]: return x': 'Why the element types must match exactly',
    'def b(x: float) -> str: return x': 'Why float shows as int | float',
    'def c(f: Callable[[], int]): return f.__name__': 'Why a callable may have no name',
    'def d(box: Box): return box.item.size': 'What Unknown means',
    'def e(x: object): isinstance(x, list) and reveal_type(x)': 'What Top[...] means',
  };
  const header = 'from typing import Callable, reveal_type\nclass Box:\n    item = None\n';
  await app.open({ 'pyproject.toml': PYPROJECT, 'main.py': `${header}${Object.keys(lines).join('\n')}\n` });
  const { explanation } = diagnosticsView(page);
  for (const [index, title] of Object.values(lines).entries()) {
    await app.rows.nth(index).click();
    await expect(explanation.locator('summary')).toHaveText([title]);
  }
});
