import { readToml } from '../../../core/config/edit/toml-edit';
import { formatValue, type TomlValue } from '../../../core/config/edit/toml-values';
import type { Section } from '../../../core/config/layer';
import { describeOrigin, SetupError } from '../../../core/config/origin';
import { isSettingKey, OWN_TABLE, RULE_LEVELS, SETTINGS } from '../../../core/config/schema';
import { parseToml } from '../../../core/config/toml';
import { printable } from '../../../core/diagnostics/formats/text';
import type { Machine } from '../../../core/files/file-system';
import { shownFrom } from '../../../core/files/paths';
import type { Change } from '../../../core/inspect/settings/change';
import { Draft } from '../../../core/inspect/settings/draft';
import { effectiveSettings, trapsOf } from '../../../core/inspect/settings/effective';
import {
  describeEdition,
  loadSetup,
  type ProjectSetup,
  showPath,
  trySetup,
} from '../../../core/project/setup';
import type { ConfigJob } from '../jobs';
import { EXIT, type Terminal } from '../terminal';

/** A bare word is a string, and so is a version: as a number, 3.10 would lose its zero. */
function parseValue(key: string, text: string): TomlValue {
  const document = `value = ${text}`;
  const result = parseToml(document);
  const wantsText = isSettingKey(key) && ['version', 'release', 'text', 'path'].includes(SETTINGS[key].kind);
  const isQuoted = /^\s*["'[{]/.test(text);
  if ('table' in result && Object.keys(result.table).length === 1 && (isQuoted || !wantsText))
    return readToml(document).value;
  if (isQuoted)
    throw new SetupError(
      `The value ${text} is not valid TOML${'fault' in result ? `: ${result.fault}` : ''}.`,
    );
  return text;
}

function changeOf(written: string, text: string | null): Change {
  const name = written.replace(/^tool\.(ty\.|(?=tyscope\.))/, '');
  const key = name.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part));
  const value = text === null ? null : parseValue(name, text);
  const rule = /^(?:overrides\.(\d+)\.)?rules\.([^.]+)$/.exec(name);
  const level = value === null ? null : RULE_LEVELS.find((each) => each === value);
  if (rule && level !== undefined)
    return { kind: 'rule', rule: rule[2], level, override: rule[1] ? Number(rule[1]) : null };
  return value === null ? { kind: 'unset', key } : { kind: 'set', key, value };
}

function describeSettings(setup: ProjectSetup): string[] {
  const { project, layers, overrides } = setup.configuration;
  const show = (path: string): string => showPath(setup, path);
  const line = (key: string, value: TomlValue, origin: string): string =>
    `${key} = ${formatValue(value, '"')}  # from ${origin.replace(/^`[^`]*` in (?!.*requires-python)/, '').replaceAll('`', '')}`;
  const rules = (prefix: string, { rules: entries }: Section): string[] =>
    entries.map(({ level, origin }) =>
      line(`${prefix}rules.${origin.key.at(-1)}`, level, describeOrigin(origin, show)),
    );
  const exists = setup.machine.fs.kindOf(project.file) !== null;
  return [
    `# Edits go to ${project.file}${exists ? '' : ', which does not exist yet'}.`,
    ...trapsOf(setup).map((trap) => `# ${trap}`),
    ...effectiveSettings(setup).flatMap(({ key, written, elsewhere }) => {
      const found = written ?? elsewhere;
      return found ? [line(key, found.value, found.origin)] : [];
    }),
    ...layers.flatMap((layer) => rules('', layer)),
    ...overrides.flatMap((override, position) => {
      const origin = describeOrigin(override.origin, show);
      const prefix = `overrides.${position}.`;
      return [
        ...(override.include ? [line(`${prefix}include`, override.include, origin)] : []),
        ...(override.exclude.length > 0 ? [line(`${prefix}exclude`, override.exclude, origin)] : []),
        ...[...override.values].map(([key, value]) => line(prefix + key, value, origin)),
        ...rules(prefix, override),
      ];
    }),
  ];
}

export function runConfig(machine: Machine, { request, edit }: ConfigJob, terminal: Terminal): number {
  if (edit === null) {
    for (const line of describeSettings(loadSetup(machine, request))) terminal.out(`${printable(line)}\n`);
    return EXIT.success;
  }
  const draft = new Draft(machine, request);
  const before = trySetup(machine, request);
  const change = changeOf(edit.key, edit.value);
  draft.apply([change]);
  const { target } = draft.editor;
  const isOwn = 'key' in change && change.key[0] === OWN_TABLE;
  const file = shownFrom(machine.fs.paths, machine.cwd, isOwn ? target.ownFile : target.file);
  const { isDirty } = draft;
  draft.save();
  const unchanged =
    edit.value === null ? `\`${edit.key}\` is not set in ${file}.` : `${file} already says so.`;
  terminal.note(printable(isDirty ? `Updated ${file}.` : unchanged));
  const after = trySetup(machine, request);
  if (before && after && before.ty.edition.isToday !== after.ty.edition.isToday)
    terminal.note(printable(`Tyscope now follows ty ${describeEdition(after)}.`));
  return EXIT.success;
}
