import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { AppEvent, Bridge } from '../contract';
import { DROP_CHANNEL, EVENT_CHANNEL, REQUEST_CHANNEL } from '../contract/channels';

/** Electron 25 has no `webUtils`, and keeps the path behind a getter that accepts only real files. */
function pathOf(file: File): unknown {
  return webUtils ? webUtils.getPathForFile(file) : Reflect.get(File.prototype, 'path', file);
}

const bridge: Bridge = {
  request: (name, input) => ipcRenderer.invoke(REQUEST_CHANNEL, name, input),
  openDropped: async (file) => ipcRenderer.invoke(DROP_CHANNEL, pathOf(file)),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_sender, event: AppEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('tyscope', bridge);
