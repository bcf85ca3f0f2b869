import { parse } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { readText } from '../../files/file-system';
import { memoryMachine } from '../../files/memory-file-system';
import { loadSetup } from '../../project/setup';
import { Draft } from '../settings/draft';
import { importSettings, otherCheckersOf } from './import-settings';
import { globsOfRegex } from './regex-globs';

function imported(files) {
  const machine = memoryMachine({
    'mill/__init__.py': '',
    'mill/legacy/__init__.py': '',
    'mill/gen.py': '',
    'typings/a.pyi': '',
    ...files,
  });
  const request = { folder: '/project' };
  const [setup, draft] = [loadSetup(machine, request), new Draft(machine, request)];
  const { changes, leftOut } = importSettings(setup, draft, otherCheckersOf(setup)[0]);
  draft.apply(changes);
  draft.save();
  const { tool } = parse(readText(machine.fs, '/project/pyproject.toml'));
  return {
    tool,
    ty: tool.ty,
    leftOut: leftOut.map(({ setting }) => setting),
    isToday: loadSetup(machine, request).ty.edition.isToday,
  };
}

test("mypy's settings become ty's, in today's names", () => {
  const { tool, ty, leftOut, isToday } = imported({
    'pyproject.toml': `[tool.mypy]
python_version = "3.11"
mypy_path = "$MYPY_CONFIG_FILE_DIR/typings:/opt/stubs:absent"
exclude = ['^build/', '\\d+_step']
disable_error_code = ["union-attr", "no-untyped-def"]
warn_unreachable = true

[[tool.mypy.overrides]]
module = ["grain.*", "sieve"]
ignore_missing_imports = true

[[tool.mypy.overrides]]
module = ["mill.legacy.*", "mill.gen"]
ignore_errors = true
`,
  });
  expect(ty).toEqual({
    environment: { 'python-version': '3.11', 'extra-paths': ['typings'] },
    src: { exclude: ['build'] },
    rules: { 'missing-union-attribute': 'ignore' },
    analysis: { 'allowed-unresolved-imports': ['grain.**', 'sieve'] },
    overrides: [{ include: ['mill/legacy/**', 'mill/gen.py'], rules: { all: 'ignore' } }],
  });
  expect(leftOut.sort()).toEqual([
    'disable_error_code',
    'exclude',
    'mypy_path',
    'mypy_path',
    'warn_unreachable',
  ]);
  expect([isToday, tool.tyscope]).toEqual([true, undefined]);
});

test("Pyright's do too, and what the project has set for ty stays", () => {
  const { ty, leftOut } = imported({
    'pyproject.toml': '[tool.ty.environment]\npython-version = "3.12"\n',
    'pyrightconfig.json': `{ // ours
      "pythonVersion": "3.10", "pythonPlatform": "Windows", "include": ["./mill/"], "reportUnusedImport": true,
      "executionEnvironments": [{ "root": "mill/legacy", "reportArgumentType": "warning", "pythonVersion": "3.9" }], }`,
  });
  expect(ty).toEqual({
    environment: { 'python-version': '3.12', 'python-platform': 'win32' },
    src: { include: ['mill'] },
    overrides: [{ include: ['mill/legacy'], rules: { 'invalid-argument-type': 'warn' } }],
  });
  expect(leftOut.sort()).toEqual(['pythonVersion', 'pythonVersion for mill/legacy', 'reportUnusedImport']);
});

test('a project with an older ty gets the names that it knows', () => {
  const { ty } = imported({
    'pyproject.toml': '[dependency-groups]\ndev = ["ty==0.0.67"]\n',
    'setup.cfg': '[mypy]\nignore_missing_imports = yes\n',
  });
  expect(ty.rules).toEqual({ 'unresolved-import': 'ignore' });
});

test('broken JSON is refused with its place', () => {
  expect(() => imported({ 'pyrightconfig.json': '{\n  "include" ["mill"]\n}' })).toThrow(
    /pyrightconfig.json:2:13: .*colon expected/,
  );
});

describe('a regular expression', () => {
  test.each([
    ['^docs/', ['docs']],
    ['/migrations/', ['**/migrations']],
    ['^mill/(old|new)/gen\\.py$', ['mill/old/gen.py', 'mill/new/gen.py']],
    ['_pb2\\.py$', ['**/*_pb2.py']],
    ['^tests/.*', ['tests/**']],
    ['(?x)(\n  ^a\\.py$  # first\n  | ^b/\n)', ['a.py', 'b']],
    ['^v[0-9]/', null],
    ['^(a|b)+/', null],
  ])('%j is %j', (regex, globs) => expect(globsOfRegex(regex)).toEqual(globs));
});
