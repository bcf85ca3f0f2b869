/** Parses the files that a check is likely to need, in about the order in which it will need them. */
import type { Machine } from '../files/file-system';
import { encodeModule } from '../syntax/serialize';
import { isNotebookPath } from '../syntax/source-text';
import { likelyFiles, type Links, linksOf, NO_LINKS } from './likely-files';
import { type ProjectRequest, trySetup } from './setup';
import { Source } from './source';
import { packagesOf, parseSource, treeKey } from './source-store';

export interface ParsingPlan {
  readonly request: ProjectRequest;
  /** All files of the project. */
  readonly checked: readonly string[];
  /** Those that are new to the cache, in order. */
  readonly files: readonly string[];
}

export interface EncodedTree {
  readonly key: string;
  /** Null leaves the file to the checking thread, which knows how to report what is wrong with it. */
  readonly tree: Uint8Array<ArrayBuffer> | null;
}

/** A larger file may be beyond this thread's memory. */
const MAX_BYTES = 1024 * 1024;

export class ParseAhead {
  private readonly links = new Map<string, Links>();
  private readonly delivered = new Set<string>();
  private readonly plans: Iterator<unknown>[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly deliver: (tree: EncodedTree) => void,
  ) {}

  plan(plan: ParsingPlan): void {
    this.plans.push(this.follow(plan));
  }

  /** Parses about one file. False when there is nothing left to do. */
  step(): boolean {
    try {
      if (this.plans.at(0)?.next().done) this.plans.shift();
    } catch {
      // The checker asks for what it lacks, and reports the fault if it meets the same.
      this.plans.shift();
    }
    return this.plans.length > 0;
  }

  /** Makes sure that a tree for this source has been delivered. */
  demand(source: Source, skims: boolean): void {
    if (!this.delivered.has(treeKey(source, skims))) this.parse(source, skims);
  }

  private *follow({ request, checked, files }: ParsingPlan): Generator<void> {
    const setup = trySetup(this.machine, request);
    if (setup === null) return;
    const isPackage = packagesOf(setup, checked);
    for (const path of likelyFiles(setup.resolver, files, this.links)) {
      if (this.links.has(path)) continue;
      this.parse(Source.read(setup.machine.fs, path), isPackage(path));
      yield;
    }
  }

  private parse(source: Source, skims: boolean): void {
    const key = treeKey(source, skims);
    let links = NO_LINKS;
    let tree: EncodedTree['tree'] = null;
    try {
      const isPlain = source.bytes.length <= MAX_BYTES && !isNotebookPath(source.path);
      const module = isPlain ? parseSource(source, skims) : null;
      tree = module && encodeModule(module);
      if (module) links = linksOf(module.root.body);
    } catch {
      // Deep nesting overflows this thread's stack, but not the checker's.
    }
    this.delivered.add(key);
    this.deliver({ key, tree });
    this.links.set(source.path, links);
  }
}
