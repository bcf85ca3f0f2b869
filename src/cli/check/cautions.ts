/** What a person should know about a check that is no diagnostic: it goes to standard error, and fails nothing. */
import { valueAt } from '../../../core/config/toml';
import { describeUnmatched, unmatchedPatterns } from '../../../core/inspect/doctor/patterns';
import { describeEmptiness } from '../../../core/project/file-selection';
import { isProjectFolder } from '../../../core/project/members';
import { environmentFault, type ProjectSetup, showPath } from '../../../core/project/setup';
import type { CheckJob } from '../jobs';
import type { CheckedProject } from './present';

function outrankedTable(setup: ProjectSetup): string | null {
  const { file, pyproject } = setup.configuration.project;
  if (pyproject === null || pyproject.file === file) return null;
  if (valueAt(pyproject.table, 'tool', 'ty') === undefined) return null;
  return `\`[tool.ty]\` in ${showPath(setup, pyproject.file)} is not read, because ${showPath(setup, file)} replaces it.`;
}

/** Naming a folder chooses files, not settings, which surprises those who name a project. */
function namedProjects(setup: ProjectSetup): string[] {
  const { request, root, machine } = setup;
  return (request.paths ?? [])
    .filter((path) => path !== root && request.configFile === undefined && isProjectFolder(machine.fs, path))
    .map(
      (path) =>
        `${showPath(setup, path)} is a project of its own, but is checked with the settings of ${root}. ` +
        'To use its own, name it with `--project`, or add `--all-projects`.',
    );
}

/** A slip in `src.include` leaves files unchecked, and a check that passes would hide it. */
function unmatchedIncludes(project: CheckedProject): string[] {
  const unmatched = unmatchedPatterns(
    project,
    ({ override, kind }) => override === null && kind === 'include',
  );
  return unmatched.map((pattern) => describeUnmatched(project.setup, pattern));
}

export function cautionsAbout(projects: readonly CheckedProject[], job: CheckJob): string[] {
  const [{ setup, fileList }] = projects;
  const isEmpty = projects.every(({ fileList }) => fileList.files.length + fileList.unreadable.length === 0);
  const cautions = [
    ...projects.flatMap((project) => [outrankedTable(project.setup), environmentFault(project.setup)]),
    ...(job.allProjects ? [] : namedProjects(setup)),
    ...(isEmpty ? [describeEmptiness(setup, fileList)] : unmatchedIncludes(projects[0])),
  ];
  return [...new Set(cautions.filter((caution) => caution !== null))];
}
