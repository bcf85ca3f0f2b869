import { untrack } from 'svelte';
import type { RequestName } from '../../contract';

/** The requests that have no answer yet, so that a view can tell that what it shows is about to change. */
class Awaited {
  #counts: Partial<Record<RequestName, number>> = $state({});

  has(...names: readonly RequestName[]): boolean {
    return names.some((name) => this.#counts[name]);
  }

  async track<Value>(name: RequestName, answer: Promise<Value>): Promise<Value> {
    const add = (step: number): void =>
      untrack(() => void (this.#counts[name] = (this.#counts[name] ?? 0) + step));
    add(1);
    try {
      return await answer;
    } finally {
      add(-1);
    }
  }
}

export const awaited = new Awaited();
