import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { Part } from '../../semantic/reads';
import { Project } from '../project';
import { keepingAllTypes, runTrial, withoutReadsOf } from './testing/edit-trial';
import { SAMPLE_PROGRAMS, trialOf } from './testing/sample-programs';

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

  test('checks exactly the files before an edited link of a long chain of imports', () => {
    const name = (index) => `m${String(index).padStart(3, '0')}.py`;
    const link = (index) => `from ${name(index + 1).slice(0, -3)} import value\nnumber: int = value\n`;
    const chain = Array.from({ length: 150 }, (_, index) => [name(index), link(index)]);
    const edit = start(life, { ...Object.fromEntries(chain), [name(150)]: 'value = 1\n' });
    expect(edit({ [name(150)]: 'value = 1\nother = 2\n' }).checked).toEqual([name(150)]);
    expect(edit({ [name(150)]: 'value = ""\n' }).rules).toHaveLength(150);
    expect(edit({ [name(120)]: 'value = 1\n' }).checked).toHaveLength(121);
  });

  test('follows an attribute that a distant ancestor gains in a method', () => {
    const root = (line) => `class C0:\n    def start(self):\n        ${line}\n`;
    const links = Array.from({ length: 50 }, (_, index) => `class C${index + 1}(C${index}): ...\n`);
    const edit = start(life, {
      'root.py': root('print()'),
      'user.py': `from root import C0\n${links.join('')}size: int = C50().size\n`,
    });
    expect(edit({ 'root.py': root('self.size = 1') }).rules).toEqual([]);
    expect(edit({ 'root.py': root('self.size = ""') }).rules).toEqual(['invalid-assignment']);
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

  test('checks only the users of the class member that changed', () => {
    const cart = (type) => `class Cart:\n    size: int\n    def total(self) -> ${type}: ...\n`;
    const use = (member) => `from lib import Cart\ndef f(cart: Cart):\n    return cart.${member}\n`;
    const edit = start(life, {
      'lib.pyi': cart('int'),
      'size.py': use('size'),
      'total.py': use('total() + 1'),
    });
    expect(edit({ 'lib.pyi': cart('None') })).toEqual({
      checked: ['lib.pyi', 'total.py'],
      rules: ['unsupported-operator'],
    });
  });

  test('checks a file when a name that it found absent appears, and no other importer', () => {
    const edit = start(life, {
      'lib.py': 'a = 1\n',
      'a.py': 'from lib import a\n',
      'b.py': 'from lib import b\n',
    });
    expect(edit({ 'lib.py': 'a = 1\nb = 2\n' })).toEqual({ checked: ['b.py', 'lib.py'], rules: [] });
  });

  test('checks one file after an edit of a coroutine, and its callers once it yields', () => {
    const load = (line) => `async def load():\n    ${line}\n`;
    const edit = start(life, {
      'lib.py': load('print(1)'),
      'user.py': 'from lib import load\nreveal_type(load())\n',
    });
    expect(edit({ 'lib.py': load('print(2)') }).checked).toEqual(['lib.py']);
    expect(edit({ 'lib.py': load('yield') }).checked).toEqual(['lib.py', 'user.py']);
  });

  test('follows what an edited method has come to read, although its attribute stayed the same', () => {
    const cart = (value) => `import a, b\nclass Cart:\n    def fill(self):\n        self.size = ${value}\n`;
    const edit = start(life, {
      'a.py': 'size = 1\n',
      'b.py': 'size = 2\n',
      'lib.py': cart('a.size'),
      'user.py': 'from lib import Cart\nCart().size + 1\n',
    });
    expect(edit({ 'lib.py': cart('b.size') }).checked).toEqual(['lib.py']);
    expect(edit({ 'b.py': 'size = ""\n' }).rules).toEqual(['unsupported-operator']);
  });

  test('follows a base class that decided the elements of a tuple which another file made first', () => {
    const user = 'from lib import A, B\ndef f(pair: tuple[A, B], at: int):\n    reveal_type(pair[at])\n';
    const lib = (base) => `class A: ...\nclass Middle${base}: ...\nclass B(Middle): ...\n`;
    const edit = start(life, { 'lib.py': lib('(A)'), 'first.py': user, 'second.py': user });
    expect(edit({ 'lib.py': lib('') }).checked).toEqual(['first.py', 'lib.py', 'second.py']);
  });

  test('makes only its own file depend on a module that is imported by a call', () => {
    const edit = start(life, {
      'dynamic.py': 'from importlib import import_module\nimport_module("settings").DEBUG\n',
      'other.py': 'print(1)\n',
    });
    expect(edit({ 'settings.py': 'DEBUG = 1\n' }).checked).toEqual(['dynamic.py', 'settings.py']);
    expect(edit({ 'settings.py': '' }).checked).toEqual(['dynamic.py', 'settings.py']);
  });
});

describe('after random structural edits', () => {
  test.each([...SAMPLE_PROGRAMS.keys()])(
    'every way of checking sample %i agrees with a fresh check',
    (index) => {
      const { faults, keptReports } = runTrial(trialOf(SAMPLE_PROGRAMS[index], 1, 15));
      expect(faults).toEqual([]);
      expect(keptReports).toBeGreaterThan(0);
    },
  );

  test('a trial fails when types outlive an edit that they rest on', () => {
    const fails = (program) => runTrial(trialOf(program, 1, 15)).faults.length > 0;
    expect(keepingAllTypes(() => SAMPLE_PROGRAMS.some(fails))).toBe(true);
  });

  test.each(['Name', 'Attribute'])('a trial fails when reads of the kind %s go unrecorded', (kind) => {
    const isNoticed = withoutReadsOf(Part[kind], () =>
      SAMPLE_PROGRAMS.some((program) => runTrial(trialOf(program, 1, 40)).faults.length > 0),
    );
    expect(isNoticed).toBe(true);
  });
});
