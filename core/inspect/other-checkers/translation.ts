/** Collects what another checker's settings come to in ty's. */
import type { TomlValue } from '../../config/edit/toml-values';
import type { ListKey } from '../../config/schema';
import type { RuleName } from '../../diagnostics/registry';
import type { RuleLevel } from '../../diagnostics/rule';

export interface LeftOut {
  /** As the other checker's file has it. */
  readonly setting: string;
  readonly reason: string;
}

/** What one setting asks for. `include` limits a rule's level to some files. */
export type Wish = { readonly setting: string } & (
  | { readonly kind: 'set'; readonly key: string; readonly value: TomlValue }
  | { readonly kind: 'append'; readonly key: ListKey; readonly value: string }
  | {
      readonly kind: 'rule';
      readonly rule: RuleName | 'all';
      readonly level: RuleLevel;
      readonly include: readonly string[] | null;
    }
);

export class Translation {
  readonly wishes: Wish[] = [];
  readonly leftOut: LeftOut[] = [];

  set(setting: string, key: string, value: TomlValue): void {
    this.wishes.push({ setting, kind: 'set', key, value });
  }

  append(setting: string, key: ListKey, values: readonly string[]): void {
    for (const value of values) this.wishes.push({ setting, kind: 'append', key, value });
  }

  /** A project's settings are shared, so they take no path that holds on one machine only. */
  appendPaths(setting: string, key: ListKey, paths: readonly string[]): void {
    for (const path of paths) {
      if (/^([/\\~]|[a-z]:)|[$%]/i.test(path))
        this.leaveOut(setting, `\`${path}\` is not a path from the project.`);
      else this.append(setting, key, [path.replaceAll('\\', '/').replace(/^\.\/(?=.)|\/$/g, '')]);
    }
  }

  rules(
    setting: string,
    rules: readonly (RuleName | 'all')[],
    level: RuleLevel,
    include: readonly string[] | null,
  ): void {
    for (const rule of rules) this.wishes.push({ setting, kind: 'rule', rule, level, include });
  }

  leaveOut(setting: string, reason = 'ty has no such setting.'): void {
    this.leftOut.push({ setting, reason });
  }
}
