import { expect, test } from 'vitest';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { memoryCheck } from './memory-check';

const WRONG_CALL = { 'a.py': 'import os\nos.getcwd(1)\n' };
const UNKNOWN_RULE = { settings: 'rules.nosuch = "warn"' };

function report(format, files, machine = {}, options = {}) {
  return JSON.parse(memoryCheck(memoryMachine(files, machine), { format, ...options }).out);
}

const urisOf = (locations) => locations.map(({ physicalLocation }) => physicalLocation.artifactLocation.uri);

test.each([
  ['outside a repository', {}, {}, 'a.py'],
  ['in a subfolder of a repository', { '/.git/HEAD': '' }, {}, 'project/a.py'],
  ['in a subfolder of a linked work tree', { '/.git': 'gitdir: elsewhere' }, {}, 'project/a.py'],
  ['in a submodule of GitLab’s checkout', { '.git': '' }, { CI_PROJECT_DIR: '/' }, 'project/a.py'],
  ['in a checkout below GitHub’s workspace', { '.git/HEAD': '' }, { GITHUB_WORKSPACE: '/' }, 'a.py'],
  ['in GitHub’s workspace without git', {}, { GITHUB_WORKSPACE: '/' }, 'project/a.py'],
  ['away from the CI’s checkout', {}, { CI_PROJECT_DIR: '/builds/other' }, 'a.py'],
])('the paths for GitLab and SARIF %s', (_, files, variables, path) => {
  const print = (format) => report(format, { ...WRONG_CALL, ...files }, { variables });
  expect(print('gitlab')[0].location.path).toBe(path);
  expect(urisOf(print('sarif').runs[0].results[0].locations)).toEqual([path]);
  expect(print('json').diagnostics[0].path).toBe('a.py');
});

test('on Windows they have forward slashes', () => {
  const files = { ...WRONG_CALL, 'C:\\.git\\HEAD': '' };
  expect(report('gitlab', files, { platform: 'win32' })[0].location.path).toBe('project/a.py');
});

test.each([
  [{ 'ty.toml': '', 'a.py': '' }, 'ty.toml'],
  [{ 'a.py': '' }, 'a.py'],
])('a warning about the command line is put on a file that exists', (files, path) => {
  expect(urisOf(report('sarif', files, {}, UNKNOWN_RULE).runs[0].results[0].locations)).toEqual([path]);
  expect(report('gitlab', files, {}, UNKNOWN_RULE)[0].location.path).toBe(path);
});

test('a place in the bundled stubs is named in the text, and one in the project stays a location', () => {
  const files = { 'a.py': 'import os, b\nos.getcwd(1)\nb.f("")\n', 'b.py': 'def f(n: int): ...\n' };
  const [inStubs, inProject] = report('sarif', files).runs[0].results;
  expect(inStubs.relatedLocations).toEqual([]);
  expect(inStubs.message.text).toContain("in the standard library's os/__init__.pyi");
  expect(urisOf(inProject.relatedLocations)).toEqual(['b.py']);
});
