import { messageOf } from '../../contract/request';

/**
 * The answer to a request that depends on reactive state: it asks again when that state changes,
 * keeps the last answer meanwhile, and drops answers that come too late.
 * Make one while a component initialises.
 */
export class Answer<Value> {
  value: Value | undefined = $state.raw();
  error: string | null = $state(null);

  /** `ask` returns undefined when there is nothing to ask. */
  constructor(ask: () => Promise<Value> | undefined) {
    $effect(() => {
      let wanted = true;
      const settle = (value: Value | undefined, error: string | null): void => {
        if (!wanted) return;
        this.value = value;
        this.error = error;
      };
      Promise.resolve(ask()).then(
        (value) => settle(value, null),
        (error) => settle(undefined, messageOf(error)),
      );
      return () => (wanted = false);
    });
  }
}
