import type { PlatformPath } from 'node:path';

/** What a path leads to once links are followed. `other` is a dead link, a socket or a device. */
export type EntryKind = 'file' | 'directory' | 'other';

export interface Entry {
  readonly kind: EntryKind;
  readonly isLink: boolean;
}

/** A folder's entries by name, in their letter case on disk. */
export type Listing = ReadonlyMap<string, Entry>;

export interface FileStamp {
  /** Differs after any write, even one that keeps the size and the modification time. */
  readonly id: string;
  /** When the file last changed, in milliseconds since 1970. */
  readonly changedAt: number;
  readonly size: number;
}

/** The core's only way to a project's files. Paths are absolute. */
export interface FileSystem {
  /** The path syntax of this file system. */
  readonly paths: PlatformPath;
  /** Null when the path is not a folder that can be read. */
  list(folder: string): Listing | null;
  /** Null when nothing is there. */
  kindOf(path: string): EntryKind | null;
  /** Throws an error whose message is the cause. */
  read(path: string): Uint8Array;
  /** The path with every link resolved, or as it is when that fails. */
  realPath(path: string): string;
  stamp(path: string): FileStamp | null;
  /** Creates missing folders. A reader sees the old content or the new, never a part. */
  write(path: string, content: Uint8Array | string): void;
  remove(path: string): void;
}

/** Everything outside a project that decides how it is checked. */
export interface Machine {
  readonly fs: FileSystem;
  /** As in `process.platform`. */
  readonly platform: string;
  readonly variables: Readonly<Record<string, string | undefined>>;
  readonly home: string;
  readonly cwd: string;
}

/** A file as UTF-8 text without its byte order mark, or null when it cannot be read. */
export function readText(fs: FileSystem, path: string): string | null {
  if (fs.kindOf(path) !== 'file') return null;
  try {
    return new TextDecoder().decode(fs.read(path));
  } catch {
    return null;
  }
}

/** The sorted names of a folder's entries of one kind. */
export function namesIn(fs: FileSystem, folder: string, kind: EntryKind): string[] {
  const entries = [...(fs.list(folder) ?? [])];
  return entries.flatMap(([name, entry]) => (entry.kind === kind ? [name] : [])).sort();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
