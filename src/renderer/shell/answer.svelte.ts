import { messageOf } from '../../contract/request';

/** In place of a request: the last answer stands. */
export const KEEP = Symbol('keep');

/**
 * The answer to a request that depends on reactive state: it asks again when that state changes,
 * keeps the last answer meanwhile, and drops answers that come too late.
 * Make one while a component initialises.
 */
export class Answer<Value> {
  value: Value | undefined = $state.raw();
  error: string | null = $state(null);

  /** `ask` returns undefined when there is nothing to ask. Its signal tells when the answer is no longer wanted. */
  constructor(ask: (signal: AbortSignal) => Promise<Value> | typeof KEEP | undefined) {
    $effect(() => {
      const control = new AbortController();
      const asked = ask(control.signal);
      if (asked === KEEP) return;
      const settle = (value: Value | undefined, error: string | null): void => {
        if (control.signal.aborted) return;
        this.value = value;
        this.error = error;
      };
      Promise.resolve(asked).then(
        (value) => settle(value, null),
        (error) => settle(undefined, messageOf(error)),
      );
      return () => control.abort();
    });
  }
}
