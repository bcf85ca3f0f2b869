import { ipcMain } from 'electron';
import * as v from 'valibot';
import { type Input, isShellRequest, isWorkerRequest, parseInput, type ShellRequestName } from '../contract';
import { DROP_CHANNEL, REQUEST_CHANNEL } from '../contract/channels';
import { PathSchema, replyWith } from '../contract/request';
import type { Desktop } from './desktop';
import { isFromOurPage } from './security';
import { type Caller, shellHandlers } from './shell-handlers';

const HANDLERS: { [Name in ShellRequestName]: (caller: Caller, input: Input<Name>) => unknown } =
  shellHandlers;

function answerHere<Name extends ShellRequestName>(caller: Caller, name: Name, payload: unknown): unknown {
  return HANDLERS[name](caller, parseInput(name, payload));
}

/** The only way in from a page: the sender, the name and the payload are all checked here. */
export function serveRequests(desktop: Desktop): void {
  function serve(channel: string, answer: (caller: Caller, ...args: unknown[]) => unknown): void {
    ipcMain.handle(channel, (event, ...args: unknown[]) =>
      replyWith(() => {
        const from = desktop.windowOf(event.sender);
        if (!from || !isFromOurPage(event)) throw new Error('Only Tyscope’s own page may send requests.');
        return answer({ desktop, from }, ...args);
      }),
    );
  }

  serve(REQUEST_CHANNEL, (caller, name, payload) => {
    if (isShellRequest(name)) return answerHere(caller, name, payload);
    if (!isWorkerRequest(name)) throw new Error(`There is no request named ${String(name)}.`);
    const input = parseInput(name, payload);
    return caller.from.checker.request(name, input);
  });

  serve(DROP_CHANNEL, ({ from }, path) => {
    if (!v.is(PathSchema, path)) throw new Error('Drop a folder from this computer to open it.');
    desktop.open(from, path);
  });
}
