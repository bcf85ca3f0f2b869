/** Reads mypy's settings, from whichever of its files it would use. */
import { parsePythonIni } from '../../config/python-ini';
import { entriesAt, isTable, parseTomlLeniently, valueAt } from '../../config/toml';
import type { RuleName } from '../../diagnostics/registry';
import { readText } from '../../files/file-system';
import type { ProjectSetup } from '../../project/setup';
import { spelledPath } from '../settings/editor';
import { globsOfRegex } from './regex-globs';
import { Translation } from './translation';

interface Section {
  /** Null for the settings of the whole project. */
  readonly modules: readonly string[] | null;
  readonly settings: readonly (readonly [string, unknown])[];
}

export interface MypySettings {
  readonly file: string;
  readonly sections: readonly Section[];
}

// prettier-ignore
const CODES: Readonly<Partial<Record<string, readonly RuleName[]>>> = {
  abstract: ['abstract-class-instantiation'],
  'arg-type': ['invalid-argument-type'],
  assignment: ['invalid-assignment', 'invalid-parameter-default'],
  'attr-defined': ['missing-attribute', 'missing-module-member'],
  'call-arg': ['missing-argument', 'too-many-positional-arguments', 'unknown-argument'],
  'call-overload': ['no-matching-overload'],
  deprecated: ['deprecated'],
  'empty-body': ['invalid-implicit-return-in-function-with-stub-body'],
  'exhaustive-match': ['non-exhaustive-match'],
  'explicit-override': ['missing-override-decorator'],
  'ignore-without-code': ['blanket-ignore-comment'],
  import: ['import-not-found'],
  'import-not-found': ['import-not-found'],
  index: ['not-subscriptable', 'index-out-of-bounds'],
  'mutable-override': ['incompatible-mutable-override'],
  'name-defined': ['unresolved-reference'],
  operator: ['unsupported-operator', 'not-callable'],
  override: ['incompatible-method-override', 'lost-keyword-for-regular-parameter', 'incompatible-property-override'],
  'possibly-undefined': ['possibly-unresolved-reference'],
  'redundant-cast': ['redundant-cast'],
  return: ['invalid-implicit-return'],
  'return-value': ['invalid-explicit-return'],
  'truthy-iterable': ['truthiness-test-of-iterable'],
  'type-arg': ['missing-type-argument'],
  'typeddict-item': ['invalid-typed-dict-key', 'missing-typed-dict-key'],
  'typeddict-unknown-key': ['unknown-typed-dict-constructor-key'],
  'union-attr': ['missing-union-attribute'],
  'unused-coroutine': ['unused-coroutine'],
  'unused-ignore': ['unused-type-ignore-comment'],
  'valid-type': ['invalid-type-form'],
};

const SWITCHES: Readonly<Partial<Record<string, readonly RuleName[]>>> = {
  disallow_any_generics: ['missing-type-argument'],
  warn_no_return: ['invalid-implicit-return'],
  warn_redundant_casts: ['redundant-cast'],
  warn_unused_ignores: ['unused-type-ignore-comment'],
};

const REASONS: Readonly<Partial<Record<string, string>>> = {
  check_untyped_defs: 'The bodies of unannotated functions are always checked.',
  plugins: 'No plugin is run. Tyscope knows Django, SQLAlchemy, attrs and pydantic by itself.',
};

export function findMypySettings({ root, machine: { fs } }: ProjectSetup): MypySettings | null {
  for (const file of ['mypy.ini', '.mypy.ini', 'pyproject.toml', 'setup.cfg']) {
    const text = readText(fs, fs.paths.join(root, file));
    const sections = text === null ? [] : file.endsWith('.toml') ? tomlSections(text) : iniSections(text);
    if (sections.length > 0) return { file, sections };
  }
  return null;
}

function iniSections(text: string): Section[] {
  return [...parsePythonIni(text)]
    .filter(([name]) => /^mypy($|-)/.test(name))
    .map(([name, settings]) => ({
      modules: name === 'mypy' ? null : listOf(name.slice('mypy-'.length)),
      settings: [...settings],
    }));
}

function tomlSections(text: string): Section[] {
  const table = valueAt(parseTomlLeniently(text), 'tool', 'mypy');
  if (!isTable(table)) return [];
  const without = (section: unknown, key: string): [string, unknown][] =>
    entriesAt(section).filter(([name]) => name !== key);
  const overrides: readonly unknown[] = Array.isArray(table.overrides) ? table.overrides : [];
  return [
    { modules: null, settings: without(table, 'overrides') },
    ...overrides.map((each) => ({
      modules: listOf(valueAt(each, 'module')),
      settings: without(each, 'module'),
    })),
  ];
}

function listOf(value: unknown, separator = /[,\n]/): string[] {
  const parts: readonly unknown[] = Array.isArray(value) ? value : [value ?? ''];
  return parts
    .flatMap((part) => String(part).split(separator))
    .map((part) => part.trim())
    .filter(Boolean);
}

const isOn = (value: unknown): boolean => /^(true|yes|on|1)$/i.test(String(value));

/** The project's files that a pattern such as `shop.*.tests.*` names. Those of other packages are never reported on. */
function filesOf(setup: ProjectSetup, pattern: string): string[] {
  const parts = pattern.split('.');
  const fixed = parts.includes('*') ? parts.slice(0, parts.indexOf('*')) : parts;
  const rest = parts
    .slice(fixed.length)
    .map((part) => (part === '*' ? '**' : part))
    .join('/');
  const tails = rest.endsWith('**') ? [rest] : [`${rest}.py`, `${rest}/__init__.py`];
  if (fixed.length === 0) return tails;
  const found = setup.resolver.trace(fixed.join('.'), null).winner;
  if (!found || found.searchPath.kind !== 'first-party') return [];
  if (rest === '' || found.folder === null) return found.file ? [spelledPath(setup, found.file)] : [];
  const folder = spelledPath(setup, found.folder);
  return tails.map((tail) => `${folder}/${tail}`);
}

function translateForProject(out: Translation, setup: ProjectSetup, key: string, value: unknown): boolean {
  const paths = (separator?: RegExp): string[] =>
    listOf(value, separator).map((path) => path.replace(/^\$\{?MYPY_CONFIG_FILE_DIR\}?\/?/, '') || '.');
  // In TOML, the number 3.10 is 3.1.
  if (key === 'python_version')
    out.set(key, 'environment.python-version', String(value).replace(/^3\.1$/, '3.10'));
  else if (key === 'platform') out.set(key, 'environment.python-platform', String(value));
  else if (key === 'mypy_path') out.appendPaths(key, 'environment.extra-paths', paths(/[,:\n]/));
  else if (key === 'files')
    out.appendPaths(
      key,
      'src.include',
      paths().filter((path) => path !== '.'),
    );
  else if (key === 'packages' || key === 'modules')
    out.append(
      key,
      'src.include',
      listOf(value).flatMap((name) => filesOf(setup, key === 'packages' ? `${name}.*` : name)),
    );
  else if (key === 'exclude') {
    for (const regex of Array.isArray(value) ? value.map(String) : [String(value)]) {
      const globs = globsOfRegex(regex);
      if (globs) out.append(key, 'src.exclude', globs);
      else out.leaveOut(key, `No glob means the same as \`${regex.trim().replace(/\s+/g, ' ')}\`.`);
    }
  } else if (key === 'strict' && isOn(value)) {
    out.rules(key, ['missing-type-argument', 'redundant-cast'], 'error', null);
    out.leaveOut(
      key,
      'Only its checks of bare generics and redundant casts were taken over: ty has no rule that asks for annotations.',
    );
  } else return false;
  return true;
}

export function translateMypy(setup: ProjectSetup, { sections }: MypySettings): Translation {
  const out = new Translation();
  for (const { modules, settings } of sections) {
    const include = modules && modules.flatMap((pattern) => filesOf(setup, pattern));
    const patterns = modules?.map((pattern) => pattern.replaceAll('*', '**')) ?? [];
    for (const [key, value] of settings) {
      const setting = modules ? `${key} for ${modules.join(', ')}` : key;
      const switched = SWITCHES[key];
      if (modules === null && translateForProject(out, setup, key, value)) continue;
      if (key === 'ignore_missing_imports' && isOn(value)) {
        if (modules) out.append(setting, 'analysis.allowed-unresolved-imports', patterns);
        else out.rules(setting, ['import-not-found'], 'ignore', null);
      } else if (key === 'follow_imports' && value === 'skip' && modules)
        out.append(setting, 'analysis.replace-imports-with-any', patterns);
      else if (include?.length === 0) out.leaveOut(setting, 'It names no file of the project.');
      else if (key === 'ignore_errors' && isOn(value)) out.rules(setting, ['all'], 'ignore', include);
      else if (switched) out.rules(setting, switched, isOn(value) ? 'error' : 'ignore', include);
      else if (key === 'enable_error_code' || key === 'disable_error_code') {
        for (const code of listOf(value)) {
          const rules = CODES[code];
          if (rules) out.rules(setting, rules, key === 'enable_error_code' ? 'error' : 'ignore', include);
          else out.leaveOut(setting, `ty has no rule like \`${code}\`.`);
        }
      } else out.leaveOut(setting, REASONS[key]);
    }
  }
  return out;
}
