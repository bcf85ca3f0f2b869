import { app, BrowserWindow } from 'electron';
import { resolve } from 'node:path';
import * as v from 'valibot';
import { Desktop } from './desktop';
import { serveRequests } from './ipc';
import { lockDown } from './security';

const LaunchSchema = v.object({ folder: v.nullable(v.string()), env: v.record(v.string(), v.string()) });

function folderArgument(): string | null {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  // Run as `electron APP FOLDER`, the first word is the app itself.
  const folder = words.at(process.defaultApp ? 1 : 0);
  return folder === undefined ? null : resolve(folder);
}

async function start(folder: string | null): Promise<void> {
  lockDown();
  const ready = app.whenReady().then(() => new Desktop());

  app.on('second-instance', async (_event, _argv, _cwd, launch) => {
    if (v.is(LaunchSchema, launch)) (await ready).newWindow(launch.folder, launch.env);
  });
  app.on('open-file', async (event, path) => {
    event.preventDefault();
    (await ready).newWindow(path);
  });
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });

  const desktop = await ready;
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  serveRequests(desktop);
  const ensureWindow = (): unknown => BrowserWindow.getAllWindows().length > 0 || desktop.newWindow();
  if (folder === null) ensureWindow();
  else desktop.newWindow(folder);
  app.on('activate', ensureWindow);
}

// One process serves every window, so that the settings have a single writer.
const folder = folderArgument();
if (app.requestSingleInstanceLock({ folder, env: { ...process.env } })) void start(folder);
else app.quit();
