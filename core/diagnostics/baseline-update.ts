/**
 * Writes today's diagnostics into a baseline that the project's ty may read too. That ty compares a file's entries
 * with its findings in order, and it finds things that we do not. So the entries keep their order, and one that we
 * cannot account for stays as long as the code that it may be about is there.
 */
import { diffArrays } from 'diff';
import { editionForWriting, type ProjectTy } from '../environment/project-ty';
import type { SourceText } from '../syntax/source-text';
import { type Baseline, type BaselineEntry, columnsOf, entryOf } from './baseline';
import { type Diagnostic, groupByPath, nameIn } from './diagnostic';
import { type Edition, familyOf } from './edition';
import { EntryPlaces } from './entry-places';
import type { RuleSettings } from './report';

/** What the check saw of a file. */
export interface CheckedFile {
  readonly content: SourceText;
  readonly settings: RuleSettings;
}

export interface BaselineUpdate {
  readonly baseline: Baseline;
  /** The entries that answer to no diagnostic of ours, but were kept for the project's ty. */
  readonly keptForTy: number;
}

interface Placed {
  readonly entry: BaselineEntry;
  readonly offset: number;
  /** Its position among the previous entries, which settles the order of those at one offset. */
  readonly rank: number;
}

/** Equal for the entries of one finding, in whichever edition's spelling. */
function identityOf(entry: BaselineEntry): string {
  return `${familyOf(entry.rule)} ${columnsOf(entry)}`;
}

class FileUpdate {
  /** The previous entries that answer to no diagnostic, but stay. */
  readonly kept: Placed[] = [];
  private readonly current: readonly Omit<Placed, 'rank'>[];
  private readonly offsetsByIdentity = new Map<string, number[]>();
  private places: EntryPlaces | undefined;

  constructor(
    diagnostics: readonly Diagnostic[],
    private readonly file: CheckedFile,
    private readonly edition: Edition,
  ) {
    // ty lists them by position, and then by name.
    this.current = diagnostics
      .flatMap((diagnostic) => {
        const entry = entryOf(diagnostic);
        return entry
          ? [{ entry: { ...entry, rule: nameIn(edition, diagnostic) }, offset: diagnostic.range?.start ?? 0 }]
          : [];
      })
      .sort(
        (a, b) =>
          a.offset - b.offset || Number(a.entry.rule > b.entry.rule) - Number(a.entry.rule < b.entry.rule),
      );
    for (const { entry, offset } of this.current) addTo(this.offsetsByIdentity, identityOf(entry), offset);
  }

  /** `previous` with what is new put in, and what is surely gone taken out. */
  merge(previous: readonly BaselineEntry[]): BaselineEntry[] {
    const { current } = this;
    const ranks = new Map<number, number>();
    const leftOver = new Map<string, { rank: number; from: number; to: number }[]>();
    const parts = diffArrays(
      previous.map(identityOf),
      current.map(({ entry }) => identityOf(entry)),
    );
    let [rank, position, reached] = [0, 0, 0];
    for (const [index, { added, removed, value }] of parts.entries()) {
      const following = parts.at(index + 1);
      const to = current.at(position + (following?.added ? following.value.length : 0))?.offset ?? Infinity;
      for (const identity of value) {
        if (removed) addTo(leftOver, identity, { rank: rank++, from: reached, to });
        else if (added) position++;
        else {
          reached = current[position].offset;
          ranks.set(position++, rank++);
        }
      }
    }

    const siblings: Placed[] = [];
    const own = current.map(({ entry, offset }, at): Placed => {
      // An entry whose code has moved is both left over and added.
      const before = ranks.get(at) ?? leftOver.get(identityOf(entry))?.shift()?.rank;
      const unknownFields = before === undefined ? {} : previous[before];
      // ty may file the finding under a sibling of our rule.
      if (before !== undefined && previous[before].rule !== entry.rule && this.isTys(previous[before]))
        siblings.push({ entry: previous[before], offset, rank: before });
      return { entry: { ...unknownFields, ...entry }, offset, rank: before ?? previous.length };
    });
    for (const each of [...leftOver.values()].flat().sort((a, b) => a.rank - b.rank)) {
      const offset = this.placeOf(
        previous[each.rank],
        Math.max(each.from, this.kept.at(-1)?.offset ?? 0),
        each.to,
      );
      if (offset !== null) this.kept.push({ entry: previous[each.rank], offset, rank: each.rank });
    }
    this.kept.push(...siblings);
    return [...own, ...this.kept]
      .sort((a, b) => a.offset - b.offset || a.rank - b.rank)
      .map(({ entry }) => entry);
  }

  private isTys({ rule }: BaselineEntry): boolean {
    return this.edition.isToday && this.edition.statusOf(rule) === 'current';
  }

  /** Whether our finding nothing for an entry settles that it is gone. */
  private isOursToJudge({ rule }: BaselineEntry): boolean {
    const { settings } = this.file;
    const status = settings.edition.statusOf(rule);
    if (status === 'unknown' || status === 'later') return false;
    // No ty of the specification's edition reads a baseline.
    return (
      !this.edition.isToday ||
      settings.edition.rulesNamed(rule).every((each) => settings.levelOf(each) === 'ignore')
    );
  }

  /** Where an entry that answers to no diagnostic belongs, between two that do. Null when it can go. */
  private placeOf(entry: BaselineEntry, from: number, to: number): number | null {
    if (this.isOursToJudge(entry)) return null;
    const places = (this.places ??= new EntryPlaces(this.file.content));
    const taken = this.offsetsByIdentity.get(identityOf(entry));
    for (const offset of places.between(entry, from, to)) if (!taken?.includes(offset)) return offset;
    if (this.edition.statusOf(entry.rule) === 'unknown') return from;
    // Of several equal entries, the one that is left over need not be the one that we miss.
    return taken && [...places.between(entry, 0, Infinity)].some((offset) => !taken.includes(offset))
      ? from
      : null;
  }
}

function addTo<Value>(groups: Map<string, Value[]>, key: string, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/**
 * `fileAt` gives null for a file that this run did not check. The entries of such a file stay when `keeps` says so.
 * Those of a file that could not be checked to its end stay too.
 */
export function updatedBaseline(
  previous: Baseline | null,
  diagnostics: readonly Diagnostic[],
  ty: ProjectTy,
  fileAt: (path: string) => CheckedFile | null,
  keeps: (path: string) => boolean,
): BaselineUpdate {
  const edition = editionForWriting(
    ty,
    [...(previous?.values() ?? [])].flat().map(({ rule }) => rule),
  );
  const byPath = groupByPath(diagnostics);
  const baseline = new Map<string, readonly BaselineEntry[]>();
  let keptForTy = 0;
  for (const path of new Set([...(previous?.keys() ?? []), ...byPath.keys()])) {
    if (path === null) continue;
    const [before, own] = [previous?.get(path) ?? [], byPath.get(path) ?? []];
    const hasFailed = own.some(({ tyRule }) => ['io', 'panic', 'too-complex'].includes(tyRule));
    const file = hasFailed ? null : fileAt(path);
    const update = file && new FileUpdate(own, file, edition);
    const entries = update?.merge(before) ?? (hasFailed || keeps(path) ? before : []);
    keptForTy += update?.kept.length ?? 0;
    if (entries.length > 0) baseline.set(path, entries);
  }
  return { baseline, keptForTy };
}
