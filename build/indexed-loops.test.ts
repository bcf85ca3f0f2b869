import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { indexedLoops } from './indexed-loops.mjs';

const SOURCE = `
const seen: unknown[] = [];
const growing = [1];
for (const item of growing) if (item < 3) growing.push(item + 1);
const later: (() => number)[] = [];
outer: for (const row of [[1, 2], [3, 4]])
  for (const cell of row) {
    later.push(() => cell);
    if (cell === 1) continue outer;
  }
for (const [key, value] of new Map([['k', 'v']])) seen.push(key, value);
const [, second, third = 'absent'] = ['a', 'b'] as string[];
const [head, ...tail] = [7, 8, 9];
const [only] = new Set(['s']);
for (const character of 'a😀') seen.push(character);
result([growing, later.map((each) => each()), seen, second, third, head, tail, only]);
declare function result(value: unknown): void;
`;

test('reads arrays by index, and leaves the meaning of the code as it was', async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'tyscope-loops-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, 'tsconfig.json'), '{ "compilerOptions": { "target": "ES2022", "types": [] } }');
  writeFileSync(join(root, 'main.ts'), SOURCE);
  const run = async (plugins) => {
    const { outputFiles } = await build({ entryPoints: [join(root, 'main.ts')], write: false, plugins });
    let json = '';
    runInNewContext(outputFiles[0].text, { result: (value) => (json = JSON.stringify(value)) });
    return { json, iteratedLoops: outputFiles[0].text.match(/ of /g).length };
  };
  const [plain, indexed] = [await run([]), await run([indexedLoops(root, ['main.ts'])])];
  expect(JSON.parse(indexed.json).slice(0, 2)).toEqual([
    [1, 2, 3],
    [1, 3, 4],
  ]);
  expect(indexed.json).toBe(plain.json);
  expect([plain.iteratedLoops, indexed.iteratedLoops]).toEqual([5, 2]);
});
