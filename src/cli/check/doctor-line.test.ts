import { expect, test } from 'vitest';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { memoryCheck } from './memory-check';

const notesOn = (source, options = {}) =>
  memoryCheck(memoryMachine({ 'requirements.txt': 'slip\n', 'a.py': source }), options).notes;

test('a check ends by pointing to the doctor when the set-up explains most of it', () => {
  expect(notesOn('import slip\nimport slip.mix\nboom\n')).toBe(
    '2 of these come from the set-up (no environment). Run `tyscope doctor` to see what to do.\n',
  );
});

test('it does not when the code is at fault as often, or when a program reads the output', () => {
  expect([notesOn('import slip\nboom\n'), notesOn('import slip\n', { format: 'json' })]).toEqual(['', '']);
});
