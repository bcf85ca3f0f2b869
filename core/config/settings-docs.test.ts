import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { loadConfiguration } from './discovery';
import { settingsReference } from './settings-docs';

const page = readFileSync(new URL('../../docs/configuration.md', import.meta.url), 'utf8');

test('the reference in docs/configuration.md is current', async () => {
  const written = /^[^]*<!-- The rest is generated .*-->/.exec(page)![0];
  const whole = await format(`${written}\n\n${settingsReference()}`, { parser: 'markdown' });
  await expect(whole).toMatchFileSnapshot('../../docs/configuration.md');
});

test('every example on that page is accepted', () => {
  const examples = [...page.matchAll(/```toml\n([^`]*)```/g)].map(([, text]) => text);
  const warnings = examples.flatMap(
    (text) => loadConfiguration(memoryMachine({ 'pyproject.toml': text }), { folder: '/project' }).warnings,
  );
  expect(examples.length).toBeGreaterThan(20);
  expect(warnings.map(({ name }) => name)).toEqual(['deprecated-setting']);
});
