import { isMainThread, parentPort, workerData } from 'node:worker_threads';
import { thisMachine } from '../../core/files/node-file-system';
import { runBriefly } from '../../core/project/engine-settings';
import { checkAssigned } from '../../core/project/pool/checking-thread';
import type { Assignment } from '../../core/project/pool/protocol';
import { recheckFewFiles } from './check/recheck';
import { checkOnce, type OnProgress, runCheck } from './check/run';
import { checkSince } from './check/since';
import type { CheckJob, Job, WorkerData, WorkerMessage } from './jobs';
import { reportFailure, type Terminal } from './terminal';
import { runConfig } from './inspect/config';
import { runDoctor } from './inspect/doctor';
import { runExplain } from './inspect/explain';
import { runGraph } from './inspect/graph';
import { runImport } from './inspect/import-settings';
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

const onProgress: OnProgress = (path, done, total) => send({ type: 'checking', path, done, total });

/** Null while the job goes on. */
async function run(job: Job): Promise<number | null> {
  try {
    const machine = thisMachine();
    switch (job.command) {
      case 'check':
        return job.since === undefined
          ? runCheck(machine, job, terminal, startThread, onProgress)
          : await checkSince(machine, job, job.since, terminal, () =>
              checkOnce(machine, job, terminal, startThread, onProgress),
            );
      case 'import':
        return runImport(machine, job, terminal);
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

function start(data: WorkerData): void {
  if ('assignment' in data) checkAssigned(thisMachine(), data.assignment);
  else void run(data.job).then((code) => code !== null && send({ type: 'exit', code }));
}

/** For the main thread, which loads this bundle after a small edit. */
export function recheck(job: CheckJob, output: Terminal): number | null {
  return runBriefly(() => recheckFewFiles(thisMachine(), job, output));
}

if (!isMainThread) start(workerData);
