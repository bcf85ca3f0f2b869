import { describeOrigin } from '../../../core/config/origin';
import { readBaseline, writeBaseline } from '../../../core/diagnostics/baseline';
import { type Diagnostic, rangeIn } from '../../../core/diagnostics/diagnostic';
import { formatJson, formatSarif } from '../../../core/diagnostics/formats/data';
import { ProjectNames } from '../../../core/inspect/fixes/imports';
import { quickFixFor } from '../../../core/inspect/fixes/quick-fixes';
import { bundledName } from '../../../core/modules/standard-library';
import { repositoryReport } from '../../../core/project/repository-report';
import { baselineFileOf, outermostRoot, type ProjectSetup, showPath } from '../../../core/project/setup';
import { formatVersion } from '../../../core/syntax/python-version';
import type { DIAGNOSTICS_REQUESTS } from '../../contract/diagnostics';
import type { Handlers } from '../../contract/request';
import { absolutePath, readablePath, requireInsideProject } from '../access';
import { planSuppression } from '../code-edits';
import { placeIn } from '../results';
import type { Session } from '../session';
import { toCsv, toMarkdown } from '../tabular-exports';
import { updatedBaseline } from '../../../core/diagnostics/baseline-update';

const SEVERITY_WORDS = { error: 'An error', warning: 'A warning', info: 'A note' };

function describeSeverity(
  setup: ProjectSetup,
  path: string,
  { rule, severity, message }: Diagnostic,
): string {
  const word = SEVERITY_WORDS[severity];
  if (rule === 'invalid-syntax' && /Python 3\.\d/.test(message))
    return `${word} in Python ${formatVersion(setup.version.value)}, the version being checked. \`environment.python-version\` changes that.`;
  const main = setup.ty.edition.rulesNamed(rule).at(0);
  if (main === undefined) return `${word} that no setting changes.`;
  const entry = setup.configuration.settingsFor(path).entryFor(main);
  if (entry === null) return `${word} by default.`;
  const { file } = entry.origin.source;
  const unsaved =
    file !== null && setup.request.drafts?.[file] !== undefined ? ', as edited and not yet saved' : '';
  return `${word}, set by ${describeOrigin(entry.origin, (each) => showPath(setup, each))}${unsaved}.`;
}

async function acceptBaseline(
  session: Session,
  ids: readonly number[] | null,
): Promise<{ path: string; count: number; keptForTy: number }> {
  await session.idle();
  const { project, status, results } = session;
  if (status.phase !== 'current') throw new Error('A baseline needs a complete check. Check again first.');
  if (status.previewing) throw new Error('Save or discard your changes to the configuration first.');

  const { machine, ty } = project.setup;
  const root = outermostRoot(project.setup);
  const file = baselineFileOf(project.setup);
  requireInsideProject(project, file);
  const chosen = ids && new Set(ids);
  const present = results
    .all()
    .filter(
      ({ row }) => row.standing === 'known' || (row.standing === 'new' && chosen?.has(row.id) !== false),
    );
  // Reading first also refuses to replace a file that is no baseline.
  const owners = new Map(
    session.projects.all.flatMap((each) => each.fileList.files.map((path) => [path, each])),
  );
  const { baseline, keptForTy } = updatedBaseline(
    readBaseline(machine.fs, file, root),
    present.map(({ diagnostic }) => diagnostic),
    ty,
    (path) => {
      const owner = owners.get(path);
      return owner
        ? { content: owner.source(path).content, settings: owner.setup.configuration.settingsFor(path) }
        : null;
    },
    // What belongs to the projects that are not shown stays as it is.
    () => session.status.scope.kind === 'member',
  );
  writeBaseline(machine.fs, file, root, baseline);
  session.refresh();
  return { path: showPath(project.setup, file), count: [...baseline.values()].flat().length, keptForTy };
}

export const diagnosticsHandlers: Handlers<typeof DIAGNOSTICS_REQUESTS, Session> = {
  'diagnostics.detail': (session, { path: shown, id }) => {
    const { results } = session;
    const project = session.projectOf(shown);
    const path = absolutePath(project, shown);
    const found = results.inFile(path).find(({ row }) => row.id === id)?.diagnostic;
    if (found === undefined) return null;
    const diagnostic = new ProjectNames(project.setup, project.fileList.files).advise(found);
    return {
      id,
      hints: diagnostic.hints ?? [],
      related: (diagnostic.related ?? []).map(({ path, range, message }) => ({
        ...placeIn(showPath(project.setup, path), range),
        message,
      })),
      module: diagnostic.import
        ? [diagnostic.import.module, diagnostic.import.member].filter(Boolean).join(':')
        : null,
      severityOrigin: describeSeverity(project.setup, path, diagnostic),
      fix: project.isCurrent(path) ? (quickFixFor(project, diagnostic)?.title ?? null) : null,
    };
  },

  'diagnostics.suppress': (session, ids) => {
    const chosen = session.results.withIds(ids).map(({ diagnostic }) => diagnostic);
    const { rewrites, count, refusals } = planSuppression((path) => session.projectOf(path), chosen);
    try {
      session.edits.apply(rewrites);
    } finally {
      session.refresh();
    }
    return { suppressed: count, refusals };
  },

  'diagnostics.export': ({ project, results }, { format, ids }) => {
    const entries = results.withIds(ids);
    if (format === 'csv' || format === 'markdown') {
      return (format === 'csv' ? toCsv : toMarkdown)(entries.map(({ row }) => row));
    }
    const diagnostics = entries.map(({ diagnostic }) => diagnostic);
    if (format === 'json') return formatJson(diagnostics, (path) => showPath(project.setup, path));
    return repositoryReport(formatSarif, diagnostics, project, outermostRoot(project.setup));
  },

  'baseline.accept': acceptBaseline,

  'source.read': (session, { path }) => {
    const project = session.projectOf(path);
    const { fault, content } = project.source(readablePath(project, path));
    if (fault !== null) throw new Error(`This file cannot be read: ${fault}.`);
    if (content.problem !== null) throw new Error(content.problem);
    return {
      path,
      text: content.text,
      cells: content.notebook?.cells ?? [],
      bundled: bundledName(path) !== null,
    };
  },

  'source.hover': (session, { path, offset }) => {
    const project = session.projectOf(path);
    return project.checker.hover(readablePath(project, path), offset);
  },

  'source.definitions': (session, { path, offset }) => {
    const project = session.projectOf(path);
    return project.checker.definitionsAt(readablePath(project, path), offset).map((definition) => {
      const { lines, content } = project.source(definition.path);
      return placeIn(showPath(project.setup, definition.path), rangeIn(lines, content.notebook, definition));
    });
  },
};
