/** What the main process answers itself: windows, dialogs, settings and other programs. */
import * as v from 'valibot';
import { IndexSchema, PathSchema, takes, takesNothing } from './request';

export const ThemeSchema = v.picklist(['system', 'light', 'dark']);
export type Theme = v.InferOutput<typeof ThemeSchema>;

export const EDITOR_NAMES = {
  vscode: 'VS Code',
  cursor: 'Cursor',
  pycharm: 'PyCharm',
  zed: 'Zed',
  sublime: 'Sublime Text',
  custom: 'Your own command',
};

export const EditorSchema = v.object({
  kind: v.picklist(['vscode', 'cursor', 'pycharm', 'zed', 'sublime', 'custom']),
  /** For `custom`: words with `{file}`, `{line}` and `{column}` in them. */
  command: v.pipe(v.string(), v.maxLength(2000)),
});
export type Editor = v.InferOutput<typeof EditorSchema>;

export interface Preferences {
  readonly theme: Theme;
  /** Null until the user has chosen one. */
  readonly editor: Editor | null;
  readonly recentProjects: readonly string[];
}

export interface OpenProject {
  readonly folder: string;
  readonly name: string;
}

export interface Notice {
  readonly tone: 'info' | 'warning' | 'error';
  readonly text: string;
}

export interface StartState {
  readonly platform: string;
  readonly home: string;
  readonly preferences: Preferences;
  /** Pane sizes, filters and the like, each as JSON. */
  readonly remembered: Readonly<Record<string, string>>;
}

export const SHELL_REQUESTS = {
  'window.start': takesNothing.returns<StartState>(),
  'window.new': takesNothing.returns(),
  /** While true, closing the window or the project asks first. */
  'window.setUnsaved': takes(v.boolean()).returns(),

  'project.choose': takesNothing.returns(),
  /** Only a recent project, or a folder inside the open one. */
  'project.open': takes(v.object({ folder: PathSchema })).returns(),
  /** Asks for a folder to name in a setting; null if the user cancels. */
  'folder.choose': takes(v.object({ title: PathSchema })).returns<string | null>(),
  /** A typed path in full. It may start from the open folder or from `~`, and must exist. */
  'path.resolve': takes(PathSchema).returns<string>(),
  'project.openSample': takesNothing.returns(),
  'project.close': takesNothing.returns(),
  'project.forget': takes(v.object({ folder: PathSchema })).returns(),
  /** Starts a fresh checker on the open project. */
  'project.restart': takesNothing.returns(),
  /** Stops the check between two files; a checker that is stuck in one is ended. */
  'project.cancel': takesNothing.returns(),

  'settings.setTheme': takes(ThemeSchema).returns(),
  /** False when the user declines to confirm a command of their own. */
  'settings.setEditor': takes(EditorSchema).returns<boolean>(),
  'settings.remember': takes(
    v.object({ key: PathSchema, json: v.pipe(v.string(), v.maxLength(20_000)) }),
  ).returns(),

  'editor.open': takes(v.object({ path: PathSchema, line: IndexSchema, column: IndexSchema })).returns(),
  /** Asks where to save, and answers with the path, or null if the user cancels. */
  'export.save': takes(
    v.object({
      name: v.pipe(v.string(), v.regex(/^[\w-]+(\.\w+)+$/)),
      content: v.union([v.string(), v.instance(Uint8Array)]),
    }),
  ).returns<string | null>(),
  'clipboard.write': takes(v.string()).returns(),
  'link.open': takes(v.pipe(v.string(), v.url(), v.startsWith('https://'))).returns(),
};
