import { type Diagnostic, START_OF_FILE } from '../../core/diagnostics/diagnostic';
import { commentRemoval } from '../../core/diagnostics/suppression/remove-unused';
import { newSince, sightingsOf } from '../../core/inspect/revisions/since';
import type { Project } from '../../core/project/project';
import { showPath } from '../../core/project/setup';
import { type Pause, tryChanges } from '../../core/project/trial';
import type { EditPreview, EditRequest } from '../contract/triage';
import { absolutePath } from './access';
import { type Plan, planFixes, planSuppression, rewriteOf } from './code-edits';
import { diffLines } from './describe-draft';
import { placeIn } from './results';
import type { Session } from './session';

const SHOWN = { files: 60, added: 5 };

function planOf(session: Session, asked: EditRequest): Plan {
  if (asked.action !== 'unsuppress') {
    const chosen = session.results
      .withIds(asked.ids)
      .flatMap(({ diagnostic, row }) => (row.standing === 'fixed' ? [] : diagnostic));
    return (asked.action === 'fix' ? planFixes : planSuppression)((path) => session.projectOf(path), chosen);
  }
  const project = session.projectOf(asked.path);
  const path = absolutePath(project, asked.path);
  const comments = project.fileList.files.includes(path) ? project.report(path).directives : [];
  const spans = comments.flatMap(({ range, targets }) => [range, ...targets.map((target) => target.range)]);
  if (!spans.some(({ start, end }) => start === asked.start && end === asked.end))
    throw new Error('That comment is no longer there.');
  return {
    rewrites: [rewriteOf(project, path, commentRemoval(project.source(path).content, [asked]))],
    count: 1,
    refusals: [],
  };
}

/** The file, the rule and the marked text of a diagnostic, which outlast a change of its line or its message. */
function codeOf(project: Project, { path, range, rule }: Diagnostic): string {
  const marked = path && range ? project.source(path).content.text.slice(range.start, range.end) : '';
  return `${path} ${rule} ${marked}`;
}

function countsByCode(project: Project, diagnostics: readonly Diagnostic[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const code of diagnostics.map((each) => codeOf(project, each)))
    counts.set(code, (counts.get(code) ?? 0) + 1);
  return counts;
}

/** The numbers come from a check of the edited code, which nothing on the disk knows of. */
export async function previewEdit(session: Session, asked: EditRequest, pause: Pause): Promise<EditPreview> {
  const { rewrites, count, refusals } = planOf(session, asked);
  const changes = new Map(rewrites.map(({ after }) => [after.path, after.bytes]));
  const show = (path: string): string => showPath(session.project.setup, path);
  const totals = { before: 0, after: 0 };
  const added: EditPreview['added'][number][] = [];
  for (const project of rewrites.length > 0 ? session.projects.all : []) {
    const trial = await tryChanges(project.setup, changes, { useCache: true, pause });
    const now = project.fileList.files.flatMap((path) => project.diagnostics(path));
    totals.before += now.length;
    totals.after += trial.diagnostics.length;
    const fresh = newSince(
      trial.project,
      { sightings: sightingsOf(project, now), gone: new Set() },
      trial.diagnostics,
    );
    const [earlier, later] = [countsByCode(project, now), countsByCode(trial.project, trial.diagnostics)];
    // An edit also rewords diagnostics that were there before, as when it changes a parameter's type.
    const isMore = (code: string): boolean => (later.get(code) ?? 0) > (earlier.get(code) ?? 0);
    for (const { path, range, message } of fresh.filter((each) => isMore(codeOf(trial.project, each))))
      added.push({ place: placeIn(show(path ?? ''), range ?? START_OF_FILE), message });
  }
  return {
    ...totals,
    token: session.edits.offer(rewrites),
    count,
    refusals,
    fileCount: rewrites.length,
    files: rewrites.slice(0, SHOWN.files).map(({ before, after }) => ({
      path: show(after.path),
      lines: diffLines(before.content.text, after.content.text),
    })),
    addedCount: added.length,
    added: added.slice(0, SHOWN.added),
  };
}
