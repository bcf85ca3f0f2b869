import { format } from 'prettier';
import { expect, test } from 'vitest';
import { RULES } from './registry';
import { rulesPage } from './rule-docs';

test('docs/rules.md is current', async () => {
  await expect(await format(rulesPage(), { parser: 'markdown' })).toMatchFileSnapshot('../../docs/rules.md');
});

test('examples lose the indentation of the file that declares them', () => {
  expect(RULES['not-iterable'].wrong).toBe('for attempt in 3:\n    print(attempt)\n');
  expect(RULES['unknown-argument'].right).toContain('...\n\nfetch(');
});
