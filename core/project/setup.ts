/** All that follows from a project's settings and environment, short of reading its code. */
import type { Configuration } from '../config/configuration';
import { type ConfigRequest, loadConfiguration } from '../config/discovery';
import { describeOrigin, placeOf, SetupError } from '../config/origin';
import { LATEST } from '../diagnostics/edition';
import { declaredTy, impliedTy, namedTy, NO_TY, type ProjectTy } from '../environment/project-ty';
import { type ChosenEnvironment, chooseEnvironment } from '../environment/selection';
import { targetPlatform, type TargetVersion, targetVersion } from '../environment/target';
import { withCachedListings } from '../files/cached-listings';
import type { Machine } from '../files/file-system';
import { expandPath, shownFrom } from '../files/paths';
import { Resolver } from '../modules/resolver';
import { type SearchPath, searchPathsFor } from '../modules/search-paths';
import { withBundledStubs } from '../modules/standard-library';
import { type NewFile, withAddedFiles } from '../files/added-files';

export interface ProjectRequest extends ConfigRequest {
  /** The files and folders to check, instead of the whole project. */
  readonly paths?: readonly string[];
  /** Exclusions also apply to `paths`. */
  readonly forceExclude?: boolean;
  /** The nested projects and scripts whose files are checked on their own. */
  readonly leaveOut?: readonly string[];
  /** Unsaved files, which stand beside those on the disk. */
  readonly addedFiles?: readonly NewFile[];
}

/** A snapshot: folders are listed once. Make a new one when files come or go. */
export interface ProjectSetup {
  readonly request: ProjectRequest;
  /** Its file system also holds the bundled stubs. */
  readonly machine: Machine;
  readonly root: string;
  readonly ty: ProjectTy;
  readonly configuration: Configuration;
  /** It may be broken. */
  readonly environment: ChosenEnvironment | null;
  readonly version: TargetVersion;
  /** Null for `all`. */
  readonly platform: string | null;
  readonly searchPaths: readonly SearchPath[];
  readonly resolver: Resolver;
}

/** The settings are read as leniently as any edition reads them. A script follows the ty of the project around it. */
function findTy(machine: Machine, request: ProjectRequest): ProjectTy {
  const configuration = loadConfiguration(machine, { ...request, script: undefined }, LATEST);
  const { root, file } = configuration.project;
  const outermost = request.outermost ?? (request.configFile ? root : machine.fs.paths.dirname(file));
  return (
    namedTy(machine, request.tyVersion, configuration) ??
    declaredTy(machine.fs, root, outermost, chooseEnvironment(machine, configuration, request.outermost)) ??
    impliedTy(configuration) ??
    NO_TY
  );
}

/** Throws `SetupError`, but not for a broken environment: see `requireUsableEnvironment`. */
export function loadSetup(base: Machine, asked: ProjectRequest): ProjectSetup {
  const fs = withBundledStubs(withCachedListings(withAddedFiles(base.fs, asked.addedFiles ?? [])));
  const machine = { ...base, fs };
  const request = { ...asked, folder: fs.realPath(fs.paths.resolve(base.cwd, asked.folder)) };
  const ty = findTy(machine, request);
  const configuration = loadConfiguration(machine, request, ty.edition);
  const { root } = configuration.project;
  const environment = chooseEnvironment(machine, configuration, request.outermost);
  const version = targetVersion(configuration, environment);
  const platform = targetPlatform(machine, configuration);
  const searchPaths = searchPathsFor(machine, configuration, environment);
  const isScriptApart = ty.edition.isToday && request.script !== undefined;
  const resolver = new Resolver(fs, searchPaths, version.value, root, !isScriptApart);
  return { request, machine, root, ty, configuration, environment, version, platform, searchPaths, resolver };
}

/** Null when the settings cannot be used. */
export function trySetup(machine: Machine, request: ProjectRequest): ProjectSetup | null {
  try {
    return loadSetup(machine, request);
  } catch (error) {
    if (error instanceof SetupError) return null;
    throw error;
  }
}

/** The folder that shown paths start from: the project's root, or that of the project around it. */
export function outermostRoot({ request, root }: ProjectSetup): string {
  return request.outermost ?? root;
}

/** A path from the outermost root, with `/`, or in full when it lies elsewhere. */
export function showPath(setup: ProjectSetup, path: string): string {
  return shownFrom(setup.machine.fs.paths, outermostRoot(setup), path);
}

const FOUND_BY = {
  VIRTUAL_ENV: 'the `VIRTUAL_ENV` variable',
  CONDA_PREFIX: 'the `CONDA_PREFIX` variable',
  '.venv': 'the `.venv` folder',
  PATH: 'the Python on the `PATH`',
  uv: "uv's cache of script environments",
  environment: 'the environment',
  default: 'the default',
  PYTHONPATH: 'the `PYTHONPATH` variable',
  detected: "the project's layout",
  bundled: 'the bundled stubs',
  ancestor: "the importer's own folders",
};

/** Where an environment, a version or a search path came from, as words that can follow "from". */
export function describeSource(
  setup: ProjectSetup,
  { origin }: ChosenEnvironment | TargetVersion | SearchPath,
): string {
  if (typeof origin === 'string') return FOUND_BY[origin];
  if ('pthFile' in origin) return showPath(setup, origin.pthFile);
  return describeOrigin(origin, (path) => showPath(setup, path));
}

/** Why the project's release of ty is the one that applies, as words that can follow "from". */
export function describeTy(setup: ProjectSetup): string {
  const { evidence } = setup.ty;
  const show = (path: string): string => showPath(setup, path);
  switch (evidence.by) {
    case 'flag':
      return '`--ty-version`';
    case 'variable':
      return 'the `TYSCOPE_TY_VERSION` variable';
    case 'setting':
      return describeOrigin(evidence.origin, show);
    case 'environment':
      return 'the environment';
    case 'lock':
      return show(evidence.file);
    case 'hook':
      return `the hook in ${show(evidence.file)}`;
    case 'dependency':
      return `the newest release that ${show(evidence.file)} allows`;
    case 'later-setting':
      return `${describeOrigin(evidence.origin, show)}, which ty 0.0.67 lacks`;
    case 'nothing':
      return 'the default, for a project with no sign of ty';
  }
}

/** Such as "1.5.0, from uv.lock (today's edition)". */
export function describeEdition(setup: ProjectSetup): string {
  const { version, isToday } = setup.ty.edition;
  return `${version}, from ${describeTy(setup)} (${isToday ? "today's" : "the specification's"} edition)`;
}

/** A sentence on why the environment cannot be used, or null when it can. */
export function environmentFault(setup: ProjectSetup): string | null {
  const { environment } = setup;
  if (!environment?.fault) return null;
  const source = environment.origin === '.venv' ? '' : `, from ${describeSource(setup, environment)},`;
  return `The Python environment \`${showPath(setup, environment.prefix)}\`${source} ${environment.fault}.`;
}

/** Refuses a broken environment that was asked for. A `.venv` that is no virtual environment is passed over. */
export function requireUsableEnvironment(setup: ProjectSetup): void {
  const fault = environmentFault(setup);
  const origin = setup.environment?.origin ?? '.venv';
  if (fault === null || (origin === '.venv' && !setup.environment?.isVirtual)) return;
  if (typeof origin === 'string') throw new SetupError(fault);
  if (origin.source.kind !== 'machine') throw new SetupError(fault, placeOf(origin));
}

/** The baseline file that the settings name, or null. */
export function configuredBaseline({ machine, configuration }: ProjectSetup): string | null {
  const setting = configuration.settings.text('baseline');
  return setting && expandPath(machine, setting.origin.source.base, setting.value);
}

/** Where the project's baseline is, or would be put. */
export function baselineFileOf(setup: ProjectSetup): string {
  return configuredBaseline(setup) ?? setup.machine.fs.paths.join(setup.root, 'ty-baseline.json');
}
