/**
 * Which reports an edit can change. The changed items of a module's outline give a set of changed
 * names. A file that imports the module, however indirectly, is affected only if it mentions one of
 * them, and the items in which it does so add their own names to the set. When an item may change
 * anything, every importer of its module is affected.
 */
import { type Differences, EVERY_FILE, isOnDisk, type Ledger } from './ledger';
import { changedItems, type Item, wordsIn } from './outline';

/** The project's files. An outline is null when it cannot be had. */
export interface Outlines {
  text(path: string): string;
  now(path: string): readonly Item[] | null;
  before(path: string): readonly Item[] | null;
  /** Whether an edited file's methods are known to define an attribute just as they did. */
  keepsAttribute(path: string, name: string): boolean;
}

/** Past this many names, splitting a file into words is quicker than searching it for each. */
const MAX_SEARCHED_NAMES = 8;

const CLASS_MEMBER = /^[ \t]+(?:(?:async )?def ([^\s([]+)|([^\s:=]+) *[:=])/gm;

class NameSpread {
  /** Modules in which anything may have changed. */
  readonly upended = new Set<string>();
  readonly mentioning = new Set<string>();
  private readonly names = new Set<string>();
  private fresh: string[] = [];
  private protocolMembers: Set<string> | null = null;
  private readonly words = new Map<string, Set<string>>();
  private readonly unspent = new Map<string, { item: Item; words: Set<string> }[]>();

  constructor(
    private readonly ledger: Ledger,
    private readonly outlines: Outlines,
  ) {}

  change(path: string, { defines, owner }: Pick<Item, 'defines' | 'owner'>): void {
    if (defines === null) this.upended.add(path);
    for (const name of defines ?? []) {
      if (this.isUsedUnnamed(name))
        this.change(path, { defines: owner === null ? null : [owner], owner: null });
      if (this.names.size < this.names.add(name).size) this.fresh.push(name);
    }
  }

  /** `candidates` gives the files that are still in question. */
  spread(candidates: () => readonly string[]): void {
    while (this.fresh.length > 0) {
      const names = this.fresh;
      this.fresh = [];
      for (const path of candidates()) if (this.mentions(path, names)) this.passOn(path, names);
    }
  }

  private mentions(path: string, names: readonly string[]): boolean {
    let words = this.words.get(path);
    if (words === undefined) {
      const text = this.outlines.text(path).normalize('NFKC');
      if (names.length <= MAX_SEARCHED_NAMES && !names.some((name) => text.includes(name))) return false;
      this.words.set(path, (words = wordsIn(text)));
    }
    return names.some((name) => words.has(name));
  }

  private passOn(path: string, names: readonly string[]): void {
    this.mentioning.add(path);
    let items = this.unspent.get(path);
    if (items === undefined) {
      const outline = isOnDisk(path) ? this.outlines.now(path) : null;
      if (outline === null) this.upended.add(path);
      items = (outline ?? []).flatMap((item) => (item.isInert ? [] : [{ item, words: wordsIn(item.text) }]));
    }
    const rest = items.filter(({ item, words }) => {
      const isHit = names.some((name) => words.has(name));
      if (isHit) this.change(path, item);
      return !isHit;
    });
    this.unspent.set(path, rest);
  }

  /** Python looks up special names by itself, and a protocol looks up its members in whatever is matched with it. */
  private isUsedUnnamed(name: string): boolean {
    if (/^__\w+__$/.test(name)) return true;
    if (this.protocolMembers === null) {
      this.protocolMembers = new Set();
      for (const path of this.ledger.entries.keys()) {
        const text = path === EVERY_FILE ? '' : this.outlines.text(path);
        for (const body of protocolBodies(text))
          for (const [, method, variable] of body.matchAll(CLASS_MEMBER))
            this.protocolMembers.add(method ?? variable);
      }
    }
    return this.protocolMembers.has(name);
  }
}

/** Text that holds the bodies of a file's protocols, and perhaps more. */
function protocolBodies(text: string): string[] {
  if (!text.includes('Protocol')) return [];
  const plain = text.normalize('NFKC').replace(/\r\n?/g, '\n');
  if (/Protocol as (?!Protocol)|= *[\w.]*Protocol\b/.test(plain)) return [plain];
  const definitions = plain.split(/^(?=class |def )/m);
  return definitions.filter((part) => /^\s*class [^:]*Protocol|^\s*class \w+\[.*Protocol/m.test(part));
}

/** Most edits of a method leave the types of its attributes as they were. */
function visiblePart(item: Item, path: string, outlines: Outlines): Item[] {
  const changed = item.attributes?.filter((name) => !outlines.keepsAttribute(path, name));
  if (changed === undefined) return [item];
  if (changed.length === 0) return [];
  return [item.owner === null ? item : { ...item, defines: changed }];
}

/** The files whose reports may no longer hold. */
export function affectedFiles(
  ledger: Ledger,
  { edited, rewired }: Differences,
  outlines: Outlines,
): Set<string> {
  const dependentsOf = ledger.dependents();
  const names = new NameSpread(ledger, outlines);
  const reshaped: string[] = [];
  for (const path of rewired) names.upended.add(path);
  for (const { path } of edited) {
    const before = names.upended.has(path) ? null : outlines.before(path);
    const after = before && outlines.now(path);
    const changed =
      before && after
        ? changedItems(before, after).flatMap((item) => visiblePart(item, path, outlines))
        : [{ defines: null, owner: null }];
    for (const item of changed) names.change(path, item);
    if (changed.length > 0) reshaped.push(path);
  }
  const reach = dependentsOf(reshaped);
  // The checker uses some names of such a module without any file mentioning them.
  if (reach.has(EVERY_FILE)) return reach;
  names.spread(() => {
    const settled = dependentsOf(names.upended);
    return [...reach].filter((path) => !settled.has(path));
  });

  const moved = new Set(edited.map(({ path }) => path));
  const affected = new Set([...moved, ...names.mentioning, ...dependentsOf(names.upended)]);
  for (const [path, { report }] of ledger.entries) {
    const pointsAtMoved = report?.findings.some(({ related }) =>
      related?.some((place) => moved.has(place.path)),
    );
    if (pointsAtMoved) affected.add(path);
  }
  return affected;
}
