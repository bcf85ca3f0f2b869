/** What passes between the thread that owns a project and the threads that check its files. */
import type { MessagePort } from 'node:worker_threads';
import type { FileReport } from '../../diagnostics/report';
import type { Read } from '../../semantic/reads';
import type { LedgerNews } from '../incremental/ledger';
import type { ProjectRequest } from '../setup';

/** A thread's place in `signals` holds one of these. */
export enum ThreadState {
  Running,
  Ended,
  OutOfMemory,
}

export const OUT_OF_MEMORY = 'it ran out of memory';

/** In `signals`, this counts results and ends of threads. The states of the threads follow it. */
export const EVENTS = 0;

export interface Assignment {
  readonly request: ProjectRequest;
  readonly skipsRulesThatAreOff: boolean;
  readonly comparesLazily: boolean;
  readonly files: readonly string[];
  readonly thread: number;
  readonly threadCount: number;
  readonly claims: Int32Array;
  readonly trees: SharedArrayBuffer;
  readonly signals: Int32Array;
  /** For the results. */
  readonly port: MessagePort;
}

export interface FileResult {
  readonly position: number;
  readonly report: FileReport;
  /** The reads that this thread has not sent before. They are numbered in the order of sending. */
  readonly newReads: readonly Read[];
  readonly reads: Uint32Array;
  readonly news: LedgerNews;
}

export function signal(signals: Int32Array): void {
  Atomics.add(signals, EVENTS, 1);
  Atomics.notify(signals, EVENTS);
}

/** To be called by whoever started the thread, however it ended. */
export function signalEnd({ signals, thread }: Assignment, ranOutOfMemory: boolean): void {
  Atomics.store(signals, EVENTS + 1 + thread, ranOutOfMemory ? ThreadState.OutOfMemory : ThreadState.Ended);
  signal(signals);
}
