import type { Input, WorkerEvent, WorkerRequestName } from '../contract';
import type { Reply } from '../contract/request';

export interface ToWorker<Name extends WorkerRequestName> {
  readonly id: number;
  readonly name: Name;
  readonly input: Input<Name>;
}

export type FromWorker =
  | WorkerEvent
  | { readonly type: 'reply'; readonly id: number; readonly reply: Reply }
  /** The thread is gone, and its process waits to be ended. */
  | { readonly type: 'died'; readonly cause: string };
