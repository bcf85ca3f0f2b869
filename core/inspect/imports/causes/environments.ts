/** Causes that lie in which environment is used, and in what is installed there. */
import { readScriptHeader } from '../../../config/script-header';
import { textsAt } from '../../../config/toml';
import {
  type Dependency,
  installCommand,
  namesModule,
  projectTool,
  requirementName,
  shellWord,
} from '../../../environment/install-commands';
import type { FoundEnvironment } from '../../../environment/discovery';
import { ancestorsOf, isInside } from '../../../files/paths';
import { isProjectFolder } from '../../../project/members';
import { environmentFault, showPath } from '../../../project/setup';
import { formatVersion } from '../../../syntax/python-version';
import { command, type Fix, useEnvironment } from '../fixes';
import type { Cause, Question } from './question';

const MAX_OFFERED_ENVIRONMENTS = 3;

const PICK_ONE: Fix = { kind: 'pick-environment', title: 'Pick another environment', script: null };

function environmentsWith({ evidence, setup, module, fs }: Question): FoundEnvironment[] {
  const current = setup.environment && fs.realPath(setup.environment.prefix);
  return evidence.environments
    .filter(
      (environment) => fs.realPath(environment.prefix) !== current && evidence.provides(environment, module),
    )
    .slice(0, MAX_OFFERED_ENVIRONMENTS);
}

/** The declared dependencies that the environment lacks. */
export function missingDependencies({ evidence }: Question): Dependency[] {
  const installed = new Set(evidence.distributions.map(({ name }) => name));
  return evidence.dependencies.filter(({ name }) => !installed.has(name));
}

function missingDependencyFor(question: Question): Dependency | undefined {
  // A package that is there without the submodule is installed, even if it left no metadata.
  const isPresent = ({ name }: Dependency): boolean =>
    Boolean(question.reached?.file) && namesModule(name, question.prefix(question.resolvedParts));
  return missingDependencies(question).find(
    (missing) => namesModule(missing.name, question.module) && !isPresent(missing),
  );
}

export const brokenEnvironment: Cause = (question) => {
  const { setup, fs } = question;
  const fault = environmentFault(setup);
  if (fault === null) return null;
  const others = environmentsWith(question).filter(({ isRelated }) => isRelated);
  const tool = projectTool(fs, setup.configuration);
  const rebuild = tool === 'pip' ? 'python -m venv --clear .venv' : installCommand(tool, null);
  return {
    summary: `${fault} No installed package can be found until it is repaired.`,
    fixes: [
      ...others.map(({ prefix }) => useEnvironment(setup, prefix)),
      PICK_ONE,
      command('Rebuild it', rebuild),
    ],
  };
};

export const nestedProject: Cause = (question) => {
  const { setup, importer, evidence, module, fs } = question;
  const folder = ancestorsOf(fs.paths, importer ?? setup.root)
    .filter(
      (path) => path !== setup.root && isInside(fs.paths, setup.root, path) && isProjectFolder(fs, path),
    )
    .find((path) => evidence.nestedSetup(path)?.resolver.resolve(module, importer));
  if (folder === undefined || importer === null) return null;
  return {
    summary: `${question.show(importer)} belongs to the nested project ${question.show(folder)}, whose own settings find \`${module}\`.`,
    fixes: [
      { kind: 'open-project', title: `Open the project ${question.show(folder)}`, folder },
      command('Check each project with its own settings', 'tyscope check --all-projects'),
    ],
  };
};

export const scriptDependency: Cause = (question) => {
  const { setup, importer, module, fs } = question;
  if (importer === null) return null;
  const names = textsAt(readScriptHeader(fs, importer)?.table, 'dependencies').flatMap(
    (text) => requirementName(text) ?? [],
  );
  const dependency = names.find((name) => namesModule(name, module));
  if (dependency === undefined) return null;
  return {
    summary: `The header of ${question.show(importer)} asks for \`${dependency}\`, but the script is checked in an environment that lacks it.`,
    fixes: [
      { kind: 'pick-environment', title: `Give ${question.show(importer)} an environment`, script: importer },
      ...environmentsWith(question).map(({ prefix }) => useEnvironment(setup, prefix, importer)),
      command(
        'Make one, which `check --all-projects` then uses',
        `uv sync --script ${shellWord(showPath(setup, importer))}`,
      ),
    ],
  };
};

export const wrongEnvironment: Cause = (question) => {
  const { setup, module } = question;
  // When the project has an environment of its own and declares the module, some stranger's copy is no answer.
  const wantsInstall = setup.environment?.isVirtual === true && missingDependencyFor(question) !== undefined;
  const others = environmentsWith(question).filter(({ isRelated }) => isRelated || !wantsInstall);
  if (others.length === 0) return null;
  const [{ prefix, tool, version }] = others;
  const details = version === null ? tool : `${tool}, Python ${formatVersion(version)}`;
  const current = setup.environment
    ? `the one in use is ${question.show(setup.environment.prefix)}`
    : 'none is in use';
  return {
    summary: `\`${module}\` is installed in the environment ${question.show(prefix)} (${details}), but ${current}.`,
    fixes: [...others.map((other) => useEnvironment(setup, other.prefix)), PICK_ONE],
  };
};

export const notInstalled: Cause = (question) => {
  const { setup, fs } = question;
  const dependency = missingDependencyFor(question);
  if (dependency === undefined) return null;
  const { name, file, part } = dependency;
  const source = part ? `The ${part.kind} \`${part.name}\` in \`${file}\`` : `\`${file}\``;
  const lack = setup.environment
    ? `it is not installed in ${question.show(setup.environment.prefix)}`
    : 'no environment was found';
  return {
    summary: `${source} names \`${name}\`, but ${lack}.`,
    fixes: [
      command('Install it', installCommand(projectTool(fs, setup.configuration), dependency)),
      PICK_ONE,
    ],
  };
};
