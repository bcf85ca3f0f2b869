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

/** The first message to a checker, which may have been started long before. */
export interface Opening {
  readonly folder: string;
  readonly fatalFiles: readonly FatalFile[];
}

/** What a thread that helps with a first check is started with. Null for the one that stays. */
export type WorkerData = { readonly assignment: Assignment } | null;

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
