import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import installStubPack from '../../typeshed/build-pack';
import { checkFiles } from './testing/check-files';
import { mismatchesIn } from './testing/expectations';
import { parseMarkdownCases } from './testing/markdown-cases';

installStubPack();

const FOLDER = join(__dirname, 'cases');
const documents = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.md') && path !== 'README.md' && path.includes(process.env.CASES ?? ''))
  .sort();

describe.each(documents)('%s', (document) => {
  for (const { title, settings, files } of parseMarkdownCases(readFileSync(join(FOLDER, document), 'utf8'))) {
    test(title, () => {
      const findings = checkFiles(new Map([...files].map(([name, { text }]) => [name, text])), settings);
      const report = [...files].flatMap(([name, { text, documentLines }]) =>
        mismatchesIn(text, findings.get(name) ?? []).map(
          ({ line, description }) =>
            `${document}:${documentLines[line - 1] ?? documentLines.at(-1)} ${description}`,
        ),
      );
      if (report.length > 0) expect.fail(`\n${report.join('\n')}`);
    });
  }
});
