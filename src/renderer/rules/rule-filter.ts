import { RULE_HISTORY } from '../../../core/diagnostics/rule-history';
import { RULE_SUBJECTS, RULES } from '../../../core/diagnostics/registry';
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

export function isChanged({ rule, level, isWritten, overrides }: RuleState): boolean {
  return isWritten || level !== RULES[rule].level || overrides.some((each) => each.level !== null);
}

export function passes(state: RuleState, { words, only, level }: RuleFilter): boolean {
  const { summary, subject } = RULES[state.rule];
  const text = [state.rule, summary, subject, RULE_HISTORY[state.rule]?.was ?? ''].join(' ').toLowerCase();
  return (
    words.every((word) => text.includes(word.toLowerCase())) &&
    (only === 'all' || (only === 'firing' ? isFiring(state) : isChanged(state))) &&
    (level === null || state.level === level)
  );
}

export function bySubject(rules: readonly RuleState[]): { subject: string; rules: RuleState[] }[] {
  const groups = RULE_SUBJECTS.map((subject) => ({
    subject,
    rules: rules.filter(({ rule }) => RULES[rule].subject === subject),
  }));
  return groups.filter((group) => group.rules.length > 0);
}
