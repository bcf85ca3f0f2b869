/** The sources that a project has read, and their syntax trees. */
import { bundledStubs } from '../../typeshed/bundled-stubs';
import type { FileSystem } from '../files/file-system';
import { isInside } from '../files/paths';
import { bundledName } from '../modules/standard-library';
import { allowSkippedBodies, parseModule } from '../syntax/parse';
import type { ParsedModule } from '../syntax/parsed-module';
import { decodeModule, encodeModule } from '../syntax/serialize';
import { isNotebookPath } from '../syntax/source-text';
import type { DiskCache, PackedSource, SourcePack } from './incremental/disk-cache';
import type { SharedTrees } from './pool/shared-trees';
import type { ProjectSetup } from './setup';
import { Source } from './source';

/** Picks the files that are not checked, so that most of their function bodies can be parsed on demand. */
export type SkimRule = (path: string) => boolean;

/** The installed packages, apart from their files that are checked. */
export function packagesOf({ environment, machine }: ProjectSetup, files: readonly string[]): SkimRule {
  const folders = environment?.sitePackages ?? [];
  const checked = new Set(files);
  return (path) => !checked.has(path) && folders.some((folder) => isInside(machine.fs.paths, folder, path));
}

/** Null when the source cannot be read. */
export function parseSource({ fault, content }: Source, skims = false): ParsedModule | null {
  if (fault !== null || content.problem !== null) return null;
  return parseModule(content.text, { isNotebook: content.notebook !== null, skims });
}

function decodeTree(source: Source, bytes: Uint8Array): ParsedModule {
  const tree = decodeModule(bytes);
  allowSkippedBodies(tree, () => source.content.text);
  return tree;
}

/** A skimmed tree is cached apart from the whole one. */
const SKIMMED = '~';

/** A tree is known by the hash of its source, so one of a file that has changed since is never used. */
export function treeKey({ hash }: Source, skims: boolean): string {
  return skims ? hash + SKIMMED : hash;
}

export class SourceStore {
  /** Set where other threads parse too. */
  shared: SharedTrees | null = null;
  private readonly sources = new Map<string, Source>();
  private readonly trees = new Map<Source, ParsedModule | null>();
  /** Encoded trees that the cache lacks, by the source's hash. */
  private readonly encoded = new Map<string, PackedSource>();
  private pack: SourcePack | null = null;

  constructor(
    public fs: FileSystem,
    private readonly cache: DiskCache | null,
    private skims: SkimRule,
  ) {}

  /** Takes a new rule. True when that drops a tree: one that may be skimmed, of a file that now is not to be. */
  skim(rule: SkimRule): boolean {
    const before = this.skims;
    this.skims = rule;
    const dropped = [...this.trees.keys()].filter(({ path }) => before(path) && !rule(path));
    for (const source of dropped) this.trees.delete(source);
    return dropped.length > 0;
  }

  /** Reads a file once, and gives the same content until `replace`. */
  get(path: string): Source {
    let source = this.sources.get(path);
    if (source === undefined)
      this.sources.set(path, (source = this.shared?.sourceAt(path) ?? Source.read(this.fs, path)));
    return source;
  }

  /** The file's content when it had a hash, if that is still known. */
  withHash(path: string, hash: string): Source | null {
    const source = this.sources.get(path);
    if (source?.hash === hash) return source;
    const packed = this.packed(hash) ?? this.packed(hash + SKIMMED);
    return packed && new Source(path, packed.bytes);
  }

  replace(source: Source): void {
    this.forget(source.path);
    this.sources.set(source.path, source);
  }

  /** Forgets the files that `keeps` does not pick. */
  keepOnly(keeps: (source: Source) => boolean): void {
    for (const source of this.sources.values()) if (!keeps(source)) this.forget(source.path);
  }

  /** The same object each time, until the source is replaced. Null when the file cannot be read. */
  parse(path: string): ParsedModule | null {
    const bundled = bundledName(path);
    if (bundled !== null) return bundledStubs().parse(bundled);
    const source = this.get(path);
    let tree = this.trees.get(source);
    if (tree === undefined) this.trees.set(source, (tree = this.treeOf(source)));
    return tree;
  }

  /** The tree of any source, which is not kept. */
  treeOf(source: Source): ParsedModule | null {
    const kept = this.trees.get(source);
    if (kept !== undefined) return kept;
    // A notebook's bytes, under another name, would be read as Python.
    if (source.fault !== null || isNotebookPath(source.path)) return parseSource(source);
    const packed = this.packedFor(source);
    if (packed) return decodeTree(source, packed.tree);
    const skims = this.skims(source.path);
    const tree = parseSource(source, skims);
    if (tree === null || (this.cache === null && this.shared === null)) return tree;
    // Encoding is quickest while the tree is still in the processor's cache.
    const encoded = encodeModule(tree);
    const key = treeKey(source, skims);
    if (!this.shared?.add(key, source, encoded) && this.cache)
      this.encoded.set(key, { bytes: source.bytes, tree: encoded });
    return tree;
  }

  /** Takes the trees that the threads have encoded, for the cache and for later use, and shares no more. */
  stopSharing(): void {
    for (const [key, packed] of this.shared?.all() ?? []) this.encoded.set(key, packed);
    this.shared = null;
  }

  /** The file's next tree is another object. */
  dropTree(path: string): void {
    const source = this.sources.get(path);
    if (source) this.trees.delete(source);
  }

  /** Frees the trees. They are decoded or parsed again when needed. */
  dropTrees(): void {
    this.trees.clear();
  }

  /** Writes the sources with these hashes to the cache, if any is new to it. */
  save(hashes: ReadonlySet<string>): void {
    this.stopSharing();
    if (this.cache === null || this.encoded.size === 0) return;
    const keys = [...hashes].flatMap((whole) => [whole, whole + SKIMMED]);
    if (this.cache.addSources(this.encoded, keys)) {
      // They stay here too, since `pack` does not see them.
      const inUse = new Set(keys);
      for (const key of this.encoded.keys()) if (!inUse.has(key)) this.encoded.delete(key);
      return;
    }
    const kept = new Map<string, PackedSource>();
    for (const key of keys) {
      const packed = this.packed(key);
      if (packed) kept.set(key, packed);
    }
    this.cache.writeSources(kept);
    this.encoded.clear();
    this.pack = (key) => kept.get(key) ?? null;
  }

  private packedFor({ hash, path }: Source): PackedSource | null {
    const whole = this.packed(hash);
    const skimmed = whole ? null : this.packed(hash + SKIMMED);
    return whole ?? (skimmed && this.skims(path) ? skimmed : null);
  }

  private packed(hash: string): PackedSource | null {
    const known = this.encoded.get(hash) ?? this.shared?.get(hash);
    return known ?? (this.cache && (this.pack ??= this.cache.readSources())(hash));
  }

  private forget(path: string): void {
    this.dropTree(path);
    this.sources.delete(path);
  }
}
