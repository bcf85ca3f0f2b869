import { BrowserWindow, dialog, nativeTheme, type Rectangle, screen } from 'electron';
import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { AppEvent } from '../contract';
import { EVENT_CHANNEL } from '../contract/channels';
import type { MenuCommandId } from '../contract/commands';
import { OPENING } from '../contract/project';
import type { Notice } from '../contract/shell';
import type { FatalFile, FileVersion } from '../worker/messages';
import { CheckerProcess } from './checker-process';
import { PAGE_URL } from './security';
import type { SettingsStore } from './settings';

const DEFAULT_SIZE = { width: 1360, height: 860 };
/** A checker that dies this often within the period would only die again. */
const MOST_RESTARTS = 2;
const RESTART_PERIOD_MS = 300_000;
const CANCEL_PATIENCE_MS = 10_000;

function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function createWindow({ current: { window: saved } }: SettingsStore): BrowserWindow {
  const onScreen = saved && screen.getAllDisplays().some(({ workArea }) => overlaps(workArea, saved));
  const cascade = 28 * BrowserWindow.getAllWindows().length;
  const window = new BrowserWindow({
    ...(onScreen
      ? { x: saved.x + cascade, y: saved.y + cascade, width: saved.width, height: saved.height }
      : DEFAULT_SIZE),
    minWidth: 760,
    minHeight: 480,
    title: 'Tyscope',
    icon: join(__dirname, '..', 'renderer', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#181a20' : '#ffffff',
    webPreferences: {
      preload: join(__dirname, '..', 'preload', 'index.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (saved?.maximized) window.maximize();
  return window;
}

/** A window, the project open in it, and that project's checker. */
export class ProjectWindow {
  readonly window: BrowserWindow;
  folder: string | null = null;
  hasUnsavedEdits = false;
  #checker: CheckerProcess | null = null;
  /** Started while a project is being picked or the page loads, since that takes half a second. */
  #spare: CheckerProcess | null = null;
  #deaths: number[] = [];
  /** The next checker leaves these out, so that it does not die in the same place. */
  #fatalFiles: readonly FatalFile[] = [];
  #pageListens = false;
  #mayClose = false;
  /** Notices and commands that came before the page could hear them. */
  readonly #held: AppEvent[] = [];

  /** `env` is that of the terminal which asked for the window: it may name the Python environment. */
  constructor(
    private readonly settings: SettingsStore,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    this.window = createWindow(settings);
    this.window.on('page-title-updated', (event) => event.preventDefault());
    this.window.on('close', (event) => {
      if (!this.#mayDiscardEdits()) return event.preventDefault();
      this.#mayClose = true;
      settings.update({ window: { ...this.window.getNormalBounds(), maximized: this.window.isMaximized() } });
    });
    this.window.on('closed', () => [this.#checker, this.#spare].forEach((checker) => checker?.stop()));
    this.window.webContents.on('render-process-gone', (_event, { reason }) => this.#recoverPage(reason));
    void this.window.loadURL(PAGE_URL);
    this.#prepareChecker();
  }

  get checker(): CheckerProcess {
    if (this.#checker === null) throw new Error('No project is open.');
    return this.#checker;
  }

  /** The page goes first, and the `closed` event comes some turns of the event loop later. */
  get isClosing(): boolean {
    return this.#mayClose || this.window.isDestroyed() || this.window.webContents.isDestroyed();
  }

  send(event: AppEvent): void {
    if (this.#pageListens && !this.isClosing) this.window.webContents.send(EVENT_CHANNEL, event);
  }

  notify(notice: Notice): void {
    this.#deliver({ type: 'notice', notice });
  }

  run(id: MenuCommandId): void {
    this.#deliver({ type: 'command', id });
  }

  /** The page has loaded, knows nothing yet, and listens from now on. */
  greetPage(): void {
    this.#pageListens = true;
    this.#showProject();
    for (const event of this.#held.splice(0)) this.send(event);
  }

  /** Null returns to the welcome screen. */
  open(folder: string | null): void {
    const problem = folder === null ? null : problemWith(folder);
    if (problem !== null) return this.notify({ tone: 'error', text: problem });
    if (folder === this.folder || !this.#mayDiscardEdits()) return;
    this.folder = folder;
    if (folder !== null) this.settings.addRecent(folder);
    if (this.#pageListens) this.#showProject();
  }

  /** Has a checker ready by the time that `choose` opens a folder, if it does. */
  async whileChoosing(choose: () => Promise<void>): Promise<void> {
    this.#prepareChecker();
    try {
      await choose();
    } finally {
      if (this.#checker !== null) this.#takeSpare()?.stop();
    }
  }

  restartChecker(): void {
    this.send({ type: 'status', status: OPENING });
    this.#startChecker();
    this.send({ type: 'restarted' });
  }

  async cancelCheck(): Promise<void> {
    const { checker } = this;
    const giveUp = setTimeout(() => {
      checker.stop();
      this.#fail('The checker was stuck in one file, and has been stopped.');
    }, CANCEL_PATIENCE_MS);
    // However the request ends, nothing is left to cancel.
    await checker.request('project.pause', undefined).catch(() => undefined);
    clearTimeout(giveUp);
  }

  #deliver(event: AppEvent): void {
    if (this.#pageListens) this.send(event);
    else this.#held.push(event);
  }

  #fail(problem: string): void {
    this.send({ type: 'status', status: { ...OPENING, phase: 'failed', problem } });
  }

  #showProject(): void {
    const project =
      this.folder === null ? null : { folder: this.folder, name: basename(this.folder) || this.folder };
    this.hasUnsavedEdits = false;
    this.#deaths = [];
    this.#fatalFiles = [];
    this.window.setTitle(project ? `${project.name} – Tyscope` : 'Tyscope');
    this.send({ type: 'project', project });
    this.#startChecker();
  }

  #startChecker(): void {
    this.#checker?.stop();
    this.#checker = null;
    if (this.folder === null) return this.#prepareChecker();
    this.#checker = this.#takeSpare() ?? new CheckerProcess(this.env);
    this.#checker.open(
      { folder: this.folder, fatalFiles: this.#fatalFiles },
      {
        onEvent: (event) => this.send(event),
        onDeath: (cause, file) => this.#recoverChecker(cause, file),
      },
    );
  }

  #prepareChecker(): void {
    this.#spare = this.#takeSpare() ?? new CheckerProcess(this.env);
  }

  /** Null also when it has died while waiting. */
  #takeSpare(): CheckerProcess | null {
    const spare = this.#spare;
    this.#spare = null;
    return spare?.isStopped ? null : spare;
  }

  #diesTooOften(): boolean {
    const now = Date.now();
    this.#deaths = [...this.#deaths.filter((time) => now - time < RESTART_PERIOD_MS), now];
    return this.#deaths.length > MOST_RESTARTS;
  }

  #recoverChecker(cause: string, file: FileVersion | null): void {
    if (file) this.#fatalFiles = [...this.#fatalFiles, { ...file, cause }];
    if (this.#diesTooOften()) {
      this.#fail(
        `The checker keeps stopping: ${cause}. If the project holds very large or generated files, exclude them with \`src.exclude\`.`,
      );
    } else {
      const without = file ? ` without ${basename(file.path)}` : '';
      this.notify({ tone: 'warning', text: `The checker stopped (${cause}) and was restarted${without}.` });
      this.restartChecker();
    }
  }

  #recoverPage(reason: string): void {
    this.#pageListens = false;
    this.hasUnsavedEdits = false;
    if (reason === 'clean-exit' || this.window.isDestroyed()) return;
    if (this.#diesTooOften()) return this.window.close();
    this.notify({ tone: 'warning', text: `The window stopped (${reason}) and was reloaded.` });
    setImmediate(() => this.window.loadURL(PAGE_URL));
  }

  #mayDiscardEdits(): boolean {
    if (!this.hasUnsavedEdits) return true;
    const choice = dialog.showMessageBoxSync(this.window, {
      type: 'question',
      message: 'Discard your unsaved changes to the configuration?',
      buttons: ['Keep Editing', 'Discard'],
      cancelId: 0,
    });
    return choice === 1;
  }
}

function problemWith(folder: string): string | null {
  try {
    return statSync(folder).isDirectory() ? null : `${folder} is a file. Open the folder of its project.`;
  } catch (error) {
    const missing = error instanceof Error && 'code' in error && error.code === 'ENOENT';
    return `The folder ${folder} ${missing ? 'does not exist' : `cannot be opened (${String(error)})`}.`;
  }
}
