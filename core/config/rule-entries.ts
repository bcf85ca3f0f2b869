/** Which rules the entries of a `rules` table apply to, and what is amiss with their names. */
import { describeOutdated, type Edition, successorsOf } from '../diagnostics/edition';
import type { RuleName } from '../diagnostics/registry';
import type { RuleEntry, Section } from './layer';
import type { ConfigWarning } from './origin';

export function isOutdated({ rule }: RuleEntry, edition: Edition): boolean {
  const status = edition.statusOf(rule);
  return status === 'renamed' || status === 'removed';
}

/** ty never sees our flags, so an old name in one says all that it used to, until a version is named. */
function keepsItsMeaning(entry: RuleEntry, edition: Edition): boolean {
  return entry.origin.source.kind === 'command-line' && !edition.isNamed && isOutdated(entry, edition);
}

/** The entry that decides each rule that a section names. A present name wins over an old one. */
export function entriesByRule({ rules }: Section, edition: Edition): Map<RuleName | 'all', RuleEntry> {
  const old = rules.filter((entry) => isOutdated(entry, edition));
  const entries = new Map<RuleName | 'all', RuleEntry>();
  for (const entry of new Set([...old, ...rules])) {
    const { rule: name } = entry;
    if (name === 'all') entries.set(name, entry);
    for (const rule of keepsItsMeaning(entry, edition) ? successorsOf(name) : edition.rulesNamed(name))
      entries.set(rule, entry);
  }
  return entries;
}

export function outdatedNameWarnings({ rules }: Section, edition: Edition): ConfigWarning[] {
  return rules
    .filter((entry) => isOutdated(entry, edition) && !keepsItsMeaning(entry, edition))
    .map(({ rule, origin }) => ({
      name: edition.statusOf(rule) === 'renamed' ? 'renamed-rule' : 'unknown-rule',
      message: describeOutdated(rule, edition),
      origin,
    }));
}
