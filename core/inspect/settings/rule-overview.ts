/** What each rule and override does in a project. It only filters what was found, and checks nothing. */
import type { Configuration, Settings } from '../../config/configuration';
import type { Section } from '../../config/layer';
import { describeOrigin } from '../../config/origin';
import { entriesByRule } from '../../config/rule-entries';
import { valueAt } from '../../config/toml';
import type { Severity } from '../../diagnostics/diagnostic';
import type { Edition, ListedRule } from '../../diagnostics/edition';
import { RULE_NAMES, type RuleName } from '../../diagnostics/registry';
import { diagnosticsOf } from '../../diagnostics/report';
import type { RuleLevel } from '../../diagnostics/rule';
import type { Project } from '../../project/project';
import { showPath } from '../../project/setup';
import { type PatternPreview, previewPatterns } from './pattern-preview';

export interface RuleState {
  /** As the project's edition names it. */
  readonly rule: string;
  readonly listed: ListedRule;
  /** Outside any override. */
  readonly level: RuleLevel;
  /** The entry that gives it that level; null for the default. */
  readonly origin: string | null;
  /** The file in force names the rule, so there is something to reset. */
  readonly isWritten: boolean;
  readonly count: number;
  /** The diagnostics that it would add if it were on everywhere. */
  readonly hidden: number;
  /** How many checked files take their level from outside any override. */
  readonly files: number;
  /** For each override: its own level for the rule, and how many files take their level from it. */
  readonly overrides: readonly { readonly level: RuleLevel | null; readonly files: number }[];
}

export interface OverrideState {
  /** Its position in the file in force; null for one of the user's own file, which is only shown. */
  readonly position: number | null;
  readonly include: readonly string[] | null;
  readonly exclude: readonly string[];
  readonly all: RuleLevel | null;
  readonly matches: PatternPreview;
}

export interface RuleOverview {
  readonly rules: readonly RuleState[];
  readonly overrides: readonly OverrideState[];
  /** The level that `all` has in the file in force. */
  readonly all: RuleLevel | null;
}

export type SeverityCounts = Readonly<Record<Severity, number>>;

export function checkedFiles(project: Project): string[] {
  return project.fileList.files.filter((path) => project.isCurrent(path));
}

export function countSeverities(project: Project, configuration: Configuration): SeverityCounts {
  const counts = { error: 0, warning: 0, info: 0 };
  for (const path of checkedFiles(project))
    for (const { severity } of project.diagnostics(path, configuration)) counts[severity]++;
  return counts;
}

export function isInForce({ project }: Configuration, { origin }: Pick<Section, 'origin'>): boolean {
  return origin.source.file === project.file;
}

/** The levels that a section itself gives rules by name. */
export function levelsIn(
  section: Section | undefined,
  edition: Edition,
): (rule: RuleName | 'all') => RuleLevel | null {
  const entries = section && entriesByRule(section, edition);
  return (rule) => entries?.get(rule)?.level ?? null;
}

/** The rules of the project's edition, and the later ones that its settings name. */
export function listedRules({ edition, layers, overrides }: Configuration): ListedRule[] {
  const named = [...layers, ...overrides].flatMap(({ rules }) => rules.map(({ rule }) => rule));
  return [...new Set([...edition.names, ...named])].sort().flatMap((name) => edition.listed(name) ?? []);
}

function tally<Key>(keys: Iterable<Key>): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

function hiddenRules(project: Project, path: string): string[] {
  const settings = project.setup.configuration.settingsFor(path);
  const off = new Set<string>(
    RULE_NAMES.filter((rule) => settings.levelOf(rule) === 'ignore').map((rule) =>
      settings.edition.nameOf(rule),
    ),
  );
  const everything = diagnosticsOf(path, project.report(path), {
    edition: project.setup.configuration.settings.edition,
    levelOf: () => 'error',
    isOn: (key) => settings.isOn(key),
  });
  return everything.map(({ rule }) => rule).filter((rule) => off.has(rule));
}

/** The project, and those of the scripts whose levels come from its settings. */
export function withHeirs(project: Project, scripts: readonly Project[]): Project[] {
  const isHeir = ({ setup: { configuration } }: Project): boolean => {
    const { script, file } = configuration.project;
    const hasOwnTable = valueAt(script?.table, 'tool', 'ty') !== undefined;
    return script !== null && !hasOwnTable && file === project.setup.configuration.project.file;
  };
  return [project, ...scripts.filter((other) => other !== project && isHeir(other))];
}

/** `scripts` are checked apart from the project. Those that inherit its settings add to its counts. */
export function ruleOverview(project: Project, scripts: readonly Project[] = []): RuleOverview {
  const { setup } = project;
  const { configuration } = setup;
  const { settings, overrides, layers } = configuration;
  const own = layers.find((layer) => isInForce(configuration, layer));
  const files = withHeirs(project, scripts).flatMap((owner) =>
    checkedFiles(owner)
      .filter((path) => {
        const { findings, directives } = owner.report(path);
        return findings.length + directives.length > 0;
      })
      .map((path) => ({ owner, path })),
  );
  const counts = tally<string>(
    files.flatMap(({ owner, path }) => owner.diagnostics(path).map(({ rule }) => rule)),
  );
  const hidden = tally(files.flatMap(({ owner, path }) => hiddenRules(owner, path)));
  const filesBySettings = [...tally(project.fileList.files.map((path) => configuration.settingsFor(path)))];
  const filesWhere = (test: (settings: Settings) => boolean): number =>
    filesBySettings.reduce((sum, [each, count]) => sum + (test(each) ? count : 0), 0);

  const ownLevel = levelsIn(own, configuration.edition);
  const overrideLevels = overrides.map((override) => levelsIn(override, configuration.edition));
  const rules = listedRules(configuration).map((listed): RuleState => {
    const {
      name,
      parts: [rule],
    } = listed;
    const entry = settings.entryFor(rule);
    return {
      rule: name,
      listed,
      level: settings.levelOf(rule),
      origin: entry && describeOrigin(entry.origin, (path) => showPath(setup, path)),
      isWritten: ownLevel(rule) !== null,
      count: counts.get(name) ?? 0,
      hidden: hidden.get(name) ?? 0,
      files: filesWhere((each) => each.entryFor(rule) === entry),
      overrides: overrides.map((override, index) => ({
        level: overrideLevels[index](rule),
        files: filesWhere((each) => override.rules.some((written) => written === each.entryFor(rule))),
      })),
    };
  });
  return {
    rules,
    all: ownLevel('all'),
    overrides: overrides.map((override, index) => ({
      position: isInForce(configuration, override) ? Number(override.origin.key[1]) : null,
      include: override.include,
      exclude: override.exclude,
      all: overrideLevels[index]('all'),
      matches: previewPatterns(project, override, override.origin.source.base),
    })),
  };
}
