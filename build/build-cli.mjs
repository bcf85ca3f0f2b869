// Builds the `tyscope` command into out/cli, the standard-library stubs into out/stubs, and copies
// the WebAssembly grammar to out/parser.
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { BUNDLE_OPTIONS, importTypeScript, ROOT } from './run-typescript.mjs';

/** Each becomes out/cli/NAME.js, a launcher, and NAME.bundle.js. */
const ENTRIES = { tyscope: 'src/cli/main.ts', worker: 'src/cli/worker.ts', parser: 'src/cli/parser.ts' };

/** Large and seldom used. Each is a bundle of its own, so that the usual run does not read it. */
const PACKAGES_APART = ['iconv-lite', 'isomorphic-git', 'yaml'];

const packagesApart = {
  name: 'packages-apart',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`^(${PACKAGES_APART.join('|')})$`) }, ({ path }) => ({
      path: `./${path}.bundle.js`,
      external: true,
    }));
  },
};

async function bundle(options) {
  const { outputFiles } = await build({ ...BUNDLE_OPTIONS, write: false, ...options });
  return outputFiles[0].text;
}

function bundlePackage(name) {
  return bundle({ stdin: { contents: `module.exports = require('${name}');`, resolveDir: ROOT } });
}

async function bundleEntry(entry) {
  const text = await bundle({
    entryPoints: [entry],
    plugins: [packagesApart],
    // Its CommonJS build names its own files in a way that no bundler can follow.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    // Inlines constants and keeps every name, so that profiles and stack traces stay readable.
    minifySyntax: true,
    // The launcher's script has no module loader of its own.
    supported: { 'dynamic-import': false },
  });
  // The launcher reads one byte a character, and esbuild leaves comments and regular expressions unescaped.
  const code = text
    .replace(/^#!.*/, '')
    .replace(
      /[\u0080-\uffff]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  return `(function (exports, require, module, __filename, __dirname) {${code}\n})\n`;
}

async function buildCommand() {
  const names = [...Object.keys(ENTRIES), ...PACKAGES_APART];
  const bundles = await Promise.all([
    ...Object.values(ENTRIES).map(bundleEntry),
    ...PACKAGES_APART.map(bundlePackage),
  ]);
  for (const [position, name] of names.entries())
    writeFileSync(`out/cli/${name}.bundle.js`, bundles[position]);
  const hash = createHash('sha256').update(bundles.join()).digest('hex').slice(0, 16);
  const launcher = readFileSync('build/cli-launcher.cjs', 'utf8').replace('BUILD_HASH', hash);
  for (const name of Object.keys(ENTRIES))
    writeFileSync(`out/cli/${name}.js`, `#!/usr/bin/env node\n${launcher}`, { mode: 0o755 });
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
await buildCommand();
