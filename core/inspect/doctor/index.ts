/** What is wrong with a project's set-up, said once for all the diagnostics that follow from it. */
import type { Project } from '../../project/project';
import { newExplainers } from '../imports/explain';
import { explainDiagnostics, type ProjectFinding } from './explain-diagnostics';
import type { CheckedProject } from './finding';
import { otherCheckerFinding, tyVersionFinding } from './other-tools';

export type { CheckedProject, FindingCode, SetupFinding } from './finding';

export function checkedProjectOf(project: Project): CheckedProject {
  const { setup, fileList } = project;
  const diagnostics = fileList.files.flatMap((path) => project.diagnostics(path));
  return { setup, fileList, diagnostics, reportOf: (path) => project.report(path) };
}

/** The finding with most diagnostics first. The folder's own project is the first of `projects`. */
export function examine(projects: readonly CheckedProject[], explainers = newExplainers()): ProjectFinding[] {
  const aboutTools = projects
    .slice(0, 1)
    .flatMap((project) =>
      [otherCheckerFinding(project), tyVersionFinding(project)].flatMap((finding) =>
        finding ? [{ project, finding }] : [],
      ),
    );
  return [...explainDiagnostics(projects, explainers), ...aboutTools].sort(
    (a, b) => b.finding.diagnostics - a.finding.diagnostics,
  );
}
