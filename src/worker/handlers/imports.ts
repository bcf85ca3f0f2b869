import { effectOfFix, describeEffect, rankEnvironments } from '../../../core/inspect/imports/effects';
import { explainTyped } from '../../../core/inspect/imports/explain';
import type { Fix } from '../../../core/inspect/imports/fixes';
import { importGraph, mergeGraphs } from '../../../core/inspect/imports/graph';
import { importUses } from '../../../core/inspect/imports/import-uses';
import { listSearchPaths, searchPathChange } from '../../../core/inspect/imports/search-path-list';
import { unresolvedImports } from '../../../core/inspect/imports/unresolved';
import type { Project } from '../../../core/project/project';
import { loadSetup, showPath } from '../../../core/project/setup';
import { formatVersion } from '../../../core/syntax/python-version';
import type { IMPORTS_REQUESTS, ImportQuery, ShownExplanation } from '../../contract/imports';
import type { Handlers } from '../../contract/request';
import { absolutePath, readablePath } from '../access';
import { placeIn } from '../results';
import type { Session } from '../session';

/** The draft is the first project's, so another's settings can be edited only from inside it. */
function reachableFixes(session: Session, { setup }: Project, fixes: readonly Fix[]): readonly Fix[] {
  if (
    setup.root === session.project.setup.root ||
    !fixes.some(({ kind }) => kind === 'edit' || kind === 'pick-environment')
  )
    return fixes;
  const title = `Switch to \`${showPath(setup, setup.root)}\` to change its settings`;
  return [
    { kind: 'open-project', title, folder: setup.root },
    ...fixes.filter(({ kind }) => kind === 'command' || kind === 'advice'),
  ];
}

function explain(session: Session, query: ImportQuery): ShownExplanation {
  const project = query.importer === null ? session.project : session.projectOf(query.importer);
  const { fixes, steps, resolved, ...rest } = explainTyped(
    project,
    query.text,
    query.importer && readablePath(project, query.importer),
  );
  const { setup } = project;
  const { draft } = session.projects;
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
    offers: reachableFixes(session, project, fixes).map((fix) => {
      const effect =
        draft && fix.kind === 'edit' ? effectOfFix(setup, draft, fix, importUses(project)) : null;
      return { fix, effect: effect ? describeEffect(effect) : '' };
    }),
  };
}

export const importsHandlers: Handlers<typeof IMPORTS_REQUESTS, Session> = {
  'imports.unresolved': ({ project, projects }) =>
    unresolvedImports(projects.all).map(({ cause, count, modules }) => ({
      cause,
      count,
      modules: modules.map(({ module, member, sites }) => ({
        module,
        member,
        sites: sites.map(({ path, range }) => placeIn(showPath(project.setup, path), range)),
      })),
    })),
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
