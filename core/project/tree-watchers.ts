/** Watches a folder with all that is below it, in the way that can be relied on for each system. */
import type * as Parcel from '@parcel/watcher';
import { type FSWatcher, lstatSync, promises, watch } from 'node:fs';
import { join, sep } from 'node:path';
import { messageOf } from '../files/file-system';

export interface TreeListener {
  /** Without paths, anything may have changed. */
  onChange(paths?: readonly string[]): void;
  /** The system has dropped events, and the watch may be incomplete or over. It must be started again. */
  onLoss(): void;
  onError(error: unknown): void;
}

/** Returns the function that stops watching. What changed during the start made no event, so that ends with `onChange()`. */
export type WatchTree = (root: string, ignored: readonly string[], listener: TreeListener) => () => void;

/** Tools write much in these folders, and none of it is source. */
export const TOOL_FOLDER = /[\\/](__pycache__|\.git|\.\w+_cache)([\\/]|$)/;

/** The folder has gone again or may not be read, and so holds nothing to check. */
const OUT_OF_REACH = /^(ENOENT|ENOTDIR|EACCES|EPERM)\b/;

/**
 * When inotify's queue is full, at 16,384 events by default, it drops the rest, and Node does not say so.
 * Node empties the queue in one turn of its event loop, so a turn with this many is taken for a loss.
 */
const FLOOD = 2000;

function isFolder(path: string): boolean {
  try {
    return lstatSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * For Linux, whose inotify watches one folder at a time. @parcel/watcher does not look into a folder
 * that arrives with subfolders, and starting it again can reuse its old list of folders.
 */
const watchEachFolder: WatchTree = (root, ignored, listener) => {
  const watchers = new Map<string, FSWatcher>();
  const skipped = new Set(ignored);
  let isStopped = false;
  let eventsThisTurn = 0;

  async function add(folder: string): Promise<void> {
    if (isStopped || watchers.has(folder)) return;
    try {
      // Watching comes before listing, so that a subfolder made meanwhile is seen by one of the two.
      const watcher = watch(folder, (kind, name) => onEvent(kind, join(folder, name ?? '')));
      watchers.set(folder, watcher.on('error', listener.onError));
      const entries = await promises.readdir(folder, { withFileTypes: true });
      const below = entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
      await Promise.all(below.filter(isWanted).map(add));
    } catch (error) {
      if (!OUT_OF_REACH.test(messageOf(error))) throw error;
    }
  }

  function drop(top: string): void {
    for (const [folder, watcher] of watchers) {
      if (folder !== top && !folder.startsWith(top + sep)) continue;
      watcher.close();
      watchers.delete(folder);
    }
  }

  function isWanted(path: string): boolean {
    return !skipped.has(path) && !TOOL_FOLDER.test(path.slice(root.length));
  }

  function enter(folder: string): void {
    add(folder)
      .catch(listener.onError)
      .finally(() => isStopped || listener.onChange());
  }

  function onEvent(kind: string, path: string): void {
    if (eventsThisTurn++ === 0) setImmediate(endTurn);
    if (eventsThisTurn > FLOOD || !isWanted(path)) return;
    // Every entry that comes or goes is a `rename`. A watch follows its folder, not the path.
    if (kind === 'rename' && watchers.has(path)) drop(path);
    if (kind === 'rename' && isFolder(path)) enter(path);
    else listener.onChange([path]);
  }

  function endTurn(): void {
    if (eventsThisTurn > FLOOD && !isStopped) listener.onLoss();
    eventsThisTurn = 0;
  }

  enter(root);
  return () => {
    isStopped = true;
    for (const watcher of watchers.values()) watcher.close();
  };
};

/** After lost events, macOS says that the files "must be re-scanned", and Windows ends the watch with "Buffer overflow". */
const LOST_EVENTS = /re-scanned|overflow/i;

/** For macOS and Windows, which can watch a whole tree. */
function parcelWatcher(load: () => Pick<typeof Parcel, 'subscribe'>, backend: Parcel.BackendType): WatchTree {
  // The library shuts its backend down with the last subscription, even while another is starting. So they take turns.
  let lastTurn: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(step: () => Promise<Result>): Promise<Result> => {
    const result = lastTurn.then(step);
    lastTurn = result.catch(() => undefined);
    return result;
  };
  return (root, ignored, listener) => {
    const onEvents: Parcel.SubscribeCallback = (error, events) => {
      if (!error) listener.onChange(events.map(({ path }) => path));
      else if (LOST_EVENTS.test(error.message)) listener.onLoss();
      else listener.onError(error);
    };
    const subscription = inTurn(() => load().subscribe(root, onEvents, { ignore: [...ignored], backend }));
    subscription.then(() => listener.onChange(), listener.onError);
    return () => void inTurn(async () => (await subscription).unsubscribe());
  };
}

/** Not `import()`, which cannot read from a packaged app's archive. */
function loadParcel(): typeof Parcel {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('@parcel/watcher');
}

/**
 * Left to choose, @parcel/watcher asks a shell for `watchman`. On Windows that would run a
 * `watchman.bat` in the working folder, which may be the project's.
 */
const BACKENDS: Partial<Record<NodeJS.Platform, Parcel.BackendType>> = {
  darwin: 'fs-events',
  win32: 'windows',
};

export function treeWatcherFor(platform: NodeJS.Platform, load = loadParcel): WatchTree {
  const backend = BACKENDS[platform];
  return backend === undefined ? watchEachFolder : parcelWatcher(load, backend);
}
