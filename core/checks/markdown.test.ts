import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import installStubPack from '../../typeshed/build-pack';
import { LATEST_TY } from '../diagnostics/edition';
import { MEMORY_ROOT, memoryProject } from '../project/memory-project';
import { mismatchesIn } from './testing/expectations';
import { parseMarkdownCases } from './testing/markdown-cases';
import { environmentWith } from './testing/stand-ins';

installStubPack();

const DEFAULT_RULES = `[rules]
all = "error"
missing-override-decorator = "ignore"
missing-type-argument = "ignore"
blanket-ignore-comment = "ignore"
undefined-reveal = "ignore"
experimental-syntax = "ignore"
redundant-condition = "ignore"
redundant-condition-strict = "ignore"
truthiness-test-of-callable = "ignore"
truthiness-test-of-iterable = "ignore"
truthiness-test-of-none-union = "ignore"
non-exhaustive-match = "ignore"
disjoint-cast = "ignore"
dynamic-function-decorator-return = "ignore"
unsound-assignment = "ignore"
unsound-return = "ignore"
unsound-yield = "ignore"
missing-direct-dependency = "ignore"`;

const TY_VERSION = /^ty-version = "(.*)"$/m;
const INSTALLED = /^installed = "(.*)"$/m;

const FOLDER = join(__dirname, 'cases');
const documents = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.md') && path !== 'README.md' && path.includes(process.env.CASES ?? ''))
  .sort();

function findingsOf(project, name) {
  return project.diagnostics(`${MEMORY_ROOT}/${name}`).map(({ rule, message, hints, range }) => ({
    rule,
    message: rule === 'panic' ? [message, ...hints].join('\n') : message,
    line: range?.line ?? 1,
  }));
}

describe.each(documents)('%s', (document) => {
  for (const { title, settings, files } of parseMarkdownCases(readFileSync(join(FOLDER, document), 'utf8'))) {
    test(title, () => {
      const installed = settings.flatMap((text) => INSTALLED.exec(text)?.[1].split(' ') ?? []);
      const texts = Object.fromEntries([...files].map(([name, { text }]) => [name, text]));
      Object.assign(texts, environmentWith(join(FOLDER, '../testing'), installed));
      const named = settings.flatMap((text) => TY_VERSION.exec(text)?.[1] ?? []).at(-1);
      const others = settings.map((text) => text.replace(TY_VERSION, '').replace(INSTALLED, ''));
      const project = memoryProject(texts, [DEFAULT_RULES, ...others], named ?? LATEST_TY);
      const report = [...files]
        .filter(([name]) => /\.pyi?$/.test(name))
        .flatMap(([name, { text, documentLines }]) =>
          mismatchesIn(text, findingsOf(project, name)).map(
            ({ line, description }) =>
              `${document}:${documentLines[line - 1] ?? documentLines.at(-1)} ${description}`,
          ),
        );
      if (report.length > 0) expect.fail(`\n${report.join('\n')}`);
    });
  }
});
