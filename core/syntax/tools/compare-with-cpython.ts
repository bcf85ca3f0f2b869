/**
 * Compares our tree of every Python file below some folders with CPython's: kinds, fields, values and
 * positions. The tree is encoded and decoded first, so that the binary form is tested too.
 *
 *     node build/run-typescript.mjs core/syntax/tools/compare-with-cpython.ts PYTHON FOLDER...
 */
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { LineIndex } from '../line-index';
import { parseModule } from '../parse';
import { decodeModule, encodeModule } from '../serialize';
import { decodeSource } from '../source-text';
import { type Dump, dumpTree } from './dump-tree';
import { pythonFilesIn } from './python-files';

function agree(ours: Dump, theirs: Dump): boolean {
  if (ours === theirs) return true;
  if (typeof ours !== 'string' || typeof theirs !== 'string') return false;
  if (ours.startsWith('*-')) return theirs.endsWith(ours.slice(1));
  // We read a `\N{...}` escape as one replacement character.
  const wanted = [...theirs];
  return (
    [...ours].length === wanted.length && [...ours].every((it, i) => it === wanted[i] || it === '\uFFFD')
  );
}

function firstDifference(ours: Dump, theirs: Dump, place: Dump): string | null {
  if (Array.isArray(ours) && Array.isArray(theirs) && ours.length === theirs.length) {
    const here = /^\d+:\d+-/.test(typeof theirs[1] === 'string' ? theirs[1] : '') ? theirs[1] : place;
    return ours.reduce((found, item, i) => found ?? firstDifference(item, theirs[i], here), null);
  }
  const show = (dump: Dump): string => JSON.stringify(dump).slice(0, 200);
  return agree(ours, theirs) ? null : `at ${place}: ours is ${show(ours)}, CPython's is ${show(theirs)}`;
}

function compare(path: string, { tree: theirs, compiles }: { tree: Dump; compiles: boolean }): string | null {
  const { text, problem } = decodeSource(readFileSync(path), path);
  const { root, problems } = decodeModule(encodeModule(parseModule(text)));
  const lines = new LineIndex(text);
  if (theirs === null)
    return problem !== null || problems.some(({ since }) => (since ?? Infinity) > 313)
      ? null
      : 'only CPython rejects it';
  const error = problems.find(({ since }) => since === null);
  if (error !== undefined && !compiles) return null;
  if (error !== undefined) return `only we reject line ${lines.lineOf(error.start)}: ${error.message}`;
  return problem ?? firstDifference(dumpTree(root, lines), theirs, 'the top');
}

async function main(python: string, folders: string[]): Promise<void> {
  const paths = folders.flatMap(pythonFilesIn);
  const child = spawn(python, ['core/syntax/tools/dump_ast.py'], { stdio: ['pipe', 'pipe', 'inherit'] });
  child.stdin.end(paths.map((path) => `${path}\n`).join(''));
  let compared = 0;
  let different = 0;
  for await (const line of createInterface({ input: child.stdout })) {
    const path = paths[compared++];
    const difference = compare(path, JSON.parse(line));
    if (difference === null) continue;
    different++;
    console.log(`${path}: ${difference}`);
  }
  console.log(`${compared - different} of ${paths.length} files agree with CPython`);
  process.exitCode = compared - different === paths.length ? 0 : 1;
}

void main(process.argv[2], process.argv.slice(3));
