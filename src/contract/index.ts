/**
 * Everything that crosses between the page and the rest of the app. Both sides derive their types
 * from here, and the main process lets nothing else through.
 */
import * as v from 'valibot';
import type { MenuCommandId } from './commands';
import { DIAGNOSTICS_REQUESTS, type DiagnosticsUpdate } from './diagnostics';
import { IMPORTS_REQUESTS } from './imports';
import { PROJECT_REQUESTS, type ProjectStatus } from './project';
import type { InputOf, Reply, Request, ResultOf } from './request';
import { RULES_REQUESTS } from './rules';
import { type Notice, type OpenProject, type Preferences, SHELL_REQUESTS } from './shell';
import { TRIAGE_REQUESTS } from './triage';

/** Answered by the checker's worker. */
export const WORKER_REQUESTS = {
  ...PROJECT_REQUESTS,
  ...DIAGNOSTICS_REQUESTS,
  ...RULES_REQUESTS,
  ...IMPORTS_REQUESTS,
  ...TRIAGE_REQUESTS,
};

type Requests = typeof SHELL_REQUESTS & typeof WORKER_REQUESTS;
export type RequestName = keyof Requests;
export type ShellRequestName = keyof typeof SHELL_REQUESTS;
export type WorkerRequestName = keyof typeof WORKER_REQUESTS;
export type Input<Name extends RequestName> = InputOf<Requests[Name]>;
export type Result<Name extends RequestName> = ResultOf<Requests[Name]>;

const REQUESTS: { [Name in RequestName]: Request<Input<Name>, Result<Name>> } = {
  ...SHELL_REQUESTS,
  ...WORKER_REQUESTS,
};

export function isShellRequest(name: unknown): name is ShellRequestName {
  return typeof name === 'string' && Object.hasOwn(SHELL_REQUESTS, name);
}

export function isWorkerRequest(name: unknown): name is WorkerRequestName {
  return typeof name === 'string' && Object.hasOwn(WORKER_REQUESTS, name);
}

export function parseInput<Name extends RequestName>(name: Name, payload: unknown): Input<Name> {
  const parsed = v.safeParse(REQUESTS[name].input, payload);
  if (parsed.success) return parsed.output;
  throw new Error(`The request ${name} was refused: ${parsed.issues[0].message}`);
}

export type WorkerEvent =
  | { readonly type: 'status'; readonly status: ProjectStatus }
  | { readonly type: 'diagnostics'; readonly update: DiagnosticsUpdate }
  | { readonly type: 'notice'; readonly notice: Notice };

export type AppEvent =
  | WorkerEvent
  | { readonly type: 'project'; readonly project: OpenProject | null }
  /** A fresh worker has taken over, and holds nothing that was sent to the one before it. */
  | { readonly type: 'restarted' }
  | { readonly type: 'preferences'; readonly preferences: Preferences }
  | { readonly type: 'command'; readonly id: MenuCommandId };

/** What the preload script puts on `window.tyscope`. */
export interface Bridge {
  request<Name extends RequestName>(name: Name, input?: Input<Name>): Promise<Reply<Result<Name>>>;
  openDropped(file: File): Promise<Reply>;
  listen(listener: (event: AppEvent) => void): void;
}
