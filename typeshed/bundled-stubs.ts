/** The standard-library stubs that ship with Tyscope: one file, from which each module is read on demand. */
import { existsSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import type { ParsedModule } from '../core/syntax/parsed-module';
import { decodeModule } from '../core/syntax/serialize';

/** A pack is the length of its index (4 bytes), the index as JSON, then each file's text and tree. */
export interface PackIndex {
  readonly id: string;
  readonly files: Record<string, readonly [offset: number, textBytes: number, treeBytes: number]>;
}

export const PACK_PATH = join('stubs', 'stdlib.pack');
export const INDEX_LENGTH_BYTES = 4;

/** Paths are relative to typeshed's `stdlib` folder and use `/`: `os/path.pyi`, `VERSIONS`. */
export class BundledStubs {
  /** Changes whenever a stub or its tree does. */
  readonly id: string;
  private readonly files: PackIndex['files'];
  private readonly descriptor: number;
  private readonly dataStart: number;
  private readonly modules = new Map<string, ParsedModule>();

  constructor(packFile: string) {
    this.descriptor = openSync(packFile, 'r');
    const indexBytes = this.read(0, INDEX_LENGTH_BYTES).readUInt32LE();
    const index: PackIndex = JSON.parse(this.read(INDEX_LENGTH_BYTES, indexBytes).toString());
    this.id = index.id;
    this.files = index.files;
    this.dataStart = INDEX_LENGTH_BYTES + indexBytes;
  }

  paths(): string[] {
    return Object.keys(this.files);
  }

  has(path: string): boolean {
    return Object.hasOwn(this.files, path);
  }

  text(path: string): string | null {
    if (!this.has(path)) return null;
    const [offset, textBytes] = this.files[path];
    return this.read(this.dataStart + offset, textBytes).toString();
  }

  /** Gives the same object each time. */
  parse(path: string): ParsedModule | null {
    let module = this.modules.get(path);
    if (module === undefined) {
      if (!this.has(path) || !path.endsWith('.pyi')) return null;
      const [offset, textBytes, treeBytes] = this.files[path];
      module = decodeModule(this.read(this.dataStart + offset + textBytes, treeBytes));
      this.modules.set(path, module);
    }
    return module;
  }

  private read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(this.descriptor, bytes, 0, length, position) !== length) {
      throw new Error('The bundled stubs are damaged. Build or install Tyscope again.');
    }
    return bytes;
  }
}

let shared: BundledStubs | undefined;

/** This code runs from a bundle one or two folders below `out`, or in tests from its source folder. */
const OUT_FOLDERS = ['..', '../..', '../out'];

export function builtFile(path: string): string {
  const file = OUT_FOLDERS.map((out) => join(__dirname, out, path)).find(existsSync);
  if (file === undefined) throw new Error('The bundled stubs are missing. Run `npm run build`.');
  return file;
}

export function bundledStubs(): BundledStubs {
  return (shared ??= new BundledStubs(builtFile(PACK_PATH)));
}
