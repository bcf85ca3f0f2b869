/** Releases of ty after 0.0.67 renamed or split some rules. Both spellings are accepted everywhere. */
import { Edition, SPECIFICATION_TY, successorsOf } from './edition';
import { isRuleName, type RuleName } from './registry';
import { RULE_HISTORY } from './rule-history';

/** The rule that a name stands for, in either spelling, or null when there is none. */
export function ruleNamed(name: string): RuleName | null {
  if (isRuleName(name)) return name;
  const successors = successorsOf(name);
  return successors.find((rule) => RULE_HISTORY[rule]?.isRenamed) ?? successors.at(0) ?? null;
}

/** The names under which a release of ty knows a rule. With no release, the specification's name. */
export function spellingsFor(rule: RuleName, tyVersion: string | null): readonly string[] {
  return [new Edition(tyVersion ?? SPECIFICATION_TY).nameOf(rule)];
}
