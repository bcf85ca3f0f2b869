import type { Cause } from '../../core/checks/advice/causes';
import { type Diagnostic, groupByPath, rangeIn } from '../../core/diagnostics/diagnostic';
import type { FileReport } from '../../core/diagnostics/report';
import type { Project } from '../../core/project/project';
import { showPath } from '../../core/project/setup';
import type { Pause } from '../../core/project/trial';
import type { RowCause, RowCauses } from '../contract/triage';
import { placeIn } from './results';
import type { Session } from './session';

interface Blamed {
  readonly cause: RowCause | null;
  /** The file that it points into, as it was then. */
  readonly into: { readonly path: string; readonly hash: string } | null;
}

/** A report is replaced whenever something that its check read has changed, and its causes go with it. */
const known = new WeakMap<FileReport, Map<string, Blamed>>();

export function shownCause(project: Project, { label, at }: Cause): RowCause {
  if (at === null) return { label, place: null };
  const { lines, content } = project.source(at.path);
  return { label, place: placeIn(showPath(project.setup, at.path), rangeIn(lines, content.notebook, at)) };
}

function causeOf(
  project: Project,
  path: string,
  { tyRule, range, message, related, import: failed }: Diagnostic,
): RowCause | null {
  if (range === null) return null;
  const report = project.report(path);
  const ofFile = known.get(report) ?? new Map<string, Blamed>();
  known.set(report, ofFile);
  const key = `${tyRule} ${range.start} ${message}`;
  const earlier = ofFile.get(key);
  if (earlier && (!earlier.into || project.source(earlier.into.path).hash === earlier.into.hash))
    return earlier.cause;
  const places = related?.map((other) => ({ ...other.range, path: other.path, message: other.message }));
  const found = project.checker.causeOf(path, {
    start: range.start,
    end: range.end,
    rule: tyRule,
    message,
    related: places,
    import: failed,
  });
  const cause = found && shownCause(project, found);
  ofFile.set(key, {
    cause,
    into: found?.at ? { path: found.at.path, hash: project.source(found.at.path).hash } : null,
  });
  return cause;
}

/** Causes are no part of a check, so they cost nothing until the table is grouped by them. */
export async function rowCauses(session: Session, pause: Pause): Promise<RowCauses> {
  const idOf = new Map(session.results.all().map(({ diagnostic, row }) => [diagnostic, row.id]));
  const causes = new Map<string, { cause: RowCause; position: number }>();
  const [ids, positions]: number[][] = [[], []];
  for (const [path, diagnostics] of groupByPath([...idOf.keys()])) {
    if (path === null) continue;
    const project = session.projectOf(path);
    for (const diagnostic of diagnostics) {
      await pause();
      const cause = causeOf(project, path, diagnostic);
      if (cause === null) continue;
      const key = `${cause.label} ${cause.place?.path} ${cause.place?.start}`;
      const entry = causes.get(key) ?? { cause, position: causes.size };
      causes.set(key, entry);
      ids.push(idOf.get(diagnostic) ?? 0);
      positions.push(entry.position);
    }
  }
  return {
    causes: [...causes.values()].map(({ cause }) => cause),
    ids: new Float64Array(ids),
    positions: new Uint32Array(positions),
  };
}
