/** For one path: whether it is checked, and how each rule comes by its level there. */
import type { Section } from '../../config/layer';
import type { RuleLevel } from '../../diagnostics/rule';
import { describeDecision, FileSelection } from '../../project/file-selection';
import { type ProjectSetup, showPath } from '../../project/setup';
import { levelsIn, listedRules } from './rule-overview';

/** A place that can set levels. A later one wins. */
export interface ChainLink {
  readonly name: string;
  readonly applies: boolean;
  /** The file, or for an override the pattern that decided whether it applies. */
  readonly detail: string;
}

export interface PathTest {
  readonly exists: boolean;
  readonly isChecked: boolean;
  readonly reason: string;
  readonly links: readonly ChainLink[];
  /** `levels` has one for each link: null where that says nothing. */
  readonly rules: readonly {
    readonly rule: string;
    readonly levels: readonly (RuleLevel | null)[];
    readonly level: RuleLevel;
  }[];
}

export function testPath(setup: ProjectSetup, path: string): PathTest {
  const { configuration } = setup;
  const decision = new FileSelection(setup).decide(path);
  const layers = configuration.layers.filter(
    ({ origin }) => origin.source.kind === 'user' || origin.source.kind === 'project',
  );
  const overrides = configuration.matchOverrides(path);
  const sections: Section[] = [...layers, ...overrides.map(({ override }) => override)];
  const { edition } = configuration;
  const levels = sections.map((section) => levelsIn(section, edition));
  const settings = configuration.settingsFor(path);
  return {
    exists: decision.reason.by !== 'outside' && setup.machine.fs.kindOf(path) !== null,
    isChecked: decision.isChecked,
    reason: describeDecision(setup, decision),
    links: [
      { name: 'Default', applies: true, detail: 'built in' },
      ...layers.map(({ origin: { source } }) => ({
        name: source.kind === 'user' ? 'User' : 'Project',
        applies: true,
        detail: showPath(setup, source.file ?? ''),
      })),
      ...overrides.map(({ applies, pattern }, position) => ({
        name: `Override ${position + 1}`,
        applies,
        detail:
          pattern === null
            ? applies
              ? 'every file'
              : 'no pattern matches'
            : `${applies ? 'included' : 'excluded'} by \`${pattern}\``,
      })),
    ],
    rules: listedRules(configuration).map(({ name, defaultLevel, parts: [rule] }) => ({
      rule: name,
      levels: [
        defaultLevel,
        ...levels.map((levelOf) => levelOf(rule) ?? (edition.reports(rule) ? levelOf('all') : null)),
      ],
      level: settings.levelOf(rule),
    })),
  };
}
