/**
 * Spare cores parse while one thread checks. The checker never waits: it takes a tree that has
 * arrived and parses any other itself, so the number of threads changes nothing but the time.
 */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { EncodedTree } from '../../../core/project/parse-ahead';
import type { Project } from '../../../core/project/project';
import type { ProjectRequest } from '../../../core/project/setup';

export interface ParserJob {
  readonly request: ProjectRequest;
  readonly files: readonly string[];
  readonly port: MessagePort;
  /** Holds 1 once no more trees are wanted. Ending a thread from outside is not safe inside native code. */
  readonly isOver: Int32Array;
}

/** Until about then, a second core is busy compiling the checker. One parser runs well ahead of it. */
const MIN_FILES_FOR_TWO_THREADS = 150;
const MAX_PARSERS = 8;
/** For fewer files, a parser would be ready only when the check is nearly done. */
const MIN_FILES_PER_PARSER = 16;
const STACK_SIZE_MB = 64;

function startParser(job: Omit<ParserJob, 'port'>): MessagePort {
  const { port1, port2: port } = new MessageChannel();
  const parser = new Worker(join(__dirname, 'parser.js'), {
    workerData: { ...job, port },
    transferList: [port],
    resourceLimits: { stackSizeMb: STACK_SIZE_MB },
  });
  // Whatever stopped it, the checker meets the same fault when it parses that file, and reports it.
  parser.on('error', () => undefined);
  return port1;
}

/** Runs `check` with the help of up to `threads - 1` parsers. */
export function withParserThreads<Result>(
  project: Project,
  threads: number | null,
  check: () => Result,
): Result {
  const unread = project.fileList.files.filter((path) => !project.hasSeen(path));
  const usual = unread.length >= MIN_FILES_FOR_TWO_THREADS && availableParallelism() > 1 ? 2 : 1;
  const count = Math.min(
    (threads ?? usual) - 1,
    MAX_PARSERS,
    Math.floor(unread.length / MIN_FILES_PER_PARSER),
  );
  const isOver = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const ports = Array.from({ length: count }, (_, share) => {
    const files = unread.filter((_, position) => position % count === share);
    return startParser({ request: project.setup.request, files, isOver });
  });
  const arrived = new Map<string, Uint8Array>();
  project.sources.parsedAhead = ({ hash }) => {
    for (const port of ports) {
      for (let next; (next = receiveMessageOnPort(port));) {
        const parsed: EncodedTree = next.message;
        arrived.set(parsed.hash, parsed.tree);
      }
    }
    return arrived.get(hash) ?? null;
  };
  try {
    return check();
  } finally {
    Atomics.store(isOver, 0, 1);
    project.sources.parsedAhead = null;
    for (const port of ports) port.close();
  }
}
