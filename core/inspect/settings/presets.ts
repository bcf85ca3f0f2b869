/** Ready-made sets of rule levels. Each is written as plain entries that ty understands. */
import { isRuleName } from '../../diagnostics/registry';
import type { Project } from '../../project/project';
import type { Change } from './change';
import { checkedFiles, isInForce } from './rule-overview';

export type Preset = 'default' | 'strict' | 'gradual';

/** Each rule that gives an error becomes a warning, in the table that decides its level. */
function lowerFiringRules(project: Project): Change[] {
  const { configuration } = project.setup;
  const changes = new Map<string, Change>();
  for (const path of checkedFiles(project)) {
    for (const { rule, severity } of project.diagnostics(path)) {
      if (severity !== 'error' || !isRuleName(rule)) continue;
      const entry = configuration.settingsFor(path).entryFor(rule);
      const [table, position] = entry && isInForce(configuration, entry) ? entry.origin.key : [];
      const override = table === 'overrides' ? Number(position) : null;
      changes.set(`${rule} ${override}`, { kind: 'rule', rule, level: 'warn', override });
    }
  }
  return [...changes].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, change]) => change);
}

/** Overrides, and rules that only a newer ty knows, stay as they are. */
export function presetChanges(project: Project, preset: Preset): Change[] {
  if (preset === 'gradual') return lowerFiringRules(project);
  const { configuration } = project.setup;
  const entries = configuration.layers.find((layer) => isInForce(configuration, layer))?.rules ?? [];
  const removed = entries
    .filter(({ level }) => preset === 'default' || level !== 'error')
    .map(({ rule }): Change => ({ kind: 'rule', rule, level: null, override: null }));
  return preset === 'strict'
    ? [...removed, { kind: 'rule', rule: 'all', level: 'error', override: null }]
    : removed;
}
