/** A rule's documentation under the name and the default that an edition has for it. */
import type { Edition, ListedRule } from './edition';
import { ruleBodyMarkdown } from './rule-docs';
import { RULE_HISTORY } from './rule-history';

/** A sentence on what other releases of ty call the rule, or null when they all agree. */
export function describeOtherNames({ name, parts }: ListedRule, edition: Edition): string | null {
  const later = parts.filter((part) => !edition.has(part) && part !== name);
  if (later.length > 0) {
    const names = parts.map((part) => `\`${part}\``).join(', ');
    return parts.length > 1
      ? `ty 1.5 has it as ${parts.length} rules: ${names}.`
      : `ty 1.5 calls it ${names}.`;
  }
  const history = RULE_HISTORY[parts[0]];
  if (history === undefined) return null;
  if (history.was === undefined) return `It came with ty ${history.since}.`;
  return `Before ty ${history.since} it was ${history.isRenamed ? 'called' : 'part of'} \`${history.was}\`.`;
}

export function listedRuleMarkdown(listed: ListedRule, edition: Edition): string {
  return [
    `# ${listed.name}`,
    [`Default level: \`${listed.defaultLevel}\`.`, describeOtherNames(listed, edition)]
      .filter(Boolean)
      .join(' '),
    ...listed.parts.map(ruleBodyMarkdown),
  ].join('\n\n');
}
