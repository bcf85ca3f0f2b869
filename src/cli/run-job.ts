import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { SetupError } from '../../core/config/origin';
import { filesOf } from '../../core/project/file-selection';
import { createTreeMemory } from '../../core/project/pool/shared-trees';
import type { ProjectSetup } from '../../core/project/setup';
import { type Assignment, OUT_OF_MEMORY, signalEnd } from '../../core/project/pool/protocol';
import type { CheckJob, Job, WorkerData, WorkerMessage } from './jobs';
import type * as ParserModule from './parser';
import { processTerminal, reportFailure } from './terminal';
import type * as WorkerModule from './worker';

const PARSER = join(__dirname, 'parser.js');
const WORKER = join(__dirname, 'worker.js');
const RESOURCE_LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 48 };
const PROGRESS_INTERVAL_MS = 100;
const MAX_RESTARTS = 3;

/** One line on standard error that is rewritten in place. */
class ProgressLine {
  private shownAt = Date.now();
  private isShown = false;

  show(done: number, total: number): void {
    if (Date.now() - this.shownAt < PROGRESS_INTERVAL_MS) return;
    process.stderr.write(`\rChecking ${done}/${total} files\x1b[K`);
    this.shownAt = Date.now();
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}

function isOutOfMemory({ message }: Error): boolean {
  return /memory/i.test(message);
}

/** The job's worker is blocked while others check for it, so only this thread can see one of them die. */
function startChecker(assignment: Assignment): void {
  const workerData: WorkerData = { assignment };
  let ranOutOfMemory = false;
  try {
    new Worker(WORKER, {
      workerData,
      transferList: [assignment.port],
      resourceLimits: RESOURCE_LIMITS,
    })
      .on('error', (error: Error) => (ranOutOfMemory = isOutOfMemory(error)))
      .on('exit', () => signalEnd(assignment, ranOutOfMemory));
  } catch {
    // The system has no thread to give, and the others take this one's files.
    signalEnd(assignment, false);
  }
}

async function tuneEngine(): Promise<void> {
  // Loaded only here, since an answer from the cache has no use for `node:v8`.
  (await import('../../core/project/engine-settings')).tuneEngine();
}

/** Runs the worker's code on this thread. Gives the exit code, or null when the job needs a worker after all. */
export async function runHere(job: CheckJob): Promise<number | null> {
  // The code that V8 compiled for the worker is valid only under the same flags.
  await tuneEngine();
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { recheck }: typeof WorkerModule = require(WORKER);
  return recheck(job, processTerminal);
}

/** Runs a check that has every file to parse. This thread would only wait, so it parses ahead of the worker. */
export async function runFromNothing(job: CheckJob, setup: ProjectSetup): Promise<number> {
  const { hasRoomyHeap } = await import('../../core/project/heap-gauge');
  const trees = (job.workers ?? availableParallelism()) > 1 && hasRoomyHeap() ? treeMemory() : null;
  if (trees === null) return runJob(job);
  await tuneEngine();
  const exitCode = runInWorker({ ...job, trees });
  return exitCode.finally(parseAhead(setup, trees));
}

/** Null where the system limits a process's address space too tightly. */
function treeMemory(): SharedArrayBuffer | null {
  try {
    return createTreeMemory();
  } catch {
    return null;
  }
}

/** Gives a function that stops it. */
function parseAhead(setup: ProjectSetup, trees: SharedArrayBuffer): (() => void) | null {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { startParsing }: typeof ParserModule = require(PARSER);
    return startParsing(setup, filesOf(setup).files, trees);
  } catch (error) {
    // The worker lists the files too, and says why it refuses them.
    if (error instanceof SetupError) return null;
    throw error;
  }
}

/** Runs a job in a worker and gives its exit code. */
export async function runJob(job: Job): Promise<number> {
  await tuneEngine();
  return runInWorker(job);
}

/** When a file kills the worker, the rest is checked without it. */
function runInWorker(job: Job): Promise<number> {
  const progress = job.command === 'check' && job.showsProgress ? new ProgressLine() : null;
  const workerData: WorkerData = { job };
  const worker = new Worker(WORKER, {
    workerData,
    resourceLimits: RESOURCE_LIMITS,
  });
  let current: string | null = null;
  let fault = new Error('its thread stopped');
  return new Promise((settle) => {
    worker.on('message', (message: WorkerMessage) => {
      if (message.type === 'assign') return startChecker(message.assignment);
      if (message.type === 'checking') {
        current = message.path;
        return progress?.show(message.done, message.total);
      }
      current = null;
      progress?.clear();
      if (message.type === 'exit') {
        worker.off('exit', recover);
        settle(message.code);
      } else if (job.command !== 'check' || job.verbosity > -2) processTerminal[message.type](message.text);
    });
    worker.on('error', (error: Error) => (fault = error));
    worker.on('exit', recover);

    function recover(): void {
      progress?.clear();
      if (job.command !== 'check' || current === null || Object.keys(job.abandoned).length >= MAX_RESTARTS)
        return settle(reportFailure(processTerminal, fault));
      const cause = isOutOfMemory(fault) ? OUT_OF_MEMORY : fault.message;
      settle(runJob({ ...job, abandoned: { ...job.abandoned, [current]: cause } }));
    }
  });
}
