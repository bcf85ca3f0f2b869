import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { variablesOf } from '../files/node-file-system';
import { expandPath } from '../files/paths';
import { loadSetup } from '../project/setup';
import { shellWord } from './install';

test('on Windows alone, the names of variables have no letter case', () => {
  const env = { Path: 'C:\\Python312', ProgramData: 'C:\\Data' };
  const files = {
    'C:\\Python312\\python.exe': '',
    'C:\\Python312\\Lib\\os.py': '',
    'C:\\Python312\\Lib\\site-packages/': '',
  };
  const machine = memoryMachine(files, { platform: 'win32', variables: variablesOf('win32', env) });
  expect(loadSetup(machine, { folder: '.' }).environment).toMatchObject({
    origin: 'PATH',
    prefix: 'C:\\Python312',
  });
  expect(expandPath(machine, machine.cwd, '$ProgramData/env')).toBe('C:\\Data\\env');
  expect(variablesOf('linux', env).PATH).toBeUndefined();
});

test.each([
  ['tools/run.py', 'tools/run.py'],
  ['D:\\tools\\run.py', '"D:\\tools\\run.py"'],
  ['C:\\Program Files (x86)\\run.py', '"C:\\Program Files (x86)\\run.py"'],
  ['D:\\tools\\', '"D:\\tools/"'],
  ['a\\" $(b) `c` %d% &e', '"a\\_ _(b) _c_ _d_ _e"'],
])('%s as a word for a shell', (text, word) => {
  expect(shellWord(text)).toBe(word);
});
