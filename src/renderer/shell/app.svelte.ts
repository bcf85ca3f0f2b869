import type { AppEvent } from '../../contract';
import type { OpenProject, Preferences } from '../../contract/shell';
import { onEvent, request } from './bridge';
import { navigation } from './navigation.svelte';
import { project } from './project.svelte';
import { restoreRemembered } from './remembered.svelte';
import { toasts } from './toasts.svelte';

type AppDialog = { name: 'palette' } | { name: 'settings'; afterChoosingEditor?: () => unknown };

/** What the window knows whether or not a project is open. */
class App {
  preferences: Preferences = $state.raw({ theme: 'system', editor: null, recentProjects: [] });
  opened: OpenProject | null = $state.raw(null);
  dialog: AppDialog | null = $state.raw(null);
  isMac = false;
  #home = '';

  async start(): Promise<void> {
    onEvent((event) => this.#receive(event));
    const { platform, home, preferences, remembered } = await request('window.start');
    this.isMac = platform === 'darwin';
    this.#home = home;
    this.preferences = preferences;
    restoreRemembered(remembered);
  }

  /** A path as people read it: from the project's root or from `~`, where it lies below one. */
  shortPath(path: string, root: string | null = project.status.setup?.root ?? null): string {
    const isBelow = (folder: string): boolean =>
      path.startsWith(folder) && /[\\/]/.test(path.charAt(folder.length));
    if (root !== null && isBelow(root)) return path.slice(root.length + 1);
    return isBelow(this.#home) ? `~${path.slice(this.#home.length)}` : path;
  }

  /** For a heading over source code, where the way to an environment says nothing. */
  sourcePath(path: string): string {
    return this.shortPath(path).replace(/^.*[\\/](?=site-packages[\\/])/, '');
  }

  #receive(event: AppEvent): void {
    project.receive(event);
    if (event.type === 'preferences') this.preferences = event.preferences;
    if (event.type === 'notice') toasts.show(event.notice.text, { tone: event.notice.tone });
    if (event.type === 'project') {
      this.opened = event.project;
      navigation.reset();
      toasts.clear();
    }
  }
}

export const app = new App();
