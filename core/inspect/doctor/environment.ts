/** Findings about the environment: there is none, it is broken, another is meant, or it lacks what is declared. */
import { environmentFault, showPath } from '../../project/setup';
import { describeEnvironment, rebuildFix } from '../imports/causes/environments';
import type { Evidence } from '../imports/causes/evidence';
import { stubsFixes } from '../imports/causes/installs';
import { installedDistributions } from '../../environment/distributions';
import { type ExplainedFailure, groupsBy } from '../imports/failures';
import { advice, CHECK_EACH_BY_ITSELF, PICK_ENVIRONMENT, useEnvironment } from '../imports/fixes';
import { installMost } from '../imports/remedies';
import { listed, type SetupFinding } from './finding';

type Failures = readonly ExplainedFailure[];

/** Every environment has these, or does without them. */
const TOOLING = ['pip', 'setuptools', 'wheel'];

function packagesOf(failures: Failures): string[] {
  return groupsBy(failures, ({ needs, subject }) => needs?.dependency?.name ?? subject).map(([name]) => name);
}

/** One of the project's other environments, if it brings more packages than changing to it would lose. */
function betterEnvironment(evidence: Evidence, failures: Failures): SetupFinding | null {
  const { setup } = evidence;
  const own = evidence.declared().ownEnvironment();
  const candidates = evidence
    .otherEnvironments()
    .filter(({ isRelated }) => isRelated)
    .map((environment) => {
      const cured = failures.filter(
        ({ module, member }) => member === null && evidence.findIn(environment, module),
      );
      const has = new Set(installedDistributions(setup.machine.fs, environment).map(({ name }) => name));
      const lost = own
        ? evidence.distributions().filter(({ name }) => !has.has(name) && !TOOLING.includes(name))
        : [];
      return { environment, cured, lost };
    })
    .filter(({ cured, lost }) => packagesOf(cured).length > lost.length)
    .sort((a, b) => b.cured.length - a.cured.length);
  if (candidates.length === 0) return null;
  const [{ environment, cured }] = candidates;
  const has = `${describeEnvironment(evidence, environment)} has ${listed(packagesOf(cured))}`;
  const rest = {
    fixes: [useEnvironment(setup, environment.prefix), PICK_ENVIRONMENT],
    diagnostics: cured.length,
  };
  if (own === null)
    return {
      code: 'no-environment',
      title: 'No environment is in use',
      summary: `${has}, but it is not activated, and no setting names it.`,
      ...rest,
    };
  const summary = `${has}, which the one in use, \`${showPath(setup, own.prefix)}\`, lacks.`;
  return { code: 'wrong-environment', title: 'Another environment fits better', summary, ...rest };
}

function describeAbsence({ setup }: Evidence): string {
  return setup.environment
    ? `The project has no \`.venv\`, so it is checked with the system’s Python in \`${showPath(setup, setup.environment.prefix)}\`, which lacks`
    : 'The project has no `.venv` and none is activated, so nothing provides';
}

function missingInstall(evidence: Evidence, failures: Failures): SetupFinding | null {
  const own = evidence.declared().ownEnvironment();
  const remedy = installMost(evidence, own ? 'Install them' : 'Make one', failures);
  if (remedy === null) return null;
  const packages = listed(packagesOf(remedy.cured));
  const rest = { fixes: [remedy.fix, PICK_ENVIRONMENT], diagnostics: remedy.cured.length };
  if (own === null)
    return {
      code: 'no-environment',
      title: 'No environment',
      summary: `${describeAbsence(evidence)} ${packages}.`,
      ...rest,
    };
  const areOptional = remedy.cured.every(({ needs }) => needs?.dependency?.part?.kind === 'extra');
  return {
    code: 'not-synced',
    title: areOptional ? 'Extras are not installed' : 'The environment is not synced',
    summary: `\`${showPath(evidence.setup, own.prefix)}\` lacks ${packages}, which the project declares and imports.`,
    ...rest,
  };
}

/** With nothing declared there is no command to give, but an environment is still what is most likely missing. */
function undeclaredWithoutEnvironment(evidence: Evidence, failures: Failures): SetupFinding | null {
  const { resolver } = evidence.setup;
  const foreign = failures.filter(
    ({ cause, module, path }) =>
      ['not-found', 'wrong-environment'].includes(cause) &&
      !module.startsWith('.') &&
      !resolver.resolve(module.split('.')[0], path),
  );
  if (foreign.length === 0 || evidence.declared().ownEnvironment() !== null) return null;
  return {
    code: 'no-environment',
    title: 'No environment',
    summary: `${describeAbsence(evidence)} ${listed(packagesOf(foreign))}.`,
    fixes: [PICK_ENVIRONMENT, advice('Make a `.venv` in the project, and install in it what the code needs')],
    diagnostics: foreign.length,
  };
}

/** The failures are those of all the projects that share the environment. */
export function environmentFinding(evidence: Evidence, failures: Failures): SetupFinding | null {
  const broken = failures.filter(({ cause }) => cause === 'broken-environment');
  const fault = environmentFault(evidence.setup);
  if (fault !== null) {
    const fixes = [
      ...(betterEnvironment(evidence, broken)?.fixes.slice(0, 1) ?? []),
      rebuildFix(evidence),
      PICK_ENVIRONMENT,
    ];
    return {
      code: 'broken-environment',
      title: 'The environment is broken',
      summary: fault,
      fixes,
      diagnostics: broken.length,
    };
  }
  if (failures.length === 0) return null;
  const better = betterEnvironment(
    evidence,
    failures.filter(({ cause }) => cause === 'wrong-environment'),
  );
  const install = missingInstall(evidence, failures);
  if (better && better.diagnostics >= (install?.diagnostics ?? 0)) return better;
  return install ?? undeclaredWithoutEnvironment(evidence, failures);
}

/** Each script needs a command of its own, so this names the one that accounts for most. */
export function scriptFinding(failures: Failures): SetupFinding | null {
  const waiting = failures.filter(
    ({ cause, fixes }) => cause === 'script-dependency' && fixes[0] !== CHECK_EACH_BY_ITSELF,
  );
  const [first, ...others] = groupsBy(waiting, ({ subject }) => subject);
  if (first === undefined) return null;
  const [script, own] = first;
  const modules = listed([...new Set(own.map(({ module }) => module))]);
  const rest = others.length > 0 ? ` The same goes for ${listed(others.map(([name]) => name))}.` : '';
  return {
    code: 'script-environment',
    title: 'A script has no environment',
    summary: `\`${script}\` names its own dependencies, and nothing provides ${modules}.${rest}`,
    fixes: own[0].fixes,
    diagnostics: own.length,
  };
}

export function stubsFinding(evidence: Evidence, failures: Failures): SetupFinding | null {
  const groups = groupsBy(failures, ({ needs }) => needs?.stubs);
  const fixes =
    groups.length === 0
      ? []
      : stubsFixes(
          evidence,
          'Install the stubs',
          groups.map(([stubs]) => stubs),
        );
  if (fixes.length === 0) return null;
  const cured = groups.flatMap(([, own]) => own);
  const packages = packagesOf(cured);
  return {
    code: 'missing-stubs',
    title: 'Stubs are not installed',
    summary: `${listed(packages)} ${packages.length === 1 ? 'is' : 'are'} compiled or made at run time, with no source to take types from. Typeshed has stubs.`,
    fixes,
    diagnostics: cured.length,
  };
}
