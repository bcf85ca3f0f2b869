import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { loadSetup } from '../../project/setup';
import { describeEffect, effectOfFix } from './effects';
import { rankEnvironments } from './environment-ranking';
import { ImportExplainer } from './explain';
import { importGraph, mergeGraphs } from './graph';
import { importUses } from './import-uses';
import { listSearchPaths, searchPathChange } from './search-path-list';
import { environment, type Files, openProject, PYPROJECT } from './test-projects';
import { unresolvedImports } from './unresolved';

const CASES: {
  cause: string;
  text: string;
  files: Files;
  says: string;
  importer?: string;
  isCured?: true;
}[] = [
  {
    cause: 'nested-project',
    text: 'slip',
    importer: 'studio/run.py',
    files: {
      'studio/pyproject.toml': PYPROJECT,
      'studio/run.py': '',
      ...environment('studio/.venv', { 'slip.py': '' }),
    },
    says: 'nested project `studio`',
  },
  {
    cause: 'script-dependency',
    text: 'slip',
    files: { 'main.py': '# /// script\n# dependencies = ["slip>=2"]\n# ///\n' },
    says: 'asks for `slip`',
  },
  {
    cause: 'stdlib-version',
    text: 'annotationlib',
    files: {},
    says: 'joined the standard library in Python 3.14',
  },
  { cause: 'shadowed', text: 'from random import choice', files: { 'random.py': '' }, says: '`random.py`' },
  { cause: 'shadowed', text: 'email.utils', files: { 'email.py': '' }, says: '`email.py` is found first' },
  {
    cause: 'incomplete-stubs',
    text: 'slip.mix',
    files: environment('.venv', { 'slip/__init__.py': '', 'slip/mix.py': '', 'slip-stubs/__init__.pyi': '' }),
    says: 'slip-stubs',
    isCured: true,
  },
  {
    cause: 'compiled-extension',
    text: 'fire',
    files: environment('.venv', { 'fire.cpython-312-x86_64-linux-gnu.so': '' }),
    says: 'exists only as',
  },
  {
    cause: 'editable-hook',
    text: 'slip',
    files: {
      '/code/slip/__init__.py': '',
      ...environment('.venv', {
        'slip.pth': 'import slip_finder; slip_finder.install()\n',
        'slip_finder.py': "MAPPING = {'slip': '/code/slip'}\n",
      }),
    },
    says: 'hook in `slip.pth`',
    isCured: true,
  },
  {
    cause: 'wrong-environment',
    text: 'slip',
    files: environment('.tox/py312', { 'slip.py': '' }),
    says: '`.tox/py312` (tox, Python 3.12)',
    isCured: true,
  },
  {
    cause: 'missing-root',
    text: 'glaze',
    files: { 'backend/glaze.py': '' },
    says: '`glaze` is in `backend`',
    isCured: true,
  },
  {
    cause: 'missing-root',
    text: 'glaze',
    files: {
      'fixtures/glaze.py': '',
      'pyproject.toml': `${PYPROJECT}[tool.ty.src]\nexclude = ["fixtures"]\n`,
    },
    says: '`glaze` is in `fixtures`',
    isCured: true,
  },
  {
    cause: 'not-installed',
    text: 'slip',
    files: { 'pyproject.toml': `${PYPROJECT}[dependency-groups]\ndev = ["slip"]\n` },
    says: '`dev`',
  },
  { cause: 'wrong-name', text: 'Glaze', files: { 'glaze.py': '' }, says: 'letter case counts' },
  {
    cause: 'wrong-name',
    text: 'tax',
    importer: 'shop/cart.py',
    files: { 'shop/__init__.py': '', 'shop/cart.py': '', 'shop/tax.py': '' },
    says: '`shop.tax`',
  },
  {
    cause: 'not-found',
    text: 'redis',
    importer: 'shop/redis.py',
    files: { 'shop/__init__.py': '', 'shop/redis.py': '' },
    says: 'No search path',
  },
  { cause: 'not-found', text: 'ipdb', files: {}, says: 'No search path' },
];

describe.each(CASES)('$cause: $text', ({ cause, text, files, says, importer, isCured }) => {
  test('is named with its evidence', () => {
    expect(openProject(files).explain(text, importer)).toMatchObject({
      cause,
      summary: expect.stringContaining(says),
    });
  });

  if (isCured)
    test('is cured by the first edit', () => {
      const { draft, explain } = openProject(files);
      const fix = explain(text).fixes.find(({ kind }) => kind === 'edit');
      const after = fix?.kind === 'edit' ? draft.tryOut(fix.changes) : null;
      expect(after?.resolver.resolve(text, '/project/main.py')).toBeTruthy();
    });
});

test('a trace lists each search path in order, and what the winner hides', () => {
  const { explain } = openProject({ 'src/slip.pyi': '', ...environment('.venv', { 'slip.py': '' }) });
  const { steps, usesStub, cause } = explain('import slip');
  expect([cause, usesStub]).toEqual([null, true]);
  expect(steps.map(({ kind, outcome }) => `${kind} ${outcome}`)).toEqual([
    'first-party used',
    'first-party missing',
    'stdlib missing',
    'site-packages hidden',
  ]);
});

test('a broken environment is the cause of everything', () => {
  const machine = memoryMachine({ '.venv/pyvenv.cfg': 'version = 3.12.0\n' });
  const { cause, summary } = new ImportExplainer(loadSetup(machine, { folder: '/project' })).explain(
    'slip',
    null,
  );
  expect([cause, summary]).toEqual(['broken-environment', expect.stringContaining('site-packages')]);
});

test('text that is no import is refused', () => {
  expect(() => openProject({}).explain('../etc/passwd')).toThrow("is not a module's name");
});

test('the effect of a fix counts what it resolves and what it breaks', () => {
  const { project, draft, explain } = openProject({
    'main.py': 'import glaze\nimport glaze as again\nimport email.utils\n',
    'backend/glaze.py': '',
    'backend/email.py': '',
  });
  const effect = effectOfFix(project, draft, explain('glaze').fixes[0]);
  expect(describeEffect(effect!)).toBe('resolves 2 imports, but breaks 1 import (email.utils)');
});

test('environments are ranked by the imports that they resolve', () => {
  const { project } = openProject({
    'main.py': 'import a\nimport b\n',
    ...environment('venv', { 'a.py': '' }),
    ...environment('.nox/tests', { 'a.py': '', 'b.py': '' }),
  });
  expect(
    rankEnvironments(project.setup, importUses(project)).map(({ prefix, resolved, isCurrent }) => [
      prefix,
      resolved,
      isCurrent,
    ]),
  ).toEqual([
    ['/project/.nox/tests', 2, false],
    ['/project/venv', 1, false],
    ['/project/.venv', 0, true],
  ]);
});

test('unresolved imports are grouped by cause and by what is missing, the largest first', () => {
  const { project } = openProject({
    'main.py': 'import nowhere\nimport wheel_a\nimport glaze\nimport glaze as g\n',
    'backend/glaze.py': '',
    'backend/wheel_a.py': '',
  });
  for (const path of project.fileList.files) project.diagnostics(path);
  expect(
    unresolvedImports([project]).map(({ cause, problems }) => [
      cause,
      ...problems.map(({ subject, failures }) => `${subject} ${failures.length}`),
    ]),
  ).toEqual([
    ['missing-root', 'backend 3'],
    ['not-found', 'nowhere 1'],
  ]);
});

test('moving a detected root writes all the roots in their new order', () => {
  const { project, draft } = openProject({ 'src/a.py': '' });
  expect(listSearchPaths(project.setup)[0]).toMatchObject({ path: 'src', actions: ['later', 'remove'] });
  const after = draft.tryOut([searchPathChange(project.setup, 'src', 'later')]);
  expect(after?.searchPaths.slice(0, 2).map(({ path }) => path)).toEqual(['/project', '/project/src']);
});

describe('the graph', () => {
  test('counts a cycle only through imports that run on load', () => {
    const { project } = openProject({
      'a.py': 'import b\nimport c\nimport d\n',
      'b.py': 'import a\n',
      'c.py': 'def later():\n    import a\n',
      'd.py': 'from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    import a\n',
    });
    const { cycles, imports } = importGraph(project);
    expect(cycles).toEqual([['a', 'b']]);
    expect(
      imports
        .filter(({ to }) => to === 'a')
        .map(({ from, line, typeOnly, deferred }) => [from, line, typeOnly, deferred]),
    ).toEqual([
      ['b', 1, false, false],
      ['c', 2, false, true],
      ['d', 3, true, false],
    ]);
  });

  test('names a file below two roots as the code imports it', () => {
    const { project } = openProject({
      'ty.toml': 'environment.root = [".", "backend"]',
      'main.py': 'import glaze\n',
      'backend/glaze.py': '',
    });
    const { imports, searchPaths } = importGraph(project);
    expect(imports).toMatchObject([{ from: 'main', to: 'glaze' }]);
    expect(searchPaths[1]).toMatchObject({ path: 'backend', served: 1 });
  });

  test('of several projects keeps namesakes apart', () => {
    const graphOf = (path: string) => ({
      modules: [{ name: 'main', path, kind: 'first-party' as const, isPackage: false, searchPath: null }],
      imports: [],
      cycles: [],
      searchPaths: [],
    });
    expect(mergeGraphs([graphOf('a/main.py'), graphOf('b/main.py')]).modules.map(({ name }) => name)).toEqual(
      ['main', 'b/main.py'],
    );
  });
});
