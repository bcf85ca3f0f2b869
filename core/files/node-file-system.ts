import * as nodeFs from 'node:fs';
import { homedir } from 'node:os';
import * as nodePath from 'node:path';
import type { Entry, EntryKind, FileStamp, FileSystem, Listing, Machine } from './file-system';

const FILE: Entry = { kind: 'file', isLink: false };
const DIRECTORY: Entry = { kind: 'directory', isLink: false };

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ERR_FS_FILE_TOO_LARGE: 'it is too large',
};

function worded(error: unknown): unknown {
  const cause = error instanceof Error && 'code' in error ? CAUSES[String(error.code)] : undefined;
  return cause === undefined ? error : new Error(cause, { cause: error });
}

function statOf(path: string): nodeFs.Stats | undefined {
  try {
    return nodeFs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function kindOf(path: string): EntryKind | null {
  const stats = statOf(path);
  if (stats === undefined) return null;
  if (stats.isFile()) return 'file';
  return stats.isDirectory() ? 'directory' : 'other';
}

function list(folder: string): Listing | null {
  let found: nodeFs.Dirent[];
  try {
    found = nodeFs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return null;
  }
  const listing = new Map<string, Entry>();
  for (const entry of found) {
    if (entry.isFile()) listing.set(entry.name, FILE);
    else if (entry.isDirectory()) listing.set(entry.name, DIRECTORY);
    else {
      const kind = kindOf(nodePath.join(folder, entry.name)) ?? 'other';
      listing.set(entry.name, { kind, isLink: entry.isSymbolicLink() });
    }
  }
  return listing;
}

function read(path: string): Uint8Array {
  try {
    return nodeFs.readFileSync(path);
  } catch (error) {
    throw worded(error);
  }
}

function realPath(path: string): string {
  try {
    return nodeFs.realpathSync.native(path);
  } catch {
    return path;
  }
}

function stamp(path: string): FileStamp | null {
  const stats = statOf(path);
  if (stats === undefined) return null;
  const { size, mtimeMs, ctimeMs, ino } = stats;
  return { id: `${size} ${mtimeMs} ${ctimeMs} ${ino}`, changedAt: Math.max(mtimeMs, ctimeMs), size };
}

/** Replaces a file in one step. A link stays a link, and the file keeps its permissions. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  const target = realPath(path);
  const temporary = `${target}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
  try {
    const existing = statOf(target);
    // Renaming needs only the folder's permission, and would replace a file marked read-only.
    if (existing && (existing.mode & 0o222) === 0) throw new Error('it is read-only');
    if (existing) nodeFs.accessSync(target, nodeFs.constants.W_OK);
    nodeFs.mkdirSync(nodePath.dirname(target), { recursive: true });
    const descriptor = nodeFs.openSync(temporary, 'wx');
    try {
      nodeFs.writeFileSync(descriptor, content);
      if (existing) {
        nodeFs.fchmodSync(descriptor, existing.mode);
        nodeFs.fsyncSync(descriptor);
      }
    } finally {
      nodeFs.closeSync(descriptor);
    }
    nodeFs.renameSync(temporary, target);
  } catch (error) {
    remove(temporary);
    throw worded(error);
  }
}

function remove(path: string): void {
  if (kindOf(path) !== null) nodeFs.rmSync(path, { force: true });
}

export const nodeFileSystem: FileSystem = {
  paths: process.platform === 'win32' ? nodePath.win32 : nodePath.posix,
  list,
  kindOf,
  read,
  realPath,
  stamp,
  write: writeAtomically,
  remove,
};

/** Windows ignores the case of these names and spells one `Path`, but a worker's `process.env` is an ordinary object. */
export function variablesOf(platform: string, env: Machine['variables']): Machine['variables'] {
  if (platform !== 'win32') return env;
  const entries = Object.entries(env).map(([name, value]) => [name.toUpperCase(), value] as const);
  const byUpperCase = Object.fromEntries(entries);
  return new Proxy(byUpperCase, { get: (_, name) => byUpperCase[String(name).toUpperCase()] });
}

export function thisMachine(): Machine {
  const { platform, env } = process;
  const variables = variablesOf(platform, env);
  return { fs: nodeFileSystem, platform, variables, home: homedir(), cwd: realPath(process.cwd()) };
}
