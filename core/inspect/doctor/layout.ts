/** Findings about where the project's own code lies. */
import { showPath } from '../../project/setup';
import { groupsBy } from '../imports/failures';
import { CHECK_EACH_BY_ITSELF } from '../imports/fixes';
import { addAllRoots } from '../imports/remedies';
import { listed, type Patient, type SetupFinding } from './finding';

export function rootsFinding({ setup, failures }: Patient): SetupFinding | null {
  const remedy = addAllRoots(setup, failures);
  if (remedy === null) return null;
  const roots = groupsBy(remedy.cured, ({ needs }) => needs?.root).map(([root]) => showPath(setup, root));
  const isOne = roots.length === 1;
  return {
    code: 'missing-root',
    title: isOne ? 'A root is missing' : 'Roots are missing',
    summary: `The code imports modules from ${listed(roots)}, which ${isOne ? 'is' : 'are'} not searched.`,
    fixes: [remedy.fix],
    diagnostics: remedy.cured.length,
  };
}

/** A script with no environment yet, and a member that a sync would install, are left to other findings. */
export function nestedFinding({ failures }: Patient): SetupFinding | null {
  const cured = failures.filter(
    ({ cause, fixes, needs }) =>
      (cause === 'nested-project' && !needs?.dependency) ||
      (cause === 'script-dependency' && fixes[0] === CHECK_EACH_BY_ITSELF),
  );
  if (cured.length === 0) return null;
  const names = groupsBy(cured, ({ subject }) => subject).map(([name]) => name);
  return {
    code: 'nested-projects',
    title: 'Nested projects are checked as one',
    summary: `${listed(names)} ${names.length === 1 ? 'has' : 'have'} settings or an environment of ${names.length === 1 ? 'its' : 'their'} own, which find imports that the folder’s do not.`,
    fixes: [CHECK_EACH_BY_ITSELF],
    diagnostics: cured.length,
  };
}
