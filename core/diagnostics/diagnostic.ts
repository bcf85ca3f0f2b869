import { type ConfigWarning, placeOf } from '../config/origin';
import type { Span } from '../syntax/ast';
import type { LineIndex } from '../syntax/line-index';
import { cellPositionOf, type Notebook } from '../syntax/notebook';
import type { Edition } from './edition';
import type { Finding, FindingName } from './finding';
import { isRuleName } from './registry';
import type { OtherChecker } from './suppression/other-checkers';

export type Severity = 'error' | 'warning' | 'info';

/** Lines and columns start at 1. In a notebook they count within the cell. */
export interface Range extends Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly cell: number | null;
}

export interface RelatedRange {
  readonly path: string;
  readonly range: Range;
  readonly message: string;
}

/** `io` is a file that cannot be read, `too-complex` one past a limit of inference, and `panic` a fault of our own. */
export type DiagnosticName =
  FindingName | ConfigWarning['name'] | 'invalid-baseline' | 'io' | 'too-complex' | 'panic';

/** A finding with its position. It is plain data, and the same under any rule settings. */
export interface PlacedFinding {
  readonly rule: DiagnosticName;
  readonly message: string;
  /** Null when it is about a whole file, or about the command line. */
  readonly range: Range | null;
  /** See `Extent.formerly`. */
  readonly formerRange?: Range;
  readonly hints?: readonly string[];
  readonly related?: readonly RelatedRange[];
  readonly import?: Finding['import'];
  readonly suggestion?: Finding['suggestion'];
  readonly earlierRule?: Finding['earlierRule'];
  readonly isBeyondTy?: Finding['isBeyondTy'];
  /** For an old name in a comment: what to write in its place. */
  readonly respelling?: string;
}

/** What the user is shown. */
export interface Diagnostic extends Omit<PlacedFinding, 'rule'> {
  /** As the project's edition names it. */
  readonly rule: string;
  /** The finest rule, which is the name in the latest ty. */
  readonly tyRule: DiagnosticName;
  /** Absolute. Null when it is about the command line. */
  readonly path: string | null;
  readonly severity: Severity;
  /** The checker that a comment on its line silences. */
  readonly silencedFor?: OtherChecker;
}

/** The rule whose level and comments apply to a finding in an edition. */
export function countedRule(
  { rule, earlierRule }: Pick<PlacedFinding, 'rule' | 'earlierRule'>,
  edition: Edition,
): DiagnosticName {
  return earlierRule !== undefined && isRuleName(rule) && !edition.has(rule) ? earlierRule : rule;
}

/** What an edition, which need not be the project's, calls a diagnostic. */
export function nameIn(
  edition: Edition,
  { tyRule, earlierRule }: Pick<Diagnostic, 'tyRule' | 'earlierRule'>,
): string {
  const rule = countedRule({ rule: tyRule, earlierRule }, edition);
  return isRuleName(rule) ? edition.nameOf(rule) : rule;
}

export const START_OF_FILE: Range = {
  start: 0,
  end: 0,
  line: 1,
  column: 1,
  endLine: 1,
  endColumn: 1,
  cell: null,
};

export function rangeIn(lines: LineIndex, notebook: Notebook | null, { start, end }: Span): Range {
  const first = notebook
    ? cellPositionOf(notebook, lines, start)
    : { ...lines.positionOf(start), cell: null };
  const last = lines.positionOf(end);
  const endLine = first.line + last.line - lines.lineOf(start);
  return {
    start,
    end,
    line: first.line,
    column: first.column,
    endLine,
    endColumn: last.column,
    cell: first.cell,
  };
}

export function diagnosticOfWarning({ name, message, origin }: ConfigWarning): Diagnostic {
  const place = placeOf(origin);
  const range = place && {
    start: place.start,
    end: place.end,
    line: place.line,
    column: place.column,
    endLine: place.line,
    endColumn: place.column + place.end - place.start,
    cell: null,
  };
  const severity = name === 'invalid-script-metadata' ? 'error' : 'warning';
  return { rule: name, tyRule: name, severity, message, path: origin.source.file, range };
}

/** By path, then by position. The order does not depend on the locale. */
export function compareDiagnostics(a: Diagnostic, b: Diagnostic): number {
  if (a.path !== b.path) return (a.path ?? '') < (b.path ?? '') ? -1 : 1;
  return (a.range?.start ?? -1) - (b.range?.start ?? -1);
}

export function groupByPath(diagnostics: readonly Diagnostic[]): Map<string | null, Diagnostic[]> {
  const groups = new Map<string | null, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const group = groups.get(diagnostic.path);
    if (group) group.push(diagnostic);
    else groups.set(diagnostic.path, [diagnostic]);
  }
  return groups;
}
