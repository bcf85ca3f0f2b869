import { delegateTo } from './cached-listings';
import type { FileSystem } from './file-system';
import { MemoryFileSystem } from './memory-file-system';

export interface NewFile {
  readonly path: string;
  readonly text: string;
}

/** The same files and some that are not written yet, for trying out a change. */
export function withAddedFiles(fs: FileSystem, files: readonly NewFile[]): FileSystem {
  if (files.length === 0) return fs;
  const added = new MemoryFileSystem(
    Object.fromEntries(files.map(({ path, text }) => [path, text])),
    fs.paths,
  );
  return {
    ...delegateTo(fs),
    list(folder) {
      const more = added.list(folder);
      return more ? new Map([...more, ...(fs.list(folder) ?? [])]) : fs.list(folder);
    },
    kindOf: (path) => fs.kindOf(path) ?? added.kindOf(path),
    read: (path) => (fs.kindOf(path) === null ? added : fs).read(path),
  };
}
