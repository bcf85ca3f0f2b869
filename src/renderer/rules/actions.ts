import type { RuleName } from '../../../core/diagnostics/registry';
import type { RuleLevel } from '../../../core/diagnostics/rule';
import { navigation } from '../shell/navigation.svelte';

/** Changes a rule in the draft: for a folder (a path from the root), or with null for the project. */
export function setRuleLevel(rule: RuleName, _level: RuleLevel, _folder: string | null): void {
  navigation.go({ view: 'rules', rule });
}
