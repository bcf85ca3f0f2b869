import { checkedProjectOf, examine } from '../../../core/inspect/doctor';
import { rankEnvironments } from '../../../core/inspect/imports/environment-ranking';
import { type Explainers, explainTyped, newExplainers } from '../../../core/inspect/imports/explain';
import { explainAll, failuresAmong } from '../../../core/inspect/imports/failures';
import { importGraph, mergeGraphs } from '../../../core/inspect/imports/graph';
import { importUses } from '../../../core/inspect/imports/import-uses';
import { listSearchPaths, searchPathChange } from '../../../core/inspect/imports/search-path-list';
import { optionalImports, unresolvedImports } from '../../../core/inspect/imports/unresolved';
import { loadSetup, showPath } from '../../../core/project/setup';
import { formatVersion } from '../../../core/syntax/python-version';
import type { IMPORTS_REQUESTS, ImportQuery, ShownExplanation, ShownFinding } from '../../contract/imports';
import type { ProjectStatus } from '../../contract/project';
import type { Handlers } from '../../contract/request';
import { absolutePath, readablePath } from '../access';
import { offerOfRemedy, offersOf } from '../offers';
import { placeIn } from '../results';
import type { Session } from '../session';
import { takingTurns } from '../turns';

/** A session has a new status after every change, so that is how long evidence may be kept. */
const explainersByStatus = new WeakMap<ProjectStatus, Explainers>();

function explainersOf({ status }: Session): Explainers {
  const explainers = explainersByStatus.get(status) ?? newExplainers();
  explainersByStatus.set(status, explainers);
  return explainers;
}

/**
 * Finding the causes of thousands of failed imports takes seconds. They are found here a file at a time, and
 * remembered for the answer, so that the graph and other requests need not wait.
 */
function afterDiagnosing<Answer>(
  answer: (session: Session) => Answer,
): (session: Session) => Promise<Answer> {
  return async (session) => {
    const [{ generation }, explainers, pause] = [session, explainersOf(session), takingTurns()];
    for (const project of session.projects.all) {
      for (const path of project.fileList.files) {
        if (session.generation !== generation || !project.isCurrent(path)) return answer(session);
        explainAll(explainers(project.setup), failuresAmong(project.diagnostics(path)));
        await pause();
      }
    }
    return answer(session);
  };
}

function explain(session: Session, query: ImportQuery): ShownExplanation {
  const project = query.importer === null ? session.project : session.projectOf(query.importer);
  const { fixes, steps, resolved, ...rest } = explainTyped(
    project,
    query.text,
    query.importer && readablePath(project, query.importer),
  );
  const { setup } = project;
  const show = (path: string): string => showPath(setup, path);
  return {
    ...rest,
    resolved: resolved && show(resolved),
    steps: steps.map((step) => ({
      ...step,
      searchPath: show(step.searchPath),
      tried: step.tried.map(show),
      found: step.found && show(step.found),
    })),
    offers: offersOf(session, setup, fixes),
  };
}

function findings(session: Session): ShownFinding[] | null {
  const { all } = session.projects;
  if (!all.every((project) => project.fileList.files.every((path) => project.isCurrent(path)))) return null;
  return examine(all.map(checkedProjectOf), explainersOf(session)).map(
    ({ project, finding: { fixes, ...rest } }) => ({
      ...rest,
      // The finding has its own count. Only a new root is likely to break something, and worth trying out.
      offers: offersOf(session, project.setup, fixes, rest.code === 'missing-root'),
    }),
  );
}

export const importsHandlers: Handlers<typeof IMPORTS_REQUESTS, Session> = {
  'imports.unresolved': afterDiagnosing((session) =>
    unresolvedImports(session.projects.all, explainersOf(session)).map(
      ({ cause, count, problems, remedy }) => ({
        cause,
        count,
        remedy: remedy && offerOfRemedy(session, remedy),
        modules: problems.map(({ subject, failures }) => ({
          subject,
          module: failures[0].module,
          member: failures[0].member,
          sites: failures.map(({ path, range, module, member }) => ({
            ...placeIn(showPath(session.project.setup, path), range),
            module,
            member,
          })),
        })),
      }),
    ),
  ),
  'imports.optional': afterDiagnosing((session) => {
    const remedy = optionalImports(session.project, explainersOf(session));
    return remedy && offerOfRemedy(session, remedy);
  }),
  'imports.findings': afterDiagnosing(findings),
  'imports.explain': explain,
  'imports.graph': ({ projects }) => mergeGraphs(projects.all.map((project) => importGraph(project))),
  'imports.searchPaths': ({ project }) => listSearchPaths(project.setup),
  'imports.editSearchPath': (session, { path, action }) =>
    session.edit((draft) => draft.apply([searchPathChange(session.project.setup, path, action)])),
  'imports.environments': (session, { script }) => {
    const project = script === null ? session.project : session.projectOf(script);
    const path = script === null ? null : absolutePath(project, script);
    const setup =
      path === null
        ? project.setup
        : loadSetup(project.setup.machine, { ...project.setup.request, script: path });
    const uses = importUses(project).filter(({ importer }) => path === null || importer === path);
    const choices = rankEnvironments(setup, uses).map(
      ({ prefix, tool, version, fault, isCurrent, resolved }) => {
        return {
          prefix,
          tool,
          version: version === null ? null : formatVersion(version),
          fault,
          isCurrent,
          resolved,
        };
      },
    );
    return { total: uses.length, choices };
  },
};
