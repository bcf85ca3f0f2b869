/**
 * Checks a project's files on several threads. Each has a checker of its own, and they share only the encoded
 * trees. Neither a report nor its reads depend on what else a checker has seen, so the project ends up as if it
 * had checked the files itself.
 */
import { availableParallelism, totalmem } from 'node:os';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Read } from '../../semantic/reads';
import { panicReport } from '../check-file';
import type { Project } from '../project';
import { claimantOf, createClaims } from './file-queue';
import { type Assignment, EVENTS, type FileResult, OUT_OF_MEMORY, ThreadState } from './protocol';
import { createTreeMemory, SharedTrees } from './shared-trees';

/** Starts a thread that runs `checkAssigned`. Another thread, which is not blocked, must call `signalEnd` for it. */
export type StartThread = (assignment: Assignment) => void;

export interface Hardware {
  readonly cores: number;
  readonly memoryBytes: number;
}

/** Each thread has to warm up, and to infer for itself what its files import. That pays only with this many files. */
const FILES_PER_THREAD = 40;
const FILES_PER_REQUESTED_THREAD = 8;
const MEMORY_PER_THREAD = 1536 * 1024 * 1024;
const MAX_THREADS = 8;

function thisHardware(): Hardware {
  // A container's limit is 0 or undefined when there is none.
  return {
    cores: availableParallelism(),
    memoryBytes: Math.min(totalmem(), process.constrainedMemory() || Infinity),
  };
}

/** How many threads should check so many files. `requested` is the most that the user allows. */
export function threadCountFor(fileCount: number, requested: number | null, hardware?: Hardware): number {
  if (requested !== null)
    return Math.max(1, Math.min(requested, Math.floor(fileCount / FILES_PER_REQUESTED_THREAD)));
  if (fileCount < 2 * FILES_PER_THREAD) return 1;
  const { cores, memoryBytes } = hardware ?? thisHardware();
  // V8's compiler and collector keep one core busy, so a second checker on two cores gains nothing.
  const limits = [cores - 1, MAX_THREADS, fileCount / FILES_PER_THREAD, memoryBytes / MEMORY_PER_THREAD];
  return Math.max(1, Math.floor(Math.min(...limits)));
}

/**
 * Blocks until the threads have ended. A thread that dies costs only the file that it was checking, which gets
 * a `panic`. When all die, the files that are left stay unchecked, and `report` checks them as usual.
 */
export function checkOnThreads(
  project: Project,
  files: readonly string[],
  threadCount: number,
  start: StartThread,
  onChecked: (done: number) => void,
): void {
  const claims = createClaims(files.length);
  const trees = createTreeMemory(files.length);
  const signals = new Int32Array(new SharedArrayBuffer((1 + threadCount) * Int32Array.BYTES_PER_ELEMENT));
  const stateOf = (thread: number): ThreadState => Atomics.load(signals, EVENTS + 1 + thread);
  const { setup, skipsRulesThatAreOff } = project;
  const common = { request: setup.request, skipsRulesThatAreOff, files, threadCount, claims, trees, signals };
  const threads = Array.from({ length: threadCount }, (_, thread) => {
    const { port1, port2 } = new MessageChannel();
    start({ ...common, thread, port: port2 });
    return { port: port1, reads: new Array<Read>() };
  });

  const done = new Set<number>();
  for (let isOver = false; !isOver;) {
    // Both are read before the ports are emptied, so that nothing which is sent meanwhile is missed.
    const events = Atomics.load(signals, EVENTS);
    isOver = threads.every((_, thread) => stateOf(thread) !== ThreadState.Running);
    for (const { port, reads } of threads) {
      for (let next; (next = receiveMessageOnPort(port));) {
        const { position, report, newReads, reads: numbers, news }: FileResult = next.message;
        for (const read of newReads) reads.push(read);
        project.ledger.merge(news);
        project.adopt(files[position], { report, reads: Array.from(numbers, (number) => reads[number]) });
        onChecked(done.add(position).size);
      }
    }
    isOver ||= done.size === files.length;
    if (!isOver) Atomics.wait(signals, EVENTS, events);
  }

  for (const { port } of threads) port.close();
  project.sources.adopt(new SharedTrees(trees).all());
  for (const [position, path] of files.entries()) {
    const thread = done.has(position) ? null : claimantOf(claims, position);
    if (thread === null) continue;
    const cause = stateOf(thread) === ThreadState.OutOfMemory ? OUT_OF_MEMORY : 'its thread stopped';
    project.adopt(path, { report: panicReport(cause), reads: null });
  }
}
