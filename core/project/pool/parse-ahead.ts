/** Parses, on a thread that has nothing else to do, the files that the checkers are about to need. */
import { decodeModule, encodeModule } from '../../syntax/serialize';
import { isNotebookPath } from '../../syntax/source-text';
import type { ProjectSetup } from '../setup';
import { Source } from '../source';
import { packagesOf, parseSource, type SkimRule, treeKey } from '../source-store';
import { Leads, type Want } from './leads';
import type { SharedTrees } from './shared-trees';

/** A larger file is left to a checker, whose thread can run out of memory without ending the process. */
const MAX_BYTES = 512 * 1024;

interface Parsed {
  readonly leads: Leads;
  /** Of a file that is to be checked. */
  readonly wants: readonly Want[];
  readonly namesSought: Set<string>;
}

export class ParserAhead {
  private readonly skims: SkimRule;
  private readonly checked: ReadonlySet<string>;
  /** Null for a file that is left to the checkers. */
  private readonly parsed = new Map<string, Parsed | null>();

  constructor(
    private readonly setup: ProjectSetup,
    files: readonly string[],
    private readonly shared: SharedTrees,
  ) {
    this.skims = packagesOf(setup, files);
    this.checked = new Set(files);
  }

  /** Adds the tree of each file, and then those that its check will want. It pauses after each tree. */
  *steps(): Generator<void> {
    try {
      yield* this.followFiles();
    } catch {
      // The checkers do without, and report any fault that they meet themselves.
    }
  }

  private *followFiles(): Generator<void> {
    for (const file of this.checked) {
      const pending = [...((yield* this.parseOnce(file))?.wants ?? [])].reverse();
      for (let want; (want = pending.pop());) {
        const parsed = yield* this.parseOnce(want.path);
        if (parsed === null || want.name === null || parsed.namesSought.has(want.name)) continue;
        parsed.namesSought.add(want.name);
        for (const next of parsed.leads.ofName(want.name).reverse()) pending.push(next);
      }
    }
  }

  private *parseOnce(path: string): Generator<void, Parsed | null> {
    if (!this.parsed.has(path)) {
      try {
        this.parsed.set(path, this.parse(path));
      } catch {
        // This thread's stack is small, so the fault is most likely that of this one file.
        this.parsed.set(path, null);
      }
      yield;
    }
    return this.parsed.get(path) ?? null;
  }

  private parse(path: string): Parsed | null {
    const { setup, shared } = this;
    const { fs } = setup.machine;
    if (isNotebookPath(path) || (fs.stamp(path)?.size ?? 0) > MAX_BYTES) return null;
    const source = shared.sourceAt(path) ?? Source.read(fs, path);
    const skims = this.skims(path);
    const key = treeKey(source, skims);
    const known = shared.get(key);
    const tree = known ? decodeModule(known.tree) : parseSource(source, skims);
    if (tree === null) return null;
    if (!known) shared.add(key, source, encodeModule(tree));
    const leads = new Leads(setup.resolver, path, tree.root);
    const wants = this.checked.has(path) ? leads.ofCheck(source.content.text) : [];
    return { leads, wants, namesSought: new Set() };
  }
}
