import { afterEach, expect, test, vi } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { QueryEngine } from '../../types/query-engine';
import { Project } from '../project';

const REQUEST = { folder: '/project' };

afterEach(() => vi.restoreAllMocks());

/** Each `save` compares with a fresh check, and gives the revealed types and the files in which anything was inferred. */
function open(files) {
  const machine = memoryMachine({ 'ty.toml': '[environment]\npython-version = "3.13"\n', ...files });
  const reportsOf = (project) => project.fileList.files.map((path) => project.report(path));
  const project = new Project(machine, REQUEST);
  reportsOf(project);
  return (name, text) => {
    machine.fs.write(`/project/${name}`, text);
    const evaluate = vi.spyOn(QueryEngine.prototype, 'evaluate');
    project.refresh(REQUEST, [`/project/${name}`]);
    const reports = reportsOf(project);
    const inferred = new Set(evaluate.mock.calls.flatMap(([, , , key]) => key?.scope?.file.moduleName ?? []));
    evaluate.mockRestore();
    expect(reports).toEqual(reportsOf(new Project(machine, REQUEST)));
    const revealed = reports.flatMap(({ findings }) =>
      findings.filter(({ rule }) => rule === 'revealed-type'),
    );
    return { inferred: [...inferred].sort(), revealed: revealed.map(({ message }) => message.split('`')[1]) };
  };
}

const LIB = 'import json\nclass Store:\n    def load(self) -> list[int]: ...\nstore = Store()\n';
const app = (line) =>
  `from lib import store\nclass App:\n    def run(self):\n        self.items = store.load()\n        ${line}\n`;

test('a save infers nothing again in the files that the saved one imports', () => {
  const save = open({
    'lib.py': LIB,
    'app.py': app('pass'),
    'main.py': 'from app import App\nreveal_type(App().items)\n',
  });
  for (const line of ['...', 'pass'])
    expect(save('app.py', app(line))).toEqual({ inferred: ['app'], revealed: ['list[int]'] });
});

test('a save infers again what rests on the saved file, through any number of others', () => {
  const save = open({
    'lib.py': LIB,
    'base.py': 'value = 1\n',
    'middle.py': 'import base\nvalue = [base.value]\n',
    'top.py': 'import lib, middle\nlib.store.load()\nreveal_type(middle.value)\n',
  });
  const { inferred, revealed } = save('base.py', 'value = ""\n');
  expect(revealed).toEqual(['list[str]']);
  expect(inferred).not.toContain('lib');
});

test('after many saves the types are dropped, so that old trees do not pile up', () => {
  const save = open({ 'lib.py': LIB, 'app.py': app('pass') });
  const saves = Array.from({ length: 70 }, (_, index) => save('app.py', app(`# ${index}`)));
  expect(saves.filter(({ inferred }) => inferred.includes('lib'))).toHaveLength(1);
});

/** The middle file is not checked, so that nothing but its kept types can go stale. */
test.each([
  [
    'a class that a call makes',
    'it = type("Row", (lib.Base,), {})().size',
    'class Base:\n    size: $',
    ['int', 'str'],
    'str',
  ],
  ['the name of a NewType', 'it = typing.NewType(lib.NAME, int)\nit = it(1)', 'NAME = "$"', ['A', 'B'], 'B'],
  [
    'the kind of a type variable',
    'it = lib.Kind("it")',
    'from typing import $ as Kind',
    ['TypeVar', 'ParamSpec'],
    'ParamSpec',
  ],
  ["a lambda's default", 'it = lambda by=lib.STEP: 0', 'STEP = $', ['1', '2'], '(by=2) -> Literal[0]'],
  [
    'an inherited default of a dataclass',
    '@dataclasses.dataclass\nclass More(lib.Base): ...\nit = More.__init__',
    'import dataclasses\n@dataclasses.dataclass\nclass Base:\n    depth: int = $',
    ['1', '2'],
    '(self: More, /, depth: int = 2) -> None',
  ],
  [
    'the elements of a tuple',
    'class Leaf(lib.Middle): ...\ndef pair() -> tuple[OSError, Leaf]: ...\nit = next(iter(pair()))',
    'class Middle($): ...',
    ['OSError', 'object'],
    'OSError | Leaf',
  ],
])('%s follows an edit of another file', (_, middle, lib, [before, after], expected) => {
  const save = open({
    'ty.toml': '[environment]\npython-version = "3.13"\n[src]\nexclude = ["middle.py"]\n',
    'lib.py': lib.replace('$', before),
    'middle.py': `import dataclasses, typing, lib\n${middle}\n`,
    'top.py': 'from middle import it\nreveal_type(it)\n',
  });
  expect(save('lib.py', lib.replace('$', after)).revealed).toEqual([expected]);
});
