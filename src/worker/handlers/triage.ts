import { matchBaseline, readBaseline, writeBaseline } from '../../../core/diagnostics/baseline';
import { type Diagnostic, START_OF_FILE } from '../../../core/diagnostics/diagnostic';
import { isRuleName } from '../../../core/diagnostics/registry';
import { hiddenByComments, hiddenByOverrides } from '../../../core/diagnostics/suppression/hidden';
import { importSettings, otherCheckersOf } from '../../../core/inspect/other-checkers/import-settings';
import { Repository } from '../../../core/inspect/revisions/repository';
import { diagnosticsAt, type Earlier, newSince } from '../../../core/inspect/revisions/since';
import type { Project } from '../../../core/project/project';
import { baselineFileOf, outermostRoot, showPath } from '../../../core/project/setup';
import type { Pause } from '../../../core/project/trial';
import type { Handlers } from '../../contract/request';
import type { Coverage, HiddenRow, TRIAGE_REQUESTS } from '../../contract/triage';
import { readablePath, requireInsideProject } from '../access';
import { previewEdit } from '../edit-preview';
import { placeIn } from '../results';
import { rowCauses, shownCause } from '../row-causes';
import type { Session } from '../session';
import { onSettledResults } from '../turns';

const SHOWN_BLIND_CAUSES = 40;

/** An earlier revision is checked again only when the settings or the environment have changed. */
const lastRevisions = new WeakMap<Project, { readonly key: string; readonly earlier: Earlier }>();

const repositoryOf = ({ setup }: Project): Repository =>
  new Repository(setup.machine.fs, outermostRoot(setup));

async function idsSince(session: Session, revision: string, pause: Pause): Promise<number[]> {
  const idOf = new Map(
    session.results
      .all()
      .flatMap(({ diagnostic, row }) => (row.standing === 'fixed' ? [] : [[diagnostic, row.id]])),
  );
  const ids: number[] = [];
  for (const project of session.projects.all) {
    const { configuration, searchPaths, machine } = project.setup;
    const commit = await repositoryOf(project).commitOf(revision);
    const settings = configuration.layers.map(({ origin }) => origin.source.text);
    const key = JSON.stringify([
      commit,
      settings,
      searchPaths.map(({ path, kind }) => [path, kind === 'site-packages' && machine.fs.list(path)?.size]),
    ]);
    const last = lastRevisions.get(project);
    const earlier =
      last?.key === key
        ? last.earlier
        : await diagnosticsAt(project.setup, commit, { useCache: true, pause });
    lastRevisions.set(project, { key, earlier });
    await pause();
    const own = project.fileList.files.flatMap((path) =>
      session.results.inFile(path).map(({ diagnostic }) => diagnostic),
    );
    for (const diagnostic of newSince(
      project,
      earlier,
      own.filter((each) => idOf.has(each)),
    ))
      ids.push(idOf.get(diagnostic) ?? 0);
  }
  return ids;
}

/** Taking the entry out of its override, when that is in the file which the draft edits. */
function overrideRemoval(
  session: Session,
  { setup }: Project,
  path: string,
  { tyRule }: Diagnostic,
): HiddenRow['removal'] {
  const origin = isRuleName(tyRule)
    ? setup.configuration.settingsFor(path).entryFor(tyRule)?.origin
    : undefined;
  const [table, override, , rule] = origin?.key ?? [];
  if (origin?.source.file !== session.projects.draft?.editor.target.file || table !== 'overrides')
    return null;
  return { kind: 'settings', change: { kind: 'unset', key: ['overrides', override, 'rules', rule] } };
}

async function hiddenRows(session: Session, pause: Pause): Promise<HiddenRow[]> {
  const rows: HiddenRow[] = [];
  for (const project of session.projects.all) {
    const { configuration } = project.setup;
    for (const path of project.fileList.files) {
      await pause();
      const [report, settings] = [project.report(path), configuration.settingsFor(path)];
      const add = (
        by: HiddenRow['by'],
        { range, rule, severity, message }: Diagnostic,
        removal: HiddenRow['removal'],
      ): unknown =>
        rows.push({
          ...placeIn(showPath(project.setup, path), range ?? START_OF_FILE),
          by,
          rule,
          severity,
          message,
          removal,
        });
      for (const { diagnostic, removable } of hiddenByComments(path, report, settings))
        add(
          'comment',
          diagnostic,
          removable && { kind: 'comment', start: removable.start, end: removable.end },
        );
      for (const diagnostic of hiddenByOverrides(path, report, settings, configuration.settings))
        add('override', diagnostic, overrideRemoval(session, project, path, diagnostic));
      for (const { diagnostic, row } of session.results.inFile(path))
        if (row.standing === 'known') add('baseline', diagnostic, { kind: 'baseline', id: row.id });
    }
  }
  return rows;
}

async function coverage(session: Session, pause: Pause): Promise<Coverage> {
  const files: Coverage['files'][number][] = [];
  const causes = new Map<string, { count: number; show: () => Omit<Coverage['causes'][number], 'count'> }>();
  for (const project of session.projects.all) {
    for (const path of project.fileList.files) {
      await pause();
      const { expressions, unknown } = project.checker.coverageOf(path);
      if (expressions > 0)
        files.push({ path: showPath(project.setup, path), expressions, unknown: unknown.length });
      for (const { cause } of unknown) {
        if (cause === null) continue;
        const key = `${cause.label} ${cause.at?.path} ${cause.at?.start}`;
        const entry = causes.get(key) ?? { count: 0, show: () => shownCause(project, cause) };
        entry.count++;
        causes.set(key, entry);
      }
    }
  }
  const largest = [...causes.values()].sort((a, b) => b.count - a.count).slice(0, SHOWN_BLIND_CAUSES);
  return { files, causes: largest.map(({ count, show }) => ({ ...show(), count })) };
}

function removeFromBaseline(session: Session, id: number): void {
  const { project, results } = session;
  const [file, root, { fs }] = [
    baselineFileOf(project.setup),
    outermostRoot(project.setup),
    project.setup.machine,
  ];
  requireInsideProject(project, file);
  const diagnostic = results.withIds([id]).at(0)?.diagnostic;
  const baseline = new Map(readBaseline(fs, file, root));
  if (!diagnostic?.path) throw new Error('That diagnostic is no longer there.');
  const rest = matchBaseline(baseline.get(diagnostic.path) ?? [], [diagnostic]).fixed;
  if (rest.length > 0) baseline.set(diagnostic.path, rest);
  else baseline.delete(diagnostic.path);
  writeBaseline(fs, file, root, baseline);
}

/** The results follow whatever was written, also after a fault half way. */
function writing(session: Session, write: () => void): void {
  try {
    write();
  } finally {
    session.refresh();
  }
}

export const triageHandlers: Handlers<typeof TRIAGE_REQUESTS, Session> = {
  'triage.causes': (session) => onSettledResults(session, (pause) => rowCauses(session, pause)),
  'triage.branches': ({ project }) => repositoryOf(project).branches(),
  'triage.since': (session, revision) =>
    onSettledResults(session, (pause) => idsSince(session, revision, pause)),
  'triage.hidden': (session) => onSettledResults(session, (pause) => hiddenRows(session, pause)),
  'triage.coverage': (session) => onSettledResults(session, (pause) => coverage(session, pause)),
  'source.unknown': (session, { path }) => {
    const project = session.projectOf(path);
    return project.checker
      .coverageOf(readablePath(project, path))
      .unknown.map(({ start, end }) => ({ start, end }));
  },
  'baseline.remove': (session, id) => writing(session, () => removeFromBaseline(session, id)),
  'edits.preview': (session, asked) =>
    onSettledResults(session, (pause) => previewEdit(session, asked, pause)),
  'edits.apply': (session, token) => writing(session, () => session.edits.accept(token)),
  'edits.undo': (session) => writing(session, () => session.edits.undo()),
  'config.otherCheckers': ({ project }) => otherCheckersOf(project.setup),
  'config.translate': ({ project, projects: { draft } }, checker) => {
    if (draft === null) throw new Error('The project is not open.');
    return importSettings(project.setup, draft, checker);
  },
};
