import { expect, test } from 'vitest';
import { memoryMachine } from '../../core/files/memory-file-system';
import { editorCommand, editorLaunch, openInEditor } from './editors';

const PLACE = { path: '/my project/{line} $&.py', line: 12, column: 3 };

test.each([
  ['vscode', '', ['code', '--goto', `${PLACE.path}:12:3`]],
  ['cursor', '', ['cursor', '--goto', `${PLACE.path}:12:3`]],
  ['pycharm', '', ['pycharm', '--line', '12', '--column', '3', PLACE.path]],
  ['zed', '', ['zed', `${PLACE.path}:12:3`]],
  ['sublime', '', ['subl', `${PLACE.path}:12:3`]],
  [
    'custom',
    '"C:\\My Tools\\ed.exe" --at=\'{line} {column}\'',
    ['C:\\My Tools\\ed.exe', '--at=12 3', PLACE.path],
  ],
] as const)('the command for %s', (kind, command, words) => {
  expect(editorCommand({ kind, command }, PLACE)).toEqual(words);
});

test('an empty or missing command is named as the cause', async () => {
  await expect(openInEditor({ kind: 'custom', command: ' ' }, PLACE)).rejects.toThrow('empty');
  await expect(openInEditor({ kind: 'custom', command: 'no-such-editor' }, PLACE)).rejects.toThrow(
    '`no-such-editor` was not found',
  );
});

function onWindows(files: string[], kind, command = '', path = 'C:\\a & %PATH%.py') {
  const variables = { PATH: '.;C:\\bin', PROGRAMFILES: 'C:\\Apps', LOCALAPPDATA: 'C:\\Local' };
  const machine = memoryMachine(Object.fromEntries(files.map((file) => [file, ''])), {
    platform: 'win32',
    variables,
  });
  return editorLaunch(machine, { kind, command }, { ...PLACE, path });
}

test('on Windows, the latest PyCharm is found in its usual folder', () => {
  const [old, latest] = ['Community Edition 2024.3', '2025.1'].map(
    (name) => `C:\\Apps\\JetBrains\\PyCharm ${name}\\bin\\pycharm64.exe`,
  );
  expect(onWindows([old, latest, 'pycharm.exe'], 'pycharm').program).toBe(latest);
  const fromToolbox = 'C:\\Local\\Programs\\PyCharm Professional\\bin\\pycharm64.exe';
  expect(onWindows([fromToolbox], 'pycharm').program).toBe(fromToolbox);
});

test('a batch file is run by cmd.exe, whose command line holds none of the words', () => {
  const { program, args, options } = onWindows(['C:\\bin\\ed', 'C:\\bin\\ed.cmd'], 'custom', 'ed');
  expect([program, args.at(-1)]).toEqual([
    'C:\\Windows\\System32\\cmd.exe',
    '""%TYSCOPE_WORD_0%" "%TYSCOPE_WORD_1%""',
  ]);
  expect(options.env).toMatchObject({
    TYSCOPE_WORD_0: 'C:\\bin\\ed.cmd',
    TYSCOPE_WORD_1: 'C:\\a & %PATH%.py',
  });
  expect(() => onWindows(['C:\\bin\\ed.cmd'], 'custom', 'ed', 'a" & b')).toThrow('cannot be given');
});
