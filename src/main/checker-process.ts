import { utilityProcess, type UtilityProcess } from 'electron';
import { join } from 'node:path';
import type { Input, Result, WorkerEvent, WorkerRequestName } from '../contract';
import type { Reply } from '../contract/request';
import type { FileVersion, FromWorker, Opening, ToWorker } from '../worker/messages';

interface Listener {
  onEvent(event: WorkerEvent): void;
  /** `file` is the one that was being checked, when that is known. */
  onDeath(cause: string, file: FileVersion | null): void;
}

/** One run of the checker on one folder. Once it has stopped, nothing more is heard from it. */
export class CheckerProcess {
  readonly #child: UtilityProcess;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #nextId = 0;
  #stopped = false;
  #listener: Listener | null = null;

  /** It loads its code, and then waits for `open`. */
  constructor(env: NodeJS.ProcessEnv) {
    this.#child = utilityProcess.fork(join(__dirname, 'host.js'), [], {
      env,
      serviceName: 'Tyscope checker',
    });
    this.#child.on('message', (message: FromWorker) => this.#receive(message));
    this.#child.on('exit', (code) =>
      this.#receive({ type: 'died', cause: `its process ended with code ${code}`, file: null }),
    );
    // A process that is still starting cannot be killed.
    this.#child.on('spawn', () => this.#stopped && this.#child.kill());
  }

  get isStopped(): boolean {
    return this.#stopped;
  }

  open(opening: Opening, listener: Listener): void {
    this.#listener = listener;
    this.#child.postMessage(opening);
  }

  async request<Name extends WorkerRequestName>(name: Name, input: Input<Name>): Promise<Result<Name>> {
    if (this.#stopped) throw new Error('The checker is not running.');
    const message: ToWorker<Name> = { id: this.#nextId++, name, input };
    const reply = await new Promise<Reply>((resolve) => {
      this.#waiting.set(message.id, resolve);
      this.#child.postMessage(message);
    });
    if (!reply.ok) throw new Error(reply.message);
    // The worker's handlers are typed by the same contract.
    return reply.value as Result<Name>;
  }

  stop(): void {
    this.#stopped = true;
    this.#child.kill();
    for (const resolve of this.#waiting.values()) {
      resolve({ ok: false, message: 'The checker stopped before it could answer.' });
    }
    this.#waiting.clear();
  }

  #receive(message: FromWorker): void {
    if (this.#stopped) return;
    if (message.type === 'reply') {
      this.#waiting.get(message.id)?.(message.reply);
      this.#waiting.delete(message.id);
    } else if (message.type === 'died') {
      this.stop();
      this.#listener?.onDeath(message.cause, message.file);
    } else {
      this.#listener?.onEvent(message);
    }
  }
}
