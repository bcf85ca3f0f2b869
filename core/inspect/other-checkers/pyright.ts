/** Reads the settings of Pyright or basedpyright. */
import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { placeAt, SetupError } from '../../config/origin';
import {
  entriesAt,
  isTable,
  parseTomlLeniently,
  type Table,
  textAt,
  textsAt,
  valueAt,
} from '../../config/toml';
import type { RuleName } from '../../diagnostics/registry';
import type { RuleLevel } from '../../diagnostics/rule';
import { readText } from '../../files/file-system';
import type { ProjectSetup } from '../../project/setup';
import { Translation } from './translation';

export interface PyrightSettings {
  readonly file: string;
  readonly table: Table;
}

const OWN_FILE = 'pyrightconfig.json';

// prettier-ignore
const REPORTS: Readonly<Partial<Record<string, readonly RuleName[]>>> = {
  reportAbstractUsage: ['abstract-class-instantiation', 'abstract-method-call'],
  reportArgumentType: ['invalid-argument-type'],
  reportAssertTypeFailure: ['type-assertion-failure'],
  reportAssignmentType: ['invalid-assignment'],
  reportAttributeAccessIssue: ['missing-attribute', 'missing-module-member', 'invalid-attribute-access'],
  reportCallIssue: ['missing-argument', 'no-matching-overload', 'too-many-positional-arguments', 'unknown-argument'],
  reportDeprecated: ['deprecated'],
  reportImplicitOverride: ['missing-override-decorator'],
  reportIncompatibleMethodOverride: ['incompatible-method-override', 'lost-keyword-for-regular-parameter', 'incompatible-property-override'],
  reportIncompatibleVariableOverride: ['incompatible-attribute-override', 'incompatible-mutable-override'],
  reportInconsistentOverload: ['inconsistent-overload-implementation', 'inconsistent-overload-decorator'],
  reportIndexIssue: ['not-subscriptable', 'index-out-of-bounds'],
  reportInvalidTypeArguments: ['invalid-type-arguments'],
  reportInvalidTypeForm: ['invalid-type-form'],
  reportMatchNotExhaustive: ['non-exhaustive-match'],
  reportMissingImports: ['import-not-found'],
  reportMissingTypeArgument: ['missing-type-argument'],
  reportNoOverloadImplementation: ['missing-overload-implementation'],
  reportOperatorIssue: ['unsupported-operator'],
  reportOptionalMemberAccess: ['missing-union-attribute'],
  reportPossiblyUnbound: ['possibly-unresolved-reference'],
  reportPossiblyUnboundVariable: ['possibly-unresolved-reference'],
  reportRedeclaration: ['conflicting-declarations'],
  reportReturnType: ['invalid-explicit-return', 'invalid-implicit-return'],
  reportUndefinedVariable: ['unresolved-reference'],
  reportUnnecessaryCast: ['redundant-cast'],
  reportUnnecessaryTypeIgnoreComment: ['unused-type-ignore-comment'],
  reportUnusedCoroutine: ['unused-coroutine'],
};

const LEVELS: Readonly<Partial<Record<string, RuleLevel>>> = {
  error: 'error',
  true: 'error',
  warning: 'warn',
  information: 'warn',
  none: 'ignore',
  false: 'ignore',
};

const PLATFORMS: Readonly<Partial<Record<string, string>>> = { Windows: 'win32' };

/** Throws `SetupError` for a file that is not JSON. */
export function findPyrightSettings({ root, machine: { fs } }: ProjectSetup): PyrightSettings | null {
  const path = fs.paths.join(root, OWN_FILE);
  const text = readText(fs, path);
  if (text === null) {
    const tools = valueAt(parseTomlLeniently(readText(fs, fs.paths.join(root, 'pyproject.toml'))), 'tool');
    const table = valueAt(tools, 'basedpyright') ?? valueAt(tools, 'pyright');
    return isTable(table) ? { file: 'pyproject.toml', table } : null;
  }
  const errors: ParseError[] = [];
  const table: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length === 0 && isTable(table)) return { file: OWN_FILE, table };
  const offset = errors.at(0)?.offset ?? 0;
  const { line, column } = placeAt(path, text, { start: offset, end: offset });
  const cause =
    errors.length > 0
      ? printParseErrorCode(errors[0].error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
      : 'an object is expected';
  throw new SetupError(`${path}:${line}:${column}: This is not Pyright's JSON: ${cause}.`);
}

function translateReport(
  out: Translation,
  setting: string,
  key: string,
  value: unknown,
  include: readonly string[] | null,
): void {
  const [rules, level] = [REPORTS[key], LEVELS[String(value)]];
  if (rules && level) out.rules(setting, rules, level, include);
  else out.leaveOut(setting, key.startsWith('report') ? 'ty has no such rule.' : undefined);
}

function translateEnvironment(out: Translation, environment: unknown): void {
  const root = textAt(environment, 'root')?.replace(/^\.\/|\/$/g, '') ?? '.';
  for (const [key, value] of entriesAt(environment).filter(([name]) => name !== 'root')) {
    const setting = `${key} for ${root}`;
    if (key.startsWith('report')) translateReport(out, setting, key, value, root === '.' ? null : [root]);
    else out.leaveOut(setting, 'ty has one environment for a whole project.');
  }
}

export function translatePyright({ table }: PyrightSettings): Translation {
  const out = new Translation();
  for (const [key, value] of Object.entries(table)) {
    const paths = typeof value === 'string' ? [value] : textsAt(value);
    if (key === 'pythonVersion') out.set(key, 'environment.python-version', String(value));
    else if (key === 'pythonPlatform')
      out.set(key, 'environment.python-platform', PLATFORMS[String(value)] ?? String(value).toLowerCase());
    else if (key === 'stubPath' || key === 'extraPaths')
      out.appendPaths(key, 'environment.extra-paths', paths);
    else if (key === 'include')
      out.appendPaths(
        key,
        'src.include',
        paths.filter((path) => path !== '.'),
      );
    else if (key === 'exclude') out.appendPaths(key, 'src.exclude', paths);
    else if (key === 'ignore')
      out.rules(
        key,
        ['all'],
        'ignore',
        paths.map((path) => path.replace(/^\.\//, '')),
      );
    else if (key === 'enableTypeIgnoreComments')
      out.set(key, 'analysis.respect-type-ignore-comments', value === true);
    else if (key === 'venv' || key === 'venvPath')
      out.leaveOut(
        key,
        'A `.venv` is found by itself. Choose any other in the app, or set `environment.python`.',
      );
    else if (key === 'extends') out.leaveOut(key, `The settings in \`${String(value)}\` were not read.`);
    else if (key === 'executionEnvironments' && Array.isArray(value))
      for (const each of value) translateEnvironment(out, each);
    else if (key !== '$schema') translateReport(out, key, key, value, null);
  }
  return out;
}
