/**
 * The entry of the checker's process. A process of its own can crash or run out of memory without
 * taking the app along; the thread inside it gives inference the deep stack that it needs.
 */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { FromWorker } from './messages';
import { tuneEngine } from '../../core/project/engine-settings';

const STACK_SIZE_MB = 256;
const HEAP_SIZE_MB = 3584;

tuneEngine();
const thread = new Worker(join(__dirname, 'worker.js'), {
  workerData: process.argv.at(-1),
  resourceLimits: {
    stackSizeMb: STACK_SIZE_MB,
    maxOldGenerationSizeMb: HEAP_SIZE_MB,
    maxYoungGenerationSizeMb: 192,
  },
});

function send(message: FromWorker): void {
  process.parentPort.postMessage(message);
}

process.parentPort.on('message', ({ data }) => thread.postMessage(data));
thread.on('message', send);
thread.on('error', (error: NodeJS.ErrnoException) => {
  console.error(error);
  send({
    type: 'died',
    cause: error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message,
  });
});
thread.on('exit', (code) => send({ type: 'died', cause: `it exited with code ${code}` }));
