/** One source of settings, validated against the schema. */
import { posix } from 'node:path';
import { type Edition, isKnownRule } from '../diagnostics/edition';
import type { RuleLevel } from '../diagnostics/rule';
import { InvalidGlob, STRAY_STARS } from './glob';
import { suggestion } from './nearest-name';
import { type ConfigSource, type ConfigWarning, type Origin, placeOf, SetupError } from './origin';
import { hasTrailingStars, moduleMatcher, PathPattern } from './patterns';
import {
  isSettingKey,
  OVERRIDE_SETTINGS,
  OWN_TABLE,
  RULE_LEVELS,
  type Setting,
  SETTING_KEYS,
  type SettingKey,
  SETTINGS,
} from './schema';
import { isTable, type KeyPath, type Table } from './toml';

export type SettingValue = boolean | string | readonly string[];

export interface RuleEntry {
  /** As it is spelled, or `all`. */
  readonly rule: string;
  readonly level: RuleLevel;
  /** Its key ends in the name as it is spelled there. */
  readonly origin: Origin;
}

/** The settings of a whole file, or of one of its overrides. */
export interface Section {
  /** Where the section itself is: an empty key, or `overrides.N`. */
  readonly origin: Origin;
  readonly values: ReadonlyMap<SettingKey, SettingValue>;
  /** Later entries win. */
  readonly rules: readonly RuleEntry[];
}

export interface Override extends Section {
  readonly include: readonly string[] | null;
  readonly exclude: readonly string[];
}

export interface Layer extends Section {
  readonly overrides: readonly Override[];
  readonly warnings: readonly ConfigWarning[];
}

/** What is wrong with a value, and with which element of it. */
export interface ValueFault {
  readonly message: string;
  readonly element: number | null;
}

const TABLES = ['environment', 'src', 'terminal', 'analysis', 'project-manager'];

function quoted(values: readonly string[]): string {
  return values.map((value) => `"${value}"`).join(', ');
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  if (isTable(value)) return 'a table';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

function choiceFault(value: unknown, choices: readonly string[]): string {
  const hint = typeof value === 'string' ? suggestion(value, choices) : '';
  return `must be one of ${quoted(choices)}, not ${shown(value)}.${hint}`;
}

function elementFault({ kind }: Setting, value: unknown, edition: Edition): string | null {
  if (typeof value !== 'string') return `must hold only strings, not ${shown(value)}.`;
  try {
    if (kind === 'module-patterns') moduleMatcher([value]);
    else if (kind !== 'paths' && new PathPattern(value, '/', posix).isNegated && kind === 'include-patterns')
      throw new InvalidGlob('only `exclude` takes a leading `!`');
    const isForPaths = kind === 'include-patterns' || kind === 'exclude-patterns';
    if (isForPaths && !edition.isToday && hasTrailingStars(value)) throw new InvalidGlob(STRAY_STARS);
    return null;
  } catch (error) {
    if (!(error instanceof InvalidGlob)) throw error;
    return `has the invalid pattern \`${value}\`: ${error.message}.`;
  }
}

/** Null when the setting accepts the value. The message continues a sentence that starts with the key. */
export function valueFault(setting: Setting, value: unknown, edition: Edition): ValueFault | null {
  const unless = (isValid: boolean, expected: string): ValueFault | null =>
    isValid ? null : { message: `must be ${expected}, not ${shown(value)}.`, element: null };
  switch (setting.kind) {
    case 'boolean':
      return unless(typeof value === 'boolean', '`true` or `false`');
    case 'text':
    case 'path':
      return unless(typeof value === 'string', `a string such as ${setting.example}`);
    case 'version':
      return unless(
        typeof value === 'string' && /^3\.\d{1,2}$/.test(value),
        typeof value === 'string'
          ? 'a version of Python 3 such as "3.12"'
          : 'a quoted version such as "3.12"',
      );
    case 'release':
      return unless(
        typeof value === 'string' && /^\d+\.\d+(\.\d+((a|b|rc)\d+)?)?$/.test(value),
        `a ${typeof value === 'string' ? '' : 'quoted '}release of ty such as "1.5"`,
      );
    case 'choice':
      if (setting.choices?.some((choice) => choice === value)) return null;
      return { message: choiceFault(value, setting.choices ?? []), element: null };
    default: {
      if (!Array.isArray(value)) return unless(false, `an array of strings such as ${setting.example}`);
      const faults = value.map((item, element) => ({
        message: elementFault(setting, item, edition) ?? '',
        element,
      }));
      return faults.find(({ message }) => message !== '') ?? null;
    }
  }
}

function hintForKey(name: string, siblings: readonly string[]): string {
  if (name === 'tool') return ' Only a pyproject.toml puts `tool.ty` before the names of its tables.';
  const elsewhere = SETTING_KEYS.find((known) => known.endsWith(`.${name}`));
  if (elsewhere?.startsWith(`${OWN_TABLE}.`))
    return ` It belongs under \`[tool.${OWN_TABLE}]\` in pyproject.toml.`;
  if (elsewhere) return ` Did you mean \`${elsewhere}\`?`;
  if (isKnownRule(name)) return ` Did you mean \`rules.${name}\`?`;
  return suggestion(name, siblings) || ` The known ones here are ${siblings.join(', ')}.`;
}

class LayerReader {
  readonly warnings: ConfigWarning[] = [];

  constructor(
    private readonly source: ConfigSource,
    private readonly edition: Edition,
  ) {}

  layer(table: unknown): Layer {
    const { overrides = [], ...rest } = this.table(table, []);
    const section = this.section(rest, [], TABLES, ['overrides']);
    if (isTable(overrides)) {
      const header = [...this.source.prefix, 'overrides'].join('.');
      const first = ['rules', 'analysis'].find((name) => name in overrides);
      const reason = first
        ? `\`[${header}.${first}]\` needs a \`[[${header}]]\` line above it.`
        : `An override starts with \`[[${header}]]\`, in double brackets.`;
      throw new SetupError(reason, placeOf(this.origin(['overrides'])));
    }
    if (!Array.isArray(overrides)) throw this.refusal(['overrides'], 'must be an array of tables.');
    const read = overrides.map((override, position) => this.override(override, ['overrides', position]));
    return { ...section, overrides: read, warnings: this.warnings };
  }

  ownLayer(table: unknown): Layer {
    const section = this.section({ [OWN_TABLE]: table }, [], [OWN_TABLE], []);
    return { ...section, overrides: [], warnings: this.warnings };
  }

  private override(table: unknown, at: KeyPath): Override {
    const { include, exclude = [], ...rest } = this.table(table, at);
    const patterns = (name: 'include' | 'exclude', value: unknown): readonly string[] =>
      [this.value(OVERRIDE_SETTINGS[name], value, [...at, name])].flat().map(String);
    return {
      ...this.section(rest, at, ['analysis'], ['include', 'exclude']),
      include: include === undefined ? null : patterns('include', include),
      exclude: patterns('exclude', exclude),
    };
  }

  private section(table: Table, at: KeyPath, tables: readonly string[], others: readonly string[]): Section {
    const { rules = {}, ...rest } = table;
    const values = new Map<SettingKey, SettingValue>();
    for (const [name, inner] of Object.entries(rest)) {
      if (at.length === 0 && name === 'baseline') {
        values.set(name, this.value(SETTINGS[name], inner, [name]));
        continue;
      }
      if (!tables.includes(name)) {
        this.unknownKey([...at, name], [...tables, 'rules', ...others]);
        continue;
      }
      for (const [last, value] of Object.entries(this.table(inner, [...at, name]))) {
        const key = `${name}.${last}`;
        if (isSettingKey(key)) values.set(key, this.value(SETTINGS[key], value, [...at, name, last]));
        else {
          const siblings = SETTING_KEYS.filter((known) => known.startsWith(`${name}.`));
          this.unknownKey(
            [...at, name, last],
            siblings.map((known) => known.slice(name.length + 1)),
          );
        }
      }
    }
    return { origin: this.origin(at), values, rules: this.rules(rules, [...at, 'rules']) };
  }

  /** `all` yields to every named rule. Of the names that one rule was split into, the strictest counts. */
  private rules(table: unknown, at: KeyPath): RuleEntry[] {
    const entries = Object.entries(this.table(table, at)).flatMap(([name, value]): RuleEntry[] => {
      const origin = this.origin([...at, name]);
      const level = RULE_LEVELS.find((known) => known === value);
      if (level === undefined) throw this.refusal(origin.key, choiceFault(value, RULE_LEVELS));
      if (name === 'all' || isKnownRule(name)) return [{ rule: name, level, origin }];
      const message = `Unknown rule \`${name}\`, which is ignored.${suggestion(name, this.edition.names)}`;
      this.warnings.push({ name: 'unknown-rule', message, origin });
      return [];
    });
    const rank = ({ rule, level }: RuleEntry): number => (rule === 'all' ? -1 : RULE_LEVELS.indexOf(level));
    return entries.sort((a, b) => rank(a) - rank(b));
  }

  private value(setting: Setting, value: unknown, key: KeyPath): SettingValue {
    const fault = valueFault(setting, value, this.edition);
    if (fault) throw this.refusal(key, fault.message, fault.element);
    if (setting.replacedBy !== undefined) {
      const message = `\`${key.join('.')}\` is deprecated. Use \`${setting.replacedBy}\` instead.`;
      this.warnings.push({ name: 'deprecated-setting', message, origin: this.origin(key) });
    }
    if (!Array.isArray(value)) return typeof value === 'boolean' ? value : String(value);
    const elements = value.map(String);
    if (setting.kind === 'include-patterns' || setting.kind === 'exclude-patterns')
      this.notePatternSlips(setting, elements, key);
    return elements;
  }

  /** Patterns that are valid, but hardly match what their author meant. */
  private notePatternSlips({ kind }: Setting, patterns: readonly string[], key: KeyPath): void {
    if (kind === 'include-patterns' && patterns.length === 0) {
      const message = `\`${key.join('.')}\` is empty, so it matches no file. Remove it to match every file.`;
      this.warnings.push({ name: 'empty-include', message, origin: this.origin(key) });
    }
    for (const [position, pattern] of patterns.entries()) {
      if (!/\{[^{},]*,[^{}]*\}/.test(pattern)) continue;
      const message = `The braces in \`${pattern}\` match only themselves. Write one pattern for each choice.`;
      this.warnings.push({ name: 'invalid-setting', message, origin: this.origin([...key, position]) });
    }
  }

  private unknownKey(key: KeyPath, siblings: readonly string[]): void {
    const name = String(key.at(-1));
    const message = `Unknown setting \`${key.join('.')}\`, which is ignored.${hintForKey(name, siblings)}`;
    this.warnings.push({ name: 'unknown-setting', message, origin: this.origin(key) });
  }

  private table(value: unknown, key: KeyPath): Table {
    if (!isTable(value)) throw this.refusal(key, `must be a table, not ${shown(value)}.`);
    return value;
  }

  private refusal(key: KeyPath, fault: string, element: number | null = null): SetupError {
    const place = placeOf(this.origin(element === null ? key : [...key, element]));
    const where = this.source.kind === 'command-line' ? 'On the command line, ' : '';
    return new SetupError(`${where}\`${[...this.source.prefix, ...key].join('.')}\` ${fault}`, place);
  }

  private origin(key: KeyPath): Origin {
    return { source: this.source, key };
  }
}

/** Reads the table that holds ty's settings. Throws `SetupError` for a value that cannot be used. */
export function readLayer(source: ConfigSource, table: unknown, edition: Edition): Layer {
  return new LayerReader(source, edition).layer(table);
}

/** Reads `[tool.tyscope]`. Throws `SetupError` for a value that cannot be used. */
export function readOwnLayer(source: ConfigSource, table: unknown, edition: Edition): Layer {
  return new LayerReader(source, edition).ownLayer(table);
}
