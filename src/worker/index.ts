/** The checker's thread: it keeps one project checked, and answers requests between files. The threads that help it start here too. */
import { parentPort, workerData } from 'node:worker_threads';
import { thisMachine } from '../../core/files/node-file-system';
import { checkAssigned } from '../../core/project/pool/checking-thread';
import type { Input, WorkerRequestName } from '../contract';
import { replyWith } from '../contract/request';
import { FatalFiles } from './fatal-files';
import { diagnosticsHandlers } from './handlers/diagnostics';
import { importsHandlers } from './handlers/imports';
import { projectHandlers } from './handlers/project';
import { rulesHandlers } from './handlers/rules';
import { triageHandlers } from './handlers/triage';
import type { FromThread, Opening, ToWorker, WorkerData } from './messages';
import { Session } from './session';
import { CheckingThreads } from './threads';

const HANDLERS: { [Name in WorkerRequestName]: (session: Session, input: Input<Name>) => unknown } = {
  ...projectHandlers,
  ...diagnosticsHandlers,
  ...rulesHandlers,
  ...importsHandlers,
  ...triageHandlers,
};

function send(message: FromThread): void {
  parentPort?.postMessage(message);
}

function serve(session: Session): void {
  async function answer<Name extends WorkerRequestName>({ id, name, input }: ToWorker<Name>): Promise<void> {
    send({ type: 'reply', id, reply: await replyWith(() => HANDLERS[name](session, input)) });
  }
  parentPort?.on('message', answer);
}

function open({ folder, fatalFiles }: Opening): void {
  const fatal = new FatalFiles(fatalFiles, (file) => send({ type: 'checking', file }));
  serve(new Session(folder, send, new CheckingThreads(), fatal));
}

const data: WorkerData = workerData;
if (data) checkAssigned(thisMachine(), data.assignment);
else parentPort?.once('message', open);
