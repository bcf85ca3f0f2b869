/** What the app and the command line can ask of a project's settings, as plain data. */
import type { TomlValue } from '../../config/edit/toml-values';
import type { MachineSettings } from '../../config/machine-settings';
import type { ListKey } from '../../config/schema';
import type { KeyPath } from '../../config/toml';
import type { RuleLevel } from '../../diagnostics/rule';

/** A key is below `tool.ty`, unless it starts with `tyscope`. A path in a value is relative to the file that is edited. */
export type Change =
  /** A null level takes the entry out. `override` is its position in the file. */
  | {
      readonly kind: 'rule';
      readonly rule: string;
      readonly level: RuleLevel | null;
      readonly override: number | null;
    }
  /** In the override for just this folder, which is added if there is none. */
  | {
      readonly kind: 'folder-rule';
      readonly rule: string;
      readonly level: RuleLevel;
      readonly folder: string;
    }
  | { readonly kind: 'set'; readonly key: KeyPath; readonly value: TomlValue }
  | { readonly kind: 'unset'; readonly key: KeyPath }
  | { readonly kind: 'append'; readonly key: ListKey; readonly value: string }
  | { readonly kind: 'move-override'; readonly from: number; readonly to: number }
  | { readonly kind: 'duplicate-override'; readonly position: number }
  /** These replace the project's settings on this machine. */
  | { readonly kind: 'machine'; readonly settings: MachineSettings }
  /** A stub in the project's `stubs` folder, in which every name is `Any`. */
  | { readonly kind: 'stub'; readonly module: string };
