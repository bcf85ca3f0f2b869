/** Ready-made sets of rule levels. Each is written as plain entries that ty understands. */
import type { Configuration } from '../../config/configuration';
import type { Section } from '../../config/layer';
import { isOutdated } from '../../config/rule-entries';
import type { Project } from '../../project/project';
import type { Change } from './change';
import { checkedFiles, isInForce, withHeirs } from './rule-overview';

export type Preset = 'default' | 'strict' | 'gradual' | 'respell';

/** Each rule that gives an error becomes a warning, in the table that decides its level. */
function lowerFiringRules(projects: readonly Project[]): Change[] {
  const changes = new Map<string, Change>();
  for (const [project, path] of projects.flatMap((each) =>
    checkedFiles(each).map((file) => [each, file] as const),
  )) {
    const { configuration } = project.setup;
    for (const { rule, severity } of project.diagnostics(path)) {
      const main = configuration.edition.rulesNamed(rule).at(0);
      if (severity !== 'error' || main === undefined) continue;
      const entry = configuration.settingsFor(path).entryFor(main);
      const [table, position] = entry && isInForce(configuration, entry) ? entry.origin.key : [];
      const override = table === 'overrides' ? Number(position) : null;
      changes.set(`${rule} ${override}`, { kind: 'rule', rule, level: 'warn', override });
    }
  }
  return [...changes].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, change]) => change);
}

function sectionsInForce(configuration: Configuration): Section[] {
  return [...configuration.layers, ...configuration.overrides].filter((section) =>
    isInForce(configuration, section),
  );
}

export function oldNamesIn(configuration: Configuration): string[] {
  const entries = sectionsInForce(configuration).flatMap(({ rules }) => rules);
  return [
    ...new Set(entries.filter((entry) => isOutdated(entry, configuration.edition)).map(({ rule }) => rule)),
  ];
}

/** Each old name in the file in force gives way to all its successors that its table does not name yet. */
function respellOldNames(configuration: Configuration): Change[] {
  const { edition } = configuration;
  return sectionsInForce(configuration).flatMap(({ rules }) =>
    rules
      .filter((entry) => isOutdated(entry, edition))
      .flatMap(({ rule, level, origin: { key } }): Change[] => [
        ...edition
          .spellingsOf(rule)
          .filter((name) => !rules.some((other) => other.rule === name))
          .map((name): Change => ({ kind: 'set', key: [...key.slice(0, -1), name], value: level })),
        { kind: 'unset', key },
      ]),
  );
}

/** Overrides, and rules that only a newer ty knows, stay as they are. */
export function presetChanges(project: Project, preset: Preset, scripts: readonly Project[] = []): Change[] {
  if (preset === 'gradual') return lowerFiringRules(withHeirs(project, scripts));
  const { configuration } = project.setup;
  if (preset === 'respell') return respellOldNames(configuration);
  const entries = configuration.layers.find((layer) => isInForce(configuration, layer))?.rules ?? [];
  const removed = entries
    .filter(({ level }) => preset === 'default' || level !== 'error')
    .map(({ origin }): Change => ({ kind: 'unset', key: origin.key }));
  return preset === 'strict'
    ? [...removed, { kind: 'rule', rule: 'all', level: 'error', override: null }]
    : removed;
}
