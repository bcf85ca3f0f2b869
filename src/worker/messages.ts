import type { Assignment } from '../../core/project/pool/protocol';
import type { Input, WorkerEvent, WorkerRequestName } from '../contract';
import type { Reply } from '../contract/request';

export interface FileVersion {
  readonly path: string;
  readonly hash: string;
}

/** A file whose check has killed a thread. */
export interface FatalFile extends FileVersion {
  readonly cause: string;
}

/** The variable in which the checker's process is given those, as JSON. */
export const FATAL_FILES = 'TYSCOPE_FATAL_FILES';

/** What the thread that stays is started with, or one that helps with a first check. */
export type WorkerData =
  | { readonly folder: string; readonly fatalFiles: readonly FatalFile[] }
  | { readonly assignment: Assignment };

export interface ToWorker<Name extends WorkerRequestName> {
  readonly id: number;
  readonly name: Name;
  readonly input: Input<Name>;
}

export type FromWorker =
  | WorkerEvent
  | { readonly type: 'reply'; readonly id: number; readonly reply: Reply }
  /** The thread is gone, and its process waits to be ended. `file` is the one that it was checking. */
  | { readonly type: 'died'; readonly cause: string; readonly file: FileVersion | null };

export type FromThread = FromWorker | { readonly type: 'checking'; readonly file: FileVersion | null };
