import { expect, test } from 'vitest';
import { MEMORY_ROOT, memoryProject } from './memory-project';

test.each([
  ['size: int = "big"\n', '"big"'],
  ['size: int = (\n    "big"\n)\n', '(\n    "big"\n)'],
  ['size: int\n(size) = ("big")\n', '("big")'],
])('a wrong value is marked with its parentheses: %j', (text, marked) => {
  const [{ range }] = memoryProject({ 'main.py': text }).diagnostics(`${MEMORY_ROOT}/main.py`);
  expect(text.slice(range?.start, range?.end)).toBe(marked);
});
