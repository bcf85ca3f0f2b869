/** The schema as Markdown, for the reference part of `docs/configuration.md`. */
import { OVERRIDE_SETTINGS, OWN_TABLE, type Setting, type SettingKind, SETTINGS } from './schema';

const KINDS: Readonly<Record<SettingKind, string>> = {
  boolean: '`true` or `false`',
  choice: 'one of',
  text: 'any text, usually one of',
  version: 'a quoted version, usually one of',
  release: 'a quoted release of ty, such as',
  path: 'a path',
  paths: 'an array of paths',
  'include-patterns': 'an array of [path patterns](#patterns)',
  'exclude-patterns': 'an array of [path patterns](#patterns)',
  'module-patterns': 'an array of [module patterns](#patterns)',
};

/** `header` is the line of a `pyproject.toml` that the key stands under. */
function settingMarkdown(key: string, header: string, setting: Setting): string {
  const { kind, description, defaultValue, whenUnset, choices = [], example, replacedBy } = setting;
  const today =
    setting.todaysDefault === undefined ? '' : `, and \`${setting.todaysDefault}\` in today's edition`;
  const unset = defaultValue === undefined ? (whenUnset ?? 'None.') : `\`${defaultValue}\`${today}.`;
  const remarks = [
    description,
    replacedBy && `Deprecated: use \`${replacedBy}\`.`,
    setting.since && `It is written only for ty ${setting.since} or later.`,
  ];
  const value = [KINDS[kind], choices.map((choice) => `\`${choice}\``).join(', ')].join(' ').trim();
  return [
    `### \`${key}\``,
    remarks.filter(Boolean).join(' '),
    `- Value: ${value}.\n- Default: ${unset}`,
    `\`\`\`toml\n${header}\n${key.split('.').at(-1)} = ${example}\n\`\`\``,
  ].join('\n\n');
}

export function settingsReference(): string {
  const headerOf = (key: string): string =>
    `[${[key.startsWith(`${OWN_TABLE}.`) ? 'tool' : 'tool.ty', ...key.split('.').slice(0, -1)].join('.')}]`;
  return [
    ...Object.entries(SETTINGS).map(([key, setting]) => settingMarkdown(key, headerOf(key), setting)),
    ...Object.entries(OVERRIDE_SETTINGS).map(([name, setting]) =>
      settingMarkdown(`overrides.${name}`, '[[tool.ty.overrides]]', setting),
    ),
  ].join('\n\n');
}
