/** The main thread parses for the checker: first what that waits for, and meanwhile what it will probably need. */
import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { thisMachine } from '../../../core/files/node-file-system';
import { ParseAhead } from '../../../core/project/parse-ahead';
import { Source } from '../../../core/project/source';
import type { CheckJob } from '../jobs';
import type { ParserLink, ParserRequest } from './parser-client';

/** Fewer are parsed before the parser has warmed up. */
const MIN_FILES = 16;
/** Until about then, a second core is busy compiling the checker. */
const MIN_FILES_ON_TWO_CORES = 150;

/** Returns the worker's end of the link, or null when the job is to use one thread. It ends when that is closed. */
export function startParser({ workers, abandoned }: CheckJob): ParserLink | null {
  const cores = availableParallelism();
  // A file that has killed a worker must not get the chance to kill this thread.
  if ((workers ?? cores) < 2 || Object.keys(abandoned).length > 0) return null;
  const { port1: port, port2 } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const ahead = new ParseAhead(thisMachine(), (parsed) => {
    port.postMessage(parsed, parsed.tree ? [parsed.tree.buffer] : []);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  });

  // One file at each turn of the event loop, so that requests and the worker's other messages get through.
  let nextStep: NodeJS.Immediate | undefined;
  const step = (): void => {
    nextStep = ahead.step() ? setImmediate(step) : undefined;
  };
  port.on('message', (request: ParserRequest) => {
    if ('plan' in request) ahead.plan(request.plan);
    else ahead.demand(new Source(request.demand.path, request.demand.bytes), request.demand.skims);
    nextStep ??= setImmediate(step);
  });
  port.on('close', () => clearImmediate(nextStep));
  return {
    port: port2,
    sent,
    minFiles: workers === null && cores === 2 ? MIN_FILES_ON_TWO_CORES : MIN_FILES,
  };
}
