import { FileIndex } from './file-index';
import type { SemanticIndex, SourceFile } from './model';

/** The file is indexed when something first asks for its index. */
export function createSourceFile(fields: Omit<SourceFile, 'index'>): SourceFile {
  return new LazilyIndexedFile(fields);
}

class LazilyIndexedFile implements SourceFile {
  readonly path: string;
  readonly moduleName: string;
  readonly isStub: boolean;
  readonly isPackage: boolean;
  readonly isStandardLibrary: boolean;
  readonly parsed: SourceFile['parsed'];
  readonly watcher: SourceFile['watcher'];
  private built: SemanticIndex | null = null;

  constructor(fields: Omit<SourceFile, 'index'>) {
    this.path = fields.path;
    this.moduleName = fields.moduleName;
    this.isStub = fields.isStub;
    this.isPackage = fields.isPackage;
    this.isStandardLibrary = fields.isStandardLibrary;
    this.parsed = fields.parsed;
    this.watcher = fields.watcher;
  }

  get index(): SemanticIndex {
    return (this.built ??= new FileIndex(this));
  }
}
