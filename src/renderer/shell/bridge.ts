import type { AppEvent, Bridge, Input, RequestName, Result } from '../../contract';
import type { Reply } from '../../contract/request';
import { awaited } from './awaited.svelte';

declare const tyscope: Bridge;

function unwrap<Value>(reply: Reply<Value>): Value {
  if (reply.ok) return reply.value;
  throw new Error(reply.message);
}

/** Rejects with a message fit to show. The input must be plain data: snapshot any `$state` proxy. */
export async function request<Name extends RequestName>(
  name: Name,
  ...[input]: undefined extends Input<Name> ? [input?: Input<Name>] : [input: Input<Name>]
): Promise<Result<Name>> {
  return unwrap(await awaited.track(name, tyscope.request(name, input)));
}

export async function openDropped(file: File): Promise<void> {
  unwrap(await tyscope.openDropped(file));
}

const listeners = new Set<(event: AppEvent) => void>();
tyscope.listen((event) => listeners.forEach((listener) => listener(event)));

/** Returns the function that stops listening, so that it can be the body of an `$effect`. */
export function onEvent(listener: (event: AppEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
