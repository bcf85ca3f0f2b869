import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { Project } from '../project';

const SETTINGS = '[environment]\npython-version = "3.13"\n';
const SITE = '.venv/lib/python3.13/site-packages';
const VENV = { '.venv/pyvenv.cfg': 'home = /usr/bin\nversion = 3.13.0\n', [`${SITE}/`]: '' };
const REQUEST = { folder: '/project' };

function reportsOf(project, files = project.fileList.files) {
  return Object.fromEntries(files.map((path) => [path, project.report(path)]));
}

/** The ways in which results outlive an edit. Each gives a function that catches up with the disk. */
const LIVES = {
  'an open project': (machine) => {
    const project = new Project(machine, REQUEST);
    return () => (project.refresh(), project);
  },
  'an open project that is told what changed': (machine) => {
    const project = new Project(machine, REQUEST);
    return (changed) => (project.refresh(REQUEST, changed), project);
  },
  'the disk cache': (machine) => () => new Project(machine, REQUEST, { useCache: true }),
};

/** Each `edit` writes files (null removes one), compares with a fresh check, and says what was checked and found. */
function start(life, files) {
  const machine = memoryMachine({ 'ty.toml': SETTINGS, ...files });
  const current = life(machine);
  const edit = (changes) => {
    for (const [name, text] of Object.entries(changes)) {
      if (text === null) machine.fs.remove(`/project/${name}`);
      else machine.fs.write(`/project/${name}`, text);
    }
    const project = current(Object.keys(changes).map((name) => `/project/${name}`));
    const { files } = project.fileList;
    const checked = files.filter((path) => !project.isCurrent(path));
    const reports = reportsOf(project);
    project.save();
    expect(reports).toEqual(reportsOf(new Project(machine, REQUEST)));
    return {
      checked: checked.map((path) => path.replace('/project/', '')),
      rules: files.flatMap((path) => project.diagnostics(path).map(({ rule }) => rule)),
    };
  };
  edit({});
  return edit;
}

describe.each(Object.entries(LIVES))('%s', (_, life) => {
  const USER = 'from lib import value\nnumber: int = value()\n';
  const lib = (type, body = 'raise SystemExit') => `def value() -> ${type}:\n    print()\n    ${body}\n`;

  test('checks nothing when nothing changed, or a file was saved as it was', () => {
    const edit = start(life, { 'lib.py': lib('int'), 'user.py': USER });
    expect(edit({}).checked).toEqual([]);
    expect(edit({ 'lib.py': lib('int') }).checked).toEqual([]);
  });

  test("checks one file after an edit of a function's body", () => {
    const edit = start(life, { 'lib.py': lib('int'), 'user.py': USER });
    expect(edit({ 'lib.py': lib('int', 'return ""') })).toEqual({
      checked: ['lib.py'],
      rules: ['invalid-return-type'],
    });
  });

  test('checks the users of a changed signature, and no other importer', () => {
    const edit = start(life, { 'lib.py': lib('int'), 'user.py': USER, 'other.py': 'import lib\n' });
    expect(edit({ 'lib.py': lib('str') })).toEqual({
      checked: ['lib.py', 'user.py'],
      rules: ['invalid-assignment'],
    });
  });

  test('follows an attribute that a body defines', () => {
    const cart = (name) => `class Cart:\n    def fill(self):\n        self.${name} = 1\n`;
    const edit = start(life, { 'lib.py': cart('total'), 'user.py': 'import lib\nlib.Cart().total\n' });
    expect(edit({ 'lib.py': cart('count') }).rules).toEqual(['unresolved-attribute']);
  });

  test('checks one file after an edit of a body that leaves its attributes as they were', () => {
    const cart = (line) =>
      `class Cart:\n    def __init__(self):\n        self.size = len([])\n        ${line}\n`;
    const edit = start(life, { 'lib.py': cart('print(1)'), 'user.py': 'import lib\nlib.Cart().size + 1\n' });
    expect(edit({ 'lib.py': cart('print(2, 3)') }).checked).toEqual(['lib.py']);
    expect(edit({ 'lib.py': cart('self.size = None') }).rules).toEqual(['unsupported-operator']);
  });

  test('tells apart two classes of one name that an attribute may hold', () => {
    const cart = (from) =>
      `import a, b\nclass Cart:\n    def fill(self):\n        self.item = ${from}.Item()\n`;
    const edit = start(life, {
      'a.py': 'class Item:\n    price = 1\n',
      'b.py': 'class Item: ...\n',
      'lib.py': cart('a'),
      'user.py': 'import lib\nlib.Cart().item.price\n',
    });
    expect(edit({ 'lib.py': cart('b') }).rules).toEqual(['unresolved-attribute']);
  });

  test('notices a file that shadows a module, and its removal', () => {
    const edit = start(life, { 'user.py': 'import json\njson.dumps(1)\n' });
    expect(edit({ 'json.py': '' }).rules).toEqual(['unresolved-attribute']);
    expect(edit({ 'json.pyi': 'def dumps() -> str: ...\n' }).rules).toEqual([
      'too-many-positional-arguments',
    ]);
    expect(edit({ 'json.py': null, 'json.pyi': null }).rules).toEqual([]);
  });

  test('notices a deleted file, and its return', () => {
    const edit = start(life, { 'lib.py': lib('int'), 'user.py': USER });
    expect(edit({ 'lib.py': null }).rules).toEqual(['unresolved-import']);
    expect(edit({ 'lib.py': lib('str') }).rules).toEqual(['invalid-assignment']);
  });

  test('notices a package being installed, upgraded, given stubs and removed', () => {
    const edit = start(life, { ...VENV, 'user.py': USER });
    expect(edit({ [`${SITE}/lib/__init__.py`]: lib('int') }).rules).toEqual([]);
    expect(edit({ [`${SITE}/lib/__init__.py`]: lib('str') }).rules).toEqual(['invalid-assignment']);
    expect(edit({ [`${SITE}/lib-stubs/__init__.pyi`]: 'def value() -> int: ...\n' }).rules).toEqual([]);
    expect(edit({ [`${SITE}/lib`]: null, [`${SITE}/lib-stubs`]: null }).rules).toEqual(['unresolved-import']);
  });

  test('notices changed settings, and checks nothing for a severity', () => {
    const edit = start(life, { 'user.py': 'import tomllib, lib\n', 'vendor/lib.py': '' });
    const settings = (text) => edit({ 'ty.toml': text });
    expect(settings(`${SETTINGS}[rules]\nunresolved-import = "ignore"\n`)).toEqual({
      checked: [],
      rules: [],
    });
    expect(settings(`${SETTINGS}[analysis]\nallowed-unresolved-imports = ["lib"]\n`).rules).toEqual([]);
    expect(settings(SETTINGS).rules).toEqual(['unresolved-import']);
    expect(settings(`${SETTINGS}extra-paths = ["vendor"]\n`).rules).toEqual([]);
    expect(settings('[environment]\npython-version = "3.10"\n').rules).toHaveLength(2);
  });

  test('notices a changed platform', () => {
    const on = (platform) => ({ 'ty.toml': `${SETTINGS}python-platform = "${platform}"\n` });
    const edit = start(life, { ...on('linux'), 'user.py': 'import os\nos.fork()\n' });
    expect(edit(on('win32')).rules).toEqual(['unresolved-attribute']);
  });

  test('agrees with a fresh check after any sequence of edits', () => {
    const slot = fc.constantFrom(...[...SLOTS.keys()].filter((index) => SLOTS[index].length > 2));
    const step = fc.record({ slot, choice: fc.nat(11), removesFile: fc.nat(15) });
    const property = fc.property(
      fc.array(fc.nat(11), { minLength: SLOTS.length, maxLength: SLOTS.length }),
      fc.array(step, { minLength: 8, maxLength: 8 }),
      (first, steps) => {
        const choices = [...first];
        const edit = start(life, programOf(choices));
        for (const { slot, choice, removesFile } of steps) {
          choices[slot] = choice;
          const [name] = SLOTS[slot];
          edit({ [name]: removesFile === 7 ? null : programOf(choices)[name] });
        }
      },
    );
    fc.assert(property, { seed: 20_260_102, numRuns: Number(process.env.FUZZ_RUNS ?? 10) });
  });
});

test('reports do not depend on the order in which files are checked', () => {
  const property = fc.property(
    fc.array(fc.nat(11), { minLength: SLOTS.length, maxLength: SLOTS.length }),
    (choices) => {
      const machine = memoryMachine({ 'ty.toml': SETTINGS, ...programOf(choices) });
      const backwards = new Project(machine, REQUEST);
      expect(reportsOf(backwards, backwards.fileList.files.toReversed())).toEqual(
        reportsOf(new Project(machine, REQUEST)),
      );
    },
  );
  fc.assert(property, { seed: 20_260_103, numRuns: Number(process.env.FUZZ_RUNS ?? 10) });
});

/** A program is one choice from each slot. Between them they hold each way in which a file affects another. */
// prettier-ignore
const SLOTS: [file: string, ...choices: string[]][] = [
  ['pkg/base.py', 'from typing import *\nimport abc, enum, dataclasses', '# moved\n\nfrom typing import *\nimport abc, enum, dataclasses'],
  ['pkg/base.py', 'Id = int', 'Id = str', 'type Id = list[Id] | int', 'from pkg.middle import Child as Id'],
  ['pkg/base.py', 'LIMIT = 1', 'LIMIT: Final = "a"', 'LIMIT = []\nLIMIT.append(1)', 'LIMIT = []\nLIMIT.append("")', 'if Id:\n    LIMIT = 2', ''],
  ['pkg/base.py', 'def make(a: Id) -> Id:\n    return a', 'def make(a):\n    yield a', 'async def make(a) -> int:\n    return 1', 'async def make(a) -> int:\n    yield 1', 'def make(a) -> NoReturn:\n    raise a', 'def make(a:'],
  ['pkg/base.py', '', 'def bump():\n    global LIMIT\n    LIMIT = None', 'def bump():\n    global LIMIT\n    LIMIT = b""', 'def __getattr__(name) -> bytes: ...'],
  ['pkg/base.py', 'class Base:', 'class Base(abc.ABC):', '@dataclasses.dataclass\nclass Base:', 'class Base[T]:', '@final\nclass Base:', 'class Base(Protocol):'],
  ['pkg/base.py', '    tag: int', '    tag: str = ""', '    __slots__ = ("size",)', '    pass'],
  ['pkg/base.py', '    def fill(self, n: int):'],
  ['pkg/base.py', '        v = 1', '        v = ""', '        v = make(n)', '        v = LIMIT', '        v = []\n        v.append(n)', '        v = n\n        return', '        v = n\n        assert False'],
  ['pkg/base.py', '        pass', '        print(n)', '        n = None', '        if n: v = None', '        make(n)', '        assert isinstance(v, str)'],
  ['pkg/base.py', '        self.size = v', '        self.size: Id = v', '        self.size = n', '        self.other = v', '        self.size = self.size, v', '        for self.size in [v]: pass', '        self.size: int = v', '        if v:\n            self.size: int = v', '        pass'],
  ['pkg/base.py', '', '        print(v)', '        v = None', '        v.append("")', '        self.size.append(b"")', '        while n:\n            self.size = [v]'],
  ['pkg/base.py', '    def run(self) -> int: ...', '    def run(self) -> int:\n        return 1', '    def run(self) -> int:\n        raise NotImplementedError', '    @abc.abstractmethod\n    def run(self) -> str: ...', '    def __len__(self) -> int: ...'],
  ['pkg/base.py', 'class Color(enum.Enum):\n    RED = 1', 'class Color(enum.Enum):\n    RED = 1\n    BLUE = 2'],
  ['pkg/base.py', '', '__all__ = ["Base", "make"]', '__all__ = ["Base", "LIMIT", "Color"]'],
  ['pkg/__init__.py', '', 'from .base import *', 'from . import middle', 'from .middle import Child as Base', 'def load():\n    import pkg.middle'],
  ['pkg/middle.py', 'from .base import *', 'from .base import Base, make, LIMIT', 'from pkg import Base, make, LIMIT'],
  ['pkg/middle.py', 'class Child(Base):\n    def run(self) -> int:\n        return self.size', 'class Child(Base):\n    def grow(self):\n        self.size = make(1)', 'Child = Base', 'class Child: ...'],
  ['pkg/middle.py', 'shared = Child()', 'shared = make(LIMIT)', 'shared = [Child().size]', 'try:\n    shared = Child()\nexcept OSError:\n    shared = None'],
  ['shapes.py', 'from typing import Protocol\nclass Sized(Protocol):\n    size: int', 'from typing import Protocol\nclass Sized(Protocol):\n    def run(self) -> int: ...'],
  ['use_attribute.py', 'from pkg.middle import Child\nreveal_type(Child().size)'],
  ['use_value.py', 'from pkg.middle import shared\nreveal_type(shared)\nlen(shared)'],
  ['use_protocol.py', 'from pkg.middle import shared\nfrom shapes import Sized\nx: Sized = shared'],
  ['use_package.py', 'import pkg\nreveal_type(pkg.LIMIT)\nreveal_type(pkg.middle)\nreveal_type(pkg.Base())'],
  ['use_function.py', 'from pkg.base import make\nreveal_type(make(1))\nmake()'],
  ['use_subclass.py', 'import typing, pkg.middle as m\n@typing.final\nclass Leaf(m.Child):\n    tag = None\nLeaf(1)'],
  ['use_enum.py', 'from pkg.base import Color\ndef f(c: Color) -> int:\n    if c is Color.RED:\n        return 1'],
];

function programOf(choices) {
  const files = {};
  for (const [slot, [name, ...texts]] of SLOTS.entries())
    files[name] = `${files[name] ?? ''}${texts[choices[slot] % texts.length]}\n`;
  return files;
}
