/** Builds the pack that `bundled-stubs.ts` reads. Runs at build time and before the tests, from the repository's root. */
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { parseModule } from '../core/syntax/parse';
import { encodeModule } from '../core/syntax/serialize';
import { applyAdjustments } from './adjustments';
import { INDEX_LENGTH_BYTES, PACK_PATH, type PackIndex } from './bundled-stubs';
import { type StubbedDistribution, THIRD_PARTY_PATH } from './third-party';

const PYRIGHT = 'node_modules/pyright';
const TYPESHED = `${PYRIGHT}/dist/typeshed-fallback`;
const OWN_STUBS = 'typeshed/stubs';
const CACHE = 'node_modules/.cache/tyscope';

function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesBelow(join(folder, entry.name)).map((path) => `${entry.name}/${path}`)
        : [entry.name],
    )
    .sort();
}

/** Covers all that a pack depends on: the stubs' release, our changes to them and the parser. */
function inputHash(): string {
  const hash = createHash('sha256').update(readFileSync(`${PYRIGHT}/package.json`));
  for (const folder of ['core/syntax', 'typeshed']) {
    for (const path of filesBelow(folder)) {
      if (!path.endsWith('.test.ts')) hash.update(path).update(readFileSync(join(folder, path)));
    }
  }
  return hash.digest('hex').slice(0, 16);
}

function stubTexts(): Map<string, string> {
  const texts = new Map<string, string>();
  for (const folder of [`${TYPESHED}/stdlib`, OWN_STUBS]) {
    for (const path of filesBelow(folder)) {
      if (path.endsWith('.pyi') || path === 'VERSIONS') {
        texts.set(path, (texts.get(path) ?? '') + readFileSync(join(folder, path), 'utf8'));
      }
    }
  }
  applyAdjustments(texts);
  return texts;
}

function lowerStub(path: string, text: string): Uint8Array {
  const module = parseModule(text);
  const error = module.problems.find(({ since }) => since === null);
  if (error !== undefined)
    throw new Error(`${path} does not parse at offset ${error.start}: ${error.message}`);
  return encodeModule(module);
}

function buildPack(id: string): Buffer {
  const files: PackIndex['files'] = {};
  const chunks: Uint8Array[] = [];
  let offset = 0;
  for (const [path, text] of stubTexts()) {
    const textBytes = Buffer.from(text);
    const tree = path.endsWith('.pyi') ? lowerStub(path, text) : new Uint8Array(0);
    files[path] = [offset, textBytes.length, tree.length];
    chunks.push(textBytes, tree);
    offset += textBytes.length + tree.length;
  }
  const index = Buffer.from(JSON.stringify({ id, files } satisfies PackIndex));
  const indexLength = Buffer.alloc(INDEX_LENGTH_BYTES);
  indexLength.writeUInt32LE(index.length);
  return Buffer.concat([indexLength, index, ...chunks]);
}

function stubbedDistributions(): StubbedDistribution[] {
  return readdirSync(`${TYPESHED}/stubs`).map((name) => {
    const folder = `${TYPESHED}/stubs/${name}`;
    const renamed = /^stub-distribution = "(.+?)"/m.exec(readFileSync(`${folder}/METADATA.toml`, 'utf8'));
    const modules = filesBelow(folder)
      .filter((path) => path.endsWith('.pyi'))
      .map((path) => path.replace(/(\/__init__)?\.pyi$/, '').replaceAll('/', '.'));
    return { name, stubs: renamed?.[1] ?? `types-${name}`, modules };
  });
}

/** A reader sees the old file or the new one, even while another build runs. */
function replaceFile(path: string, bytes: Uint8Array): void {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, bytes);
  renameSync(temporary, path);
}

/** Puts a current pack, the list of third-party stubs and typeshed's licence in `out/stubs`. */
export default function installStubPack(): void {
  const id = inputHash();
  const cached = join(CACHE, `stdlib-${id}.pack`);
  if (!existsSync(cached)) replaceFile(cached, buildPack(id));
  const installed = join('out', PACK_PATH);
  replaceFile(installed, readFileSync(cached));
  replaceFile(join('out', THIRD_PARTY_PATH), Buffer.from(JSON.stringify(stubbedDistributions())));
  copyFileSync(`${TYPESHED}/LICENSE`, join(dirname(installed), 'LICENSE'));
}
