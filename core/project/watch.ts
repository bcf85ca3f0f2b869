/** Notices changes on disk that may matter to a project. What they mean is for `Project.refresh` to find out. */
import { statSync, watch } from 'node:fs';
import { userConfigFile } from '../config/discovery';
import { machineSettingsFile } from '../config/machine-settings';
import { messageOf } from '../files/file-system';
import { ancestorsOf, isInside } from '../files/paths';
import { BUNDLED_ROOT } from '../modules/standard-library';
import type { FileList } from './file-selection';
import { baselineFileOf, type ProjectSetup } from './setup';
import { TOOL_FOLDER, type TreeListener, treeWatcherFor, type WatchTree } from './tree-watchers';

export interface Watched {
  readonly setup: ProjectSetup;
  readonly fileList: FileList;
}

export interface ProjectWatcher {
  /** Follows the project's present search paths. Call it after each refresh. */
  update(): void;
  close(): void;
}

/** A folder, watched with all below it apart from `ignored`, or else only for its own entries. */
interface Target {
  readonly folder: string;
  readonly ignored: readonly string[] | null;
  /** Whether a change to this path, or to this entry of the folder, matters. */
  matters(path: string): boolean;
}

/** An editor's save, or a checkout, is a burst of events. Changes are announced once it has been this quiet. */
const QUIET_MS = 30;
const MAX_DELAY_MS = 1000;

const MEANINGFUL = /(\.(py[iw]?|ipynb|toml|pth|json|so|pyd|pyx|lock|cfg|ini)|ignore|py\.typed|VERSIONS)$/;
/** These decide the advice on a diagnostic, and may name the project's ty. */
const DECLARATIONS =
  /(requirements.*\.(txt|in)|Pipfile|(environment|pre-commit-config)\.ya?ml|\.python-version)$/;
const SETTINGS = /^(pyproject\.toml|ty\.toml|projects\.json|\.gitignore|\.ignore|\.venv)$/;

function mayMatter(tree: string, path: string): boolean {
  if (TOOL_FOLDER.test(path.slice(tree.length)) || path.endsWith('.tmp')) return false;
  if (MEANINGFUL.test(path) || DECLARATIONS.test(path)) return true;
  try {
    return statSync(path).isDirectory();
  } catch {
    // It is gone, and may have been a folder.
    return true;
  }
}

function targetsOf(project: Watched | string): Target[] {
  if (typeof project === 'string') return [{ folder: project, ignored: null, matters: () => true }];
  const { setup, fileList } = project;
  const { machine, root, searchPaths } = setup;
  const { paths } = machine.fs;
  const installed = searchPaths.filter(({ kind }) => kind === 'site-packages').map(({ path }) => path);
  const sources = searchPaths
    .map(({ path }) => path)
    .filter((path) => path !== BUNDLED_ROOT && !installed.includes(path));
  const ignored = fileList.skipped
    .filter(
      ({ path, reason }) =>
        reason.by === 'default-exclude' && !sources.some((source) => isInside(paths, path, source)),
    )
    .map(({ path }) => path);
  const trees = [...new Set([root, ...sources])].filter(
    (folder, _, all) => !all.some((other) => other !== folder && isInside(paths, other, folder)),
  );
  const files = [
    userConfigFile(machine),
    machineSettingsFile(machine),
    baselineFileOf(setup),
    setup.configuration.project.file,
  ];
  const settingsFolders = new Set([...ancestorsOf(paths, root), ...files.map((file) => paths.dirname(file))]);
  const names = [...files, ...ancestorsOf(paths, root)].map((path) => paths.basename(path));
  const isSetting = (name: string): boolean => SETTINGS.test(name) || names.includes(name);
  return [
    ...trees.map((folder) => ({ folder, ignored, matters: (path: string) => mayMatter(folder, path) })),
    // Installing a package always adds or removes an entry at the top.
    ...installed.map((folder) => ({
      folder,
      ignored: null,
      matters: (name: string) => name !== '__pycache__',
    })),
    // An environment that is still being made looks broken, and has no `site-packages` to watch.
    ...(setup.environment?.fault
      ? [{ folder: setup.environment.prefix, ignored: null, matters: () => true }]
      : []),
    ...[...settingsFolders].map((folder) => ({ folder, ignored: null, matters: isSetting })),
  ];
}

function describeFailure(folder: string, error: unknown): string {
  const isLimit = /ENOSPC|EMFILE|No space left|Too many open/.test(messageOf(error));
  const cause = isLimit ? "the system's limit on watched folders has been reached" : messageOf(error);
  const remedy = isLimit && process.platform === 'linux' ? ' Raise `fs.inotify.max_user_watches`.' : '';
  return `Changes in ${folder} are not being noticed: ${cause}.${remedy}`;
}

/** Is given the paths that changed, when all of them are known. */
export type OnChange = (paths?: readonly string[]) => void;

const SYSTEM_WATCHER = treeWatcherFor(process.platform);

/** Starts watching, and returns the function that stops it. */
function subscribe(
  { folder, ignored, matters }: Target,
  watchTree: WatchTree,
  listener: TreeListener,
): () => void {
  if (ignored === null) {
    const watcher = watch(folder, (_, name) => (name === null || matters(name)) && listener.onChange());
    watcher.on('error', listener.onError);
    return () => watcher.close();
  }
  return watchTree(folder, ignored, {
    ...listener,
    onChange(paths) {
      const meaningful = paths?.filter(matters);
      if (meaningful?.length !== 0) listener.onChange(meaningful);
    },
  });
}

function identityOf(folder: string): string | null {
  try {
    const { ino, birthtimeMs } = statSync(folder);
    return `${ino} ${birthtimeMs}`;
  } catch {
    return null;
  }
}

/** A folder in place of a project watches for the repair of settings that could not be loaded. */
export function watchProject(
  project: Watched | string,
  onChange: OnChange,
  onProblem: (sentence: string) => void,
  watchTree: WatchTree = SYSTEM_WATCHER,
): ProjectWatcher {
  const active = new Map<string, () => void>();
  let timer: NodeJS.Timeout | undefined;
  let firstEventAt: number | null = null;
  let isClosed = false;
  let changed: Set<string> | undefined = new Set();
  const announce: OnChange = (paths) => {
    if (isClosed) return;
    if (paths === undefined) changed = undefined;
    else for (const path of paths) changed?.add(path);
    firstEventAt ??= Date.now();
    if (Date.now() - firstEventAt > MAX_DELAY_MS) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      const known = changed && [...changed];
      firstEventAt = null;
      changed = new Set();
      onChange(known);
    }, QUIET_MS);
  };
  const start = (id: string, target: Target): void => {
    const onError = (error: unknown): void => onProblem(describeFailure(target.folder, error));
    const onLoss = (): void => {
      // A watch that has been replaced or stopped may still have a last word.
      if (!isRunning) return;
      active.get(id)?.();
      start(id, target);
    };
    let isRunning = true;
    try {
      const stop = subscribe(target, watchTree, { onChange: announce, onLoss, onError });
      active.set(id, () => {
        isRunning = false;
        active.delete(id);
        stop();
      });
    } catch (error) {
      // A folder above the project that may not be read holds no settings of ours either.
      if (!/EACCES|EPERM/.test(messageOf(error))) onError(error);
    }
  };
  const follow = (targets: readonly Target[]): void => {
    // A folder that was removed and made again is another folder, and needs a new watch.
    const wanted = new Map<string, Target>();
    for (const target of targets) {
      const identity = identityOf(target.folder);
      if (identity !== null) wanted.set(JSON.stringify([target.folder, target.ignored, identity]), target);
    }
    for (const [id, stop] of active) if (!wanted.has(id)) stop();
    for (const [id, target] of wanted) if (!active.has(id)) start(id, target);
  };
  follow(targetsOf(project));
  return {
    update: () => follow(isClosed ? [] : targetsOf(project)),
    close() {
      isClosed = true;
      clearTimeout(timer);
      follow([]);
    },
  };
}
