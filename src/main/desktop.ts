import { app, BrowserWindow, nativeTheme, type WebContents } from 'electron';
import { join } from 'node:path';
import type { MenuCommandId } from '../contract/commands';
import type { Notice, Preferences } from '../contract/shell';
import { installMenu } from './menu';
import { ProjectWindow } from './project-window';
import { SettingsStore } from './settings';

/** What all windows share: the settings and the menu. */
export class Desktop {
  readonly settings: SettingsStore;
  readonly #windows = new Set<ProjectWindow>();
  readonly #heldNotices: Notice[] = [];

  constructor() {
    this.settings = new SettingsStore(join(app.getPath('userData'), 'settings.json'), (text) => {
      const notice: Notice = { tone: 'warning', text };
      if (this.#front) this.#front.notify(notice);
      else this.#heldNotices.push(notice);
    });
    this.applyPreferences();
  }

  get preferences(): Preferences {
    const { theme, editor, recentProjects } = this.settings.current;
    return { theme, editor, recentProjects };
  }

  /** Where menu commands and notices go. A window that is closing would drop them. */
  get #front(): ProjectWindow | undefined {
    const windows = [...this.#windows].filter(({ isClosing }) => !isClosing);
    return windows.find(({ window }) => window === BrowserWindow.getFocusedWindow()) ?? windows.at(-1);
  }

  windowOf(contents: WebContents): ProjectWindow | undefined {
    return [...this.#windows].find(({ window }) => !window.isDestroyed() && window.webContents === contents);
  }

  newWindow(folder: string | null = null, env = process.env): ProjectWindow {
    const created = new ProjectWindow(this.settings, env);
    this.#windows.add(created);
    created.window.on('closed', () => this.#windows.delete(created));
    for (const notice of this.#heldNotices.splice(0)) created.notify(notice);
    if (folder !== null) this.open(created, folder);
    return created;
  }

  open(window: ProjectWindow, folder: string): void {
    window.open(folder);
    this.applyPreferences();
  }

  /** Brings the theme, the menu and every page in line with the settings. */
  applyPreferences(): void {
    const { preferences } = this;
    nativeTheme.themeSource = preferences.theme;
    installMenu({
      recentProjects: preferences.recentProjects,
      open: (folder) => this.open(this.#front ?? this.newWindow(), folder),
      run: (id) => this.#run(id),
    });
    for (const window of this.#windows) window.send({ type: 'preferences', preferences });
  }

  #run(id: MenuCommandId): void {
    // On macOS the menu outlives the last window.
    if (id === 'window.new') this.newWindow();
    else (this.#front ?? this.newWindow()).run(id);
  }
}
