/**
 * A baseline lists accepted diagnostics, in the file shape of ty. An entry has no line number, so it
 * survives edits elsewhere in its file.
 */
import { SetupError } from '../config/origin';
import { entriesAt, textAt, valueAt } from '../config/toml';
import { type FileSystem, messageOf, readText } from '../files/file-system';
import { type Diagnostic, groupByPath } from './diagnostic';
import { ruleNamed, spellingsFor } from './later-names';
import { isRuleName } from './registry';

const VERSION = 0;

export interface BaselineEntry {
  readonly rule: string;
  /** From 0. */
  readonly startColumn: number;
  readonly endColumn: number;
  readonly lineCount: number;
}

/** Entries by absolute path, in the order of the file. */
export type Baseline = ReadonlyMap<string, readonly BaselineEntry[]>;

export interface BaselineMatch {
  readonly known: ReadonlySet<Diagnostic>;
  /** Entries that no diagnostic answers to any more. */
  readonly fixed: readonly BaselineEntry[];
}

/** Null for what a baseline never hides: syntax errors, unreadable files and revealed types. */
function entryOf({ tyRule: rule, range }: Diagnostic): BaselineEntry | null {
  if (range === null || !isRuleName(rule)) return null;
  const { line, column, endLine, endColumn } = range;
  return { rule, startColumn: column - 1, endColumn: endColumn - 1, lineCount: endLine - line + 1 };
}

function readEntry(value: unknown): BaselineEntry {
  const rule = textAt(value, 'rule');
  const [startColumn, endColumn, lineCount] = ['startColumn', 'endColumn', 'lineCount'].map((key) =>
    valueAt(value, key),
  );
  if (rule === null || typeof startColumn !== 'number' || typeof endColumn !== 'number')
    throw new Error('an entry lacks its `rule`, `startColumn` or `endColumn`');
  return { rule, startColumn, endColumn, lineCount: typeof lineCount === 'number' ? lineCount : 1 };
}

/** Paths in the file are relative to `root`. Null when there is no such file; throws `SetupError` for a bad one. */
export function readBaseline(fs: FileSystem, file: string, root: string): Baseline | null {
  if (fs.kindOf(file) === null) return null;
  try {
    const document: unknown = JSON.parse(readText(fs, file) ?? '');
    const version = valueAt(document, 'version');
    if (version !== VERSION)
      throw new Error(`its \`version\` is ${JSON.stringify(version)}, and only ${VERSION} is known`);
    return new Map(
      entriesAt(document, 'files').map(([path, entries]) => {
        if (!Array.isArray(entries)) throw new Error(`\`${path}\` does not hold a list`);
        return [fs.paths.resolve(root, path), entries.map(readEntry)];
      }),
    );
  } catch (error) {
    throw new SetupError(`The baseline ${file} cannot be read: ${messageOf(error)}.`);
  }
}

export function writeBaseline(fs: FileSystem, file: string, root: string, baseline: Baseline): void {
  const files = [...baseline]
    .map(([path, entries]) => [fs.paths.relative(root, path).replaceAll(fs.paths.sep, '/'), entries] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  fs.write(file, `${JSON.stringify({ version: VERSION, files: Object.fromEntries(files) }, null, 2)}\n`);
}

/**
 * Accepts diagnostics. Rules are spelled as `previous` spells them, or else as the given release of ty does.
 * The entries of `previous` stay for the files that `keeps` picks: those that this run did not check.
 */
export function baselineOf(
  diagnostics: readonly Diagnostic[],
  tyVersion: string | null,
  previous: Baseline | null = null,
  keeps: (path: string) => boolean = () => false,
): Baseline {
  const spellings = new Map(
    [...(previous?.values() ?? [])].flat().map(({ rule }) => [ruleNamed(rule), rule]),
  );
  const baseline = new Map(
    [...(previous ?? [])].filter(([path]) => keeps(path)).map(([path, entries]) => [path, [...entries]]),
  );
  for (const diagnostic of diagnostics) {
    const { path, tyRule: rule } = diagnostic;
    const entry = entryOf(diagnostic);
    if (entry === null || path === null || !isRuleName(rule)) continue;
    const entries = baseline.get(path) ?? [];
    entries.push({ ...entry, rule: spellings.get(rule) ?? spellingsFor(rule, tyVersion)[0] });
    baseline.set(path, entries);
  }
  return baseline;
}

/** Compares one file's diagnostics, in order of position, with its entries. Each entry answers for one diagnostic. */
export function matchBaseline(
  entries: readonly BaselineEntry[],
  diagnostics: readonly Diagnostic[],
): BaselineMatch {
  const idOf = (entry: BaselineEntry | null): string =>
    entry
      ? `${spellingsFor(ruleNamed(entry.rule) ?? 'deprecated', null)[0]} ${entry.startColumn} ${entry.endColumn} ${entry.lineCount}`
      : '';
  const waiting = new Map<string, BaselineEntry[]>();
  for (const entry of entries) {
    const alike = waiting.get(idOf(entry));
    if (alike) alike.push(entry);
    else waiting.set(idOf(entry), [entry]);
  }
  const known = new Set(diagnostics.filter((diagnostic) => waiting.get(idOf(entryOf(diagnostic)))?.pop()));
  return { known, fixed: [...waiting.values()].flat() };
}

/** The diagnostics, of any files, that the baseline does not hide. */
export function newDiagnostics(baseline: Baseline, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...groupByPath(diagnostics)].flatMap(([path, own]) => {
    const { known } = matchBaseline(baseline.get(path ?? '') ?? [], own);
    return own.filter((diagnostic) => !known.has(diagnostic));
  });
}
