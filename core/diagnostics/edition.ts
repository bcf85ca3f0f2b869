/** What one release of ty calls the registry's rules, and which defaults it has. */
import { isRuleName, RULE_NAMES, type RuleName, RULES } from './registry';
import type { RuleLevel } from './rule';
import { RULE_HISTORY } from './rule-history';

export const SPECIFICATION_TY = '0.0.67';
export const LATEST_TY = '1.5.0';

/** The first release of today's edition. */
const FIRST_RENAMING = '0.0.97';

/** Defaults of the specification, by its names, where those of the registry differ. */
const SPECIFICATION_LEVELS: Readonly<Partial<Record<string, RuleLevel>>> = {
  'invalid-overload': 'error',
  'mismatched-type-name': 'warn',
  'invalid-type-guard-definition': 'error',
  'invalid-legacy-positional-parameter': 'warn',
};

export function isAtLeast(version: string, other: string): boolean {
  const [own, wanted] = [version, other].map((each) => each.split('.').map((part) => parseInt(part, 10)));
  const difference = wanted.map((part, position) => (own.at(position) ?? 0) - part).find(Boolean);
  return (difference ?? 0) >= 0;
}

/** The finest rules that the specification has under a name. */
export function successorsOf(name: string): RuleName[] {
  return RULE_NAMES.filter((rule) => (RULE_HISTORY[rule]?.was ?? rule) === name);
}

export class Edition {
  readonly isToday: boolean;
  private readonly covered = new Map<string, readonly RuleName[]>();

  constructor(readonly version: string) {
    this.isToday = isAtLeast(version, FIRST_RENAMING);
  }

  /** The name under which a finding of the rule is shown and written. */
  nameOf(rule: RuleName): string {
    const history = RULE_HISTORY[rule];
    if (history?.was === undefined || this.has(rule)) return rule;
    return (
      successorsOf(history.was).find((each) => RULE_HISTORY[each]?.isRenamed && this.has(each)) ?? history.was
    );
  }

  /** Whether this release knows the rule by the registry's name. */
  has(rule: RuleName): boolean {
    const history = RULE_HISTORY[rule];
    return history === undefined || (this.isToday && isAtLeast(this.version, history.since));
  }

  /** Whether this release reports the rule's findings, under any name. */
  reports(rule: RuleName): boolean {
    return this.has(rule) || RULE_HISTORY[rule]?.was !== undefined;
  }

  defaultLevel(rule: RuleName): RuleLevel {
    if (!this.reports(rule)) return 'ignore';
    const isAsBefore = !this.isToday || !this.has(rule);
    return (isAsBefore ? SPECIFICATION_LEVELS[this.nameOf(rule)] : undefined) ?? RULES[rule].level;
  }

  /** The rules that a name in a setting or a comment stands for. Empty when it is unknown. */
  rulesNamed(name: string): readonly RuleName[] {
    let rules = this.covered.get(name);
    if (rules === undefined) {
      const meant = isRuleName(name)
        ? name
        : successorsOf(name).find((rule) => RULE_HISTORY[rule]?.isRenamed);
      const shown = meant === undefined ? name : this.nameOf(meant);
      rules = RULE_NAMES.filter((rule) => this.nameOf(rule) === shown);
      this.covered.set(name, rules);
    }
    return rules;
  }
}
