/** From the project's diagnostics and the user's choices to what the table and the overview show. */
import { type DiagnosticRow, SEVERITIES, type Severity, type Standing } from '../../contract/diagnostics';
import type { RowCause } from '../../contract/triage';
import { splitPath } from '../components/format';
import { type Bar, type Counts, emptyCounts, folderBars, toBars } from './bars';
import { containing, fieldMatcher, parseQuery, SILENCED, type Term } from './query';
import { sortInSlices, type Work } from './slices';

export const COLUMNS = ['severity', 'message', 'rule', 'file', 'position'] as const;
export type Column = (typeof COLUMNS)[number];

export const GROUPINGS = ['none', 'cause', 'file', 'rule', 'folder'] as const;
export type Grouping = (typeof GROUPINGS)[number];

export interface NamedCause extends RowCause {
  /** What `cause:` calls it in a query. */
  readonly name: string;
}

export interface Choices {
  readonly query: string;
  readonly hiddenSeverities: readonly Severity[];
  /** `all` is what the code has now: new and known. */
  readonly standing: Standing | 'all';
  readonly sort: { readonly column: Column; readonly descending: boolean };
  readonly grouping: Grouping;
  /** The groups that the user has opened or closed. Causes start closed, and the others open. */
  readonly toggled: readonly string[];
  /** By row id, as far as they are known. */
  readonly causes: ReadonlyMap<number, NamedCause>;
  /** When only what is new since a revision is shown, the ids of those rows. */
  readonly only: ReadonlySet<number> | null;
}

/** The user has chosen nothing new between the two, though the worker may have answered again. */
export function isSameView(a: Choices, b: Choices): boolean {
  const chosen = ({ query, hiddenSeverities, standing, sort, grouping, only }: Choices): string =>
    JSON.stringify([query, hiddenSeverities, standing, sort, grouping, only === null]);
  return chosen(a) === chosen(b) && a.toggled === b.toggled;
}

export interface Group {
  /** The file, rule, folder or name of the cause. */
  readonly id: string;
  readonly rows: readonly DiagnosticRow[];
  readonly collapsed: boolean;
  readonly cause?: NamedCause;
}

export type Item = DiagnosticRow | Group;

export function isGroup(item: Item): item is Group {
  return typeof item.id === 'string';
}

/** Each count leaves out its own part of the filter, so it tells what a click on it would show. */
interface Filtered {
  /** What the filter lets through. */
  readonly rows: readonly DiagnosticRow[];
  /** How many the code has, whatever the filter. */
  readonly total: number;
  /** How many of those have a comment for another checker. */
  readonly silenced: number;
  readonly fileCount: number;
  readonly severities: Counts;
  readonly standings: Record<Standing, number>;
  readonly rules: readonly Bar[];
  readonly folders: { readonly parent: string; readonly bars: readonly Bar[] };
}

export interface Listing extends Filtered {
  readonly choices: Choices;
  /** The table's lines: headings, and the rows of groups that are open. */
  readonly items: readonly Item[];
}

const ROWS_PER_STEP = 1024;

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

const COMPARISONS: Record<Column, (a: DiagnosticRow, b: DiagnosticRow) => number> = {
  severity: (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  message: (a, b) => compareText(a.message, b.message),
  rule: (a, b) => compareText(a.rule, b.rule),
  file: (a, b) => compareText(a.path, b.path),
  position: (a, b) => (a.cell ?? 0) - (b.cell ?? 0) || a.line - b.line || a.column - b.column,
};

/** The table shows code in another font, and not the backticks around it. */
export const withoutBackticks = (text: string): string => text.replaceAll('`', '');

/** Rows whose cause is not known go together when they say the very same. */
export function causeNameOf({ id, message }: DiagnosticRow, causes: Choices['causes']): string {
  return causes.get(id)?.name ?? withoutBackticks(message);
}

function stateMatcher(terms: readonly Term[], { causes, only }: Choices): (row: DiagnosticRow) => boolean {
  const [severityPasses, causePasses, statePasses] = (['severity', 'cause', 'is'] as const).map((field) =>
    fieldMatcher(terms, field),
  );
  const asksForCause = terms.some(({ field }) => field === 'cause');
  return (row) =>
    only?.has(row.id) !== false &&
    severityPasses(row.severity) &&
    statePasses(row.silencedFor ? SILENCED : '') &&
    (!asksForCause || causePasses(causeNameOf(row, causes)));
}

function textMatcher(terms: readonly Term[]): (row: DiagnosticRow) => boolean {
  const words = terms
    .filter(({ field }) => field === 'text')
    .map(({ value, negated }) => ({ isIn: containing(withoutBackticks(value)), negated }));
  return ({ message, rule, path }) =>
    words.every(
      ({ isIn, negated }) => negated !== (isIn(withoutBackticks(message)) || isIn(rule) || isIn(path)),
    );
}

function count(tallies: Map<string, Counts>, key: string, severity: Severity): void {
  const counts = tallies.get(key) ?? emptyCounts();
  counts[severity]++;
  tallies.set(key, counts);
}

function* filter(files: ReadonlyMap<string, readonly DiagnosticRow[]>, choices: Choices): Work<Filtered> {
  const terms = parseQuery(choices.query);
  const pathPasses = fieldMatcher(terms, 'path');
  const rulePasses = fieldMatcher(terms, 'rule');
  const ruleIsNotExcluded = fieldMatcher(
    terms.filter(({ negated }) => negated),
    'rule',
  );
  const textPasses = textMatcher(terms);
  const statePasses = stateMatcher(terms, choices);

  const rows: DiagnosticRow[] = [];
  const severities = emptyCounts();
  const standings = { new: 0, known: 0, fixed: 0 };
  const byRule = new Map<string, Counts>();
  const byFile = new Map<string, Counts>();
  let [total, silenced, seen] = [0, 0, 0];

  for (const [path, fileRows] of yield* sortInSlices([...files], ([a], [b]) => compareText(a, b))) {
    const inPath = pathPasses(path);
    for (const row of fileRows) {
      if (++seen % ROWS_PER_STEP === 0) yield;
      if (row.standing !== 'fixed') total++;
      if (row.silencedFor) silenced++;
      if (!inPath || !ruleIsNotExcluded(row.rule) || !statePasses(row) || !textPasses(row)) continue;

      const byItsRule = rulePasses(row.rule);
      const bySeverity = !choices.hiddenSeverities.includes(row.severity);
      const byStanding =
        choices.standing === 'all' ? row.standing !== 'fixed' : row.standing === choices.standing;
      if (byItsRule && byStanding) severities[row.severity]++;
      if (byItsRule && bySeverity) standings[row.standing]++;
      if (bySeverity && byStanding) count(byRule, row.rule, row.severity);
      if (byItsRule && bySeverity && byStanding) {
        count(byFile, path, row.severity);
        rows.push(row);
      }
    }
  }
  yield;
  const folders = folderBars(byFile);
  return {
    rows,
    total,
    silenced,
    fileCount: byFile.size,
    severities,
    standings,
    rules: toBars(byRule),
    folders,
  };
}

function* group(rows: readonly DiagnosticRow[], { grouping, sort, toggled, causes }: Choices): Work<Group[]> {
  const idOf = (row: DiagnosticRow): string =>
    grouping === 'cause'
      ? causeNameOf(row, causes)
      : grouping === 'rule'
        ? row.rule
        : grouping === 'file'
          ? row.path
          : splitPath(row.path).folder;
  const members = new Map<string, DiagnosticRow[]>();
  for (const [index, row] of rows.entries()) {
    if (index % ROWS_PER_STEP === 0) yield;
    const id = idOf(row);
    const known = members.get(id);
    if (known) known.push(row);
    else members.set(id, [row]);
  }
  const [flipped, byCause] = [new Set(toggled), grouping === 'cause'];
  const groups: Group[] = [];
  for (const [id, rows] of members) {
    if (groups.length % ROWS_PER_STEP === 0) yield;
    groups.push({
      id,
      rows,
      collapsed: flipped.has(id) !== byCause,
      cause: byCause ? causes.get(rows[0].id) : undefined,
    });
  }
  const direction = sort.column === 'file' && sort.descending ? -1 : 1;
  // Causes of one size keep the order of the table's rows.
  return yield* sortInSlices(groups, (a, b) =>
    grouping === 'rule' || byCause
      ? b.rows.length - a.rows.length || (byCause ? 0 : compareText(a.id, b.id))
      : direction * compareText(a.id, b.id),
  );
}

export function* list(files: ReadonlyMap<string, readonly DiagnosticRow[]>, choices: Choices): Work<Listing> {
  const filtered = yield* filter(files, choices);
  const { column, descending } = choices.sort;
  const compare = COMPARISONS[column];
  // Rows come in the order of their files and positions, which the sort keeps among equals.
  const rows =
    column === 'file' && !descending
      ? filtered.rows
      : yield* sortInSlices(filtered.rows, descending ? (a, b) => compare(b, a) : compare);
  if (choices.grouping === 'none') return { ...filtered, choices, rows, items: rows };

  const groups = yield* group(rows, choices);
  // A cause with one row is no decision of its own, so the row stands by itself, after the groups.
  const isLone = ({ rows }: Group): boolean => choices.grouping === 'cause' && rows.length === 1;
  const items = groups.flatMap((each): readonly Item[] =>
    isLone(each) ? each.rows : each.collapsed ? [each] : [each, ...each.rows],
  );
  yield;
  return { ...filtered, choices, rows: groups.flatMap((each) => each.rows), items };
}
