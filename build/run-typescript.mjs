// Runs one of the project's TypeScript modules under plain Node: `node build/run-typescript.mjs FILE [ARGUMENT...]`.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const BUNDLE_OPTIONS = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18.15',
  external: ['tree-sitter', 'tree-sitter-python', 'web-tree-sitter', '@parcel/watcher', 'electron'],
  logLevel: 'warning',
};

/** Bundles a module, loads it and returns its exports. */
export async function importTypeScript(entry) {
  const outfile = resolve(ROOT, 'out/tools', `${basename(entry, '.ts')}.${process.pid}.cjs`);
  await build({ ...BUNDLE_OPTIONS, entryPoints: [entry], outfile, packages: 'external' });
  try {
    return createRequire(import.meta.url)(outfile);
  } finally {
    rmSync(outfile);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [entry] = process.argv.splice(2, 1);
  await importTypeScript(resolve(entry));
}
