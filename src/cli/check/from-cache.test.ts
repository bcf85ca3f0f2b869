import { expect, test } from 'vitest';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { cachedOutcome, PARTLY_CACHED } from './from-cache';
import { memoryCheck } from './memory-check';

test('the cache does not answer for a rule that was skipped and is now on', () => {
  const settings = (level) =>
    `[tool.tyscope]\nty-version = "1.5"\n[tool.ty.rules]\nunsound-return = "${level}"\n`;
  const machine = memoryMachine({
    'pyproject.toml': settings('ignore'),
    'main.py': 'from typing import Any\ndef f(x: Any) -> int:\n    return x\n',
  });
  const job = { useCache: true, request: { folder: machine.cwd } };
  expect(memoryCheck(machine, { useCache: true }).found).toEqual([]);
  expect(cachedOutcome(machine, job)?.projects[0].diagnostics).toEqual([]);

  machine.fs.write('/project/pyproject.toml', settings('error'));
  expect(cachedOutcome(machine, job)).toBe(PARTLY_CACHED);
  expect(memoryCheck(machine, { useCache: true }).found).toEqual(['main.py:3 error[unsound-return]']);
});
