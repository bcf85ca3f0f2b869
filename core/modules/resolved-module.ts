/** What the checker needs to know about imports. */

export type ModuleOrigin = 'first-party' | 'stdlib' | 'third-party';

export interface ResolvedModule {
  readonly name: string;
  /** The `.py` or `.pyi` file, or null for a namespace package. */
  readonly path: string | null;
  readonly isPackage: boolean;
  readonly origin: ModuleOrigin;
}

export interface ImportResolver {
  /** Resolves an absolute dotted name. The importer enables the ancestor-folder fallback. */
  resolve(name: string, importer: string | null): ResolvedModule | null;
  /** The module that a file is, or null when no search path leads to it. */
  moduleOf(path: string): ResolvedModule | null;
  /** The absolute name behind `from ..name import x` in `importer`, or null if it has none. */
  absoluteName(importer: string, level: number, name: string | null): string | null;
}
