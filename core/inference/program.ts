import type { SourceFile } from '../semantic/model';
import type { PythonVersion } from '../syntax/python-version';
import type { TypeDb } from '../types/db';
import type { Facts } from '../types/facts';
import { IdKind, IdSource } from '../types/id-map';
import { QueryEngine } from '../types/query';
import { factsOf } from './facts';
import type { ProgramHost } from './host';
import type { Libraries } from './libraries';
import { isPrivateScope } from './private-scopes';
import type { SourceFiles } from './source-files';

/** Inferred types. After an edit, those that read the edited file are outdated, and the rest stay. */
export class Program implements TypeDb {
  readonly engine: QueryEngine;
  readonly facts: Facts = factsOf(this);
  readonly pythonVersion: PythonVersion;
  private readonly ids = new IdSource();

  constructor(
    readonly host: ProgramHost,
    private readonly files: SourceFiles,
    readonly libraries: Libraries,
  ) {
    this.engine = new QueryEngine(host.reads, (scope) => isPrivateScope(this, scope));
    this.pythonVersion = host.pythonVersion;
  }

  get spellsOutFloat(): boolean {
    return this.host.spellsOutFloat;
  }

  get isStricterThanTy(): boolean {
    return this.host.isStricterThanTy;
  }

  freshId(kind = IdKind.Type): number {
    return this.ids.fresh(kind);
  }

  /** Null when the file cannot be read. */
  file(path: string): SourceFile | null {
    return this.files.get(path);
  }
}
