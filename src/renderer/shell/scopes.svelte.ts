import { type FolderMember, type Scope, ScopeSchema } from '../../contract/project';
import type { MenuEntry } from '../components/menu';
import { request } from './bridge';
import { project } from './project.svelte';
import { Remembered } from './remembered.svelte';

const WHOLE_FOLDER: Scope = { kind: 'folder' };
const TITLES = { folder: 'As one project', all: 'Each by itself' };

/** The nested projects and scripts of the open folder, and which of them are shown. */
class Scopes {
  members: readonly FolderMember[] = $state.raw([]);
  #chosen: Remembered<Scope> | undefined;

  readonly #shown: FolderMember | undefined = $derived.by(() => {
    const { scope } = project.status;
    return scope.kind === 'member' ? this.members.find(({ path }) => path === scope.path) : undefined;
  });

  readonly title: string = $derived.by(() => {
    const { kind } = project.status.scope;
    return kind === 'member' ? (this.#shown?.name ?? '') : TITLES[kind];
  });

  get isUseful(): boolean {
    return this.members.length > 1;
  }

  /** The script that is shown by itself, if one is. */
  get script(): string | null {
    return this.#shown?.kind === 'script' ? this.#shown.path : null;
  }

  get entries(): MenuEntry[] {
    const entry = (label: string, scope: Scope, hint?: string): MenuEntry => {
      return {
        label,
        hint,
        checked: JSON.stringify(scope) === JSON.stringify(project.status.scope),
        run: () => this.choose(scope),
      };
    };
    const only = (heading: string, wanted: FolderMember['kind']): MenuEntry[] => {
      const found = this.members.slice(1).filter(({ kind }) => kind === wanted);
      return found.length === 0
        ? []
        : [{ heading }, ...found.map(({ name, path }) => entry(name, { kind: 'member', path }))];
    };
    return [
      entry(TITLES.folder, WHOLE_FOLDER, 'as ty sees the folder'),
      entry(TITLES.all, { kind: 'all' }, 'own settings and environment'),
      ...only('One project', 'project'),
      ...only('One script', 'script'),
    ];
  }

  open(folder: string): void {
    this.members = [];
    this.#chosen = new Remembered(`scope:${folder}`, ScopeSchema, WHOLE_FOLDER);
  }

  /** Tells a new checker of the last choice, unless what it named is gone. */
  async restore(): Promise<void> {
    const scope = this.#chosen?.value ?? WHOLE_FOLDER;
    if (scope.kind !== 'folder') await request('project.setScope', scope).catch(() => undefined);
  }

  async refresh(): Promise<void> {
    // A folder that cannot be read has no members, and says why elsewhere.
    this.members = await request('project.members').catch(() => []);
  }

  async choose(scope: Scope): Promise<void> {
    await request('project.setScope', scope);
    if (this.#chosen) this.#chosen.value = scope;
  }

  /** A script's own environment counts only where the script is checked by itself. */
  async separateScripts(): Promise<void> {
    if (project.status.scope.kind !== 'all' && this.script === null) await this.choose({ kind: 'all' });
  }
}

export const scopes = new Scopes();
