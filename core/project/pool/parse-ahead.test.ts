import { expect, test } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { Project } from '../project';
import { ParserAhead } from './parse-ahead';
import { SharedTrees } from './shared-trees';

const REQUEST = { folder: '/project' };
const SITE = '.venv/lib/python3.13/site-packages';

const FILES = {
  '.venv/pyvenv.cfg': 'home = /usr/bin\nversion = 3.13.0\n',
  [`${SITE}/web/__init__.py`]:
    'from .views import View as View\nfrom .forms import Form as Form\nfrom .urls import *\n',
  [`${SITE}/web/views.py`]:
    'from . import base\nclass View(base.Handler):\n    def get(self) -> int:\n        return 1\n',
  [`${SITE}/web/base.py`]: 'class Handler:\n    name: str\n',
  [`${SITE}/web/forms.py`]: 'class Form: ...\n',
  [`${SITE}/web/urls.py`]: 'def route(path: str) -> None: ...\n',
  'a.py': 'import os\nimport web\nsize: int = web.View().name\n',
  'b.py': 'def run():\n    from web import route\n    route(1)\n',
};

/** The project, with its trees parsed ahead, and their files in that order. */
function openAhead(machine, options = {}) {
  const project = new Project(machine, REQUEST, options);
  const shared = new SharedTrees(new SharedArrayBuffer(2_000_000));
  const order = [];
  const add = shared.add.bind(shared);
  shared.add = (key, source, tree) =>
    order.push(source.path.replace(/.*\/(project|site-packages)\//, '')) && add(key, source, tree);
  Array.from(new ParserAhead(project.setup, project.fileList.files, shared).steps());
  project.sources.shared = shared;
  return { project, order };
}

function reportsOf(project) {
  return project.fileList.files.map((path) => [project.report(path), project.dependenciesOf(path)]);
}

test('it follows the names that a file uses through re-exports, bases and stars, and leaves the rest', () => {
  const { project, order } = openAhead(memoryMachine(FILES));
  const ahead = ['a.py', 'web/__init__.py', 'web/views.py', 'web/base.py', 'b.py', 'web/urls.py'];
  expect(order).toEqual(ahead);
  project.report('/project/a.py');
  project.report('/project/b.py');
  expect(order).toEqual(ahead);
});

test('the reports, the reads and the cache are those of a checker that parses for itself', () => {
  const machine = memoryMachine(FILES);
  const { project } = openAhead(machine, { useCache: true });
  expect(reportsOf(project)).toEqual(reportsOf(new Project(machine, REQUEST)));
  expect(reportsOf(project).map(([{ findings }]) => findings.length)).toEqual([1, 1]);
  project.save();

  machine.fs.write('/project/b.py', `${FILES['b.py']}extra = 1\n`);
  const reopened = new Project(machine, REQUEST, { useCache: true });
  expect(reopened.fileList.files.filter((path) => !reopened.isCurrent(path))).toEqual(['/project/b.py']);
});

test('a file that is edited after it was parsed ahead is checked again in the next run', () => {
  const machine = memoryMachine({ 'a.py': 'size: int = 1\n' });
  const { project } = openAhead(machine, { useCache: true });
  machine.fs.write('/project/a.py', 'size: int = ""\n');
  expect(project.report('/project/a.py').findings).toEqual([]);
  project.save();
  expect(new Project(machine, REQUEST, { useCache: true }).report('/project/a.py').findings).toHaveLength(1);
});

test('large files and notebooks are left to the checker, and a cycle of re-exports ends', () => {
  const { order } = openAhead(
    memoryMachine({
      'a.py': 'from b import name\n',
      'b.py': 'from a import name\n',
      'book.ipynb': '{"cells": []}',
      'large.py': '# padding\n'.repeat(60_000),
    }),
  );
  expect(order).toEqual(['a.py', 'b.py']);
});
