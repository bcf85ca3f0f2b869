/** Every setting, described once. Validation, the reference page and the editor's forms derive from it. */
import { type Edition, FIRST_OF_TODAY } from '../diagnostics/edition';
import type { RuleLevel } from '../diagnostics/rule';

/** What each kind of setting holds. */
export interface SettingValues {
  boolean: boolean;
  /** One of `choices`. */
  choice: string;
  /** Any text; `choices` are the usual ones. */
  text: string;
  version: string;
  /** A release of ty. */
  release: string;
  path: string;
  paths: readonly string[];
  'include-patterns': readonly string[];
  'exclude-patterns': readonly string[];
  'module-patterns': readonly string[];
}

export type SettingKind = keyof SettingValues;

export interface Setting {
  readonly kind: SettingKind;
  /** Text between backticks is code. */
  readonly description: string;
  /** The value when nothing sets one, if that is a constant. */
  readonly defaultValue?: boolean | string;
  /** The default in today's edition, when it is another. */
  readonly todaysDefault?: boolean;
  /** What happens when nothing sets it, if no constant says so. */
  readonly whenUnset?: string;
  readonly choices?: readonly string[];
  /** A value, as TOML. */
  readonly example: string;
  /** The key to use instead. This one is read, but never written. */
  readonly replacedBy?: string;
  /** The first release of ty that has the key, when 0.0.67 does not. It is never written for an earlier one. */
  readonly since?: string;
  /** The choices that 0.0.67 lacks, each with the first release that has it. */
  readonly laterChoices?: Readonly<Partial<Record<string, string>>>;
}

export const RULE_LEVELS: readonly RuleLevel[] = ['ignore', 'warn', 'error'];

/** The formats that real ty accepts in a configuration file. */
export const TY_OUTPUT_FORMATS = ['full', 'concise', 'github', 'gitlab', 'junit', 'sarif'] as const;

/** The versions that real ty accepts. Others are read, but never written. */
export const TY_PYTHON_VERSIONS = ['3.7', '3.8', '3.9', '3.10', '3.11', '3.12', '3.13', '3.14', '3.15'];

export const DEFAULT_PYTHON_VERSION = 313;
export const TODAYS_DEFAULT_PYTHON_VERSION = 315;

/** Tyscope's own keys start with this name. They are written below `tool` in a `pyproject.toml`, where ty passes over them. */
export const OWN_TABLE = 'tyscope';

/** Folders of these names are not checked, at any depth, unless a negated pattern brings them back. */
// prettier-ignore
export const DEFAULT_EXCLUDES: readonly string[] = [
  '.bzr', '.direnv', '.eggs', '.git', '.git-rewrite', '.hg', '.mypy_cache', '.nox', '.pants.d', '.pytype',
  '.ruff_cache', '.svn', '.tox', '.venv', '__pypackages__', '_build', 'buck-out', 'dist', 'node_modules', 'venv',
];

const DECLARED = {
  'environment.python': {
    kind: 'path',
    description:
      'The environment whose packages can be imported: a virtual environment, an installation prefix or an interpreter in either.',
    whenUnset: 'The activated environment, then `.venv`, then the Python on the `PATH`.',
    example: '".venv"',
  },
  'environment.python-version': {
    kind: 'version',
    description:
      'The Python version to check for. It decides the syntax, the standard library and `sys.version_info` tests.',
    whenUnset:
      "The lowest version that `requires-python` allows, then the environment's, then 3.13, or 3.15 in today's edition.",
    choices: TY_PYTHON_VERSIONS,
    example: '"3.12"',
  },
  'environment.python-platform': {
    kind: 'text',
    description: 'The value of `sys.platform` to check for. With `all`, every platform test may be true.',
    whenUnset: "This machine's platform.",
    choices: ['linux', 'darwin', 'win32', 'android', 'ios', 'all'],
    example: '"win32"',
  },
  'environment.root': {
    kind: 'paths',
    description: "The folders that hold the project's own top-level modules, searched in order.",
    whenUnset:
      '`src`, a folder named twice after the project, `python`, the project folder and, before ty 0.0.97, `tests`, where they fit.',
    example: '["backend", "tools"]',
  },
  'environment.extra-paths': {
    kind: 'paths',
    description: 'Folders that are searched for modules before all others. Stubs of your own belong here.',
    example: '["stubs"]',
  },
  'environment.typeshed': {
    kind: 'path',
    description: 'A typeshed checkout whose `stdlib` folder replaces the bundled standard-library stubs.',
    whenUnset: 'The bundled stubs.',
    example: '"vendor/typeshed"',
  },
  'src.include': {
    kind: 'include-patterns',
    description: 'The files and folders to check. `src.exclude` wins over it.',
    whenUnset: 'Everything in the project folder.',
    example: '["src", "tests"]',
  },
  'src.exclude': {
    kind: 'exclude-patterns',
    description:
      'Files and folders not to check, on top of the default ones. They can still be imported. A leading `!` undoes an earlier pattern.',
    example: '["**/migrations", "!dist"]',
  },
  'src.respect-ignore-files': {
    kind: 'boolean',
    description:
      "Leaves out what `.ignore`, `.gitignore`, `.git/info/exclude` and git's global ignore file name.",
    defaultValue: true,
    example: 'false',
  },
  'src.exclude-scripts': {
    kind: 'boolean',
    description: 'Leaves out files with a PEP 723 header, unless the command line names them.',
    defaultValue: false,
    example: 'true',
  },
  'src.root': {
    kind: 'path',
    description: "The one folder that holds the project's own modules.",
    replacedBy: 'environment.root',
    example: '"backend"',
  },
  'terminal.output-format': {
    kind: 'choice',
    description: 'How `check` prints diagnostics.',
    defaultValue: 'full',
    choices: TY_OUTPUT_FORMATS,
    laterChoices: { sarif: FIRST_OF_TODAY },
    example: '"concise"',
  },
  'terminal.error-on-warning': {
    kind: 'boolean',
    description:
      'Makes `check` exit with 1 when it finds only warnings. It is on by default when the version of ty is named.',
    defaultValue: false,
    example: 'true',
  },
  'analysis.respect-type-ignore-comments': {
    kind: 'boolean',
    description:
      'Lets `type: ignore` comments suppress diagnostics. Turn it off when they are meant for another checker.',
    defaultValue: true,
    example: 'false',
  },
  'analysis.allowed-unresolved-imports': {
    kind: 'module-patterns',
    description: 'Modules that may be missing without a diagnostic. What is imported from them is `Unknown`.',
    example: '["uwsgi", "gi.**"]',
  },
  'analysis.replace-imports-with-any': {
    kind: 'module-patterns',
    description: 'Modules that are treated as `Any`, even when they can be found.',
    example: '["legacy.**"]',
  },
  'analysis.strict-equality-semantics': {
    kind: 'boolean',
    description: 'Allows for subclasses with their own `__eq__`, so that `==`, `in` and `match` narrow less.',
    defaultValue: false,
    example: 'true',
  },
  'analysis.strict-literal-narrowing': {
    kind: 'boolean',
    description: 'The earlier name of `analysis.strict-equality-semantics`.',
    defaultValue: false,
    example: 'true',
  },
  'analysis.strict-generic-narrowing': {
    kind: 'boolean',
    description:
      'After `isinstance(x, list)`, assumes nothing about the elements, so that `x.append(1)` is an error.',
    defaultValue: true,
    todaysDefault: false,
    since: FIRST_OF_TODAY,
    example: 'true',
  },
  'analysis.return-type-inference': {
    kind: 'choice',
    description:
      'Whether the result of a function with no return annotation is inferred. The setting of the file that defines it counts.',
    defaultValue: 'never',
    choices: ['never', 'always'],
    since: FIRST_OF_TODAY,
    example: '"always"',
  },
  baseline: {
    kind: 'path',
    description: 'A file of accepted diagnostics, which `check` does not report.',
    since: FIRST_OF_TODAY,
    example: '"ty-baseline.json"',
  },
  'project-manager.project': {
    kind: 'choice',
    description:
      "The tool that ty asks for the project's environment. Tyscope never runs it, and finds the environment from files.",
    defaultValue: 'none',
    choices: ['none', 'uv'],
    since: '0.0.106',
    example: '"uv"',
  },
  'project-manager.script': {
    kind: 'choice',
    description:
      "The tool that ty asks to build each script's environment. Tyscope never runs it, but uses one that uv has built.",
    defaultValue: 'none',
    choices: ['none', 'uv'],
    since: '0.0.106',
    example: '"uv"',
  },
  'tyscope.ty-version': {
    kind: 'release',
    description:
      'The release of ty to follow. Naming it also gives every output format its rule names, and `check` its exit codes.',
    whenUnset: "The project's own ty, if there is a sign of one, and otherwise 0.0.67.",
    choices: ['1.5', '0.0.67'],
    example: '"1.5"',
  },
  'tyscope.respect-other-ignores': {
    kind: 'boolean',
    description:
      'Lets comments for mypy, Pyright and Pyrefly, such as `# type: ignore[assignment]`, suppress every rule on their line. ty does not.',
    defaultValue: false,
    example: 'true',
  },
  'tyscope.libraries': {
    kind: 'boolean',
    description: 'Uses what Tyscope knows of libraries such as Django and SQLAlchemy beyond what ty does.',
    defaultValue: true,
    example: 'false',
  },
} as const satisfies Record<string, Setting>;

/** A dotted key below `tool.ty`, or below `tool` for Tyscope's own. `rules` and `overrides` have shapes of their own. */
export type SettingKey = keyof typeof DECLARED;

export type ValueOf<Key extends SettingKey> = SettingValues[(typeof DECLARED)[Key]['kind']];

type KeysHolding<Value> = { [Key in SettingKey]: ValueOf<Key> extends Value ? Key : never }[SettingKey];

export type ListKey = KeysHolding<readonly string[]>;
export type FlagKey = KeysHolding<boolean>;
export type TextKey = KeysHolding<string>;

export const SETTINGS: Readonly<Record<SettingKey, Setting>> = DECLARED;

export function isSettingKey(key: string): key is SettingKey {
  return Object.hasOwn(SETTINGS, key);
}

export function defaultOf(key: SettingKey, edition: Edition): boolean | string | undefined {
  if (key === 'terminal.error-on-warning') return edition.isNamed;
  const { defaultValue, todaysDefault } = SETTINGS[key];
  return (edition.isToday ? todaysDefault : undefined) ?? defaultValue;
}

/** The first release of ty that accepts the value, or null when 0.0.67 does. */
export function firstReleaseWith(key: SettingKey, value: unknown): string | null {
  const { since, laterChoices } = SETTINGS[key];
  return since ?? laterChoices?.[String(value)] ?? null;
}

export const SETTING_KEYS: readonly SettingKey[] = Object.keys(SETTINGS).filter(isSettingKey);

/** The keys of one `[[overrides]]` entry, besides its `rules` and `analysis` tables. */
export const OVERRIDE_SETTINGS: Readonly<Record<'include' | 'exclude', Setting>> = {
  include: {
    kind: 'include-patterns',
    description: 'The files and folders that the override applies to.',
    whenUnset: 'Every file.',
    example: '["tests"]',
  },
  exclude: {
    kind: 'exclude-patterns',
    description: 'Files and folders that the override leaves alone. It wins over `include`.',
    example: '["tests/typing"]',
  },
};
