/**
 * Writes today's diagnostics into a baseline that the project's ty may read too. That ty compares a file's entries
 * with its findings in order, and it finds things that we do not. So the entries keep their order, and one that we
 * cannot account for stays as long as the code that it may be about is there.
 */
import { diffArrays } from 'diff';
import { editionForWriting, type ProjectTy } from '../environment/project-ty';
import { LineIndex } from '../syntax/line-index';
import { Scanner } from '../syntax/scanning/scanner';
import type { SourceText } from '../syntax/source-text';
import { type Baseline, type BaselineEntry, columnsOf, entryOf, isOfRule, matchBaseline } from './baseline';
import { type Diagnostic, groupByPath, nameIn } from './diagnostic';
import type { Edition } from './edition';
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
}

/** Tells where in a file an entry could be: where its columns are the start of one token and the end of another. */
class TokenBounds {
  private readonly lines: LineIndex;
  private readonly starts: ReadonlySet<number>;
  private readonly ends: ReadonlySet<number>;
  private readonly inner: Uint8Array;

  constructor({ text, notebook }: SourceText) {
    this.lines = new LineIndex(text);
    const scanner = new Scanner(text, notebook !== null);
    scanner.scan();
    const { starts, ends, count } = scanner.tokens;
    this.starts = new Set(starts.slice(0, count));
    this.ends = new Set(ends.slice(0, count));
    // The findings about an ignore comment are about parts of it.
    this.inner = new Uint8Array(text.length + 1);
    for (const { start, end } of scanner.comments)
      if (text.slice(start, end).includes('ignore')) this.inner.fill(1, start, end + 1);
  }

  /** The first place from `from` to `to` at which the entry could start, or null. */
  find(
    { startColumn, endColumn, lineCount }: BaselineEntry,
    from: number,
    to: number,
    isTaken: (start: number) => boolean,
  ): number | null {
    const { lines } = this;
    const offsetOf = (line: number, column: number): number => {
      const offset = lines.offsetOf({ line, column: column + 1 });
      return lines.positionOf(offset).column === column + 1 ? offset : -1;
    };
    const last = Math.min(lines.lineOf(Math.min(to, lines.text.length)), lines.lineCount - lineCount + 1);
    for (let line = lines.lineOf(from); line <= last; line++) {
      const [start, end] = [offsetOf(line, startColumn), offsetOf(line + lineCount - 1, endColumn)];
      if (start < from || start > to || end < start || isTaken(start)) continue;
      // A finding in a quoted annotation lies just inside the quotes.
      const isToken =
        (this.starts.has(start) && this.ends.has(end)) ||
        /^["']{2}$/.test(lines.text[start - 1] + lines.text[end]);
      if (isToken || (this.inner[start] && this.inner[end])) return start;
    }
    return null;
  }
}

/** As ty lists them: by position, then the graver first, then by name. */
function inTysOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const startOf = ({ range }: Diagnostic): number => range?.start ?? 0;
  return diagnostics
    .filter((diagnostic) => entryOf(diagnostic) !== null)
    .sort(
      (a, b) => startOf(a) - startOf(b) || compare(a.severity, b.severity) || compare(a.tyRule, b.tyRule),
    );
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

class FileUpdate {
  keptForTy = 0;
  private bounds: TokenBounds | undefined;
  private readonly current: readonly (Placed & { diagnostic: Diagnostic })[];

  constructor(
    diagnostics: readonly Diagnostic[],
    private readonly file: CheckedFile,
    private readonly edition: Edition,
  ) {
    this.current = inTysOrder(diagnostics).flatMap((diagnostic) => {
      const entry = entryOf(diagnostic);
      const offset = diagnostic.range?.start ?? 0;
      return entry ? [{ entry: { ...entry, rule: nameIn(edition, diagnostic) }, offset, diagnostic }] : [];
    });
  }

  /** `previous` with what is new put in, and what is surely gone taken out. */
  merge(previous: readonly BaselineEntry[]): BaselineEntry[] {
    const { current } = this;
    const unanswered = matchBaseline(
      previous,
      current.map(({ diagnostic }) => diagnostic),
    ).fixed;
    if (previous.length === 0 || unanswered.every((entry) => this.isSurelyOurs(entry)))
      return this.withFields(current, previous);

    const byEntry = new Map(current.map((each) => [each.entry, each]));
    const parts = diffArrays(
      [...previous],
      current.map(({ entry }) => entry),
      {
        comparator: (old, now) => {
          const diagnostic = byEntry.get(now)?.diagnostic;
          return columnsOf(old) === columnsOf(now) && diagnostic !== undefined && isOfRule(old, diagnostic);
        },
      },
    );
    // An entry that has only moved is in a removed part too, and must not be kept twice.
    const spare = unanswered.map((entry) => JSON.stringify(entry));
    const kept: Placed[] = [];
    let [reached, position] = [0, 0];
    for (const [index, { added, removed, value }] of parts.entries()) {
      if (!removed) position += value.length;
      if (!removed && !added) reached = current[position - 1].offset;
      if (!removed) continue;
      const next = parts.at(index + 1);
      const limit = current.at(position + (next?.added ? next.value.length : 0))?.offset ?? Infinity;
      for (const entry of value) {
        const at = spare.indexOf(JSON.stringify(entry));
        const offset = at < 0 ? null : this.placeOf(entry, reached, limit, kept);
        if (offset === null) continue;
        spare.splice(at, 1);
        kept.push({ entry, offset });
        reached = offset;
      }
    }
    this.keptForTy = kept.length;
    const own = this.withFields(current, previous).map((entry, index) => ({
      entry,
      offset: current[index].offset,
    }));
    return [...own, ...kept].sort((a, b) => a.offset - b.offset).map(({ entry }) => entry);
  }

  /** Our entries, with the fields that we do not know of the ones that they replace. */
  private withFields(current: readonly Placed[], previous: readonly BaselineEntry[]): BaselineEntry[] {
    const idOf = (entry: BaselineEntry): string => `${entry.rule} ${columnsOf(entry)}`;
    const before = new Map(previous.map((entry) => [idOf(entry), entry]));
    return current.map(({ entry }) => before.get(idOf(entry)) ?? entry);
  }

  /** Whether our finding nothing for an entry settles that it is gone. */
  private isSurelyOurs({ rule }: BaselineEntry): boolean {
    const { settings } = this.file;
    const status = settings.edition.statusOf(rule);
    if (status === 'unknown' || status === 'later') return false;
    // No ty of the specification's edition reads a baseline.
    return (
      !this.edition.isToday ||
      settings.edition.rulesNamed(rule).every((each) => settings.levelOf(each) === 'ignore')
    );
  }

  /** Null when the entry can go. One of a rule that we do not know always stays. */
  private placeOf(entry: BaselineEntry, from: number, to: number, kept: readonly Placed[]): number | null {
    if (this.isSurelyOurs(entry)) return null;
    const isTaken = (start: number): boolean =>
      [this.current, kept].some((all) =>
        all.some(
          (other) =>
            other.offset === start &&
            other.entry.rule === entry.rule &&
            columnsOf(other.entry) === columnsOf(entry),
        ),
      );
    const found = (this.bounds ??= new TokenBounds(this.file.content)).find(entry, from, to, isTaken);
    return found ?? (this.edition.statusOf(entry.rule) === 'unknown' ? from : null);
  }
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
    keptForTy += update?.keptForTy ?? 0;
    if (entries.length > 0) baseline.set(path, entries);
  }
  return { baseline, keptForTy };
}
