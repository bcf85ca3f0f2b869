/** Which release of ty a project runs: the one that is named, or else the one that its files give away. */
import type { Configuration } from '../config/configuration';
import { type Section, valueFault } from '../config/layer';
import { type Origin, SetupError } from '../config/origin';
import { firstReleaseWith, SETTINGS } from '../config/schema';
import { parseTomlLeniently, valueAt } from '../config/toml';
import { Edition, isAtLeast, LATEST, LATEST_TY, SPECIFICATION } from '../diagnostics/edition';
import { type FileSystem, type Machine, readText } from '../files/file-system';
import { ancestorsOf } from '../files/paths';
import { allowsVersion } from './dependencies/requirement';
import { findRequirementFiles, readRequirementFiles } from './dependencies/requirement-files';
import { hatchEnvironments, packageTables, pixiTables } from './dependencies/tool-tables';
import { installedDistributions, LOCK_FILES } from './distributions';
import type { PythonEnvironment } from './python-environment';

export type TyEvidence =
  | { readonly by: 'flag' | 'variable' | 'nothing' }
  | { readonly by: 'setting' | 'later-setting'; readonly origin: Origin }
  | { readonly by: 'environment' | 'lock' | 'hook' | 'dependency'; readonly file: string };

export interface ProjectTy {
  readonly edition: Edition;
  readonly evidence: TyEvidence;
}

/** The edition to spell names in. With no other sign of a ty, a later name in the same file shows that a later one reads it. */
export function editionForWriting({ edition, evidence }: ProjectTy, namesInFile: readonly string[]): Edition {
  const hasLaterName = namesInFile.some((name) => SPECIFICATION.statusOf(name) === 'later');
  return evidence.by === 'nothing' && hasLaterName ? LATEST : edition;
}

export const NO_TY: ProjectTy = { edition: SPECIFICATION, evidence: { by: 'nothing' } };

const LAST_BEFORE_ONE = 115;

/** The newest first. */
const RELEASES = [
  ...['1.5.0', '1.4.0', '1.3.0', '1.2.0', '1.1.0', '1.0.0'],
  ...Array.from({ length: LAST_BEFORE_ONE }, (_, back) => `0.0.${LAST_BEFORE_ONE - back}`),
];

const HOOK_FILES = ['.pre-commit-config.yaml', '.pre-commit-config.yml'];

function named(version: string, evidence: TyEvidence): ProjectTy {
  return { edition: new Edition(version, true), evidence };
}

function namedOutside(version: string, by: 'flag' | 'variable'): ProjectTy {
  const fault = valueFault(SETTINGS['tyscope.ty-version'], version, LATEST);
  if (fault)
    throw new SetupError(`\`${by === 'flag' ? '--ty-version' : 'TYSCOPE_TY_VERSION'}\` ${fault.message}`);
  return named(version, { by });
}

/** The release that a flag, the variable or `[tool.tyscope]` names. Throws `SetupError` when it is none. */
export function namedTy(
  { variables }: Machine,
  flag: string | undefined,
  { settings }: Configuration,
): ProjectTy | null {
  if (flag !== undefined) return namedOutside(flag, 'flag');
  if (variables.TYSCOPE_TY_VERSION) return namedOutside(variables.TYSCOPE_TY_VERSION, 'variable');
  const setting = settings.text('tyscope.ty-version');
  return setting && named(setting.value, { by: 'setting', origin: setting.origin });
}

/** A requirement that allows no release that we know, such as `>=2`, is taken at its word. */
function newestAllowed(specifier: string): string {
  return (
    RELEASES.find((release) => allowsVersion(specifier, release)) ??
    /\d[\w.]*\w/.exec(specifier)?.[0] ??
    LATEST_TY
  );
}

/** Poetry's `ty = "0.0.40"` and `ty = "^0.0.40"` both allow that release alone. */
const POETRY_PIN = /^ty *= *(?:\{.*version *= *)?["'](?:\^(?=0\.0\.))?(\d[\w.]*\w)["']/m;

/** `setup.py` is left out: an answer from the cache should not have to load the parser. */
function requiredVersion(fs: FileSystem, folder: string): { version: string; file: string } | null {
  const file = fs.paths.join(folder, 'pyproject.toml');
  const text = readText(fs, file) ?? '';
  const table = parseTomlLeniently(text);
  const inPyproject = [
    ...packageTables(table),
    ...hatchEnvironments(valueAt(table, 'tool', 'hatch')),
    ...pixiTables(valueAt(table, 'tool', 'pixi')),
  ].flatMap(([requirements]) => requirements.map((each) => ({ ...each, file })));
  const wanted = [
    ...inPyproject,
    ...readRequirementFiles(fs, folder, findRequirementFiles(fs, folder)),
  ].filter(({ name }) => name === 'ty');
  if (wanted.length === 0) return null;
  const bounded = wanted.filter(({ specifier }) => specifier !== '');
  if (bounded.length === 0) return { version: POETRY_PIN.exec(text)?.[1] ?? LATEST_TY, file: wanted[0].file };
  return {
    version: newestAllowed(bounded.map(({ specifier }) => specifier).join(',')),
    file: bounded[0].file,
  };
}

function lockedVersion(text: string): string | null {
  return /^name = "ty"\r?\nversion = "(\d[^"]*)"/m.exec(text)?.[1] ?? null;
}

/** The hook's repository is tagged with ty's releases. A commit's hash has the tag in a comment: `# frozen: v1.5.0`. */
function hookVersion(text: string): string | null {
  const entries = text.replace(/^\s*#.*/gm, '').split(/^\s*- +(?=repo:|rev:)/m);
  const entry = entries.find((each) => /repo:.*\/ty-pre-commit\b/.test(each));
  if (entry === undefined) return null;
  return /\brev:.*?\bv?(\d+\.\d+\.\d+)/.exec(entry)?.[1] ?? null;
}

/** The project's folder, and those above it in the same repository or workspace, which may hold the lock and the hooks. */
function sharedFolders(fs: FileSystem, root: string, outermost: string): string[] {
  const folders = ancestorsOf(fs.paths, root);
  const repository = folders.findIndex((folder) => fs.kindOf(fs.paths.join(folder, '.git')) !== null);
  return folders.slice(0, Math.max(repository, folders.indexOf(outermost), 0) + 1);
}

function laterSettingIn(section: Section): Origin | null {
  const entry = section.rules.find(({ rule }) => SPECIFICATION.statusOf(rule) === 'later');
  if (entry) return entry.origin;
  const key = [...section.values].find(([name, value]) => firstReleaseWith(name, value) !== null)?.[0];
  return key ? { source: section.origin.source, key: [...section.origin.key, ...key.split('.')] } : null;
}

/** The release that is installed, locked, hooked or required, in that order. It needs no readable settings. */
export function declaredTy(
  fs: FileSystem,
  root: string,
  outermost: string,
  environment: PythonEnvironment | null,
): ProjectTy | null {
  const noticed = (
    version: string,
    by: 'environment' | 'lock' | 'hook' | 'dependency',
    file: string,
  ): ProjectTy => ({
    edition: new Edition(version),
    evidence: { by, file },
  });
  const installed = installedDistributions(fs, environment)
    .filter(({ name, version }) => name === 'ty' && version !== '')
    // An interrupted upgrade leaves the old metadata behind.
    .sort((a, b) => (isAtLeast(a.version, b.version) ? -1 : 1))
    .at(0);
  if (installed) return noticed(installed.version, 'environment', installed.folder);
  const folders = sharedFolders(fs, root, outermost);
  for (const [by, names, versionIn] of [
    ['lock', LOCK_FILES, lockedVersion],
    ['hook', HOOK_FILES, hookVersion],
  ] as const) {
    for (const folder of folders) {
      for (const name of names.filter((each) => fs.list(folder)?.has(each))) {
        const file = fs.paths.join(folder, name);
        const version = versionIn(readText(fs, file) ?? '');
        if (version !== null) return noticed(version, by, file);
      }
    }
  }
  for (const folder of new Set([root, outermost])) {
    const required = requiredVersion(fs, folder);
    if (required) return noticed(required.version, 'dependency', required.file);
  }
  return null;
}

/** Settings that only a later ty accepts show that the project runs one, though not which. */
export function impliedTy({ layers }: Configuration): ProjectTy | null {
  const own = layers.filter(({ origin }) => origin.source.kind === 'project');
  for (const section of own.flatMap((layer) => [layer, ...layer.overrides])) {
    const origin = laterSettingIn(section);
    if (origin) return { edition: LATEST, evidence: { by: 'later-setting', origin } };
  }
  return null;
}
