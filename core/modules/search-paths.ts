/** The folders in which modules are looked for, in order. */
import type { Configuration } from '../config/configuration';
import { type Origin, placeOf, SetupError, type Sourced } from '../config/origin';
import { textAt } from '../config/toml';
import type { PythonEnvironment } from '../environment/python-environment';
import { type FileSystem, type Machine, namesIn, readText } from '../files/file-system';
import { childOf, expandPath } from '../files/paths';
import { BUNDLED_ROOT } from './standard-library';

export type SearchPathKind = 'extra' | 'first-party' | 'stdlib' | 'site-packages' | 'editable';

export interface SearchPath {
  readonly path: string;
  readonly kind: SearchPathKind;
  /** The setting that names it, the `.pth` file that does, or how else it came to be searched. */
  readonly origin:
    | Origin
    | { readonly pthFile: string }
    | 'PYTHONPATH'
    | 'detected'
    | 'bundled'
    | 'environment'
    | 'ancestor';
}

export function isPackageFolder(fs: FileSystem, folder: string): boolean {
  const listing = fs.list(folder);
  return listing?.get('__init__.py')?.kind === 'file' || listing?.get('__init__.pyi')?.kind === 'file';
}

/** A module's file below a folder, whatever might hide it there. */
export function fileBelow(fs: FileSystem, folder: string, module: string): string | null {
  const enter = (parent: string | null, name: string): string | null =>
    parent !== null && fs.list(parent)?.get(name)?.kind === 'directory'
      ? childOf(fs.paths, parent, name)
      : null;
  const fileIn = (parent: string | null, stem: string): string | null => {
    const name = [`${stem}.py`, `${stem}.pyi`].find(
      (file) => parent !== null && fs.list(parent)?.get(file)?.kind === 'file',
    );
    return parent === null || name === undefined ? null : childOf(fs.paths, parent, name);
  };
  const parts = module.split('.');
  const last = parts[parts.length - 1];
  const parent = parts.slice(0, -1).reduce<string | null>(enter, folder);
  return fileIn(enter(parent, last), '__init__') ?? fileIn(parent, last);
}

/** The roots that a project has when no setting names any. */
export function detectRoots(fs: FileSystem, configuration: Configuration): string[] {
  const { root, pyproject } = configuration.project;
  const isFolder = (...names: string[]): boolean => fs.kindOf(fs.paths.join(root, ...names)) === 'directory';
  const fits = (name: string): boolean => isFolder(name) && !isPackageFolder(fs, fs.paths.join(root, name));
  const name = textAt(pyproject?.table, 'project', 'name') ?? fs.paths.basename(root);
  const doubled = /^[\w-][\w.-]*$/.test(name) && isFolder(name, name) ? [name] : [];
  const tests = configuration.edition.isToday ? [] : ['tests'];
  const names = [...['src', ...doubled, 'python'].filter(fits), '.', ...tests.filter(fits)];
  return [...new Set(names.map((folder) => fs.paths.join(root, folder)))];
}

function configuredFolder(
  machine: Machine,
  { value, origin }: Sourced<string>,
  kind: SearchPathKind,
): SearchPath[] {
  const path = expandPath(machine, origin.source.base, value);
  const found = machine.fs.kindOf(path);
  if (found === 'directory') return [{ path: machine.fs.realPath(path), kind, origin }];
  // A folder remembered on this machine may go away, and that must not lock the project.
  if (origin.source.kind === 'machine') return [];
  const fault = found === null ? 'does not exist' : 'is not a folder';
  const key = origin.key.slice(0, 2).join('.');
  throw new SetupError(`\`${key}\` names \`${value}\`, but ${path} ${fault}.`, placeOf(origin));
}

function firstPartyRoots(machine: Machine, configuration: Configuration): SearchPath[] {
  const { settings } = configuration;
  const { script } = configuration.project;
  if (script && configuration.edition.isToday) {
    const isOwn = ({ origin: { source } }: Sourced<string>): boolean =>
      source.file === script.file || source.kind === 'command-line';
    return settings
      .list('environment.root')
      .filter(isOwn)
      .flatMap((setting) => configuredFolder(machine, setting, 'first-party'));
  }
  const deprecated = settings.text('src.root');
  const hasRoots = settings.originOf('environment.root') !== null;
  if (hasRoots || deprecated) {
    const named = deprecated && !hasRoots ? [deprecated] : settings.list('environment.root');
    return named.flatMap((setting) => configuredFolder(machine, setting, 'first-party'));
  }
  return detectRoots(machine.fs, configuration).map((path) => ({
    path,
    kind: 'first-party',
    origin: 'detected',
  }));
}

function standardLibrary(machine: Machine, configuration: Configuration): SearchPath {
  const setting = configuration.settings.text('environment.typeshed');
  if (setting === null) return { path: BUNDLED_ROOT, kind: 'stdlib', origin: 'bundled' };
  const { fs } = machine;
  const path = fs.paths.join(configuredFolder(machine, setting, 'stdlib')[0].path, 'stdlib');
  if (fs.kindOf(fs.paths.join(path, 'VERSIONS')) === 'file')
    return { path, kind: 'stdlib', origin: setting.origin };
  const reason = `\`environment.typeshed\` names \`${setting.value}\`, which has no \`stdlib/VERSIONS\` file.`;
  throw new SetupError(reason, placeOf(setting.origin));
}

/** Each `.pth` file of a folder with its lines, in the order in which Python reads them. */
export function pthFiles(fs: FileSystem, sitePackages: string): { file: string; lines: string[] }[] {
  return namesIn(fs, sitePackages, 'file')
    .filter((name) => name.endsWith('.pth') && !name.startsWith('.'))
    .map((name) => fs.paths.join(sitePackages, name))
    .map((file) => ({
      file,
      lines: (readText(fs, file) ?? '').split(/\r\n?|\n/).map((line) => line.trimEnd()),
    }));
}

/** The folders that `.pth` files name, whether or not they exist. */
export function pthFolders(fs: FileSystem, sitePackages: string): SearchPath[] {
  return pthFiles(fs, sitePackages).flatMap(({ file, lines }) =>
    lines
      .filter((line) => line !== '' && !/^(#|import\s)/.test(line))
      .map((line): SearchPath => ({
        path: fs.paths.resolve(sitePackages, line),
        kind: 'editable',
        origin: { pthFile: file },
      })),
  );
}

/** The same for `PYTHONPATH`. */
export function variableFolders({ fs, variables, cwd }: Machine): SearchPath[] {
  return (variables.PYTHONPATH ?? '')
    .split(fs.paths.delimiter)
    .filter((entry) => entry !== '')
    .map((entry) => ({ path: fs.paths.resolve(cwd, entry), kind: 'extra', origin: 'PYTHONPATH' }));
}

function existing(fs: FileSystem, searchPaths: readonly SearchPath[]): SearchPath[] {
  return searchPaths
    .filter(({ path }) => fs.kindOf(path) === 'directory')
    .map((each) => ({ ...each, path: fs.realPath(each.path) }));
}

function installedPaths(fs: FileSystem, sitePackages: string): SearchPath[] {
  return [
    { path: sitePackages, kind: 'site-packages', origin: 'environment' },
    ...existing(fs, pthFolders(fs, sitePackages)),
  ];
}

/** What an environment adds to the search paths. */
export function environmentPaths(fs: FileSystem, environment: PythonEnvironment | null): SearchPath[] {
  return (environment?.sitePackages ?? []).flatMap((folder) => installedPaths(fs, folder));
}

/** Throws `SetupError` when a setting names a folder that is not there. */
export function searchPathsFor(
  machine: Machine,
  configuration: Configuration,
  environment: PythonEnvironment | null,
): SearchPath[] {
  const { fs } = machine;
  const extra = configuration.settings.list('environment.extra-paths');
  const all = [
    ...extra.flatMap((setting) => configuredFolder(machine, setting, 'extra')),
    ...existing(fs, variableFolders(machine)),
    ...firstPartyRoots(machine, configuration),
    standardLibrary(machine, configuration),
    ...environmentPaths(fs, environment),
  ];
  const seen = new Set<string>();
  return all.filter(({ path }) => seen.size < seen.add(path).size);
}
