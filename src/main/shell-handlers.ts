import { app, clipboard, dialog, shell } from 'electron';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, relative, sep } from 'node:path';
import { thisMachine, writeAtomically } from '../../core/files/node-file-system';
import { expandPath } from '../../core/files/paths';
import type { Handlers } from '../contract/request';
import type { SHELL_REQUESTS } from '../contract/shell';
import type { Desktop } from './desktop';
import { openInEditor } from './editors';
import type { ProjectWindow } from './project-window';
import { sampleProject } from './sample';

export interface Caller {
  readonly desktop: Desktop;
  readonly from: ProjectWindow;
}

function isReallyInside(folder: string, path: string): boolean {
  const way = relative(realpathSync(folder), realpathSync(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The next project is probably beside the last. Without a start folder, Electron 43 and later show Downloads. */
function folderOfProjects({ preferences }: Desktop, { folder }: ProjectWindow): string {
  const holders = [folder ?? [], preferences.recentProjects].flat().map((project) => dirname(project));
  // The copy of the sample lies among the app's own files.
  const isOurs = (holder: string): boolean => holder.startsWith(app.getPath('userData'));
  return holders.find((holder) => !isOurs(holder) && existsSync(holder)) ?? app.getPath('home');
}

export const shellHandlers: Handlers<typeof SHELL_REQUESTS, Caller> = {
  'window.start': ({ desktop, from }) => {
    from.greetPage();
    return {
      platform: process.platform,
      home: app.getPath('home'),
      preferences: desktop.preferences,
      remembered: desktop.settings.current.remembered,
    };
  },
  'window.new': ({ desktop }) => void desktop.newWindow(),
  'window.setUnsaved': ({ from }, unsaved) => void (from.hasUnsavedEdits = unsaved),

  'project.choose': ({ desktop, from }) =>
    from.whileChoosing(async () => {
      const { filePaths } = await dialog.showOpenDialog(from.window, {
        title: 'Open a Python project',
        defaultPath: folderOfProjects(desktop, from),
        properties: ['openDirectory'],
      });
      if (filePaths.length > 0) desktop.open(from, filePaths[0]);
    }),
  'project.open': ({ desktop, from }, { folder }) => {
    const known =
      desktop.preferences.recentProjects.includes(folder) ||
      (from.folder !== null && isAbsolute(folder) && isReallyInside(from.folder, folder));
    if (!known) throw new Error(`${folder} is outside this project. Open it with Open Folder.`);
    desktop.open(from, folder);
  },
  'folder.choose': async ({ from }, { title }) => {
    const { filePaths } = await dialog.showOpenDialog(from.window, {
      title,
      defaultPath: from.folder ?? app.getPath('home'),
      // On Linux, Electron 43 and later cannot show hidden folders, so `path.resolve` takes a typed path too.
      properties: ['openDirectory', 'showHiddenFiles'],
    });
    return filePaths.length > 0 ? realpathSync(filePaths[0]) : null;
  },
  'path.resolve': ({ from }, typed) => {
    const machine = thisMachine();
    // Windows' "Copy as path" adds the quotes.
    const path = expandPath(machine, from.folder ?? machine.home, typed.replace(/^"(.*)"$/, '$1'));
    const kind = machine.fs.kindOf(path);
    if (kind === null) throw new Error(`\`${path}\` does not exist.`);
    // An environment's `python` is a link, which leads out of the environment.
    return kind === 'directory' ? realpathSync(path) : path;
  },
  'project.openSample': ({ desktop, from }) => desktop.open(from, sampleProject()),
  'project.close': ({ from }) => from.open(null),
  'project.forget': ({ desktop }, { folder }) => {
    desktop.settings.update({
      recentProjects: desktop.preferences.recentProjects.filter((each) => each !== folder),
    });
    desktop.applyPreferences();
  },
  'project.restart': ({ from }) => from.restartChecker(),
  'project.cancel': ({ from }) => from.cancelCheck(),

  'settings.setTheme': ({ desktop }, theme) => {
    desktop.settings.update({ theme });
    desktop.applyPreferences();
  },
  'settings.setEditor': async ({ desktop, from }, editor) => {
    // The page alone must never choose a program to run, so a dialog beyond its reach confirms it.
    if (editor.kind === 'custom') {
      const { response } = await dialog.showMessageBox(from.window, {
        type: 'question',
        message: 'Run this command to open files?',
        detail: editor.command,
        buttons: ['Cancel', 'Use This Command'],
        cancelId: 0,
      });
      if (response !== 1) return false;
    }
    desktop.settings.update({ editor });
    desktop.applyPreferences();
    return true;
  },
  'settings.remember': ({ desktop }, { key, json }) => desktop.settings.remember(key, json),

  'editor.open': async ({ desktop, from }, place) => {
    const { editor } = desktop.preferences;
    if (editor === null) throw new Error('Choose your editor in Settings first.');
    await openInEditor(editor, { ...place, path: await from.checker.request('project.locate', place) });
  },
  'export.save': async ({ from }, { name, content }) => {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(from.window, {
      defaultPath: join(from.folder ?? app.getPath('home'), name),
      filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
    });
    if (canceled || !filePath) return null;
    writeAtomically(filePath, content);
    return filePath;
  },
  'clipboard.write': (_caller, text) => clipboard.writeText(text),
  'link.open': (_caller, url) => shell.openExternal(url),
};
