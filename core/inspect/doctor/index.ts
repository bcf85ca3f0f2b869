/** What is wrong with a project's set-up, said once for all the diagnostics that follow from it. */
import type { Project } from '../../project/project';
import { type ImportExplainer, newExplainers } from '../imports/explain';
import { explainAll, failuresAmong, groupsBy } from '../imports/failures';
import { environmentFinding, scriptFinding, stubsFinding } from './environment';
import type { CheckedProject, Patient, SetupFinding } from './finding';
import { nestedFinding, rootsFinding } from './layout';
import { otherCheckerFinding, tyVersionFinding } from './other-tools';
import { patternFindings } from './patterns';
import { versionFinding } from './python-version';

export type { CheckedProject, FindingCode, SetupFinding } from './finding';

export interface ProjectFinding {
  /** The one whose settings its fixes edit. */
  readonly project: CheckedProject;
  readonly finding: SetupFinding;
}

export function checkedProjectOf(project: Project): CheckedProject {
  const { setup, fileList } = project;
  const diagnostics = fileList.files.flatMap((path) => project.diagnostics(path));
  return { setup, fileList, diagnostics, reportOf: (path) => project.report(path) };
}

function patientOf(project: CheckedProject, explainer: ImportExplainer): Patient {
  return {
    ...project,
    evidence: explainer.evidence,
    failures: explainAll(explainer, failuresAmong(project.diagnostics)),
  };
}

/** The finding with most diagnostics first. Projects that share an environment share the findings about it. */
export function examine(projects: readonly CheckedProject[], explainers = newExplainers()): ProjectFinding[] {
  if (projects.length === 0) return [];
  const patients = projects.map((project) => ({
    project,
    patient: patientOf(project, explainers(project.setup)),
  }));
  const sharers = groupsBy(patients, ({ patient }) => patient.setup.environment?.prefix ?? '').map(
    ([, group]) => group,
  );
  const shared = sharers.map((group) => {
    const [{ project, patient }] = group;
    const failures = group.flatMap((each) => each.patient.failures);
    return {
      project,
      findings: [environmentFinding(patient.evidence, failures), stubsFinding(patient.evidence, failures)],
    };
  });
  const own = patients.map(({ project, patient }) => ({
    project,
    findings: [
      versionFinding(patient),
      rootsFinding(patient),
      nestedFinding(patient),
      ...patternFindings(patient),
    ],
  }));
  const [{ project, patient }] = patients;
  const scripts = scriptFinding(patients.flatMap((each) => each.patient.failures));
  const overall = { project, findings: [scripts, otherCheckerFinding(patient), tyVersionFinding(patient)] };
  return [...shared, ...own, overall]
    .flatMap(({ project, findings }) =>
      findings.flatMap((finding) => (finding ? [{ project, finding }] : [])),
    )
    .sort((a, b) => b.finding.diagnostics - a.finding.diagnostics);
}
