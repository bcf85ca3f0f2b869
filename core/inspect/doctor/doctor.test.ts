import { describe, expect, test } from 'vitest';
import { Project } from '../../project/project';
import { describeEffect, effectOfFix } from '../imports/effects';
import { environment, type Files, openProject, PYPROJECT } from '../imports/test-projects';
import { optionalImports } from '../imports/unresolved';
import { checkedProjectOf, examine } from '.';

const findingsOf = (project: Project) => examine([checkedProjectOf(project)]).map(({ finding }) => finding);
const countOf = (project: Project) => checkedProjectOf(project).diagnostics.length;

describe.each<[string, number, Files, Files?]>([
  ['no-environment', 1, { 'main.py': 'import slip', ...environment('venv', { 'slip.py': '' }) }, {}],
  [
    'wrong-environment',
    2,
    { 'main.py': 'import slip\nimport slip', ...environment('venv', { 'slip.py': '' }) },
  ],
  ['python-version', 2, { 'main.py': 'from typing import TypeIs\nimport annotationlib' }],
  ['missing-root', 2, { 'main.py': 'import glaze\nimport frit', 'a/glaze.py': '', 'b/frit.py': '' }],
  ['unmatched-pattern', 1, { 'ty.toml': 'src.exclude = ["vendor"]', 'shop/vendor/a.py': 'boom' }],
  [
    'unmatched-pattern',
    1,
    { 'ty.toml': 'overrides = [{ include = ["tsets"], rules = { all = "ignore" } }]', 'tests/a.py': 'boom' },
  ],
  ['other-checker', 0, { 'mypy.ini': '[mypy]\npython_version = 3.13\n' }],
])('%s', (code, diagnostics, files, base) => {
  test('goes with its first fix, and takes as many diagnostics along as it says', () => {
    const { project, draft } = openProject(files, base);
    const findings = findingsOf(project);
    expect(findings).toMatchObject([{ code, diagnostics }]);
    const [fix] = findings[0].fixes;
    const before = countOf(project);
    const after = new Project(
      project.setup.machine,
      draft.tryOut(fix.kind === 'edit' ? fix.changes : [])!.request,
    );
    expect([findingsOf(after), countOf(after)]).toEqual([[], before - diagnostics]);
  });
});

test.each<[string, Files]>([
  [
    'an import with a fallback',
    { 'main.py': 'try:\n    import annotationlib\nexcept ImportError:\n    pass' },
  ],
  ['an exclusion of what is not built yet', { 'ty.toml': 'src.exclude = ["build"]', 'guild/a.py': '' }],
  ['an undeclared package', { 'main.py': 'import slip' }],
  ['settings for mypy that say nothing to ty', { 'mypy.ini': '[mypy]\ncache_dir = x\n' }],
])('%s is no finding', (_, files) => expect(findingsOf(openProject(files).project)).toEqual([]));

test('a root whose module another root would hide is not added with it', () => {
  const { project } = openProject({
    'a/utils.py': 'left = 1',
    'b/utils.py': 'right = 1',
    'main.py': 'from utils import left',
    'other.py': 'from utils import right',
  });
  expect(findingsOf(project)).toMatchObject([{ diagnostics: 1, fixes: [{ title: 'Add `a` to the roots' }] }]);
});

test('what an effect counts is what the check then loses', () => {
  const { project, draft, explain } = openProject({
    'kit/kit/__init__.py': 'saw = awl = 1',
    'main.py':
      'import sys\nfrom kit import saw, awl\nif sys.version_info < (3, 0):\n    from kit import saw\n',
    'other.py': 'from kit import saw  # ty: ignore\n',
  });
  const effect = effectOfFix(project, draft, explain('kit:saw').fixes[0]);
  expect([countOf(project), describeEffect(effect!)]).toEqual([
    2,
    'resolves 2 imports, but leaves 1 ignore comment unused',
  ]);
});

test('only what is optional everywhere is allowed as optional', () => {
  const { project } = openProject({
    'pyproject.toml': PYPROJECT,
    'main.py':
      'from contextlib import suppress\nwith suppress(ImportError):\n    import a.b, needed, hidden\n',
    'other.py': 'import needed.part\nimport hidden  # ty: ignore\n',
  });
  countOf(project);
  expect(optionalImports(project)?.fix).toMatchObject({ changes: [{ value: 'a.**' }] });
});
