// Gathers the licences of everything that ships inside the bundles, or beside them, into one file.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './steps.mjs';

const SOURCE_FOLDERS = ['core', 'src'];
const IMPORTED_PACKAGE = /(?:from|import|require\()\s*'((?:@[\w-]+\/)?\w[\w.-]*)(?:\/[^']*)?'/g;

function importedPackages(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.(ts|svelte)$/.test(name) && !/\.test\.ts$|(^|[\\/])(testing|tools)[\\/]/.test(name))
    .flatMap((name) => [...readFileSync(join(ROOT, folder, name), 'utf8').matchAll(IMPORTED_PACKAGE)])
    .map(([, name]) => name);
}

function collect(name, from, notices) {
  const folder = [from, ROOT].map((base) => join(base, 'node_modules', name)).find(existsSync);
  // Electron brings its own licence files, and type declarations do not ship.
  if (!folder || notices.has(folder) || name === 'electron' || name.startsWith('@types/')) return;
  const {
    version,
    license,
    dependencies = {},
  } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  notices.set(folder, [`${name} ${version} (${license})`, ...texts].join('\n\n'));
  for (const dependency of Object.keys(dependencies)) collect(dependency, folder, notices);
}

const notices = new Map();
for (const name of SOURCE_FOLDERS.flatMap(importedPackages)) collect(name, ROOT, notices);
notices.set('typeshed', `typeshed\n\n${readFileSync(join(ROOT, 'out/stubs/LICENSE'), 'utf8').trim()}`);
const text = [...notices.values()].sort().join(`\n\n${'-'.repeat(80)}\n\n`);
writeFileSync(join(ROOT, 'out/THIRD-PARTY-LICENSES.txt'), `${text}\n`);
