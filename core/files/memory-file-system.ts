import { type PlatformPath, posix, win32 } from 'node:path';
import type { Entry, EntryKind, FileStamp, FileSystem, Listing, Machine } from './file-system';
import { isInside } from './paths';

const MAX_LINKS = 40;

/** Files held in memory, in the path syntax of any platform. */
export class MemoryFileSystem implements FileSystem {
  private readonly files = new Map<string, { bytes: Uint8Array; revision: number }>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly links = new Map<string, string>();
  private revision = 0;

  /** A path that ends in a separator makes an empty folder. */
  constructor(
    files: Readonly<Record<string, string | Uint8Array>> = {},
    readonly paths: PlatformPath = posix,
  ) {
    for (const [path, content] of Object.entries(files)) {
      if (/[\\/]$/.test(path)) this.makeFolder(paths.resolve(path));
      else this.write(paths.resolve(path), content);
    }
  }

  link(path: string, target: string): void {
    this.addToParent(path);
    this.links.set(path, this.paths.resolve(this.paths.dirname(path), target));
  }

  list(folder: string): Listing | null {
    const real = this.realPath(folder);
    const names = this.folders.get(real);
    if (names === undefined) return null;
    const entryOf = (path: string): Entry => ({
      kind: this.kindOf(path) ?? 'other',
      isLink: this.links.has(path),
    });
    return new Map([...names].map((name) => [name, entryOf(this.paths.join(real, name))]));
  }

  kindOf(path: string): EntryKind | null {
    const real = this.realPath(path);
    if (this.files.has(real)) return 'file';
    return this.folders.has(real) ? 'directory' : null;
  }

  read(path: string): Uint8Array {
    const file = this.files.get(this.realPath(path));
    if (file === undefined) throw new Error('it does not exist');
    return file.bytes;
  }

  realPath(path: string, linksLeft = MAX_LINKS): string {
    const parent = this.paths.dirname(path);
    if (parent === path || this.links.size === 0) return path;
    const own = this.paths.join(this.realPath(parent, linksLeft), this.paths.basename(path));
    const target = this.links.get(own);
    return target === undefined || linksLeft === 0 ? own : this.realPath(target, linksLeft - 1);
  }

  stamp(path: string): FileStamp | null {
    const file = this.files.get(this.realPath(path));
    return file ? { id: String(file.revision), changedAt: 0, size: file.bytes.length } : null;
  }

  write(path: string, content: Uint8Array | string): void {
    const real = this.realPath(path);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    this.addToParent(real);
    this.files.set(real, { bytes, revision: ++this.revision });
  }

  remove(path: string): void {
    for (const table of [this.files, this.folders, this.links]) {
      for (const known of [...table.keys()]) if (isInside(this.paths, path, known)) table.delete(known);
    }
    this.folders.get(this.paths.dirname(path))?.delete(this.paths.basename(path));
  }

  private makeFolder(path: string): void {
    if (this.folders.has(path)) return;
    this.folders.set(path, new Set());
    this.addToParent(path);
  }

  private addToParent(path: string): void {
    const parent = this.paths.dirname(path);
    if (parent === path) return;
    this.makeFolder(parent);
    this.folders.get(parent)?.add(this.paths.basename(path));
  }
}

export interface MemoryMachine extends Machine {
  readonly fs: MemoryFileSystem;
}

/** A machine whose working folder is `/project` (`C:\project` on Windows), which relative names start from. */
export function memoryMachine(
  files: Readonly<Record<string, string | Uint8Array>>,
  { platform = 'linux', variables = {} }: Partial<Pick<Machine, 'platform' | 'variables'>> = {},
): MemoryMachine {
  const paths = platform === 'win32' ? win32 : posix;
  const top = platform === 'win32' ? 'C:\\' : '/';
  const cwd = `${top}project`;
  const absolute = Object.entries({ './': '', ...files }).map(([name, content]) => [
    paths.resolve(cwd, name) + (name.endsWith('/') ? '/' : ''),
    content,
  ]);
  const fs = new MemoryFileSystem(Object.fromEntries(absolute), paths);
  return { fs, platform, variables, home: `${top}home`, cwd };
}
