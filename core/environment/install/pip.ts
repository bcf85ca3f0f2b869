/** Commands for pip, and for `uv pip` in an environment that has none. */
import { valueAt } from '../../config/toml';
import { allowsVersion, type Dependency } from '../dependencies';
import { isSamePart } from '../dependencies/dependency';
import { formatRequirement } from '../dependencies/requirement';
import { readVenvConfig } from '../python-environment';
import { type Install, type InstallSite, isInUse, joinWords, pathWord, shellWord } from './site';

/** The first release of pip with each option. */
const PIP_SINCE = { '--config-settings': '22.1', '--group': '25.1', 'pylock.toml': '26.1' } as const;

function pipVersion({ distributions }: InstallSite): string | null {
  return distributions.find(({ name }) => name === 'pip')?.version ?? null;
}

function usesUv(site: InstallSite): boolean {
  const { environment, machine } = site;
  const isUvProject = site.declarationsOf(site.project).tool === 'uv';
  if (environment === null) return isUvProject;
  return (
    pipVersion(site) === null && (isUvProject || readVenvConfig(machine.fs, environment.prefix).has('uv'))
  );
}

/** A pip that is yet to be installed may be of any age. */
export function pipHas(site: InstallSite, option: keyof typeof PIP_SINCE): boolean {
  return usesUv(site) || allowsVersion(`>=${PIP_SINCE[option]}`, pipVersion(site) ?? '') === true;
}

/** Where a new environment goes: uv's workspaces have theirs at the root. */
function newPrefix(site: InstallSite): string {
  return site.machine.fs.paths.join(site.declarationsOf(site.project).root, '.venv');
}

/** The environment's own interpreter: a bare `python` or `pip` may belong to any other. */
export function pythonWord(site: InstallSite): string {
  const { environment, machine } = site;
  const { paths } = machine.fs;
  const prefix = environment?.prefix ?? newPrefix(site);
  if (machine.platform !== 'win32')
    return pathWord(site, paths.join(prefix, 'bin', environment?.isVirtual === false ? 'python3' : 'python'));
  const file = paths.join(prefix, environment?.isVirtual === false ? '' : 'Scripts', 'python');
  // The command prompt takes a `/` in a program's name for the start of an option.
  return pathWord(site, file).replaceAll('/', '\\');
}

/** Makes an empty environment, in place of a broken one if need be. */
export function makeEnvironment(site: InstallSite): string {
  const { machine } = site;
  const prefix = newPrefix(site);
  const clear = machine.fs.list(prefix)?.has('pyvenv.cfg') && '--clear';
  const python = machine.platform === 'win32' ? 'py' : 'python3';
  return joinWords(usesUv(site) ? 'uv venv' : `${python} -m venv`, clear, pathWord(site, prefix));
}

/** `words` follow `install`, and are already fit for a shell. */
export function pipInstall(site: InstallSite, words: readonly string[]): Install {
  const { environment, machine } = site;
  const steps = environment === null ? [makeEnvironment(site)] : [];
  if (usesUv(site)) {
    const isFound =
      isInUse(site, machine.fs.paths.join(site.folder, '.venv')) && !machine.variables.VIRTUAL_ENV;
    const prefix = pathWord(site, environment?.prefix ?? newPrefix(site));
    steps.push(joinWords('uv pip install', !isFound && `--python ${prefix}`, ...words));
  } else {
    if (environment !== null && pipVersion(site) === null) steps.push(`${pythonWord(site)} -m ensurepip`);
    steps.push(joinWords(`${pythonWord(site)} -m pip install`, ...words));
  }
  return { command: steps.join(' && '), isElsewhere: false };
}

export function requirementWord(dependency: Dependency): string {
  return shellWord(formatRequirement(dependency));
}

/** For dependencies in one project's own metadata. Null when pip has no way to them. */
export function pipInstallPackage(site: InstallSite, dependencies: readonly Dependency[]): Install | null {
  const { fs } = site.machine;
  const [{ folder }] = dependencies;
  const [manifest] = site.declarationsOf(folder).manifests;
  // Without a build system, `-e .` has setuptools guess at the packages, and it gives up at two.
  const isBuildable =
    valueAt(manifest.pyproject, 'build-system') !== undefined || fs.list(folder)?.has('setup.py');
  const hasGroups = pipHas(site, '--group');
  const extras = new Set<string>();
  const words = new Set<string>();
  let installsProject = false;
  for (const dependency of dependencies) {
    const { part, through, name } = dependency;
    if (part?.kind !== 'group' && isBuildable) {
      installsProject = true;
      if (part) extras.add(part.name);
    } else if (part && hasGroups && valueAt(manifest.pyproject, 'dependency-groups', part.name)) {
      const file = folder === site.folder ? '' : `${fs.paths.relative(site.folder, manifest.file)}:`;
      words.add(`--group ${shellWord(file.replaceAll(fs.paths.sep, '/') + part.name)}`);
    } else {
      const declared =
        manifest.dependencies.find((own) => own.name === (through ?? name) && isSamePart(own.part, part)) ??
        dependency;
      if (declared.isDirect) return null;
      words.add(requirementWord(through === null ? dependency : declared));
    }
  }
  const project =
    pathWord(site, folder).replaceAll('"', '') + (extras.size > 0 ? `[${[...extras].join(',')}]` : '');
  return pipInstall(site, [...(installsProject ? [`-e ${shellWord(project)}`] : []), ...words]);
}
