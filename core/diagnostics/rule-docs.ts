/** The registry as Markdown. */
import { RULE_NAMES, RULE_SUBJECTS, type RuleName, RULES } from './registry';

function codeBlock(label: string, code: string, language = 'python'): string {
  return `${label}:\n\n\`\`\`${language}\n${code}\`\`\``;
}

/** What a rule reports, with its examples. */
export function ruleBodyMarkdown(name: RuleName): string {
  const {
    summary,
    description,
    wrong,
    right,
    pythonVersion,
    isStub,
    package: library,
    files = {},
  } = RULES[name];
  const setting = [
    pythonVersion && `, on Python ${pythonVersion}`,
    isStub && ', in a stub',
    library && `, with \`${library}\` installed`,
  ];
  return [
    `${summary} ${description}`,
    ...Object.entries(files).map(([path, code]) =>
      codeBlock(`Given \`${path}\``, code, path.endsWith('.toml') ? 'toml' : 'python'),
    ),
    codeBlock(`Wrong${setting.filter(Boolean).join('')}`, wrong),
    codeBlock('Right', right),
  ].join('\n\n');
}

function subjectMarkdown(subject: string): string {
  const names = RULE_NAMES.filter((name) => RULES[name].subject === subject);
  const rows = names.map((name) => `| [${name}](#${name}) | ${RULES[name].level} | ${RULES[name].summary} |`);
  const table = ['| Rule | Default | Reports |', '|---|---|---|', ...rows].join('\n');
  return [
    `## ${subject}`,
    table,
    ...names.map(
      (name) => `### ${name}\n\nDefault level: \`${RULES[name].level}\`.\n\n${ruleBodyMarkdown(name)}`,
    ),
  ].join('\n\n');
}

/** The text of `docs/rules.md`. */
export function rulesPage(): string {
  return [
    '<!-- Generated from core/diagnostics/rules/. To update it: npx vitest run rule-docs --update -->',
    '# Rules',
    `Tyscope has ${RULE_NAMES.length} rules, with the names and default levels of ty 1.5. Set a rule to \`error\`, \`warn\` or ` +
      '`ignore` in the Rules view, under `[tool.ty.rules]`, or with `--error`, `--warn` and `--ignore`. ' +
      'Syntax errors are always reported. `tyscope explain rule NAME` prints one entry of this page.',
    RULE_SUBJECTS.map(
      (subject) => `- [${subject}](#${subject.toLowerCase().replaceAll(',', '').replaceAll(' ', '-')})`,
    ).join('\n'),
    ...RULE_SUBJECTS.map(subjectMarkdown),
  ].join('\n\n');
}
