/** The layers of settings merged, with the origin of every value. */
import type { PlatformPath } from 'node:path';
import type { Edition } from '../diagnostics/edition';
import type { RuleName } from '../diagnostics/registry';
import type { RuleLevel } from '../diagnostics/rule';
import { ancestorsOf } from '../files/paths';
import type { TomlFile } from './discovery';
import type { Layer, Override, RuleEntry, Section } from './layer';
import type { MachineSettings } from './machine-settings';
import type { ConfigWarning, Origin, Sourced } from './origin';
import { moduleMatcher, PathPattern } from './patterns';
import { defaultOf, type FlagKey, isSettingKey, type ListKey, type TextKey } from './schema';
import { entriesByRule, outdatedNameWarnings } from './rule-entries';

function originIn({ origin }: Section, key: string): Origin {
  return { source: origin.source, key: [...origin.key, ...key.split('.')] };
}

/** The settings in force for some files. A single value comes from the last section that has it; lists are joined. */
export class Settings {
  private readonly entries = new Map<RuleName | 'all', RuleEntry>();
  private readonly levels = new Map<RuleName, RuleLevel>();
  private readonly flags = new Map<string, boolean>();
  readonly allowsUnresolvedImport: (module: string) => boolean;
  readonly replacesImportWithAny: (module: string) => boolean;
  readonly infersReturnTypes: boolean;
  readonly usesLibraries: boolean;
  /** Equal for two sets of settings under which the checker finds the same. */
  readonly analysisKey: string;

  constructor(
    private readonly sections: readonly Section[],
    readonly edition: Edition,
  ) {
    for (const section of sections) {
      const entries = entriesByRule(section, edition);
      if (entries.has('all')) this.entries.clear();
      for (const [rule, entry] of entries) this.entries.set(rule, entry);
    }
    const allowed = this.list('analysis.allowed-unresolved-imports').map(({ value }) => value);
    const replaced = this.list('analysis.replace-imports-with-any').map(({ value }) => value);
    this.allowsUnresolvedImport = moduleMatcher(allowed);
    this.replacesImportWithAny = moduleMatcher(replaced);
    this.infersReturnTypes = this.text('analysis.return-type-inference')?.value === 'always';
    this.usesLibraries = this.isOn('tyscope.libraries');
    this.analysisKey = [
      allowed,
      replaced,
      Number(this.flag('strict-equality-semantics')),
      Number(this.flag('strict-generic-narrowing')),
      Number(this.infersReturnTypes),
      Number(edition.isToday),
      Number(this.usesLibraries),
    ].join(' ');
  }

  /** Null when nothing sets it. */
  text(key: TextKey): Sourced<string> | null {
    const section = this.lastWith(key);
    return section ? { value: String(section.values.get(key)), origin: originIn(section, key) } : null;
  }

  isOn(key: FlagKey): boolean {
    return (this.lastWith(key)?.values.get(key) ?? defaultOf(key, this.edition)) === true;
  }

  /** The elements from every layer, the weakest layer's first. */
  list(key: ListKey): Sourced<string>[] {
    return this.sections.flatMap((section) => {
      const values = section.values.get(key);
      const { source, key: path } = originIn(section, key);
      if (typeof values !== 'object') return [];
      return values.map((value, position) => ({ value, origin: { source, key: [...path, position] } }));
    });
  }

  /** The strongest place that sets a key, or null when it has its default. */
  originOf(key: TextKey | FlagKey | ListKey): Origin | null {
    const section = this.lastWith(key);
    return section ? originIn(section, key) : null;
  }

  /** The entry that gives a rule its level, or null when it has its default. */
  entryFor(rule: RuleName): RuleEntry | null {
    return this.entries.get(rule) ?? (this.edition.reports(rule) ? this.entries.get('all') : null) ?? null;
  }

  levelOf(rule: RuleName): RuleLevel {
    let level = this.levels.get(rule);
    if (level === undefined)
      this.levels.set(rule, (level = this.entryFor(rule)?.level ?? this.edition.defaultLevel(rule)));
    return level;
  }

  /** A boolean of `[analysis]`, by its name there. */
  flag(name: string): boolean {
    let flag = this.flags.get(name);
    if (flag === undefined) this.flags.set(name, (flag = this.readFlag(name)));
    return flag;
  }

  private readFlag(name: string): boolean {
    const keys = /^strict-(equality-semantics|literal-narrowing)$/.test(name)
      ? ['analysis.strict-equality-semantics', 'analysis.strict-literal-narrowing']
      : [`analysis.${name}`];
    const known = keys.filter(isSettingKey);
    const values = this.sections.flatMap((section) => known.flatMap((key) => section.values.get(key) ?? []));
    return (values.at(-1) ?? (known.length > 0 && defaultOf(known[0], this.edition))) === true;
  }

  private lastWith(key: TextKey | FlagKey | ListKey): Section | undefined {
    return this.sections.findLast(({ values }) => values.has(key));
  }
}

/** Whether an override applies to a file, and the pattern that decided it. */
export interface OverrideMatch {
  readonly override: Override;
  readonly applies: boolean;
  readonly pattern: string | null;
}

/** Tells for a path whether an override's patterns select it. They start from `base`. */
export function overrideSelector(
  paths: PlatformPath,
  patterns: Pick<Override, 'include' | 'exclude'>,
  base: string,
): (path: string) => Omit<OverrideMatch, 'override'> {
  const compile = (text: string): PathPattern => new PathPattern(text, base, paths);
  const include = patterns.include?.map(compile);
  const exclude = patterns.exclude.map(compile);
  return (path) => {
    // The pattern that matches nearest to the file decides, so a negation reaches into an excluded folder.
    for (const level of exclude.length > 0 ? ancestorsOf(paths, path) : []) {
      const last = exclude.findLast((pattern) => pattern.matches(level, level !== path));
      if (last?.isNegated) break;
      if (last) return { applies: false, pattern: last.text };
    }
    const pattern = include?.find((candidate) => candidate.covers(path, false))?.text ?? null;
    return { applies: include === undefined || pattern !== null, pattern };
  };
}

export interface ProjectFacts {
  readonly root: string;
  /** The file whose settings are in force, or the `pyproject.toml` that would hold them. */
  readonly file: string;
  /** The root's `pyproject.toml`, whether or not it holds the settings. */
  readonly pyproject: TomlFile | null;
  /** The header of the script that these settings are for. */
  readonly script: TomlFile | null;
  /** Why that header cannot be used. The script is then not checked. */
  readonly scriptFault: ConfigWarning | null;
  readonly machineSettings: MachineSettings;
  /** The `[tool.tyscope]` tables in force, the weakest first. */
  readonly ownLayers: readonly Layer[];
}

export class Configuration {
  /** The settings outside any override. */
  readonly settings: Settings;
  readonly overrides: readonly Override[];
  readonly warnings: readonly ConfigWarning[];
  private readonly selectors: readonly ((path: string) => OverrideMatch)[];
  private readonly byOverrides = new Map<string, Settings>();
  private readonly byPath = new Map<string, Settings>();

  constructor(
    paths: PlatformPath,
    readonly project: ProjectFacts,
    /** From the weakest to the strongest. */
    readonly layers: readonly Layer[],
    readonly edition: Edition,
  ) {
    this.settings = new Settings([...project.ownLayers, ...layers], edition);
    this.overrides = layers.flatMap(({ overrides }) => overrides);
    this.warnings = [
      ...[...layers, ...project.ownLayers].flatMap(({ warnings }) => warnings),
      ...[...layers, ...this.overrides].flatMap((section) => outdatedNameWarnings(section, edition)),
      ...(project.scriptFault ? [project.scriptFault] : []),
    ];
    this.selectors = this.overrides.map((override) => {
      const select = overrideSelector(paths, override, override.origin.source.base);
      return (path) => ({ override, ...select(path) });
    });
  }

  /** One for each override, in order. */
  matchOverrides(path: string): OverrideMatch[] {
    return this.selectors.map((select) => select(path));
  }

  settingsFor(path: string): Settings {
    if (this.overrides.length === 0) return this.settings;
    let settings = this.byPath.get(path);
    if (settings === undefined) {
      const matches = this.matchOverrides(path);
      const id = matches.map(({ applies }) => Number(applies)).join('');
      const applied = matches.flatMap(({ override, applies }) => (applies ? [override] : []));
      settings =
        this.byOverrides.get(id) ??
        new Settings([...this.project.ownLayers, ...this.layers, ...applied], this.edition);
      this.byOverrides.set(id, settings);
      this.byPath.set(path, settings);
    }
    return settings;
  }
}
