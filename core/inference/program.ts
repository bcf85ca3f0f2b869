import type { SourceFile } from '../semantic/model';
import type { PythonVersion } from '../syntax/python-version';
import { FIRST_FREE_ID } from '../types/constants';
import type { TypeDb } from '../types/db';
import type { Facts } from '../types/facts';
import { QueryEngine } from '../types/query';
import { factsOf } from './facts';
import type { ProgramHost } from './host';
import type { SourceFiles } from './source-files';

/** One generation of inferred types. A change to any file starts a new one over the same `files`. */
export class Program implements TypeDb {
  readonly engine = new QueryEngine();
  readonly facts: Facts = factsOf(this);
  readonly pythonVersion: PythonVersion;
  private nextId = FIRST_FREE_ID;

  constructor(
    readonly host: ProgramHost,
    private readonly files: SourceFiles,
  ) {
    this.pythonVersion = host.pythonVersion;
  }

  freshId(): number {
    return this.nextId++;
  }

  /** Null when the file cannot be read. */
  file(path: string): SourceFile | null {
    return this.files.get(path);
  }
}
