// Builds the `tyscope` command into out/cli, the standard-library stubs into out/stubs, and copies
// the WebAssembly grammar to out/parser.
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { BUNDLE_OPTIONS, importTypeScript, ROOT } from './run-typescript.mjs';

/** Each becomes out/cli/NAME.js, a launcher, and NAME.bundle.js. */
const ENTRIES = { tyscope: 'src/cli/main.ts', worker: 'src/cli/worker.ts' };

async function buildEntry(name, entry) {
  const { outputFiles } = await build({
    ...BUNDLE_OPTIONS,
    entryPoints: [entry],
    write: false,
    // Its CommonJS build names its own files in a way that no bundler can follow.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    // Inlines constants and keeps every name, so that profiles and stack traces stay readable.
    minifySyntax: true,
    // The launcher's script has no module loader of its own.
    supported: { 'dynamic-import': false },
  });
  // The launcher reads one byte a character, and esbuild leaves comments and regular expressions unescaped.
  const code = outputFiles[0].text
    .replace(/^#!.*/, '')
    .replace(
      /[\u0080-\uffff]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 16);
  writeFileSync(
    `out/cli/${name}.bundle.js`,
    `(function (exports, require, module, __filename, __dirname) {${code}\n})\n// ${hash}`,
  );
  writeFileSync(
    `out/cli/${name}.js`,
    `#!/usr/bin/env node\n${readFileSync('build/cli-launcher.cjs', 'utf8')}`,
    { mode: 0o755 },
  );
}

async function copyGrammar() {
  const { GRAMMAR_PATH, packagedGrammar } = await importTypeScript('core/syntax/grammar/wasm.ts');
  const copy = join('out', GRAMMAR_PATH);
  mkdirSync(dirname(copy), { recursive: true });
  copyFileSync(packagedGrammar(), copy);
}

process.chdir(ROOT);
rmSync('out/cli', { recursive: true, force: true });
mkdirSync('out/cli', { recursive: true });
await copyGrammar();
(await importTypeScript('typeshed/build-pack.ts')).default();
await Promise.all(Object.entries(ENTRIES).map(([name, entry]) => buildEntry(name, entry)));
