/** The distributions that a project says it needs, and the command that installs them with its own tool. */
import type { Configuration } from '../config/configuration';
import { entriesAt, parseTomlLeniently, type Table, textsAt, valueAt } from '../config/toml';
import { type FileSystem, namesIn, readText } from '../files/file-system';
import { LOCK_FILES, normalizeName } from './distributions';

export interface Dependency {
  /** Normalized. */
  readonly name: string;
  /** The file that names it, relative to the project's root. */
  readonly file: string;
  /** The extra or the dependency group that it belongs to, if any. */
  readonly part: { readonly kind: 'extra' | 'group'; readonly name: string } | null;
}

export type ProjectTool = 'uv' | 'poetry' | 'pdm' | 'pixi' | 'conda' | 'pip';

/** Well-known distributions whose modules have another name. It only matches a name that the project declares. */
const MODULES_OF: Readonly<Record<string, string>> = {
  attrs: 'attr',
  beautifulsoup4: 'bs4',
  djangorestframework: 'rest_framework',
  grpcio: 'grpc',
  'opencv-python': 'cv2',
  'opencv-python-headless': 'cv2',
  pillow: 'PIL',
  protobuf: 'google.protobuf',
  'psycopg2-binary': 'psycopg2',
  pyjwt: 'jwt',
  pyopenssl: 'OpenSSL',
  pyserial: 'serial',
  pyyaml: 'yaml',
  pyzmq: 'zmq',
  'scikit-image': 'skimage',
  'scikit-learn': 'sklearn',
};

/** The distribution in a requirement such as `moss[fast]>=2`. */
export function requirementName(requirement: string): string | null {
  const name = /^\s*([A-Za-z\d][\w.-]*)(?![\w.-]*[:/+])/.exec(requirement)?.[1];
  return name === undefined ? null : normalizeName(name);
}

/** Whether a distribution's name says that it holds a module, or the package that the module is in. */
export function namesModule(distribution: string, module: string): boolean {
  const parts = module.split('.');
  const known = Object.hasOwn(MODULES_OF, distribution) ? MODULES_OF[distribution] : null;
  return parts.some((_, last) => {
    const prefix = parts.slice(0, last + 1).join('.');
    return (
      prefix === known || [distribution, distribution.replace(/^python-/, '')].includes(normalizeName(prefix))
    );
  });
}

function named(requirements: readonly string[], file: string, part: Dependency['part'] = null): Dependency[] {
  return requirements.flatMap((text) => requirementName(text) ?? []).map((name) => ({ name, file, part }));
}

function keysAt(value: unknown, ...keys: string[]): string[] {
  return entriesAt(value, ...keys).map(([key]) => key);
}

function inPyproject(table: Table): Dependency[] {
  const file = 'pyproject.toml';
  const parts = (kind: 'extra' | 'group', ...keys: string[]): Dependency[] =>
    entriesAt(table, ...keys).flatMap(([name, list]) => named(textsAt(list), file, { kind, name }));
  return [
    ...named(textsAt(table, 'project', 'dependencies'), file),
    ...parts('extra', 'project', 'optional-dependencies'),
    ...parts('extra', 'tool', 'poetry', 'extras'),
    ...named(
      keysAt(table, 'tool', 'poetry', 'dependencies').filter((name) => name !== 'python'),
      file,
    ),
    ...parts('group', 'dependency-groups'),
    ...parts('group', 'tool', 'pdm', 'dev-dependencies'),
    ...named(textsAt(table, 'tool', 'uv', 'dev-dependencies'), file, { kind: 'group', name: 'dev' }),
    ...entriesAt(table, 'tool', 'poetry', 'group').flatMap(([name, group]) =>
      named(keysAt(group, 'dependencies'), file, { kind: 'group', name }),
    ),
  ];
}

/** Direct dependencies come before those that only a lock file names. */
export function declaredDependencies(fs: FileSystem, configuration: Configuration): Dependency[] {
  const { root, pyproject } = configuration.project;
  const text = (file: string): string => readText(fs, fs.paths.join(root, file)) ?? '';
  const matching = (file: string, pattern: RegExp): Dependency[] =>
    named(
      [...text(file).matchAll(pattern)].map(([, name]) => name),
      file,
    );
  const requirementFiles = [
    ...namesIn(fs, root, 'file').filter((name) => /requirements.*\.(txt|in)$/.test(name)),
    ...namesIn(fs, fs.paths.join(root, 'requirements'), 'file').map((name) => `requirements/${name}`),
  ];
  const pixi = parseTomlLeniently(text('pixi.toml'));
  return [
    ...inPyproject(pyproject?.table ?? {}),
    ...requirementFiles.flatMap((file) => named(text(file).split('\n'), file)),
    ...named([...keysAt(pixi, 'dependencies'), ...keysAt(pixi, 'pypi-dependencies')], 'pixi.toml'),
    ...['environment.yml', 'environment.yaml'].flatMap((file) =>
      matching(file, /^\s*- +(?:[\w-]+::)?(\S+)/gm),
    ),
    ...LOCK_FILES.flatMap((file) => matching(file, /^\[\[packages?\]\]\s+name = "([^"]+)"/gm)),
  ];
}

export function projectTool(fs: FileSystem, configuration: Configuration): ProjectTool {
  const { root, pyproject } = configuration.project;
  const has = (name: string): boolean => fs.list(root)?.has(name) ?? false;
  const tools = ['uv', 'poetry', 'pdm', 'pixi'] as const;
  const tool =
    tools.find((name) => has(`${name}.lock`)) ??
    tools.find((name) => has(`${name}.toml`) || valueAt(pyproject?.table, 'tool', name));
  if (tool) return tool;
  if (has('environment.yml') || has('environment.yaml')) return 'conda';
  // An environment that uv made has no pip in it.
  return /^uv *=/m.test(readText(fs, fs.paths.join(root, '.venv', 'pyvenv.cfg')) ?? '') ? 'uv' : 'pip';
}

/**
 * A word for a command that people paste into a shell. Nothing in it can start another command.
 * Between double quotes, every shell keeps the backslashes of `D:\tools\run.py`; only a last one would escape the quote.
 */
export function shellWord(text: string): string {
  if (/^[\w./][\w./:=-]*$/.test(text)) return text;
  return `"${text.replace(/[^\p{L}\p{N} ./\\:=()[\]_~+,@-]/gu, '_').replace(/\\+$/, '/')}"`;
}

/** The command that installs a dependency, or with none the project's usual set. It is only ever shown. */
export function installCommand(tool: ProjectTool, dependency: Dependency | null): string {
  const { file = 'pyproject.toml', part = null } = dependency ?? {};
  if (file.includes('requirements')) return `${tool === 'uv' ? 'uv ' : ''}pip install -r ${shellWord(file)}`;
  if (file.startsWith('environment.') || (tool === 'conda' && dependency === null))
    return `conda env update --file ${dependency?.file ?? 'environment.yml'}`;
  const option = (extra: string, group: string): string =>
    part ? ` ${part.kind === 'extra' ? extra : group} ${shellWord(part.name)}` : '';
  if (tool === 'uv') return `uv sync${option('--extra', '--group')}`;
  if (tool === 'poetry') return `poetry install${option('--extras', '--with')}`;
  if (tool === 'pdm') return `pdm install${option('--group', '--group')}`;
  if (tool === 'pixi') return 'pixi install';
  if (file === 'pylock.toml') return 'pip install -r pylock.toml';
  if (part?.kind === 'group') return `pip install --group ${shellWord(part.name)}`;
  return `pip install -e ${shellWord(part ? `.[${part.name}]` : '.')}`;
}
