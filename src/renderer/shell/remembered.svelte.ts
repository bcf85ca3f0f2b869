import * as v from 'valibot';
import { request } from './bridge';

const SAVE_DELAY_MS = 300;

let stored: Record<string, string> = {};
let unsaved: Record<string, string> = {};
let timer: ReturnType<typeof setTimeout> | undefined;

export function restoreRemembered(values: Readonly<Record<string, string>>): void {
  stored = { ...values };
  addEventListener('beforeunload', save);
}

function save(): void {
  for (const [key, json] of Object.entries(unsaved)) void request('settings.remember', { key, json });
  unsaved = {};
}

function parse(json: string | undefined): unknown {
  try {
    return JSON.parse(json ?? '');
  } catch {
    return undefined;
  }
}

/** Reactive state that outlives the app. Put the project's folder in the key to keep one for each. */
export class Remembered<Value> {
  #value: Value;

  constructor(
    private readonly key: string,
    schema: v.GenericSchema<unknown, Value>,
    initial: NoInfer<Value>,
  ) {
    const parsed = v.safeParse(schema, parse(stored[key]));
    this.#value = $state.raw(parsed.success ? parsed.output : initial);
  }

  get value(): Value {
    return this.#value;
  }

  set value(value: Value) {
    this.#value = value;
    stored[this.key] = unsaved[this.key] = JSON.stringify(value);
    clearTimeout(timer);
    timer = setTimeout(save, SAVE_DELAY_MS);
  }
}
