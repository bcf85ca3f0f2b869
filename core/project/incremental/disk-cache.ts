/**
 * A project's cache files, in the user's cache folder: its ledger, the sources and syntax trees that the
 * ledger mentions, and those of the latest edits. Each is replaced in one step and carries checksums, so
 * one that is damaged, or is from another build, is treated as missing.
 */
import { bundledStubs } from '../../../typeshed/bundled-stubs';
import type { FileReport } from '../../diagnostics/report';
import { type FileSystem, type Machine, namesIn } from '../../files/file-system';
import { nodeFileSystem } from '../../files/node-file-system';
import { cacheHome } from '../../files/paths';
import type { ProjectSetup } from '../setup';
import { hashOf } from '../source';
import { Dependencies } from './dependencies';
import { Ledger } from './ledger';
import type { Question } from './questions';

const MAX_CACHE_BYTES = 512 * 1024 * 1024;
const MAX_CACHE_FILES = 400;
/** The sources are all written again when the recent ones come to this share of them. */
const MAX_RECENT_SHARE = 1 / 8;

/** A file's content and its encoded tree. */
export interface PackedSource {
  readonly bytes: Uint8Array;
  readonly tree: Uint8Array;
}

/** Sources by the hash of their content. */
export type SourcePack = (hash: string) => PackedSource | null;

type StoredEntry = [
  path: string,
  hash: string,
  stamp: string | null,
  context: string,
  imports: [string, string][],
  FileReport | null,
];
/** The dependencies follow it as bytes. */
type LedgerHeading = [entries: StoredEntry[], answerHashes: [Question, string][], dependenciesHash: string];
type PackRow = [hash: string, sourceLength: number, treeLength: number, treeHash: string];
type Rows = Map<string, PackedSource & { readonly treeHash: string }>;

let identity: string | undefined;

/**
 * Differs for any two builds: the scripts beside this code hold the checker, and the stubs have an id.
 * A `.bundle.js` need not be read, since its launcher holds its hash.
 */
function buildIdentity(): string {
  const fs = nodeFileSystem;
  const bundles = (folder: string): string[] =>
    namesIn(fs, folder, 'file').flatMap((name) =>
      /(?<!\.bundle)\.c?js$/.test(name) ? [hashOf(fs.read(fs.paths.join(folder, name)))] : [],
    );
  return (identity ??= hashOf(
    [bundledStubs().id, ...bundles(__dirname), ...bundles(fs.paths.join(__dirname, 'chunks'))].join(),
  ));
}

/** A line with a checksum, a line of JSON, and then any bytes. */
function seal(heading: unknown, chunks: readonly Uint8Array[]): Uint8Array {
  const json = Buffer.from(`${JSON.stringify(heading)}\n`);
  return Buffer.concat([Buffer.from(`${buildIdentity()} ${hashOf(json)}\n`), json, ...chunks]);
}

function unseal<Heading>(fs: FileSystem, file: string): { heading: Heading; rest: Uint8Array } | null {
  try {
    const bytes = fs.read(file);
    const first = bytes.indexOf(10) + 1;
    const second = bytes.indexOf(10, first) + 1;
    const json = bytes.subarray(first, second);
    const text = (part: Uint8Array): string =>
      Buffer.from(part.buffer, part.byteOffset, part.length).toString();
    const isSound = text(bytes.subarray(0, first)) === `${buildIdentity()} ${hashOf(json)}\n`;
    return isSound ? { heading: JSON.parse(text(json)), rest: bytes.subarray(second) } : null;
  } catch {
    return null;
  }
}

/** A key is the source's hash, with a mark after it for a skimmed tree. */
function soundRow(rows: Rows, key: string): PackedSource | null {
  const row = rows.get(key);
  return row && key.startsWith(hashOf(row.bytes)) && hashOf(row.tree) === row.treeHash ? row : null;
}

export class DiskCache {
  private readonly fs: FileSystem;
  private readonly folder: string;
  private readonly stem: string;

  /** `machine` is not the setup's, whose listing of the cache folder would never change. */
  constructor(machine: Machine, { root, version, platform, request }: ProjectSetup) {
    this.fs = machine.fs;
    this.folder = this.fs.paths.join(cacheHome(machine), 'tyscope', 'projects');
    // The app and the command line are different builds, and must not evict each other.
    const key = hashOf(JSON.stringify([__dirname, root, request.script, version.value, platform]));
    this.stem = this.fs.paths.join(this.folder, key);
  }

  readLedger(): Ledger | null {
    const file = unseal<LedgerHeading>(this.fs, `${this.stem}.ledger`);
    if (file === null) return null;
    const [stored, answerHashes, dependenciesHash] = file.heading;
    const entries = stored.map(
      ([path, hash, stamp, context, imports, report]) =>
        [path, { hash, stamp, context, imports: new Map(imports), report }] as const,
    );
    // A report whose dependencies are lost is stale at the first change.
    return new Ledger(new Map(entries), new Map(answerHashes), () =>
      hashOf(file.rest) === dependenciesHash ? Dependencies.decode(file.rest) : new Dependencies(),
    );
  }

  writeLedger({ entries, answerHashes, dependencies }: Ledger): void {
    const stored = [...entries].map(([path, { hash, stamp, context, imports, report }]): StoredEntry => {
      // A fault may come from the moment, such as a lack of memory.
      const isFault = report?.findings.some(({ rule }) => rule === 'panic');
      return [path, hash, stamp, context, [...imports], isFault ? null : report];
    });
    const bytes = dependencies.encode();
    const heading: LedgerHeading = [stored, [...answerHashes], hashOf(bytes)];
    this.write(`${this.stem}.ledger`, seal(heading, [bytes]));
  }

  readSources(): SourcePack {
    const main = this.readRows(`${this.stem}.sources`);
    const recent = this.readRows(`${this.stem}.recent`);
    return (key) => soundRow(recent, key) ?? soundRow(main, key);
  }

  /** Keeps a few new sources beside the others, and drops those beside them that are not in use. False when they are too many. */
  addSources(added: ReadonlyMap<string, PackedSource>, keysInUse: readonly string[]): boolean {
    const room = (this.fs.stamp(`${this.stem}.sources`)?.size ?? 0) * MAX_RECENT_SHARE;
    const recent = this.readRows(`${this.stem}.recent`);
    const kept = new Map<string, PackedSource>();
    let size = 0;
    for (const key of keysInUse) {
      const packed = added.get(key) ?? soundRow(recent, key);
      if (packed === null) continue;
      kept.set(key, packed);
      if ((size += packed.bytes.length + packed.tree.length) >= room) return false;
    }
    this.writeRows(`${this.stem}.recent`, kept);
    return true;
  }

  writeSources(sources: ReadonlyMap<string, PackedSource>): void {
    this.writeRows(`${this.stem}.sources`, sources);
    this.write(`${this.stem}.recent`, null);
  }

  private readRows(file: string): Rows {
    const { heading = [], rest = new Uint8Array(0) } = unseal<PackRow[]>(this.fs, file) ?? {};
    const rows: Rows = new Map();
    let offset = 0;
    const take = (length: number): Uint8Array => rest.subarray(offset, (offset += length));
    for (const [hash, sourceLength, treeLength, treeHash] of heading)
      rows.set(hash, { bytes: take(sourceLength), tree: take(treeLength), treeHash });
    return rows;
  }

  private writeRows(file: string, sources: ReadonlyMap<string, PackedSource>): void {
    const rows = [...sources].map(([hash, { bytes, tree }]): PackRow => [
      hash,
      bytes.length,
      tree.length,
      hashOf(tree),
    ]);
    const chunks = [...sources.values()].flatMap(({ bytes, tree }) => [bytes, tree]);
    this.write(file, seal(rows, chunks));
  }

  /** Null only removes the file. */
  private write(file: string, bytes: Uint8Array | null): void {
    try {
      // Removing first spares the wait for the disk that replacing a file brings.
      this.fs.remove(file);
      if (bytes === null) return;
      this.prune(bytes.length);
      if (bytes.length <= MAX_CACHE_BYTES) this.fs.write(file, bytes);
    } catch {
      // Without a cache folder that can be written, every run is a first run.
    }
  }

  /** Removes the files that were written longest ago, until one more of this size fits. */
  private prune(incoming: number): void {
    const { fs, folder } = this;
    const files = namesIn(fs, folder, 'file').flatMap((name) => {
      const path = fs.paths.join(folder, name);
      const stamp = fs.stamp(path);
      return stamp ? [{ path, ...stamp }] : [];
    });
    let total = incoming;
    for (const [position, { path, size }] of files.sort((a, b) => b.changedAt - a.changedAt).entries())
      if ((total += size) > MAX_CACHE_BYTES || position + 1 >= MAX_CACHE_FILES) fs.remove(path);
  }
}
