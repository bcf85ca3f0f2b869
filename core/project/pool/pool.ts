/**
 * Checks a project's files on several threads. Each has a checker of its own, and they share only the encoded
 * trees. Neither a report nor its reads depend on what else a checker has seen, so the project ends up as if it
 * had checked the files itself.
 */
import { availableParallelism, totalmem } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Read } from '../../semantic/reads';
import { panicReport } from '../check-file';
import type { Project } from '../project';
import { claimantOf, createClaims, withdrawClaims } from './file-queue';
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
 * One run of threads over a list of files. A thread that dies costs only the file that it was checking, which gets
 * a `panic`. When all die, the files that are left stay unchecked, and `report` checks them as usual.
 * The project must not be refreshed until the run is over or stopped.
 */
export class Pool {
  isOver = false;
  /** Why the thread died, for each file that cost one. */
  readonly fatalFiles = new Map<string, string>();
  private readonly claims: Int32Array;
  private readonly signals: Int32Array;
  private readonly threads: readonly { port: MessagePort; reads: Read[] }[];
  private readonly done = new Set<number>();
  private eventsSeen = 0;

  constructor(
    private readonly project: Project,
    private readonly files: readonly string[],
    threadCount: number,
    start: StartThread,
  ) {
    this.claims = createClaims(files.length);
    const trees = (project.sources.shared ??= new SharedTrees(createTreeMemory())).memory;
    this.signals = new Int32Array(new SharedArrayBuffer((1 + threadCount) * Int32Array.BYTES_PER_ELEMENT));
    const { claims, signals } = this;
    const { setup, skipsRulesThatAreOff, comparesLazily } = project;
    const common = {
      request: setup.request,
      skipsRulesThatAreOff,
      comparesLazily,
      files,
      threadCount,
      claims,
      trees,
      signals,
    };
    this.threads = Array.from({ length: threadCount }, (_, thread) => {
      const { port1, port2 } = new MessageChannel();
      start({ ...common, thread, port: port2 });
      return { port: port1, reads: [] };
    });
  }

  /** Gives the project the results that have arrived, and says of which files they are. It does not wait. */
  collect(): string[] {
    if (this.isOver) return [];
    const { project, files, threads, done } = this;
    // Both are read before the ports are emptied, so that nothing which is sent meanwhile is missed.
    this.eventsSeen = Atomics.load(this.signals, EVENTS);
    const haveEnded = threads.every((_, thread) => this.stateOf(thread) !== ThreadState.Running);
    const arrived: string[] = [];
    for (const { port, reads } of threads) {
      for (let next; (next = receiveMessageOnPort(port));) {
        const { position, report, newReads, reads: numbers, news }: FileResult = next.message;
        for (const read of newReads) reads.push(read);
        project.ledger.merge(news);
        project.adopt(files[position], { report, reads: Array.from(numbers, (number) => reads[number]) });
        done.add(position);
        arrived.push(files[position]);
      }
    }
    if (!haveEnded && done.size < files.length) return arrived;

    for (const [position, path] of files.entries()) {
      const thread = done.has(position) ? null : claimantOf(this.claims, position);
      if (thread === null) continue;
      const cause = this.stateOf(thread) === ThreadState.OutOfMemory ? OUT_OF_MEMORY : 'its thread stopped';
      project.adopt(path, { report: panicReport(cause), reads: null });
      this.fatalFiles.set(path, cause);
      arrived.push(path);
    }
    this.stop();
    return arrived;
  }

  /** Blocks until there may be more to collect. */
  wait(): void {
    if (!this.isOver) Atomics.wait(this.signals, EVENTS, this.eventsSeen);
  }

  /** Takes no more results. Each thread ends after the file that it is at, since ending it inside the parser is not safe. */
  stop(): void {
    if (this.isOver) return;
    this.isOver = true;
    withdrawClaims(this.claims);
    for (const { port } of this.threads) port.close();
    this.project.sources.stopSharing();
  }

  private stateOf(thread: number): ThreadState {
    return Atomics.load(this.signals, EVENTS + 1 + thread);
  }
}

/** Runs a pool, and blocks until it is over. */
export function checkOnThreads(
  project: Project,
  files: readonly string[],
  threadCount: number,
  start: StartThread,
  onChecked: (done: number) => void,
): void {
  const pool = new Pool(project, files, threadCount, start);
  for (let done = 0; !pool.isOver; pool.wait())
    for (let count = pool.collect().length; count > 0; count--) onChecked(++done);
}
