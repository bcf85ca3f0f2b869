/** The checker's thread: it keeps one project checked, and answers requests between files. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Input, WorkerRequestName } from '../contract';
import { replyWith } from '../contract/request';
import { diagnosticsHandlers } from './handlers/diagnostics';
import { importsHandlers } from './handlers/imports';
import { projectHandlers } from './handlers/project';
import { rulesHandlers } from './handlers/rules';
import { triageHandlers } from './handlers/triage';
import type { FromWorker, ToWorker } from './messages';
import { Session } from './session';

const HANDLERS: { [Name in WorkerRequestName]: (session: Session, input: Input<Name>) => unknown } = {
  ...projectHandlers,
  ...diagnosticsHandlers,
  ...rulesHandlers,
  ...importsHandlers,
  ...triageHandlers,
};

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}

const session = new Session(workerData, send);

async function answer<Name extends WorkerRequestName>({ id, name, input }: ToWorker<Name>): Promise<void> {
  send({ type: 'reply', id, reply: await replyWith(() => HANDLERS[name](session, input)) });
}

parentPort?.on('message', answer);
