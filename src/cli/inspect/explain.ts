import { suggestion } from '../../../core/config/nearest-name';
import { SetupError } from '../../../core/config/origin';
import { ruleNamed } from '../../../core/diagnostics/later-names';
import { RULE_NAMES, RULES } from '../../../core/diagnostics/registry';
import { ruleMarkdown } from '../../../core/diagnostics/rule-docs';
import type { ExplainJob } from '../jobs';
import { EXIT, type Terminal } from '../terminal';

export function runExplain({ rule, format }: ExplainJob, terminal: Terminal): number {
  const named = rule === null ? null : ruleNamed(rule);
  if (rule !== null && named === null)
    throw new SetupError(`There is no rule \`${rule}\`.${suggestion(rule, RULE_NAMES)}`);
  const names = named === null ? RULE_NAMES : [named];
  const entries = names.map((name) => {
    const { summary, level } = RULES[name];
    return { name, summary, default_level: level, documentation: ruleMarkdown(name) };
  });
  const text =
    format === 'json'
      ? JSON.stringify(named === null ? entries : entries[0], null, 2)
      : entries.map(({ documentation }) => documentation).join('\n\n');
  terminal.out(`${text}\n`);
  return EXIT.success;
}
