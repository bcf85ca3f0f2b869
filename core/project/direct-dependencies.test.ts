import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { Project } from './project';

const SITE = '.venv/lib/python3.13/site-packages';
const RULE = 'missing-direct-dependency';

function open(settings, code = 'import urls\n') {
  const machine = memoryMachine({
    '.venv/pyvenv.cfg': 'home = /usr/bin\nversion = 3.13.0\n',
    [`${SITE}/urls.py`]: '',
    [`${SITE}/url_tools-1.0.dist-info/RECORD`]: 'urls.py,,\n',
    'pyproject.toml': `[project]\nname = "app"\ndependencies = []\n[tool.ty]\n${settings}\n`,
    'main.py': code,
  });
  return { machine, project: new Project(machine, { folder: '/project', tyVersion: '1.5' }) };
}

const rulesOf = ({ project }) => project.diagnostics('/project/main.py').map(({ rule }) => rule);

test('`all` turns the rule on only where ty would have it, which is with uv', () => {
  expect(rulesOf(open('rules.all = "error"'))).toEqual([]);
  expect(rulesOf(open('rules.all = "error"\nproject-manager.project = "uv"'))).toEqual([RULE]);
  expect(rulesOf(open(`rules.${RULE} = "error"`))).toEqual([RULE]);
});

test('a comment that a ty run through uv needs is not unused', () => {
  expect(rulesOf(open('rules.all = "error"', `import urls  # ty: ignore[${RULE}]\n`))).toEqual([]);
});

test('declaring the dependency clears the finding without an edit to the file', () => {
  const opened = open(`rules.${RULE} = "error"`);
  expect(rulesOf(opened)).toEqual([RULE]);
  const manifest = `[project]\nname = "app"\ndependencies = ["url-tools"]\n[tool.ty]\nrules.${RULE} = "error"\n`;
  opened.machine.fs.write('/project/pyproject.toml', manifest);
  opened.project.refresh();
  expect(rulesOf(opened)).toEqual([]);
});
