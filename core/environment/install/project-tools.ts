/** Commands for the tools that keep a project's environment: uv, Poetry, PDM, Pipenv, Hatch, pixi and conda. */
import { type Declarations, type Dependency, isDefaultPart, type Part } from '../dependencies';
import { conflictsOf } from '../dependencies/declarations';
import { isSamePart } from '../dependencies/dependency';
import type { EnvironmentTool } from '../discovery';
import { type Install, type InstallSite, isInUse, joinWords, pathWord, runIn, shellWord } from './site';

/** Beyond this many, extras are asked for all at once. */
const MAX_NAMED_EXTRAS = 3;

function partNames(dependencies: readonly Dependency[], kind: Part['kind']): string[] {
  return [...new Set(dependencies.flatMap(({ part }) => (part?.kind === kind ? [part.name] : [])))].sort();
}

function repeated(option: string, names: readonly string[]): string {
  return names.map((name) => `${option} ${shellWord(name)}`).join(' ');
}

/** Whether a tool that prefers the activated environment, then `.venv`, then its own, takes the one in use. */
export function toolUsesEnvironment(site: InstallSite, root: string, tool: EnvironmentTool): boolean {
  const { environment, machine, keeper } = site;
  if (environment === null) return root === site.declarationsOf(site.project).root;
  const named = tool === 'uv' ? machine.variables.UV_PROJECT_ENVIRONMENT : undefined;
  if (isInUse(site, machine.fs.paths.resolve(root, named ?? '.venv'))) return true;
  return environment.origin === 'VIRTUAL_ENV' || (keeper === tool && tool !== 'uv');
}

/** uv passes over an activated environment unless it is told otherwise. */
export function activeOption(site: InstallSite, root: string): string | false {
  const isUsual = isInUse(site, site.machine.fs.paths.join(root, '.venv'));
  return site.environment?.origin === 'VIRTUAL_ENV' && !isUsual && '--active';
}

export function uvSync(
  site: InstallSite,
  declarations: Declarations,
  wanted: readonly Dependency[],
): Install {
  const { root } = declarations;
  // At a workspace's root, a plain sync installs nothing of the members that the root does not need.
  const isOneProject = (folder: string): boolean => wanted.every((each) => each.folder === folder);
  const folder = isOneProject(site.project) ? site.project : root;
  const isImplied = ({ part, folder: own }: Dependency): boolean =>
    own === root && isDefaultPart(declarations, part);
  const extras = partNames(wanted, 'extra');
  const conflicts = conflictsOf(declarations);
  const isWanted = (part: Part): boolean => wanted.some((each) => isSamePart(each.part, part));
  const unwanted = (sets: readonly Part[][], kind: Part['kind']): string[] => [
    ...new Set(sets.flat().flatMap((part) => (part.kind === kind && !isWanted(part) ? [part.name] : []))),
  ];
  const clashing = conflicts.filter((set) => set.some(isWanted));
  const command = joinWords(
    'uv sync',
    activeOption(site, root),
    // A sync otherwise removes all that it was not asked for, such as the extras of an earlier one.
    site.distributions.length > 0 && '--inexact',
    !isOneProject(folder) && '--all-packages',
    extras.length > MAX_NAMED_EXTRAS
      ? joinWords('--all-extras', repeated('--no-extra', unwanted(conflicts, 'extra')))
      : repeated('--extra', extras),
    repeated(
      '--group',
      partNames(
        wanted.filter((each) => !isImplied(each)),
        'group',
      ),
    ),
    repeated(
      '--no-group',
      unwanted(clashing, 'group').filter((name) => isDefaultPart(declarations, { kind: 'group', name })),
    ),
  );
  return { command: runIn(site, folder, command), isElsewhere: !toolUsesEnvironment(site, root, 'uv') };
}

/** Poetry and Pipenv make an environment far from the project unless a variable asks for `.venv`. */
function inProject(
  site: InstallSite,
  root: string,
  tool: EnvironmentTool,
  variable: string,
  ...steps: readonly string[]
): Install {
  const isNew = site.environment === null;
  const canAsk = isNew && site.machine.platform !== 'win32';
  return {
    command: runIn(site, root, steps.map((step) => joinWords(canAsk && variable, step)).join(' && ')),
    isElsewhere: !toolUsesEnvironment(site, root, tool) || (isNew && !canAsk),
  };
}

export function poetryInstall(
  site: InstallSite,
  declarations: Declarations,
  wanted: readonly Dependency[],
): Install {
  const groups = partNames(
    wanted.filter(({ part }) => !isDefaultPart(declarations, part)),
    'group',
  );
  // Installing the project itself fails when it is no package, and its own modules are found anyway.
  const command = joinWords(
    'poetry install --no-root',
    repeated('--extras', partNames(wanted, 'extra')),
    repeated('--with', groups),
  );
  // Poetry refuses to install from a lock that is older than the declarations.
  const isLocked = ({ name }: Dependency): boolean =>
    declarations.lock?.packages.some((each) => each.name === name) ?? true;
  const steps = wanted.every(isLocked) ? [command] : ['poetry lock', command];
  return inProject(site, declarations.root, 'Poetry', 'POETRY_VIRTUALENVS_IN_PROJECT=true', ...steps);
}

export function pdmInstall(
  site: InstallSite,
  { root, lock }: Declarations,
  wanted: readonly Dependency[],
): Install {
  const groups = [...partNames(wanted, 'extra'), ...partNames(wanted, 'group')];
  const locked = lock?.groups ?? [];
  // PDM refuses a group that its lock lacks.
  const relock =
    locked.length > 0 &&
    groups.some((name) => !locked.includes(name)) &&
    `pdm lock --update-reuse ${repeated('--group', [...new Set([...locked, ...groups])])} &&`;
  const command = joinWords(relock, 'pdm install --no-self', repeated('--group', groups));
  return { command: runIn(site, root, command), isElsewhere: !toolUsesEnvironment(site, root, 'PDM') };
}

export function pipenvInstall(site: InstallSite, wanted: readonly Dependency[]): Install {
  const groups = partNames(wanted, 'group');
  const option = groups.every((name) => name === 'dev-packages')
    ? groups.length > 0 && '--dev'
    : `--categories ${shellWord(['packages', ...groups].join(' '))}`;
  return inProject(
    site,
    wanted[0].folder,
    'Pipenv',
    'PIPENV_VENV_IN_PROJECT=1',
    joinWords('pipenv install', option),
  );
}

/** Whether the environment in use is the one that a tool keeps under this name. */
function isNamedEnvironment(
  { environment, keeper, machine }: InstallSite,
  tool: EnvironmentTool,
  names: readonly string[],
): boolean {
  return (
    environment !== null && keeper === tool && names.includes(machine.fs.paths.basename(environment.prefix))
  );
}

/** Hatch has no command that only installs: running anything makes the environment, or brings it up to date. */
export function hatchInstall(site: InstallSite, { folder, part }: Dependency): Install {
  const name = part?.name ?? 'default';
  // The default environment's folder has the project's name.
  const folderName = name === 'default' ? (site.declarationsOf(folder).manifests[0].name ?? name) : name;
  return {
    command: runIn(site, folder, `hatch --env ${shellWord(name)} run python --version`),
    isElsewhere: !isNamedEnvironment(site, 'Hatch', [folderName]),
  };
}

export function pixiInstall(site: InstallSite, { folder, part }: Dependency): Install {
  return {
    command: runIn(site, folder, joinWords('pixi install', part && `--environment ${shellWord(part.name)}`)),
    isElsewhere: !isNamedEnvironment(site, 'pixi', [part?.name ?? 'default']),
  };
}

export function condaInstall(site: InstallSite, { file }: Dependency): Install {
  const { environment, machine } = site;
  const prefix =
    environment && machine.fs.list(environment.prefix)?.has('conda-meta') ? environment.prefix : null;
  return {
    command: joinWords(
      'conda env update --file',
      pathWord(site, file),
      prefix && `--prefix ${pathWord(site, prefix)}`,
    ),
    isElsewhere: prefix === null,
  };
}
