/** The bundled stubs as a folder, and typeshed's record of which versions have each module. */
import { bundledStubs } from '../../typeshed/bundled-stubs';
import { versionIn } from '../environment/python-environment';
import { delegateTo } from '../files/cached-listings';
import { type Entry, type FileSystem, type Listing, readText } from '../files/file-system';
import { childOf } from '../files/paths';
import type { PythonVersion } from '../syntax/python-version';

/** The folder that the bundled stubs appear in. It is on no disk. */
export const BUNDLED_ROOT = '<stdlib>';

/** The name of a bundled file within the pack, or null for any other path. */
export function bundledName(path: string): string | null {
  return path.startsWith(BUNDLED_ROOT) ? path.slice(BUNDLED_ROOT.length + 1).replaceAll('\\', '/') : null;
}

let folders: Map<string, Map<string, Entry>> | undefined;

function bundledListing(name: string): Listing | null {
  if (folders === undefined) {
    folders = new Map();
    for (const path of bundledStubs().paths()) {
      const names = path.split('/');
      for (const [depth, entry] of names.entries()) {
        const folder = names.slice(0, depth).join('/');
        const kind = depth === names.length - 1 ? 'file' : 'directory';
        folders.set(
          folder,
          (folders.get(folder) ?? new Map<string, Entry>()).set(entry, { kind, isLink: false }),
        );
      }
    }
  }
  return folders.get(name) ?? null;
}

/** The same files, and the bundled stubs under `BUNDLED_ROOT`. */
export function withBundledStubs(fs: FileSystem): FileSystem {
  return {
    ...delegateTo(fs),
    list(folder) {
      const name = bundledName(folder);
      return name === null ? fs.list(folder) : bundledListing(name);
    },
    kindOf(path) {
      const name = bundledName(path);
      if (name === null) return fs.kindOf(path);
      return bundledStubs().has(name) ? 'file' : bundledListing(name) && 'directory';
    },
    read(path) {
      const text = bundledStubs().text(bundledName(path) ?? '');
      return text === null ? fs.read(path) : Buffer.from(text);
    },
  };
}

export interface VersionRange {
  readonly first: PythonVersion;
  /** Null while the module still exists. */
  readonly last: PythonVersion | null;
}

export class StandardVersions {
  private readonly ranges = new Map<string, VersionRange>();

  constructor(fs: FileSystem, folder: string) {
    const text = readText(fs, childOf(fs.paths, folder, 'VERSIONS')) ?? '';
    for (const [, name, first, last] of text.matchAll(/^([\w.]+): *([\d.]+) *- *([\d.]*)/gm))
      this.ranges.set(name, { first: versionIn(first) ?? 0, last: versionIn(last) });
  }

  /** A submodule that is not listed lives as long as its package. */
  rangeOf(module: string): VersionRange | null {
    const dot = module.lastIndexOf('.');
    return this.ranges.get(module) ?? (dot < 0 ? null : this.rangeOf(module.slice(0, dot)));
  }

  has(module: string, version: PythonVersion): boolean {
    const range = this.rangeOf(module);
    return range !== null && range.first <= version && version <= (range.last ?? Infinity);
  }
}
