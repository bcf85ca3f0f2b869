import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULE_NAMES } from '../diagnostics/registry';
import { rulesExpectedIn } from './testing/expectations';
import { parseMarkdownCases } from './testing/markdown-cases';

const FOLDER = join(__dirname, 'cases');

test('every rule is expected by some Markdown case', () => {
  const expected = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.md') && path !== 'README.md')
    .flatMap((path) => parseMarkdownCases(readFileSync(join(FOLDER, path), 'utf8')))
    .flatMap(({ files }) => [...files.values()].flatMap(({ text }) => rulesExpectedIn(text)));
  expect(RULE_NAMES.filter((rule) => !expected.includes(rule))).toEqual([]);
});
