import * as v from 'valibot';
import type { TomlValue } from '../../core/config/edit/toml-values';
import { type ListKey, RULE_LEVELS, SETTING_KEYS, SETTINGS } from '../../core/config/schema';
import type { Change } from '../../core/inspect/settings/change';
import type { Conflict } from '../../core/inspect/settings/draft';
import type { SettingState } from '../../core/inspect/settings/effective';
import type { PathTest } from '../../core/inspect/settings/path-test';
import type { PatternPreview } from '../../core/inspect/settings/pattern-preview';
import type { RuleOverview, SeverityCounts } from '../../core/inspect/settings/rule-overview';
import { IndexSchema, PathSchema, takes, takesNothing } from './request';

export interface TextLine {
  /** `gap` stands between two parts of a diff, and `marked` is the line of a fault. */
  readonly kind: 'same' | 'added' | 'removed' | 'gap' | 'marked';
  readonly number: number | null;
  readonly text: string;
}

export interface DraftState {
  /** The file in force; null until one could be read. */
  readonly file: string | null;
  readonly isDirty: boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly diff: readonly TextLine[];
  /** What saving does besides editing the file. */
  readonly alsoSaves: readonly string[];
  /** Null until both are known. */
  readonly effect: { readonly before: SeverityCounts; readonly after: SeverityCounts } | null;
  readonly conflicts: readonly Conflict[];
  /** Enough to make the draft again, should the checker be restarted. */
  readonly changes: readonly Change[];
  /** The file that keeps the project from loading, around its fault. */
  readonly broken: { readonly path: string; readonly lines: readonly TextLine[] } | null;
}

export interface RulesState extends RuleOverview {
  readonly traps: readonly string[];
  /** Nothing sets `error-on-warning`, and there are warnings that ty would fail on. */
  readonly tyFailsOnWarnings: boolean;
  /** The names in the file in force that the project's ty has renamed or removed. */
  readonly oldNames: readonly string[];
}

const Text = v.pipe(v.string(), v.maxLength(4096));
const Level = v.picklist(RULE_LEVELS);
const Key = v.pipe(v.array(v.union([Text, IndexSchema])), v.nonEmpty(), v.maxLength(8));
const Value: v.GenericSchema<TomlValue> = v.lazy(() =>
  v.union([Text, v.boolean(), v.array(Value), v.record(Text, Value)]),
);
const LIST_KEYS = SETTING_KEYS.filter((key): key is ListKey => /paths|patterns/.test(SETTINGS[key].kind));

const ChangeSchema: v.GenericSchema<unknown, Change> = v.variant('kind', [
  v.object({
    kind: v.literal('rule'),
    rule: Text,
    level: v.nullable(Level),
    override: v.nullable(IndexSchema),
  }),
  v.object({ kind: v.literal('set'), key: Key, value: Value }),
  v.object({ kind: v.literal('unset'), key: Key }),
  v.object({ kind: v.literal('append'), key: v.picklist(LIST_KEYS), value: Text }),
  v.object({ kind: v.literal('move-override'), from: IndexSchema, to: IndexSchema }),
  v.object({ kind: v.literal('duplicate-override'), position: IndexSchema }),
  v.object({ kind: v.literal('stub'), module: Text }),
  v.object({
    kind: v.literal('machine'),
    settings: v.object({
      python: v.nullable(PathSchema),
      extraPaths: v.array(PathSchema),
      scripts: v.record(PathSchema, PathSchema),
    }),
  }),
]);

export const RULES_REQUESTS = {
  'config.state': takesNothing.returns<DraftState>(),
  'config.apply': takes(v.array(ChangeSchema)).returns(),
  'config.setFolderRule': takes(v.object({ rule: Text, level: Level, folder: PathSchema })).returns(),
  /** Names a chosen folder in a setting: relative to the project, or else in this machine's settings. */
  'config.usePath': takes(
    v.object({ key: v.picklist(SETTING_KEYS), path: PathSchema, script: v.optional(PathSchema) }),
  ).returns(),
  'config.usePreset': takes(v.picklist(['default', 'strict', 'gradual', 'respell'])).returns(),
  'config.undo': takesNothing.returns(),
  'config.redo': takesNothing.returns(),
  'config.discard': takesNothing.returns(),
  'config.settle': takes(v.picklist(['mine', 'theirs'])).returns(),
  'config.write': takesNothing.returns(),

  'rules.state': takesNothing.returns<RulesState>(),
  'rules.previewPatterns': takes(
    v.object({ include: v.nullable(v.array(Text)), exclude: v.array(Text) }),
  ).returns<PatternPreview>(),
  'rules.testPath': takes(v.object({ path: PathSchema })).returns<PathTest>(),
  'rules.findFiles': takes(v.object({ text: Text })).returns<string[]>(),
  'rules.settings': takesNothing.returns<SettingState[]>(),
};
