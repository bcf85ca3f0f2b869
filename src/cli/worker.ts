import { parentPort, workerData } from 'node:worker_threads';
import { thisMachine } from '../../core/files/node-file-system';
import { runCheck } from './check/run';
import type { Job, WorkerMessage } from './jobs';
import { reportFailure, type Terminal } from './terminal';

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

const terminal: Terminal = {
  out: (text) => send({ type: 'out', text }),
  note: (text) => send({ type: 'note', text }),
};

/** Null while the job goes on. */
function run(job: Job): number | null {
  try {
    return runCheck(thisMachine(), job, terminal, (path, done, total) =>
      send({ type: 'checking', path, done, total }),
    );
  } catch (error) {
    return reportFailure(terminal, error);
  }
}

const code = run(workerData);
if (code !== null) send({ type: 'exit', code });
