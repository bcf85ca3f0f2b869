/**
 * A baseline lists accepted diagnostics, in the file shape of ty. An entry has no line number, so it
 * survives edits elsewhere in its file.
 */
import { SetupError } from '../config/origin';
import { entriesAt, isTable, textAt, valueAt } from '../config/toml';
import { type FileSystem, messageOf, readText } from '../files/file-system';
import { type Diagnostic, groupByPath } from './diagnostic';
import { familyOf } from './edition';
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
export function entryOf({ tyRule: rule, range }: Pick<Diagnostic, 'tyRule' | 'range'>): BaselineEntry | null {
  if (range === null || !isRuleName(rule)) return null;
  const { line, column, endLine, endColumn } = range;
  return { rule, startColumn: column - 1, endColumn: endColumn - 1, lineCount: endLine - line + 1 };
}

/** Fields that a later ty may add stay on the entry, and are written back with it. */
function readEntry(value: unknown): BaselineEntry {
  const rule = textAt(value, 'rule');
  const [startColumn, endColumn, lineCount] = ['startColumn', 'endColumn', 'lineCount'].map((key) =>
    valueAt(value, key),
  );
  if (rule === null || typeof startColumn !== 'number' || typeof endColumn !== 'number')
    throw new Error('an entry lacks its `rule`, `startColumn` or `endColumn`');
  return {
    ...(isTable(value) && value),
    rule,
    startColumn,
    endColumn,
    lineCount: typeof lineCount === 'number' ? lineCount : 1,
  };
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

/** A file that is there must have been read with `readBaseline`. Its other keys are kept. */
export function writeBaseline(fs: FileSystem, file: string, root: string, baseline: Baseline): void {
  const files = [...baseline]
    .map(([path, entries]) => [fs.paths.relative(root, path).replaceAll(fs.paths.sep, '/'), entries] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const before: unknown = JSON.parse(readText(fs, file) ?? '{}');
  const document = { ...(isTable(before) && before), version: VERSION, files: Object.fromEntries(files) };
  fs.write(file, `${JSON.stringify(document, null, 2)}\n`);
}

export function columnsOf({ startColumn, endColumn, lineCount }: Omit<BaselineEntry, 'rule'>): string {
  return `${startColumn} ${endColumn} ${lineCount}`;
}

/** An entry may have the rule's name in any edition, or the name of what it was split from. */
function isOfRule(
  { rule }: BaselineEntry,
  { tyRule, earlierRule = tyRule }: Pick<Diagnostic, 'tyRule'> & { earlierRule?: string },
): boolean {
  return [tyRule, earlierRule].some((each) => familyOf(each) === familyOf(rule));
}

/** Compares one file's diagnostics, in order of position, with its entries. Each entry answers for one diagnostic. */
export function matchBaseline(
  entries: readonly BaselineEntry[],
  diagnostics: readonly Diagnostic[],
): BaselineMatch {
  const waiting = new Map<string, BaselineEntry[]>();
  for (const entry of entries) {
    const alike = waiting.get(columnsOf(entry));
    if (alike) alike.push(entry);
    else waiting.set(columnsOf(entry), [entry]);
  }
  const known = new Set<Diagnostic>();
  const isExact = ({ rule }: BaselineEntry, { tyRule }: Diagnostic): boolean => rule === tyRule;
  const passes = [
    [isExact, 'range'],
    [isOfRule, 'range'],
    [isOfRule, 'formerRange'],
  ] as const;
  for (const [fits, which] of passes) {
    for (const diagnostic of diagnostics) {
      const own = known.has(diagnostic)
        ? null
        : entryOf({ tyRule: diagnostic.tyRule, range: diagnostic[which] ?? null });
      const alike = (own && waiting.get(columnsOf(own))) ?? [];
      const position = alike.findLastIndex((entry) => fits(entry, diagnostic));
      if (position < 0) continue;
      alike.splice(position, 1);
      known.add(diagnostic);
    }
  }
  return { known, fixed: [...waiting.values()].flat() };
}

/** The diagnostics, of any files, that the baseline does not hide. */
export function newDiagnostics(baseline: Baseline, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...groupByPath(diagnostics)].flatMap(([path, own]) => {
    const { known } = matchBaseline(baseline.get(path ?? '') ?? [], own);
    return own.filter((diagnostic) => !known.has(diagnostic));
  });
}
