import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { ParseAhead } from './parse-ahead';
import { Project } from './project';
import { Source } from './source';
import { treeKey } from './source-store';

const REQUEST = { folder: '/project', paths: ['/project/main.py'] };

function parsedAhead(files: Record<string, string>) {
  const machine = memoryMachine(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [`/project/${name}`, `${text}\n# ${name}\n`]),
    ),
  );
  const deliveries = [];
  const ahead = new ParseAhead(machine, (parsed) => deliveries.push(parsed));
  ahead.plan({ request: REQUEST, checked: REQUEST.paths, files: REQUEST.paths });
  while (ahead.step());
  const sourceOf = (name) => Source.read(machine.fs, `/project/${name}`);
  const names = new Map(Object.keys(files).map((name) => [sourceOf(name).hash, name]));
  return { machine, ahead, deliveries, sourceOf, order: () => deliveries.map(({ key }) => names.get(key)) };
}

const LIBRARY = {
  'main.py': 'import os\nfrom pkg import Child, sub\nChild().size + ""',
  'pkg/__init__.py': 'from .unused import Other\nfrom .inner import *',
  'pkg/inner.py': 'import far\nfrom . import base\nclass Child(base.Base[int]): ...',
  'pkg/base.py': 'class Base[T]:\n    size: T',
  'pkg/sub.py': '',
  'pkg/unused.py': 'class Other: ...',
  'far.py': 'import farther',
  'farther.py': '',
};

test('follows an imported name to its definition and its bases, and only then looks one step further', () => {
  expect(parsedAhead(LIBRARY).order()).toEqual([
    'main.py',
    'pkg/__init__.py',
    'pkg/inner.py',
    'pkg/base.py',
    'pkg/sub.py',
    'pkg/unused.py',
    'far.py',
  ]);
});

test('ends when names are imported in a circle', () => {
  const { order } = parsedAhead({
    'main.py': 'from a import x',
    'a.py': 'from b import *',
    'b.py': 'from a import x',
  });
  expect(order()).toEqual(['main.py', 'a.py', 'b.py']);
});

test('parses on demand only what it has not delivered', () => {
  const { ahead, sourceOf, order } = parsedAhead(LIBRARY);
  for (const name of ['pkg/base.py', 'farther.py', 'farther.py']) ahead.demand(sourceOf(name), false);
  expect(order().slice(7)).toEqual(['farther.py']);
});

test('answers a demand for a file that it cannot parse', () => {
  const { ahead, deliveries } = parsedAhead({ 'main.py': '' });
  const unreadable = new Source('/project/bad.py', Uint8Array.of(0x78, 0xff));
  ahead.demand(unreadable, false);
  expect(deliveries.at(-1)).toEqual({ key: unreadable.hash, tree: null });
});

test('its trees give the same diagnostics', () => {
  const { machine, deliveries } = parsedAhead(LIBRARY);
  const project = new Project(machine, REQUEST);
  const taken = [];
  project.sources.otherParser = (source, skims) => {
    const tree = deliveries.find(({ key }) => key === treeKey(source, skims))?.tree ?? null;
    if (tree) taken.push(source.path);
    return tree;
  };
  const diagnostics = project.diagnostics('/project/main.py');
  expect(taken).toContain('/project/pkg/base.py');
  expect(diagnostics.map(({ rule }) => rule)).toContain('unsupported-operator');
  expect(diagnostics).toEqual(new Project(machine, REQUEST).diagnostics('/project/main.py'));
});
