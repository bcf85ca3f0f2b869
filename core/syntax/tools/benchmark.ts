/**
 * Measures the syntax layer from a cold start, on the Python files below some folders.
 *
 *     node build/run-typescript.mjs core/syntax/tools/benchmark.ts FOLDER...
 */
import { readFileSync } from 'node:fs';
import { parseModule } from '../parse';
import { decodeModule, encodeModule } from '../serialize';
import { decodeSource } from '../source-text';
import { pythonFilesIn } from './python-files';

const texts = process.argv
  .slice(2)
  .flatMap(pythonFilesIn)
  .map((path) => decodeSource(readFileSync(path), path).text);
const lineCount = texts.reduce((sum, text) => sum + text.split('\n').length, 0);

function measure<Result>(step: string, run: () => Result): Result {
  const before = process.cpuUsage();
  const started = performance.now();
  const result = run();
  const seconds = (performance.now() - started) / 1e3;
  const { user, system } = process.cpuUsage(before);
  const speed = Math.round(lineCount / seconds).toLocaleString('en');
  console.log(
    `${step}: ${seconds.toFixed(2)} s, ${speed} lines/s (${((user + system) / 1e6).toFixed(2)} s of processor time on all threads)`,
  );
  return result;
}

console.log(`${texts.length} files, ${lineCount.toLocaleString('en')} lines`);
const modules = measure('parse', () => texts.map((text) => parseModule(text)));
const encoded = measure('encode', () => modules.map(encodeModule));
measure('decode', () => encoded.map(decodeModule));
console.log(
  `encoded size: ${(encoded.reduce((sum, bytes) => sum + bytes.length, 0) / lineCount).toFixed(1)} bytes a line`,
);
