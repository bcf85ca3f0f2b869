import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { uvScriptEnvironment } from './uv-scripts';

test.each([
  ['/srv/kiln/a/main.py', 'main-49bd129945cc17e7'],
  ['/srv/kiln/b/My_Tool.v2.py', 'my-tool-v2-f746a52256b36e07'],
])('%s has the name that uv 0.13 gave it', (script, name) => {
  expect(uvScriptEnvironment(memoryMachine({}), script).split('/').at(-1)).toBe(name);
});
