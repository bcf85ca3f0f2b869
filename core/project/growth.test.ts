import { expect, test, vi } from 'vitest';
import { generatedProject, modulePath, moduleText } from '../../bench/generated-project';
import { repeat, SHAPES } from '../../bench/shapes';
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

/** What each `reveal_type` shows, and the rule of each other finding. */
function outcomesOf(...lines) {
  const heading = 'from enum import *\nfrom typing import *';
  const project = memoryProject({ 'main.py': [heading, ...lines, ''].join('\n') });
  return project
    .diagnostics('/project/main.py')
    .map(({ rule, message }) => (rule === 'revealed-type' ? /`(.*)`/.exec(message)[1] : rule));
}

const CLASSES = repeat(50, (i) => `class C${i}: ...`);

test('takes the first fitting overload of a long list', () => {
  expect(
    outcomesOf(
      CLASSES,
      'class Sub(C7): ...\nclass Odd(Any): ...\nclass One(Enum):\n    ONLY = 1',
      '@overload\ndef f(x: SupportsIndex) -> None: ...',
      repeat(50, (i) => `@overload\ndef f(x: Literal[${i}, "n${i}"] | C${i}) -> C${i}: ...`),
      '@overload\ndef f(x: Literal[One.ONLY]) -> One: ...',
      '@overload\ndef f(x: Sequence[str]) -> bytes: ...',
      'def f(x: object) -> object: ...',
      'def use(one: One, either: C1 | C2):',
      ...['"n40"', '40', 'Sub()', 'Odd()', 'one', '"other"', 'either', 'x="n3"', '1.5'].map(
        (value) => `    reveal_type(f(${value}))`,
      ),
    ),
  ).toEqual([
    'C40',
    'None',
    'C7',
    'None',
    'One',
    'bytes',
    'C1 | C2',
    'C3',
    'no-matching-overload',
    'Unknown',
  ]);
});

test('finds the attributes of distant ancestors, and faulty overrides of them', () => {
  expect(
    outcomesOf(
      'class C0:\n    limit: int = 0\n    @final\n    def stop(self) -> None: ...',
      '    def start(self) -> None:\n        if input():\n            self.total = 0',
      'class C1(C0):\n    def add(self) -> None:\n        self.total += 0.5',
      repeat(60, (i) => `class C${i + 2}(C${i + 1}): ...`),
      'class Last(C61):\n    def stop(self) -> None: ...\n    def start(self, at: int) -> None: ...',
      'reveal_type(Last().total)\nLast().limit = ""\nLast().absent',
    ),
  ).toEqual([
    'override-of-final-method',
    'invalid-method-override',
    'int | float',
    'invalid-assignment',
    'unresolved-attribute',
  ]);
});

test.each(['Enum', 'IntEnum'])('narrows a large %s by equality', (base) => {
  expect(
    outcomesOf(
      `class E(${base}):`,
      repeat(40, (i) => `    M${i} = ${i}`),
      '    ALIAS = 38\ndef f(e: E):',
      '    if e == E.M20:\n        reveal_type(e)',
      repeat(38, (i) => `    if e == E.M${i}:\n        return`),
      '    reveal_type(e)\n    if e != E.ALIAS:\n        reveal_type(e)',
    ),
  ).toEqual(['Literal[E.M20]', 'Literal[E.M38, E.M39]', 'Literal[E.M39]']);
});

test('narrows a long union of classes to the tested one, and to what may also be one', () => {
  expect(
    outcomesOf(
      CLASSES,
      `def f(u: ${repeat(49, (i) => `C${i}`, ' | ')}, v: ${repeat(49, (i) => `C${i}`, ' | ')}):`,
      '    if isinstance(u, C30):\n        reveal_type(u)',
      repeat(48, (i) => `    if isinstance(v, C${i}):\n        return`),
      '    last: C48 = v\n    other: C47 = v',
    ),
  ).toEqual(['C30', 'invalid-assignment']);
});

test('forgets the literals that an untyped value is not, but never that it is not None', () => {
  const [type] = outcomesOf(
    'def f(x):',
    repeat(100, (i) => `    if x == "${i}":\n        return`),
    '    if x is not None:\n        reveal_type(x)',
  );
  expect(type).toMatch(/^Unknown & ~Literal\["0"\].* & ~Literal\["31"\] & ~None$/);
});

test('gives the same answers, and keeps its cache, when a full heap makes it drop what it knows', () => {
  const files = { ...generatedProject(1000), 'wrong.py': 'import package0.module1 as m\nm.total1(1)\n' };
  const expected = messagesOf(memoryProject(files));
  const machine = memoryMachine(files);
  const open = () => new Project(machine, { folder: machine.cwd }, { useCache: true });
  const gauge = vi.spyOn(HeapGauge.prototype, 'hasFilled').mockReturnValue(true);
  const restart = vi.spyOn(HeapGauge.prototype, 'restart').mockReturnValue(undefined);
  const project = open();
  expect(messagesOf(project)).toEqual(expected);
  project.save();
  gauge.mockRestore();
  restart.mockRestore();

  machine.fs.write(`/project/${modulePath(3)}`, moduleText(3).replace('total = 0', 'total = 1'));
  machine.fs.write(`/project/${modulePath(2)}`, moduleText(2).replace('total = 0', 'total = 1'));
  const reopened = open();
  expect(reopened.fileList.files.filter((path) => !reopened.isCurrent(path))).toHaveLength(2);
});
