import { parentPort, workerData } from 'node:worker_threads';
import { thisMachine } from '../../core/files/node-file-system';
import { checkAssigned } from '../../core/project/pool/checking-thread';
import type { Assignment } from '../../core/project/pool/protocol';
import { runCheck } from './check/run';
import type { Job, WorkerData, WorkerMessage } from './jobs';
import { reportFailure, type Terminal } from './terminal';
import { runConfig } from './inspect/config';
import { runDoctor } from './inspect/doctor';
import { runExplain } from './inspect/explain';
import { runGraph } from './inspect/graph';
import { runWhy } from './inspect/why';

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

const terminal: Terminal = {
  out: (text) => send({ type: 'out', text }),
  note: (text) => send({ type: 'note', text }),
};

function startThread(assignment: Assignment): void {
  parentPort?.postMessage({ type: 'assign', assignment } satisfies WorkerMessage, [assignment.port]);
}

/** Null while the job goes on. */
function run(job: Job): number | null {
  try {
    const machine = thisMachine();
    switch (job.command) {
      case 'check':
        return runCheck(machine, job, terminal, startThread, (path, done, total) =>
          send({ type: 'checking', path, done, total }),
        );
      case 'config':
        return runConfig(machine, job, terminal);
      case 'explain':
        return runExplain(machine, job, terminal);
      case 'why':
        return runWhy(machine, job, terminal);
      case 'doctor':
        return runDoctor(machine, job, terminal);
      case 'graph':
        return runGraph(machine, job, terminal);
    }
  } catch (error) {
    return reportFailure(terminal, error);
  }
}

const data: WorkerData = workerData;
if ('assignment' in data) checkAssigned(thisMachine(), data.assignment);
else {
  const code = run(data.job);
  if (code !== null) send({ type: 'exit', code });
}
