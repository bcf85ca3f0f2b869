/** The unresolved imports that a check found, as problems: one for each package, root or project that is missing. */
import type { Project } from '../../project/project';
import { checkedFiles } from '../settings/rule-overview';
import type { Evidence } from './causes/evidence';
import { type CauseCode, type Explainers, newExplainers } from './explain';
import { explainAll, type ExplainedFailure, type Failure, failuresIn, groupsBy } from './failures';
import { addAllRoots, allowOptional, installMost, type Remedy } from './remedies';

export interface Problem {
  readonly subject: string;
  /** Those of the module that is imported most come first. */
  readonly failures: readonly ExplainedFailure[];
}

export interface CauseGroup {
  readonly cause: CauseCode;
  readonly count: number;
  readonly problems: readonly Problem[];
  /** One fix for several of the problems. */
  readonly remedy: Remedy | null;
}

interface Survey {
  readonly project: Project;
  readonly evidence: Evidence;
  readonly failures: readonly ExplainedFailure[];
  /** Those that a comment hides. */
  readonly ignored: readonly Failure[];
}

/** Files that are not yet checked are passed over. */
function surveyOf(project: Project, explainers: Explainers): Survey {
  const explainer = explainers(project.setup);
  const found = checkedFiles(project).map((path) => failuresIn(project, path));
  const failures = explainAll(
    explainer,
    found.flatMap(({ reported }) => reported),
  );
  return {
    project,
    evidence: explainer.evidence,
    failures,
    ignored: found.flatMap(({ ignored }) => ignored),
  };
}

/** For the imports that the code is written to do without. */
export function optionalImports(project: Project, explainers = newExplainers()): Remedy | null {
  const { failures, ignored } = surveyOf(project, explainers);
  return allowOptional(project, failures, ignored);
}

/** The largest group first. Remedies are for the first project, whose settings are edited. */
export function unresolvedImports(projects: readonly Project[], explainers = newExplainers()): CauseGroup[] {
  const surveys = projects.map((project) => surveyOf(project, explainers));
  const [first] = surveys;
  const prefix = first.project.setup.environment?.prefix;
  const remedyFor = (cause: CauseCode): Remedy | null => {
    if (cause === 'missing-root') return addAllRoots(first.project.setup, first.failures);
    const sharing = surveys.filter(({ project }) => project.setup.environment?.prefix === prefix);
    const failures = sharing.flatMap((survey) =>
      survey.failures.filter((failure) => failure.cause === cause),
    );
    return cause === 'not-installed' ? installMost(first.evidence, 'Install them', failures) : null;
  };
  return groupsBy(
    surveys.flatMap(({ failures }) => failures),
    ({ cause }) => cause,
  ).map(([cause, own]) => {
    const problems = groupsBy(own, ({ subject }) => subject).map(([subject, failures]) => ({
      subject,
      failures: groupsBy(failures, ({ module }) => module).flatMap(([, same]) => same),
    }));
    return { cause, count: own.length, problems, remedy: problems.length > 1 ? remedyFor(cause) : null };
  });
}
