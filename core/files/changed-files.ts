import { delegateTo } from './cached-listings';
import type { Entry, FileSystem } from './file-system';
import { MemoryFileSystem } from './memory-file-system';

/** The content that some files are to have, by path. Null means that the file is not there. */
export type FileChanges = ReadonlyMap<string, Uint8Array | null>;

/** The files as they were at another time, or would be after some edits. Nothing can be written to it. */
export function withChangedFiles(fs: FileSystem, changes: FileChanges): FileSystem {
  const { paths } = fs;
  const present = new MemoryFileSystem({}, paths);
  for (const [path, bytes] of changes) if (bytes) present.write(path, bytes);
  const refuse = (path: string): never => {
    throw new Error(`${path} is part of a trial, and cannot be changed`);
  };
  return {
    ...delegateTo(fs),
    list(folder) {
      const [real, added] = [fs.list(folder), present.list(folder)];
      if (!real && !added) return null;
      const entries = new Map<string, Entry>([...(added ?? []), ...(real ?? [])]);
      for (const name of real?.keys() ?? [])
        if (changes.get(paths.join(folder, name)) === null) entries.delete(name);
      return entries;
    },
    kindOf: (path) => (changes.has(path) ? present.kindOf(path) : (fs.kindOf(path) ?? present.kindOf(path))),
    read: (path) => (changes.has(path) ? present : fs).read(path),
    // Without a stamp a file is judged by its content.
    stamp: (path) => (changes.has(path) ? null : fs.stamp(path)),
    write: refuse,
    remove: refuse,
  };
}
