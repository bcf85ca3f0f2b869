/** The findings that account for diagnostics. `check` needs only these, for its closing line. */
import type { Explainers, ImportExplainer } from '../imports/explain';
import { explainAll, failuresAmong, groupsBy } from '../imports/failures';
import { environmentFinding, scriptFinding, stubsFinding } from './environment';
import type { CheckedProject, Patient, SetupFinding } from './finding';
import { nestedFinding, rootsFinding } from './layout';
import { patternFindings } from './patterns';
import { versionFinding } from './python-version';

export interface ProjectFinding {
  /** The one whose settings its fixes edit. */
  readonly project: CheckedProject;
  readonly finding: SetupFinding;
}

function patientOf(project: CheckedProject, explainer: ImportExplainer): Patient {
  return {
    ...project,
    evidence: explainer.evidence,
    failures: explainAll(explainer, failuresAmong(project.diagnostics)),
  };
}

/** The finding with most diagnostics first. Projects that share an environment share the findings about it. */
export function explainDiagnostics(
  projects: readonly CheckedProject[],
  explainers: Explainers,
): ProjectFinding[] {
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
  const scripts = scriptFinding(patients.flatMap(({ patient }) => patient.failures));
  return [...shared, ...own, { project: projects[0], findings: [scripts] }]
    .flatMap(({ project, findings }) =>
      findings.flatMap((finding) => (finding ? [{ project, finding }] : [])),
    )
    .sort((a, b) => b.finding.diagnostics - a.finding.diagnostics);
}
