import type { SettingKey } from '../../../core/config/schema';
import type { RuleLevel } from '../../../core/diagnostics/rule';
import type { Change } from '../../../core/inspect/settings/change';
import type { Input, WorkerRequestName } from '../../contract';
import type { DraftState } from '../../contract/rules';
import { request } from '../shell/bridge';
import { project } from '../shell/project.svelte';
import { toasts } from '../shell/toasts.svelte';

const CLEAN: DraftState = {
  file: null,
  isDirty: false,
  canUndo: false,
  canRedo: false,
  diff: [],
  alsoSaves: [],
  effect: null,
  conflicts: [],
  changes: [],
  broken: null,
};

/** The page's side of the unsaved settings, which the checker's worker holds. */
class Draft {
  state: DraftState = $state.raw(CLEAN);
  #edits = $state(0);

  /** Changes with every edit and at the end of every check. Read it to ask the worker again. */
  get revision(): number {
    return this.#edits + project.revision;
  }

  async refresh(): Promise<void> {
    this.state = await request('config.state');
  }

  reset(): void {
    this.state = CLEAN;
  }

  /** Sends a request that acts on the draft. */
  async send<Name extends WorkerRequestName>(name: Name, input: Input<Name>): Promise<void> {
    try {
      await request<WorkerRequestName>(name, input);
    } finally {
      this.#edits++;
    }
  }

  apply(...changes: readonly Change[]): Promise<void> {
    return this.send('config.apply', [...changes]);
  }

  setRule(rule: string, level: RuleLevel | null, override: number | null = null): Promise<void> {
    return this.apply({ kind: 'rule', rule, level, override });
  }

  /** Asks for a folder, and names it in a setting. False if the user cancels. */
  async choosePath(key: SettingKey, title: string, script?: string): Promise<boolean> {
    const path = await request('folder.choose', { title });
    if (path !== null) await this.send('config.usePath', { key, path, script });
    return path !== null;
  }

  readonly undo = (): Promise<void> => this.send('config.undo', undefined);
  readonly redo = (): Promise<void> => this.send('config.redo', undefined);

  readonly discard = async (): Promise<void> => {
    await this.send('config.discard', undefined);
    toasts.show('Changes discarded', { tone: 'info', action: { label: 'Undo', run: this.undo } });
  };

  readonly save = async (): Promise<void> => {
    // A field hands over its text when it loses the focus.
    if (document.activeElement instanceof HTMLInputElement && document.activeElement.type === 'text')
      document.activeElement.blur();
    const { file, diff, isDirty } = await request('config.state');
    if (!isDirty) return;
    await this.send('config.write', undefined);
    toasts.show(diff.length > 0 ? `Saved \`${file}\`` : 'Saved on this machine');
  };
}

export const draft = new Draft();
