import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { HeapGauge } from './heap-gauge';

test('frees at once what was dropped before a restart', async () => {
  const dropped = new WeakRef({});
  // A weak reference holds its target until the running task ends.
  await setImmediate();
  const gauge = new HeapGauge();
  gauge.restart();
  expect(dropped.deref()).toBeUndefined();
  expect(gauge.hasFilled()).toBe(false);
});
