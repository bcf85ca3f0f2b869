import { expect, test } from 'vitest';
import { readText } from '../../../core/files/file-system';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { Project } from '../../../core/project/project';
import { cachedOutcome, PARTLY_CACHED } from './from-cache';
import { memoryCheck, memoryJob } from './memory-check';

const SETTINGS = '[tool.tyscope]\nty-version = "1.5"\n';

/** A mixin may use what the class that takes it in has. ty does not know that. */
function machineWith(body) {
  return memoryMachine({
    'pyproject.toml': SETTINGS,
    'main.py': `class SizeMixin:\n    def show(self):\n        ${body}\n\nclass Box(SizeMixin, dict):\n    size = 1\n`,
  });
}

test('a comment that only ty needs is not unused, and one that nobody needs is', () => {
  const machine = machineWith('print(self.size)  # type: ignore\n        print(1)  # type: ignore');
  expect(memoryCheck(machine).found).toEqual(['main.py:4 warning[unused-type-ignore-comment]']);
});

test('a comment that a change of levels leaves to ty alone is compared then', () => {
  const machine = machineWith('print(self.size, nope)  # type: ignore');
  expect(memoryCheck(machine, { useCache: true }).found).toEqual([]);
  const options = { useCache: true, settings: 'rules.unresolved-reference = "ignore"' };
  expect(cachedOutcome(machine, memoryJob(machine, options))).toBe(PARTLY_CACHED);
  expect(memoryCheck(machine, options).found).toEqual([]);
  expect(cachedOutcome(machine, memoryJob(machine, options)).projects[0].diagnostics).toEqual([]);
});

test('writing comments does not take a report that was compared only in part', () => {
  const machine = machineWith('print(self.size, nope)');
  memoryCheck(machine, { useCache: true });
  expect(memoryCheck(machine, { useCache: true, verbosity: 1 }).notes).toContain('Checked 0 files');
  const before = memoryCheck(machine, { useCache: true, verbosity: 1, fix: true });
  expect(before.notes).toContain('Checked 1 file');
  memoryCheck(machine, { useCache: true, addIgnore: true });
  expect(readText(machine.fs, '/project/main.py')).toContain('# ty: ignore[unresolved-reference]');
});

test('a body is compared once an edit of another file makes it differ from ty', () => {
  const machine = memoryMachine({
    'main.py': 'class SizeMixin:\n    def show(self):\n        print(self.size)  # type: ignore\n',
    'box.py': '',
    'pyproject.toml': SETTINGS,
  });
  const project = new Project(machine, { folder: machine.cwd });
  expect(project.diagnostics('/project/main.py')).toEqual([]);
  machine.fs.write(
    '/project/box.py',
    'from main import SizeMixin\nclass Box(SizeMixin, dict):\n    size = 1\n',
  );
  project.refresh();
  expect(project.diagnostics('/project/main.py')).toEqual([]);
  expect(project.report('/project/main.py').findings.map(({ rule }) => rule)).toEqual(['keeps-comments']);
});
