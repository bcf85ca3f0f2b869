import { createHash } from 'node:crypto';
import { type Baseline, type BaselineEntry, matchBaseline } from '../../core/diagnostics/baseline';
import { type Diagnostic, type Range, START_OF_FILE } from '../../core/diagnostics/diagnostic';
import { listedRule } from '../../core/diagnostics/edition';
import { isSuppressible } from '../../core/diagnostics/suppression/add-ignore';
import type { Project } from '../../core/project/project';
import { showPath } from '../../core/project/setup';
import type { DiagnosticRow, DiagnosticsUpdate, SourcePlace, Standing } from '../contract/diagnostics';

/** The page takes in a message in one go, so a message must be small. */
const ROWS_PER_MESSAGE = 1500;

interface Judged {
  readonly diagnostic: Diagnostic;
  readonly standing: Standing;
}

export interface Entry {
  readonly row: DiagnosticRow;
  readonly diagnostic: Diagnostic;
}

export function placeIn(path: string, { start, end, line, column, cell }: Range): SourcePlace {
  return { path, start, end, line, column, cell };
}

/** A baseline keeps neither a line nor a message, so the rule speaks for a diagnostic that is gone. */
function fixedDiagnostics(project: Project, path: string, entry: BaselineEntry): Judged[] {
  const listed = listedRule(entry.rule, project.setup.ty.edition);
  if (listed === null) return [];
  const [rule] = listed.parts;
  const level = project.setup.configuration.settingsFor(path).levelOf(rule);
  const severity = level === 'error' ? 'error' : 'warning';
  return [
    {
      standing: 'fixed',
      diagnostic: {
        path,
        rule: project.setup.configuration.edition.nameOf(rule),
        tyRule: rule,
        severity,
        message: listed.summary,
        range: null,
      },
    },
  ];
}

function looksTheSame({ row }: Entry, { diagnostic, standing }: Judged): boolean {
  const { start, end, line, column } = diagnostic.range ?? row;
  return (
    row.standing === standing &&
    row.severity === diagnostic.severity &&
    row.rule === diagnostic.rule &&
    row.message === diagnostic.message &&
    row.silencedFor === diagnostic.silencedFor &&
    row.start === start &&
    row.end === end &&
    row.line === line &&
    row.column === column
  );
}

/** An id comes from what a diagnostic says and the code it is about, never from its line number. */
function toRows(project: Project, path: string, judged: readonly Judged[]): DiagnosticRow[] {
  const shown = showPath(project.setup, path);
  const repeats = new Map<string, number>();
  return judged.map(({ diagnostic: { rule, tyRule, severity, message, range, silencedFor }, standing }) => {
    const lines = range && project.source(path).lines;
    const code = lines
      ?.lineText(lines.lineOf(range?.start ?? 0))
      .trim()
      .slice(0, 200);
    const key = [shown, rule, message, code].join('\0');
    const repeat = repeats.get(key) ?? 0;
    repeats.set(key, repeat + 1);
    const id = createHash('sha1').update(`${key}\0${repeat}`).digest().readUIntBE(0, 6);
    const place = placeIn(shown, range ?? { ...START_OF_FILE, line: 0 });
    return {
      ...place,
      id,
      rule,
      severity,
      message,
      standing,
      suppressible: isSuppressible({ tyRule, range }),
      ...(silencedFor && { silencedFor }),
    };
  });
}

/** The diagnostics that the window has been told of. Only what changes is sent again. */
export class Results {
  /** By absolute path; only files that have any. */
  readonly #byFile = new Map<string, readonly Entry[]>();
  #unsent: DiagnosticsUpdate['files'][number][] = [];
  #unsentRows = 0;

  constructor(private readonly send: (update: DiagnosticsUpdate) => void) {}

  inFile(path: string): readonly Entry[] {
    return this.#byFile.get(path) ?? [];
  }

  all(): Entry[] {
    return [...this.#byFile.values()].flat();
  }

  /** In the order asked for, without those that are gone. */
  withIds(ids: readonly number[]): Entry[] {
    const byId = new Map(this.all().map((entry) => [entry.row.id, entry]));
    return ids.flatMap((id) => byId.get(id) ?? []);
  }

  record(
    project: Project,
    path: string,
    diagnostics: readonly Diagnostic[],
    baseline: Baseline | null,
  ): void {
    const accepted = baseline?.get(path);
    const match = accepted && matchBaseline(accepted, diagnostics);
    const judged: Judged[] = [
      ...diagnostics.map((diagnostic): Judged => ({
        diagnostic,
        standing: match?.known.has(diagnostic) ? 'known' : 'new',
      })),
      ...(match?.fixed.flatMap((entry) => fixedDiagnostics(project, path, entry)) ?? []),
    ];
    const before = this.inFile(path);
    const unchanged =
      before.length === judged.length && before.every((entry, index) => looksTheSame(entry, judged[index]));
    const rows = unchanged ? before.map(({ row }) => row) : toRows(project, path, judged);

    if (rows.length === 0) this.#byFile.delete(path);
    else
      this.#byFile.set(
        path,
        rows.map((row, index) => ({ row, diagnostic: judged[index].diagnostic })),
      );
    if (unchanged) return;
    this.#unsent.push({ path: showPath(project.setup, path), rows });
    this.#unsentRows += rows.length;
    if (this.#unsentRows >= ROWS_PER_MESSAGE) this.flush();
  }

  /** Ends a complete check: files that are no longer checked have nothing left but what the baseline knew. */
  finish(projects: readonly Project[], baseline: Baseline | null): void {
    const [project] = projects;
    const checked = new Set(projects.flatMap(({ fileList }) => fileList.files));
    for (const path of new Set([...this.#byFile.keys(), ...(baseline?.keys() ?? [])])) {
      if (!checked.has(path)) this.record(project, path, [], baseline);
    }
    this.flush();
    // The window may still hold rows from a worker that died.
    this.send({ files: [], keepOnly: [...this.#byFile.values()].map(([{ row }]) => row.path) });
  }

  flush(): void {
    if (this.#unsent.length > 0) this.send({ files: this.#unsent });
    this.#unsent = [];
    this.#unsentRows = 0;
  }
}
