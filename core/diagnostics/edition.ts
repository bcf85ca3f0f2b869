/**
 * What one release of ty calls the registry's rules, and which defaults it has. A finding is recorded under the
 * finest rule, such as `missing-module-member`. An edition that lacks that rule shows it, filters it and writes it
 * under the name that it has, here `unresolved-import`.
 */
import { isRuleName, RULE_NAMES, type RuleName, RULES } from './registry';
import type { RuleLevel } from './rule';
import { FORMER_RULES, RULE_HISTORY } from './rule-history';

export const SPECIFICATION_TY = '0.0.67';
export const LATEST_TY = '1.5.0';

/** The first release that renamed a rule. Today's edition starts with it. */
export const FIRST_OF_TODAY = '0.0.97';

/** How a release takes a name in a setting or a comment. `later` is a name that only a later release has. */
export type NameStatus = 'current' | 'renamed' | 'removed' | 'later' | 'unknown';

/** A rule as an edition lists it. */
export interface ListedRule {
  readonly name: string;
  /** The registry's rules that it stands for, the main one first. */
  readonly parts: readonly RuleName[];
  readonly summary: string;
  readonly subject: string;
  readonly defaultLevel: RuleLevel;
}

/** A pre-release counts as its release. */
export function isAtLeast(version: string, other: string): boolean {
  const [own, wanted] = [version, other].map((each) => each.split('.').map((part) => parseInt(part, 10)));
  const difference = wanted.map((part, position) => (own.at(position) ?? 0) - part).find(Boolean);
  return (difference ?? 0) >= 0;
}

function formerName(rule: RuleName): string {
  return RULE_HISTORY[rule]?.was ?? rule;
}

/** The rule that kept the name, or that it is now an alias of. */
function isHeir(rule: RuleName): boolean {
  return RULE_HISTORY[rule]?.isRenamed ?? formerName(rule) === rule;
}

function groupRules(nameOf: (rule: RuleName) => string): ReadonlyMap<string, readonly RuleName[]> {
  const groups = new Map<string, RuleName[]>();
  for (const rule of RULE_NAMES) {
    const others = groups.get(nameOf(rule)) ?? [];
    groups.set(nameOf(rule), isHeir(rule) ? [rule, ...others] : [...others, rule]);
  }
  return groups;
}

const SUCCESSORS = groupRules(formerName);

/** The registry's rules that were once reported under a name, the main one first. */
export function successorsOf(name: string): readonly RuleName[] {
  return SUCCESSORS.get(name) ?? [];
}

/** Whether any release of ty has a rule of this name. */
export function isKnownRule(name: string): boolean {
  return isRuleName(name) || SUCCESSORS.has(name);
}

/** The name that a rule, in any spelling, had before it was renamed or split off. */
export function familyOf(name: string): string {
  return isRuleName(name) ? formerName(name) : name;
}

export class Edition {
  readonly isToday: boolean;
  private readonly ownRules: ReadonlySet<RuleName>;
  private readonly byName: ReadonlyMap<string, readonly RuleName[]>;

  constructor(
    readonly version: string,
    /** The user asked for this release, so what programs read of our output may follow it too. */
    readonly isNamed = false,
  ) {
    this.isToday = isAtLeast(version, FIRST_OF_TODAY);
    this.ownRules = new Set(
      RULE_NAMES.filter((rule) => {
        const since = RULE_HISTORY[rule]?.since;
        return since === undefined || this.isFrom(since);
      }),
    );
    this.byName = groupRules((rule) => this.nameOf(rule));
  }

  /** Whether it has what a release after the specification brought. */
  isFrom(release: string): boolean {
    return this.isToday && isAtLeast(this.version, release);
  }

  /** Whether it knows the rule by the registry's name. */
  has(rule: RuleName): boolean {
    return this.ownRules.has(rule);
  }

  /** Whether it reports the rule's findings, under any name. */
  reports(rule: RuleName): boolean {
    const history = RULE_HISTORY[rule];
    return this.has(rule) || !history?.isNew || (this.isToday && history.was !== undefined);
  }

  /** The name under which a finding of the rule is shown and written. */
  nameOf(rule: RuleName): string {
    if (this.has(rule) || !this.reports(rule)) return rule;
    const [main] = successorsOf(formerName(rule));
    return isHeir(main) && this.has(main) ? main : formerName(rule);
  }

  defaultLevel(rule: RuleName): RuleLevel {
    if (!this.reports(rule)) return 'ignore';
    const isAsBefore = !this.isToday || !this.has(rule);
    return (isAsBefore ? FORMER_RULES[formerName(rule)]?.level : undefined) ?? RULES[rule].level;
  }

  statusOf(name: string): NameStatus {
    const main = (this.byName.get(name) ?? []).at(0);
    if (main !== undefined) return this.reports(main) ? 'current' : 'later';
    if (!isKnownRule(name)) return 'unknown';
    if (isRuleName(name) || !this.isToday) return 'later';
    return isHeir(successorsOf(name)[0]) ? 'renamed' : 'removed';
  }

  /** The rules that a name in a setting or a comment applies to. A removed name applies to none. */
  rulesNamed(name: string): readonly RuleName[] {
    const own = this.byName.get(name);
    if (own) return own;
    const meant = isRuleName(name) ? name : successorsOf(name).find(isHeir);
    return (meant && this.byName.get(this.nameOf(meant))) ?? [];
  }

  /** The names that together say here what a name says in the release that has it. Empty for an unknown one. */
  spellingsOf(name: string): string[] {
    if (this.statusOf(name) === 'current') return [name];
    const rules = isRuleName(name) ? [name] : successorsOf(name);
    return [...new Set(rules.map((rule) => this.nameOf(rule)))];
  }

  /** Null when it lists no rule under this very name. */
  listed(name: string): ListedRule | null {
    const parts = this.byName.get(name);
    if (parts === undefined) return null;
    const [main] = parts;
    const { summary, subject } = RULES[main];
    const whole = parts.length > 1 ? FORMER_RULES[formerName(main)]?.summary : undefined;
    return { name, parts, summary: whole ?? summary, subject, defaultLevel: this.defaultLevel(main) };
  }

  /** The names of its rules, in the order of the alphabet. */
  get names(): string[] {
    return [...this.byName.keys()].filter((name) => this.statusOf(name) === 'current').sort();
  }
}

export const SPECIFICATION = new Edition(SPECIFICATION_TY);
export const LATEST = new Edition(LATEST_TY);

/** A rule in any spelling, as the given edition or else another one lists it. */
export function listedRule(name: string, edition: Edition = LATEST): ListedRule | null {
  return edition.listed(name) ?? LATEST.listed(name) ?? SPECIFICATION.listed(name);
}

/** Why a name is not one that the edition has, as a sentence for a setting or a comment. */
export function describeOutdated(name: string, edition: Edition): string {
  const [main, ...others] = edition.spellingsOf(name).map((each) => `\`${each}\``);
  if (edition.statusOf(name) === 'removed')
    return `The rule \`${name}\` was split into ${[main, ...others].join(', ')}, and this name has no effect.`;
  const rest = others.length > 0 ? `, and no longer covers ${others.join(' or ')}` : '';
  return `The rule \`${name}\` is now called ${main}${rest}.`;
}
