/** The command that installs some of a project's dependencies, with its own tool, where Tyscope will find them. */
import { type Dependency, isDefaultPart } from '../dependencies';
import { conflictsOf } from '../dependencies/declarations';
import { isSamePart } from '../dependencies/dependency';
import { pipHas, pipInstall, pipInstallPackage, requirementWord } from './pip';
import {
  activeOption,
  condaInstall,
  hatchInstall,
  pdmInstall,
  pipenvInstall,
  pixiInstall,
  poetryInstall,
  toolUsesEnvironment,
  uvSync,
} from './project-tools';
import { type Install, type InstallSite, joinWords, pathWord, runIn, shellWord } from './site';

export { makeEnvironment, pipHas, pipInstall, pythonWord, requirementWord } from './pip';
export { type Install, type InstallSite, pathWord, shellWord } from './site';

/** Whether uv would have to leave out some other part of the project to install it. */
export function isInConflict(site: InstallSite, { folder, part }: Dependency): boolean {
  const declarations = site.declarationsOf(folder);
  const isContested = conflictsOf(declarations).some((set) => set.some((each) => isSamePart(each, part)));
  return isContested && !isDefaultPart(declarations, part);
}

/** Equal for dependencies that one command can install together. */
export function batchOf(site: InstallSite, dependency: Dependency): string {
  const { installer, file, folder, part } = dependency;
  // Files in a folder of their own are often alternatives, such as one for each database.
  if (installer === 'requirements')
    return `${installer} ${site.machine.fs.paths.dirname(file) === folder ? folder : file}`;
  const standsAlone = part?.kind === 'environment' || isInConflict(site, dependency);
  return joinWords(installer, site.declarationsOf(folder).root, standsAlone && part?.name);
}

/** The dependencies are of one batch. Null when no command is sure to work. */
export function installCommand(site: InstallSite, dependencies: readonly Dependency[]): Install | null {
  const [first] = dependencies;
  const declarations = site.declarationsOf(first.folder);
  const files = [...new Set(dependencies.map(({ file }) => `-r ${pathWord(site, file)}`))];
  switch (first.installer) {
    case 'requirements':
      return pipInstall(site, files);
    case 'pylock':
      return pipHas(site, 'pylock.toml') ? pipInstall(site, files) : null;
    case 'pipenv':
      return pipenvInstall(site, dependencies);
    case 'hatch':
      return hatchInstall(site, first);
    case 'tox':
      // tox's own environments come and go, so the packages are named.
      return dependencies.some(({ isDirect }) => isDirect)
        ? null
        : pipInstall(site, [...new Set(dependencies.map(requirementWord))]);
    case 'pixi':
      return pixiInstall(site, first);
    case 'conda':
      return condaInstall(site, first);
    case 'package':
      if (declarations.tool === 'pip') return pipInstallPackage(site, dependencies);
      return { uv: uvSync, poetry: poetryInstall, pdm: pdmInstall }[declarations.tool](
        site,
        declarations,
        dependencies,
      );
  }
}

/** For what the project does not declare. Where a tool keeps the environment, its next sync would undo a plain install. */
export function addForDevelopment(site: InstallSite, names: readonly string[]): Install {
  const { tool, root } = site.declarationsOf(site.project);
  const words = names.map(shellWord);
  const keeper = ({ uv: 'uv', poetry: 'Poetry', pdm: 'PDM', pip: null } as const)[tool];
  if (keeper === null || !toolUsesEnvironment(site, root, keeper)) return pipInstall(site, words);
  const add = { uv: 'uv add --dev', Poetry: 'poetry add --group dev', PDM: 'pdm add --dev' }[keeper];
  const command = joinWords(add, keeper === 'uv' && activeOption(site, root), ...words);
  return { command: runIn(site, root, command), isElsewhere: false };
}
