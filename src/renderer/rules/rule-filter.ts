import { type Edition, familyOf } from '../../../core/diagnostics/edition';
import { RULE_NAMES, RULE_SUBJECTS } from '../../../core/diagnostics/registry';
import type { RuleLevel } from '../../../core/diagnostics/rule';
import type { RuleState } from '../../../core/inspect/settings/rule-overview';

export interface RuleFilter {
  readonly words: readonly string[];
  readonly only: 'all' | 'firing' | 'changed';
  readonly level: RuleLevel | null;
}

export function isFiring({ count, hidden }: RuleState): boolean {
  return count + hidden > 0;
}

export function isChanged({ listed, level, isWritten, overrides }: RuleState): boolean {
  return isWritten || level !== listed.defaultLevel || overrides.some((each) => each.level !== null);
}

export function passes(state: RuleState, { words, only, level }: RuleFilter): boolean {
  const { summary, subject, parts } = state.listed;
  const text = [state.rule, summary, subject, ...parts, familyOf(parts[0])].join(' ').toLowerCase();
  return (
    words.every((word) => text.includes(word.toLowerCase())) &&
    (only === 'all' || (only === 'firing' ? isFiring(state) : isChanged(state))) &&
    (level === null || state.level === level)
  );
}

/** The rules that only a later ty reports, and whose names hold the words. */
export function laterRulesMatching(edition: Edition, words: readonly string[]): string[] {
  return RULE_NAMES.filter(
    (rule) => !edition.reports(rule) && words.every((word) => rule.includes(word.toLowerCase())),
  );
}

export function bySubject(rules: readonly RuleState[]): { subject: string; rules: RuleState[] }[] {
  const groups = RULE_SUBJECTS.map((subject) => ({
    subject,
    rules: rules.filter(({ listed }) => listed.subject === subject),
  }));
  return groups.filter((group) => group.rules.length > 0);
}
