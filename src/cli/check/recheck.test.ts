import { expect, test } from 'vitest';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { cachedOutcome, PARTLY_CACHED } from './from-cache';
import { memoryCheck, memoryJob } from './memory-check';
import { recheckFewFiles } from './recheck';

const USER = 'from lib import value\ntext: str = value\n';

function checkedOnce(files) {
  const machine = memoryMachine({ 'lib.py': 'value: str = ""\n', 'user.py': USER, ...files });
  memoryCheck(machine, { useCache: true });
  return { machine, job: memoryJob(machine, { useCache: true }) };
}

function recheck(machine, job) {
  let out = '';
  const code = recheckFewFiles(machine, job, { out: (text) => (out += text), note: () => undefined });
  return { code, out };
}

test.each([
  ['a plain project', {}],
  [
    'a project with a script',
    {
      'pyproject.toml': '[tool.tyscope]\nty-version = "1.5"\n',
      'tool.py': '# /// script\n# [tool.ty.rules]\n# unresolved-reference = "warn"\n# ///\nnope\n',
    },
  ],
])('an edit of %s is answered as by a fresh check', (_, files) => {
  const { machine, job } = checkedOnce(files);
  machine.fs.write('/project/lib.py', 'value: int = 1\n');
  expect(cachedOutcome(machine, job)).toBe(PARTLY_CACHED);
  const { code, out, found } = memoryCheck(machine);
  expect(found).toContain('user.py:2 error[invalid-assignment]');
  expect(recheck(machine, job)).toEqual({ code, out });
  expect(memoryCheck(machine, { useCache: true, verbosity: 1 }).notes).toContain('Checked 0 files');
});

test('an edit that many files depend on is left to a worker', () => {
  const { machine, job } = checkedOnce(
    Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`m${n}.py`, USER])),
  );
  machine.fs.write('/project/lib.py', 'value: int = 1\n');
  expect(recheck(machine, job)).toEqual({ code: null, out: '' });
  expect(memoryCheck(machine, { useCache: true }).found).toHaveLength(31);
});
