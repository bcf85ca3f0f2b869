/** What the files of a Python environment say about it. Nothing is ever run. */
import { type FileSystem, type Machine, namesIn, readText } from '../files/file-system';
import { formatVersion, type PythonVersion } from '../syntax/python-version';

export interface PythonEnvironment {
  /** Its `sys.prefix`. */
  readonly prefix: string;
  /** It has a `pyvenv.cfg`. */
  readonly isVirtual: boolean;
  readonly version: PythonVersion | null;
  /** In search order, with links resolved. Empty when the environment is broken. */
  readonly sitePackages: readonly string[];
  /** Why it cannot be used, as the end of a sentence that starts with its path. */
  readonly fault: string | null;
}

const LIBRARY_FOLDER = /^(?:python|pypy)(\d)\.(\d+)t?$/;

export function versionIn(text: string, pattern = /^(\d)\.(\d{1,2})\b/): PythonVersion | null {
  const match = pattern.exec(text);
  return match ? Number(match[1]) * 100 + Number(match[2]) : null;
}

export function readVenvConfig(fs: FileSystem, prefix: string): Map<string, string> {
  const text = readText(fs, fs.paths.join(prefix, 'pyvenv.cfg')) ?? '';
  const pairs = [...text.matchAll(/^([^=\r\n]+)=(.*)$/gm)];
  return new Map(pairs.map(([, key, value]) => [key.trim().toLowerCase(), value.trim()]));
}

/** The folder above `bin` or `Scripts`; on Windows an installation keeps its interpreter in the prefix itself. */
function prefixAround(fs: FileSystem, folder: string): string {
  return /^(bin|scripts)$/i.test(fs.paths.basename(folder)) ? fs.paths.dirname(folder) : folder;
}

/** The `lib/python3.N` of the wanted version, or else of the newest one that holds packages. */
function libraryName(fs: FileSystem, prefix: string, wanted: PythonVersion | null): string | null {
  const versionOf = (name: string): number => versionIn(name, LIBRARY_FOLDER) ?? 0;
  const names = ['lib', 'lib64']
    .flatMap((lib) => namesIn(fs, fs.paths.join(prefix, lib), 'directory'))
    .filter((name) => LIBRARY_FOLDER.test(name) && packageFolders(fs, prefix, name).length > 0)
    .sort((a, b) => versionOf(b) - versionOf(a));
  return names.find((name) => versionOf(name) === wanted) ?? names.at(0) ?? null;
}

function packageFolders(fs: FileSystem, prefix: string, library: string | null): string[] {
  const layouts =
    library === null
      ? ['Lib/site-packages', 'lib/python3/dist-packages']
      : [
          `local/lib/${library}/dist-packages`,
          `lib/${library}/site-packages`,
          `lib64/${library}/site-packages`,
          'lib/python3/dist-packages',
          `lib/${library}/dist-packages`,
        ];
  return layouts
    .map((layout) => fs.paths.join(prefix, layout))
    .filter((folder) => fs.kindOf(folder) === 'directory')
    .map((folder) => fs.realPath(folder));
}

/** Windows has no version in its folders' names, but has one in the name of the runtime library. */
function versionOfRuntime(fs: FileSystem, prefix: string): PythonVersion | null {
  const versions = namesIn(fs, prefix, 'file').map((name) => versionIn(name, /^python(3)(\d+)t?\.dll$/i));
  return versions.find((version) => version !== null) ?? null;
}

function readPrefix(
  fs: FileSystem,
  prefix: string,
  hinted: PythonVersion | null,
  isParent = false,
): PythonEnvironment {
  const config = readVenvConfig(fs, prefix);
  const declared = versionIn(config.get('version_info') ?? config.get('version') ?? '');
  const library = libraryName(fs, prefix, declared ?? hinted);
  const version = declared ?? versionIn(library ?? '', LIBRARY_FOLDER) ?? versionOfRuntime(fs, prefix);
  const isVirtual = config.size > 0;
  const own = packageFolders(fs, prefix, library);
  if (own.length === 0)
    return { prefix, isVirtual, version, sitePackages: [], fault: 'has no `site-packages` folder' };

  const home = config.get('home');
  const seesSystem = config.get('include-system-site-packages')?.toLowerCase() === 'true';
  // `uv run --with` lays a temporary environment over the project's.
  const parents = [
    config.get('extends-environment'),
    seesSystem && home ? prefixAround(fs, home) : undefined,
  ];
  const inherited = parents.flatMap((parent) =>
    parent && !isParent ? readPrefix(fs, fs.paths.resolve(prefix, parent), version, true).sitePackages : [],
  );
  return { prefix, isVirtual, version, sitePackages: [...new Set([...own, ...inherited])], fault: null };
}

/** The `site-packages` of the installation that a virtual environment was made from. */
export function basePackages(fs: FileSystem, { prefix, version }: PythonEnvironment): readonly string[] {
  const home = readVenvConfig(fs, prefix).get('home');
  return home
    ? readPrefix(fs, fs.paths.resolve(prefix, prefixAround(fs, home)), version, true).sitePackages
    : [];
}

/** Where `pip install --user` puts packages. The folder need not exist. */
export function userPackages({ fs, home, platform, variables }: Machine, version: PythonVersion): string {
  const minor = formatVersion(version);
  if (platform === 'win32')
    return fs.paths.join(
      variables.APPDATA ?? home,
      'Python',
      `Python${minor.replace('.', '')}`,
      'site-packages',
    );
  const framework = fs.paths.join(home, 'Library', 'Python', minor, 'lib', 'python', 'site-packages');
  if (fs.kindOf(framework) === 'directory') return framework;
  const base = variables.PYTHONUSERBASE ?? fs.paths.join(home, '.local');
  return fs.paths.join(base, 'lib', `python${minor}`, 'site-packages');
}

function noEnvironment(prefix: string, fault: string): PythonEnvironment {
  return { prefix, isVirtual: false, version: null, sitePackages: [], fault };
}

/** Reads the environment at `path`, which is its folder or its interpreter. */
export function readEnvironment({ fs }: Machine, path: string): PythonEnvironment {
  const { paths } = fs;
  const kind = fs.kindOf(path);
  if (kind === 'directory') return readPrefix(fs, path, null);
  const isLink = fs.list(paths.dirname(path))?.get(paths.basename(path))?.isLink === true;
  if (kind === null) {
    const fault = isLink ? 'is a link to something that no longer exists' : 'does not exist';
    return noEnvironment(path, fault);
  }
  if (!/^(python|pypy|graalpy)/i.test(paths.basename(path)))
    return noEnvironment(path, 'is neither a folder nor a Python interpreter');
  // A virtual environment's interpreter links to the installation, whose packages are not the ones meant.
  const around = prefixAround(fs, paths.dirname(path));
  const isVirtual = fs.kindOf(paths.join(around, 'pyvenv.cfg')) === 'file';
  const real = fs.realPath(path);
  const hinted = versionIn(paths.basename(real), /(\d)\.(\d+)/);
  return readPrefix(fs, isVirtual ? around : prefixAround(fs, paths.dirname(real)), hinted);
}
