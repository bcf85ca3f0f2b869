/** Causes that lie in which environment is used. */
import { textsAt } from '../../../config/toml';
import { parseRequirements } from '../../../environment/dependencies';
import type { FoundEnvironment } from '../../../environment/discovery';
import { installCommand, makeEnvironment, pathWord } from '../../../environment/install';
import { readEnvironment } from '../../../environment/python-environment';
import { uvScriptEnvironment } from '../../../environment/uv-scripts';
import { ancestorsOf, isInside } from '../../../files/paths';
import { environmentFault, showPath } from '../../../project/setup';
import { formatVersion } from '../../../syntax/python-version';
import { advice, CHECK_EACH_BY_ITSELF, command, type Fix, PICK_ENVIRONMENT, useEnvironment } from '../fixes';
import type { Evidence } from './evidence';
import { installFix } from './installs';
import type { Cause, Question } from './question';

const MAX_OFFERED_ENVIRONMENTS = 3;

function environmentsWith(question: Question, acceptsStrangers = false): FoundEnvironment[] {
  const { evidence, module } = question;
  return evidence
    .otherEnvironments()
    .filter((environment) => environment.isRelated || acceptsStrangers)
    .filter((environment) => question.isImprovedBy(evidence.findIn(environment, module)))
    .slice(0, MAX_OFFERED_ENVIRONMENTS);
}

/** Such as "`.tox/py312` (tox, Python 3.12)". */
export function describeEnvironment(
  { setup }: Evidence,
  { prefix, tool, version }: FoundEnvironment,
): string {
  return `\`${showPath(setup, prefix)}\` (${version === null ? tool : `${tool}, Python ${formatVersion(version)}`})`;
}

/** A new `.venv` helps only where the broken environment is the `.venv`, and not one that a setting or variable names. */
export function rebuildFix(evidence: Evidence): Fix {
  const { environment, machine } = evidence.setup;
  const { fs } = machine;
  if (environment?.origin !== '.venv') return advice('Make it again, or stop naming it');
  if (fs.kindOf(environment.prefix) !== 'directory')
    return advice('Delete the link, and make a new environment');
  const declared = evidence.declared();
  const site = declared.site();
  const needed = declared.missing().filter(({ file }, _, [first]) => file === first.file);
  const fill = needed.length > 0 ? installCommand(site, needed)?.command : undefined;
  const make = makeEnvironment(site);
  return command('Rebuild it', fill?.startsWith(make) ? fill : [make, fill].filter(Boolean).join(' && '));
}

export const brokenEnvironment: Cause = (question) => {
  const { setup, evidence } = question;
  const fault = environmentFault(setup);
  if (fault === null) return null;
  return {
    summary: `${fault} No installed package can be found until it is repaired.`,
    fixes: [
      ...environmentsWith(question).map(({ prefix }) => useEnvironment(setup, prefix)),
      rebuildFix(evidence),
      PICK_ENVIRONMENT,
    ],
  };
};

export const nestedProject: Cause = (question) => {
  const { setup, importer, evidence, module, fs } = question;
  if (importer === null) return null;
  const folder = ancestorsOf(fs.paths, importer)
    .filter(
      (path) => path !== setup.root && isInside(fs.paths, setup.root, path) && evidence.isProjectFolder(path),
    )
    .find((path) =>
      question.isImprovedBy(evidence.nestedSetup(path)?.resolver.locate(module, importer) ?? null),
    );
  if (folder === undefined) return null;
  const member = question.missingProvider;
  const dependency = member?.memberRoot ? member.dependency : undefined;
  return {
    needs: { dependency },
    summary: `${question.show(importer)} belongs to the nested project ${question.show(folder)}, whose own settings find \`${module}\`.`,
    subject: showPath(setup, folder),
    fixes: [
      ...(dependency ? [installFix(evidence, 'Install the workspace’s members', [dependency])] : []),
      { kind: 'open-project', title: `Open the project ${question.show(folder)}`, folder },
      CHECK_EACH_BY_ITSELF,
    ],
  };
};

export const scriptDependency: Cause = (question) => {
  const { setup, importer, evidence, module } = question;
  if (importer === null) return null;
  const requirements = parseRequirements(textsAt(evidence.scriptHeader(importer)?.table, 'dependencies'));
  const holds = (wanted: string): boolean =>
    requirements.some(({ name }) => evidence.moduleNames().fit(name, wanted));
  const dependency = requirements.find(({ name }) =>
    (holds(module) ? [module] : question.takenNames().map((taken) => `${module}.${taken}`)).some((wanted) =>
      evidence.moduleNames().fit(name, wanted),
    ),
  );
  if (dependency === undefined || question.isBlocked) return null;
  const script = question.show(importer);
  const kept = readEnvironment(setup.machine, uvScriptEnvironment(setup.machine, importer));
  const isReady = kept.fault === null && question.isImprovedBy(evidence.findIn(kept, module));
  const sync = `uv sync --script ${pathWord(evidence.declared().site(), importer)}`;
  return {
    summary: `The header of ${script} asks for \`${dependency.name}\`, but the script is checked ${isReady ? 'with the project, and not in the environment that uv keeps for it' : 'in an environment that lacks it'}.`,
    subject: showPath(setup, importer),
    fixes: [
      ...(isReady ? [] : [command('Make its environment', sync)]),
      ...(setup.request.script === undefined ? [CHECK_EACH_BY_ITSELF] : []),
      ...environmentsWith(question, true).map(({ prefix }) => useEnvironment(setup, prefix, importer)),
      { kind: 'pick-environment', title: `Give ${script} an environment`, script: importer },
    ],
  };
};

export const wrongEnvironment: Cause = (question) => {
  const { setup, module, evidence } = question;
  if (evidence.otherEnvironments().length === 0) return null;
  const own = evidence.declared().ownEnvironment();
  const provider = question.missingProvider;
  // That some Python on this machine has a package says little, unless nothing else tells what the project runs on.
  const others = environmentsWith(question, own === null && !evidence.declared().declaresAnything());
  if (others.length === 0) return null;
  const current = setup.environment
    ? `the one in use is ${question.show(setup.environment.prefix)}`
    : 'none is in use';
  const dependency = provider && !provider.isKeptOut ? provider.dependency : undefined;
  const installing = dependency && own ? [installFix(evidence, 'Install it here too', [dependency])] : [];
  return {
    summary: `\`${module}\` is installed in the environment ${describeEnvironment(evidence, others[0])}, but ${current}.`,
    needs: { dependency },
    fixes: [...installing, ...others.map(({ prefix }) => useEnvironment(setup, prefix)), PICK_ENVIRONMENT],
  };
};
