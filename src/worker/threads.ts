import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Ledger } from '../../core/project/incremental/ledger';
import { type StartThread, threadCountFor } from '../../core/project/pool/pool';
import { type Assignment, signalEnd } from '../../core/project/pool/protocol';
import type { Project } from '../../core/project/project';
import type { WorkerData } from './messages';
import { isOutOfMemory, numberIn, threadLimits } from './thread-limits';

function startThread(assignment: Assignment): void {
  let ranOutOfMemory = false;
  try {
    new Worker(join(__dirname, 'worker.js'), {
      workerData: { assignment } satisfies WorkerData,
      transferList: [assignment.port],
      resourceLimits: threadLimits(),
    })
      .on('error', (error: Error) => (ranOutOfMemory = isOutOfMemory(error)))
      .on('exit', () => signalEnd(assignment, ranOutOfMemory));
  } catch {
    // The system has no thread to give, and the others take this one's files.
    signalEnd(assignment, false);
  }
}

/** Decides when other threads help. After a first check none does: they would start without the types that are known here. */
export class CheckingThreads {
  /** A project starts a new ledger when all its results are void, as for another version of Python. */
  readonly #checked = new WeakSet<Ledger>();

  constructor(
    readonly start: StartThread = startThread,
    private readonly requested: number | null = numberIn('TYSCOPE_WORKERS'),
  ) {}

  countFor({ ledger }: Project, fileCount: number): number {
    return this.#checked.has(ledger) ? 1 : threadCountFor(fileCount, this.requested);
  }

  hasChecked({ ledger }: Project): void {
    this.#checked.add(ledger);
  }
}
