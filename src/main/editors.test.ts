import { expect, test } from 'vitest';
import { editorCommand, openInEditor } from './editors';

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
