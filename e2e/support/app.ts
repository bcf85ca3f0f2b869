import { _electron, type ElectronApplication, expect, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { electronFlags, ensureElectron, presentElectron } from '../../src/launcher/electron-runtime';

export const ROOT = resolve(__dirname, '..', '..');

/** Unlike a start of the app, a test does not try a failed download again. */
export const electronPath = () => presentElectron(ROOT) ?? ensureElectron(ROOT);

export type Files = Record<string, string | Uint8Array>;

export class Folder {
  constructor(readonly root: string) {
    mkdirSync(root, { recursive: true });
  }

  static temporary() {
    return new Folder(realpathSync(mkdtempSync(join(tmpdir(), 'tyscope-'))));
  }

  path(name: string) {
    return join(this.root, name);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
    return this;
  }

  read(name: string) {
    return readFileSync(this.path(name), 'utf8');
  }

  remove(name = '.') {
    rmSync(this.path(name), { recursive: true, force: true, maxRetries: 5 });
  }
}

export interface LaunchOptions {
  /** Reuse one to start the app again with its settings. */
  home?: Folder;
  folder?: string;
  /** A packaged app, in place of Electron and the checkout. */
  executable?: string;
  variables?: Record<string, string>;
}

/** The real app, with a home folder of its own. */
export class App {
  /** Uncaught exceptions and console errors of the page, which include CSP violations. */
  readonly errors: string[] = [];
  #projects = 0;

  private constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    readonly home: Folder,
  ) {
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static environment(home: Folder) {
    const inherited = Object.entries(process.env).filter(
      (entry): entry is [string, string] =>
        !/^(VIRTUAL_ENV|CONDA_|PYTHON|TY_|XDG_.*_HOME|ELECTRON_RUN)/.test(entry[0]),
    );
    return { ...Object.fromEntries(inherited), HOME: home.root, USERPROFILE: home.root };
  }

  static arguments(home: Folder) {
    return [...electronFlags(), '--disable-gpu', `--user-data-dir=${home.path('user-data')}`];
  }

  static async launch({ home = Folder.temporary(), folder, executable, variables }: LaunchOptions = {}) {
    const electron = await _electron.launch({
      executablePath: executable ?? electronPath(),
      args: [...App.arguments(home), ...(executable ? [] : [ROOT]), ...(folder ? [folder] : [])],
      env: { ...App.environment(home), ...variables },
      colorScheme: null,
    });
    const page = await electron.firstWindow();
    page.setDefaultTimeout(45_000);
    const app = new App(electron, page, home);
    await page.getByRole('main').waitFor();
    return app;
  }

  /** Writes a new project without opening it. */
  createProject(files: Files, name = `project-${++this.#projects}`) {
    return new Folder(this.home.path(name)).write(files);
  }

  /** Writes a new project, opens it and waits for its check to end. */
  async open(files: Files, name?: string) {
    const project = this.createProject(files, name);
    await this.openFolder(project.root);
    await this.settled();
    return project;
  }

  /** Goes through File > Open Folder, discarding unsaved edits. */
  async openFolder(folder: string) {
    await this.answerDialogs({ folder });
    await this.chooseMenuItem('project.choose');
    await expect(this.statusBar.getByTitle(`${folder} (`)).toBeVisible();
  }

  /** Native dialogs cannot be driven, so each is given its answer. A question gets its second button. */
  async answerDialogs(answers: { folder?: string; saveAs?: string; button?: number }) {
    await this.electron.evaluate(({ dialog }, { folder, saveAs, button = 1 }) => {
      dialog.showOpenDialog = async () => ({ canceled: !folder, filePaths: folder ? [folder] : [] });
      dialog.showSaveDialog = async () => ({ canceled: !saveAs, filePath: saveAs ?? '' });
      dialog.showMessageBox = async () => ({ response: button, checkboxChecked: false });
      dialog.showMessageBoxSync = () => button;
    }, answers);
  }

  async chooseMenuItem(id: string) {
    await this.electron.evaluate(
      ({ Menu }, id) => Menu.getApplicationMenu()!.getMenuItemById(id)!.click(),
      id,
    );
  }

  get statusBar() {
    return this.page.getByRole('contentinfo');
  }

  get notifications() {
    return this.page.getByRole('region', { name: 'Notifications' });
  }

  /** The lines of the diagnostics table that are in the page, without its header. */
  get rows() {
    return this.page.getByRole('grid', { name: 'Diagnostics' }).getByRole('rowgroup').getByRole('row');
  }

  async settled() {
    await expect(this.statusBar).toHaveAttribute('data-phase', /current|failed/, { timeout: 150_000 });
  }

  async goTo(view: 'Diagnostics' | 'Rules' | 'Imports') {
    await this.page.getByRole('navigation').getByRole('button', { name: view }).click();
    return this.page.getByRole('region', { name: view, exact: true });
  }

  clipboard() {
    return this.electron.evaluate(({ clipboard }) => clipboard.readText());
  }

  async resize(width: number, height: number) {
    await this.electron.evaluate(
      ({ BrowserWindow }, [width, height]) => BrowserWindow.getAllWindows()[0].setContentSize(width, height),
      [width, height],
    );
    await expect.poll(() => this.page.evaluate(() => innerWidth)).toBe(width);
  }

  /** Keeps the home folder. */
  async quit() {
    await this.answerDialogs({});
    await this.electron.close();
  }
}
