/**
 * The entry of the checker's process. A process of its own can crash or run out of memory without
 * taking the app along; the thread inside it gives inference the deep stack that it needs.
 */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { tuneEngine } from '../../core/project/engine-settings';
import { OUT_OF_MEMORY } from '../../core/project/pool/protocol';
import type { WorkerData, FileVersion, FromThread, FromWorker } from './messages';
import { isOutOfMemory, threadLimits } from './thread-limits';

function send(message: FromWorker): void {
  process.parentPort.postMessage(message);
}

tuneEngine();
const thread = new Worker(join(__dirname, 'worker.js'), {
  workerData: null satisfies WorkerData,
  resourceLimits: threadLimits(),
});
let file: FileVersion | null = null;

process.parentPort.on('message', ({ data }) => thread.postMessage(data));
thread.on('message', (message: FromThread) => {
  if (message.type === 'checking') file = message.file;
  else send(message);
});
thread.on('error', (error: Error) => {
  console.error(error);
  send({ type: 'died', cause: isOutOfMemory(error) ? OUT_OF_MEMORY : error.message, file });
});
thread.on('exit', (code) => send({ type: 'died', cause: `it exited with code ${code}`, file }));
