/** Writes a rule under the name that the project's own ty knows. */
import type { TomlEdit } from '../../config/edit/toml-edit';
import { isArray, type TomlValue, valueAt } from '../../config/edit/toml-values';
import { suggestion } from '../../config/nearest-name';
import { SetupError } from '../../config/origin';
import type { KeyPath } from '../../config/toml';
import { ruleNamed, spellingsFor } from '../../diagnostics/later-names';
import { RULE_NAMES } from '../../diagnostics/registry';
import type { RuleLevel } from '../../diagnostics/rule';

function rulesKey(override: number | null): KeyPath {
  return override === null ? ['rules'] : ['overrides', override, 'rules'];
}

/** The spelling in the same table wins, then that anywhere in the file, then that of the installed ty. */
export function ruleEdits(
  settings: TomlValue,
  name: string,
  level: RuleLevel | null,
  override: number | null,
  tyVersion: () => string | null,
): TomlEdit[] {
  const table = rulesKey(override);
  const editOf = (spelled: string): TomlEdit =>
    level === null
      ? { kind: 'unset', path: [...table, spelled] }
      : { kind: 'set', path: [...table, spelled], value: level };
  const rule = ruleNamed(name);
  if (rule === null) {
    if (name === 'all' || valueAt(settings, [...table, name]) !== undefined) return [editOf(name)];
    throw new SetupError(`There is no rule \`${name}\`.${suggestion(name, RULE_NAMES)}`);
  }
  const spellings = [...new Set([spellingsFor(rule, null)[0], rule])].map((each) => [each]);
  const spelledIn = (key: KeyPath): string[] =>
    spellings.filter((names) => names.some((each) => valueAt(settings, [...key, each]) !== undefined)).flat();
  if (level === null) return spelledIn(table).map(editOf);
  const overrides = valueAt(settings, ['overrides']);
  const tables = [
    table,
    rulesKey(null),
    ...(isArray(overrides) ? overrides : []).map((_, position) => rulesKey(position)),
  ];
  return (tables.map(spelledIn).find((names) => names.length > 0) ?? spellingsFor(rule, tyVersion())).map(
    editOf,
  );
}
