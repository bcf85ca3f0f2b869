/** Writes a rule under the names that the project's own ty knows. */
import type { TomlEdit } from '../../config/edit/toml-edit';
import { isTable, type TomlValue, valueAt } from '../../config/edit/toml-values';
import { suggestion } from '../../config/nearest-name';
import { SetupError } from '../../config/origin';
import type { KeyPath } from '../../config/toml';
import { type Edition, isKnownRule } from '../../diagnostics/edition';
import { isRuleName } from '../../diagnostics/registry';
import type { RuleLevel } from '../../diagnostics/rule';
import { RULE_HISTORY } from '../../diagnostics/rule-history';
import type { ProjectTy } from '../../environment/project-ty';
import { requireRelease } from './validation';

function rulesKey(override: number | null): KeyPath {
  return override === null ? ['rules'] : ['overrides', override, 'rules'];
}

function overlap(edition: Edition, name: string, other: string): boolean {
  return edition.rulesNamed(name).some((rule) => edition.rulesNamed(other).includes(rule));
}

/**
 * An entry that the table has is edited in its own spelling. A new one is spelled for the project's ty, and for an
 * old name that was split, that takes one entry for each successor. An entry of a removed name gives way to those.
 */
export function ruleEdits(
  settings: TomlValue,
  name: string,
  level: RuleLevel | null,
  override: number | null,
  ty: ProjectTy,
): TomlEdit[] {
  const { edition } = ty;
  const key = rulesKey(override);
  const table = valueAt(settings, key);
  const written = isTable(table) ? Object.keys(table) : [];
  const unset = (spelled: string): TomlEdit => ({ kind: 'unset', path: [...key, spelled] });
  const editOf = (spelled: string): TomlEdit =>
    level === null ? unset(spelled) : { kind: 'set', path: [...key, spelled], value: level };
  if (!isKnownRule(name)) {
    if (name === 'all' || written.includes(name)) return [editOf(name)];
    throw new SetupError(`There is no rule \`${name}\`.${suggestion(name, edition.names)}`);
  }
  const spellings = edition.spellingsOf(name);
  const existing = written.filter((each) => spellings.some((spelled) => overlap(edition, spelled, each)));
  const dead = edition.statusOf(name) === 'removed' && written.includes(name) ? [unset(name)] : [];
  if (level === null || existing.some((each) => overlap(edition, name, each)))
    return [...existing.map(editOf), ...dead];
  if (isRuleName(name) && !edition.reports(name))
    requireRelease(ty, `the rule \`${name}\``, RULE_HISTORY[name]?.since ?? null);
  return [...spellings.map(editOf), ...dead];
}
