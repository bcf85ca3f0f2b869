import { expect, test, vi } from 'vitest';
import { generatedProject, modulePath, moduleText } from '../../bench/generated-project';
import { SHAPES } from '../../bench/shapes';
import { memoryMachine } from '../files/memory-file-system';
import { HeapGauge } from './heap-gauge';
import { memoryProject } from './memory-project';
import { Project } from './project';

const messagesOf = (project) =>
  project.fileList.files.flatMap((path) => project.diagnostics(path).map(({ message }) => message));

// The functions that match in full return nothing at their end, which is an error unless every case was counted off.
test.each(SHAPES)('finds no fault in the shape: $name', ({ files, size }) => {
  expect(messagesOf(memoryProject(files(size)))).toEqual([]);
});

test.each(['enum, matched in full', 'union of classes, narrowed in full'])(
  'misses no case of the shape: %s',
  (name) => {
    const text = SHAPES.find((shape) => shape.name === name).files(60)['main.py'];
    const incomplete = text.replace(/E\.M50:/, 'E.M49:').replace('(u, C50)', '(u, C49)');
    expect(messagesOf(memoryProject({ 'main.py': incomplete }))).toEqual([expect.stringContaining('None')]);
  },
);

test('gives the same answers, and keeps its cache, when a full heap makes it drop what it knows', () => {
  const files = { ...generatedProject(1000), 'wrong.py': 'import package0.module1 as m\nm.total1(1)\n' };
  const expected = messagesOf(memoryProject(files));
  const machine = memoryMachine(files);
  const open = () => new Project(machine, { folder: machine.cwd }, { useCache: true });
  const gauge = vi.spyOn(HeapGauge.prototype, 'hasFilled').mockReturnValue(true);
  const project = open();
  expect(messagesOf(project)).toEqual(expected);
  project.save();
  gauge.mockRestore();

  machine.fs.write(`/project/${modulePath(3)}`, moduleText(3).replace('total = 0', 'total = 1'));
  machine.fs.write(`/project/${modulePath(2)}`, moduleText(2).replace('total = 0', 'total = 1'));
  const reopened = open();
  expect(reopened.fileList.files.filter((path) => !reopened.isCurrent(path))).toHaveLength(2);
});
